//! The place in a pattern's source, and what has been found in it.

use std::ops::Range;

use pentaglot_core::Code;

use crate::codes;

pub struct Scanner<'a> {
    pub source: &'a [u8],
    pub at: usize,
    pub doubts: Vec<Finding>,
    /// Every alternative but the first of its choice.
    pub later_alternatives: Vec<Range<usize>>,
}

/// A fault, or something that tools read in different ways. Ranges count the pattern's bytes.
pub struct Finding {
    pub code: &'static Code,
    pub range: Range<usize>,
    pub message: String,
    pub help: Option<&'static str>,
    pub better: Option<Better>,
}

/// What to write in place of a part of the pattern, as it stands in a string.
pub struct Better {
    pub range: Range<usize>,
    pub text: String,
    /// It fits exactly what was meant.
    pub is_safe: bool,
}

pub type Parsed<T> = Result<T, Box<Finding>>;

impl<'a> Scanner<'a> {
    pub fn rest(&self) -> &'a [u8] {
        &self.source[self.at..]
    }

    pub fn take(&mut self, byte: u8) -> bool {
        let is_there = self.rest().first() == Some(&byte);
        self.at += usize::from(is_there);
        is_there
    }
}

impl Finding {
    pub fn new(code: &'static Code, range: Range<usize>, message: impl Into<String>) -> Self {
        Self { code, range, message: message.into(), help: None, better: None }
    }

    pub fn help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }

    pub fn better(self, text: impl Into<String>) -> Self {
        let range = self.range.clone();
        self.better_at(range, text)
    }

    pub fn better_at(self, range: Range<usize>, text: impl Into<String>) -> Self {
        Self { better: Some(Better { range, text: text.into(), is_safe: false }), ..self }
    }

    pub fn safe_if(mut self, is_safe: bool) -> Self {
        self.better.iter_mut().for_each(|better| better.is_safe = is_safe);
        self
    }
}

pub fn fault(range: Range<usize>, message: impl Into<String>) -> Finding {
    Finding::new(&codes::BAD_REGEX, range, message)
}

pub fn unportable(range: Range<usize>, message: impl Into<String>) -> Finding {
    Finding::new(&codes::UNPORTABLE_REGEX, range, message)
}
