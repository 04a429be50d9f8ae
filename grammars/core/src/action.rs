use std::path::{Path, PathBuf};

use crate::Span;

/// A replacement in the file that is being analysed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::replace(Span::at(offset), text)
    }

    pub fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }

    /// The two edits that put `span` between `before` and `after`.
    pub fn surround(span: Span, before: &str, after: &str) -> [Self; 2] {
        [Self::insert(span.start(), before), Self::insert(span.end(), after)]
    }
}

/// Something that the editor offers to do, beyond the fixes that diagnostics carry.
#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    pub title: String,
    pub kind: ActionKind,
    pub edits: Vec<Edit>,
    pub files: Vec<FileChange>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActionKind {
    QuickFix,
    Rewrite,
}

/// A change to a file other than the one that is being analysed.
#[derive(Clone, Debug, PartialEq)]
pub enum FileChange {
    Create { path: PathBuf, text: String },
    Append { path: PathBuf, text: String },
}

impl FileChange {
    pub fn path(&self) -> &Path {
        let (Self::Create { path, .. } | Self::Append { path, .. }) = self;
        path
    }
}

impl Action {
    pub fn rewrite(title: impl Into<String>, edits: Vec<Edit>) -> Self {
        Self { title: title.into(), kind: ActionKind::Rewrite, edits, files: Vec::new() }
    }

    pub fn on_files(title: impl Into<String>, files: Vec<FileChange>) -> Self {
        Self { title: title.into(), kind: ActionKind::QuickFix, edits: Vec::new(), files }
    }
}
