//! What checking learns of a script.

use pentaglot_core::{Role, Span};

use crate::ids::{id, indexes};
use crate::library::{self, Function, Library};
use crate::pattern::Pattern;
use crate::syntax::{Call, NodeId, StatementId};
use crate::types::Type;

/// Longer texts are not followed: no path is so long, and a text may double at every line.
pub const LONGEST_TEXT: usize = 1024;

#[derive(Default)]
pub struct Model {
    pub library: Library,
    /// One for each node.
    pub facts: Vec<Fact>,
    pub variables: Vec<Variable>,
    pub bindings: Vec<Binding>,
    pub uses: Vec<Use>,
    /// The texts that facts point into.
    pub texts: String,
}

id!(VariableId indexes Variable, Option<BindingId>);
id!(BindingId indexes Binding);
indexes!(NodeId, Fact);

/// What is known of a value before the script runs.
#[derive(Clone, Copy, Default)]
pub struct Fact {
    pub of: Type,
    pub known: Known,
    pub varies: Varies,
    /// The node that made it, seen through variables and brackets.
    pub origin: Option<NodeId>,
    /// What a variable holds at this place.
    pub binding: Option<BindingId>,
}

/// Each span is one of `Model::texts`.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Known {
    #[default]
    Nothing,
    Bool(bool),
    Integer(i64),
    Double(f64),
    /// A number that a read gives, within bounds.
    Measure(Measure),
    Text(Span),
    /// A [`Pattern`] with unknown parts.
    Pattern(Span),
    /// The lines of the file at this path.
    Lines(Span),
    /// The samples of the YAML file at this path.
    Samples(Span),
    Reads(Layout),
    Mapped(Mapping),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Fraction,
    Quality,
}

/// How a set of reads lies in files.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// Single reads in one file.
    Single,
    /// Single reads in several.
    Lanes,
    /// Some have mates.
    Paired,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Mapping {
    /// Of the reads that were mapped.
    pub layout: Option<Layout>,
    pub annotation: Annotation,
    /// Whether `select` has left only mapped reads, or only unmapped ones.
    pub are_mapped: Option<bool>,
}

/// Where `count` finds features if it is not told.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Annotation {
    #[default]
    Unknown,
    Absent,
    /// In the reference that this node names.
    Reference(NodeId),
}

/// Whether a value differs between the runs that share a list of samples.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Varies {
    No,
    #[default]
    Perhaps,
    BySample,
}

pub struct Variable {
    /// Where it is first written.
    pub name: Span,
    pub of: Type,
    /// For a block's variable, the statement that opens the block.
    pub block: Option<StatementId>,
}

/// One value that a variable holds for a while.
pub struct Binding {
    pub variable: VariableId,
    pub fact: Fact,
    pub source: Source,
    /// It is unset on some way through the conditions before it.
    pub may_be_unset: bool,
    /// The last statement that reads it.
    pub last_read: Option<StatementId>,
}

#[derive(Clone, Copy)]
pub enum Source {
    Assignment {
        name: Span,
        statement: StatementId,
    },
    /// What an `if` left where `guard` holds, and where it does not.
    Branches {
        guard: Guard,
        ends: [Option<BindingId>; 2],
    },
}

/// A condition, and the answer to it. Conditions that must give the same answer have one id.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Guard {
    pub condition: ConditionId,
    pub holds: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ConditionId(pub u32);

pub struct Use {
    pub span: Span,
    pub variable: VariableId,
    pub binding: Option<BindingId>,
    pub role: Role,
}

impl Model {
    pub fn text_of(&self, fact: Fact) -> Option<&str> {
        match fact.known {
            Known::Text(span) => Some(&self.texts[span]),
            _ => None,
        }
    }

    /// A text that is known, in whole or in part.
    pub fn pattern_of(&self, fact: Fact) -> Option<Pattern<'_>> {
        match fact.known {
            Known::Text(span) | Known::Pattern(span) => Some(Pattern(&self.texts[span])),
            _ => None,
        }
    }

    /// The name of the reference whose annotation comes with mapped reads.
    pub fn reference_of(&self, mapped: NodeId) -> Option<&str> {
        match self.facts[mapped].known.mapping().annotation {
            Annotation::Reference(name) => self.text_of(self.facts[name]),
            _ => None,
        }
    }

    pub fn callee(&self, text: &str, call: &Call) -> Option<&Function> {
        match call.receiver {
            Some(receiver) => library::method(&text[call.name], self.facts[receiver].of),
            None => self.library.function(&text[call.name]),
        }
    }

    pub fn use_at(&self, span: Span) -> Option<&Use> {
        self.uses.iter().find(|found| found.span == span)
    }
}

impl Known {
    pub fn layout(self) -> Option<Layout> {
        if let Self::Reads(layout) = self { Some(layout) } else { None }
    }

    pub fn of_reads(layout: Option<Layout>) -> Self {
        layout.map_or(Self::Nothing, Self::Reads)
    }

    pub fn mapping(self) -> Mapping {
        if let Self::Mapped(mapping) = self { mapping } else { Mapping::default() }
    }

    pub fn number(self) -> Option<f64> {
        match self {
            Self::Integer(number) => Some(number as f64),
            Self::Double(number) => Some(number),
            _ => None,
        }
    }
}

impl Layout {
    /// Of reads in so many files.
    pub fn of(files: usize, has_pairs: bool) -> Option<Self> {
        match files {
            0 => None,
            _ if has_pairs => Some(Self::Paired),
            1 => Some(Self::Single),
            _ => Some(Self::Lanes),
        }
    }

    /// Of these reads after a step has written them anew.
    pub fn rewritten(self) -> Self {
        if self == Self::Lanes { Self::Single } else { self }
    }

    pub fn in_words(self) -> &'static str {
        if self == Self::Paired { "paired" } else { "single-end" }
    }
}

impl Guard {
    pub fn opposite(self) -> Self {
        Self { holds: !self.holds, ..self }
    }
}

/// In capitals, with or without digits and `_`.
pub fn is_constant_name(name: &str) -> bool {
    !name.as_bytes().first().is_some_and(u8::is_ascii_lowercase)
        && !name.contains(char::is_lowercase)
        && name.contains(char::is_uppercase)
}
