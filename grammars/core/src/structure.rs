use std::path::PathBuf;

use crate::{Kind, Span};

/// The shape of a file, as flat lists in any order. What lies inside what follows from the spans.
#[derive(Clone, Debug, Default)]
pub struct Structure {
    /// What the outline shows. Each can be folded too.
    pub outline: Vec<OutlineItem>,
    /// What else can be folded.
    pub blocks: Vec<Span>,
    /// What else a growing selection stops at: arguments, expressions, statements.
    pub nodes: Vec<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct OutlineItem {
    pub name: String,
    pub detail: Option<String>,
    pub kind: Kind,
    pub span: Span,
    /// Inside `span`.
    pub name_span: Span,
}

/// A token to colour. It may run over several lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Highlight {
    pub span: Span,
    pub kind: Kind,
}

/// A path in the text that leads to a file which exists.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub span: Span,
    pub path: PathBuf,
}

/// Words that the editor shows after the text that ends at `offset`.
#[derive(Clone, Debug, PartialEq)]
pub struct InlayHint {
    pub offset: usize,
    /// One that starts with `:` is a type, and stands close to its name.
    pub label: String,
}
