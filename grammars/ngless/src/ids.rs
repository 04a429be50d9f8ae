//! Positions in the lists that hold the tree and the model, each of a type of its own.

/// Defines an id, which indexes vectors of the given items and no others.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident indexes $($item:ty),+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(std::num::NonZeroU32);

        impl $name {
            pub fn new(index: usize) -> Self {
                Self(std::num::NonZeroU32::MIN.saturating_add(index as u32))
            }

            pub fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        $($crate::ids::indexes!($name, $item);)+
    };
}

macro_rules! indexes {
    ($name:ident, $item:ty) => {
        impl std::ops::Index<$name> for Vec<$item> {
            type Output = $item;

            fn index(&self, id: $name) -> &$item {
                &self[id.index()]
            }
        }

        impl std::ops::IndexMut<$name> for Vec<$item> {
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self[id.index()]
            }
        }
    };
}

pub(crate) use {id, indexes};
