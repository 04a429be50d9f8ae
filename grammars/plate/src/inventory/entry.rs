//! What is read from an inventory's rows.

use pentaglot_core::{Code, Span};

#[derive(Debug)]
pub struct Entry {
    /// As a script writes it.
    pub name: Box<str>,
    pub row: Span,
    /// Of a pool.
    pub members: Vec<Member>,
}

/// A row of a pool. Any of its cells may be empty.
#[derive(Debug)]
pub struct Member {
    pub reagent: String,
    /// A plain number if it can be read as one; else as it is written.
    pub concentration: String,
    pub unit: String,
    pub row: Span,
}

/// What the user must know of a sheet.
#[derive(Debug)]
pub struct Notice {
    pub code: &'static Code,
    pub row: Span,
    /// It reads on from the row's place.
    pub message: String,
    pub help: String,
}

impl Entry {
    pub fn new(name: String, row: Span) -> Self {
        Self { name: name.into(), row, members: Vec::new() }
    }
}

impl Notice {
    pub fn new(
        code: &'static Code,
        row: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Self { code, row, message: message.into(), help: help.into() }
    }
}
