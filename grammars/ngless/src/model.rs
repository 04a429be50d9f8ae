//! What checking learns of a script.

use pentaglot_core::{Role, Span};

use crate::library::{self, Function, Library};
use crate::syntax::{Call, NodeId};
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

pub type VariableId = usize;
pub type BindingId = usize;

/// What is known of a value before the script runs.
#[derive(Clone, Copy, Default)]
pub struct Fact {
    pub of: Type,
    pub known: Known,
    /// The node that made it, seen through variables and brackets.
    pub origin: Option<NodeId>,
    /// What a variable holds at this place.
    pub binding: Option<BindingId>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Known {
    #[default]
    Nothing,
    Integer(i64),
    /// A span of `Model::texts`.
    Text(Span),
    /// How a text starts.
    Prefix(Span),
    /// Mapped reads that no reference with an annotation stands behind.
    Unannotated,
    /// Reads in two files.
    Paired,
}

pub struct Variable {
    /// Where it is first written.
    pub name: Span,
    pub of: Type,
    /// For a block's variable, the statement that opens the block.
    pub block: Option<usize>,
}

/// One value that a variable holds for a while.
pub struct Binding {
    pub variable: VariableId,
    pub fact: Fact,
    pub source: Source,
    /// It is unset on some way through the conditions before it.
    pub may_be_unset: bool,
    /// The last statement that reads it.
    pub last_read: Option<usize>,
}

#[derive(Clone, Copy)]
pub enum Source {
    Assignment {
        name: Span,
        statement: usize,
    },
    /// What the two branches of an `if` left.
    Branches([Option<BindingId>; 2]),
}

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

/// In capitals, with or without digits and `_`.
pub fn is_constant_name(name: &str) -> bool {
    !name.contains(char::is_lowercase) && name.contains(char::is_uppercase)
}
