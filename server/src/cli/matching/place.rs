//! A place in a text that is searched.

use std::fmt;

use crate::cli::output::shown;

/// Lines and columns count from 1.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    /// If there are several.
    pub file: Option<&'a str>,
    pub line: usize,
    column: usize,
    offset: usize,
}

impl<'a> Place<'a> {
    /// The start of a text that starts on `line` of its file.
    pub fn start(file: Option<&'a str>, line: usize) -> Self {
        Self { file, line, column: 1, offset: 0 }
    }

    /// The place at `offset`, which is not before this one.
    pub fn advanced(mut self, text: &str, offset: usize) -> Self {
        for character in text[self.offset..offset].chars() {
            (self.line, self.column) =
                if character == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        }
        Self { offset, ..self }
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(file) = self.file {
            write!(formatter, "{}:", shown(file))?;
        }
        write!(formatter, "{}:{}", self.line, self.column)
    }
}
