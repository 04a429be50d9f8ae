//! Places in a schema's flat lists. Each list has a type of its own, so none can be taken for another.

use std::ops::Range;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name(u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl From<usize> for $name {
            fn from(index: usize) -> Self {
                Self(index as u32)
            }
        }

        impl From<$name> for usize {
            fn from(id: $name) -> Self {
                id.index()
            }
        }
    )+};
}

macro_rules! stretches {
    ($($(#[$doc:meta])* $name:ident;)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub struct $name(u32, u32);

        impl $name {
            pub fn range(self) -> Range<usize> {
                self.0 as usize..self.1 as usize
            }
        }

        impl From<Range<usize>> for $name {
            fn from(range: Range<usize>) -> Self {
                Self(range.start as u32, range.end as u32)
            }
        }
    )+};
}

ids! {
    DefinitionId;
    NodeId;
    SetId;
    /// A collection or variable. All that are spelt alike share one.
    NameId;
}

stretches! {
    /// A literal in the pool of strings.
    Pooled;
    /// The steps of a sequence, or the alternatives of a choice.
    Children;
    /// All the nodes of a definition.
    Nodes;
    /// The items of a set, or of all the sets of a definition.
    Items;
}
