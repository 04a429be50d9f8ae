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

impl Highlight {
    /// `whole` in the colour `around`, but for `inner`: parts of it, in order, with their own.
    pub fn split(whole: Span, around: Kind, inner: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut parts = Vec::new();
        let mut start = whole.start();
        for part in inner {
            parts.extend([Self { span: Span::new(start, part.span.start()), kind: around }, part]);
            start = part.span.end();
        }
        parts.push(Self { span: Span::new(start, whole.end()), kind: around });
        parts.retain(|part| !part.span.is_empty());
        parts
    }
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
