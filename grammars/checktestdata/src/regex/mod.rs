//! POSIX extended regular expressions, on bytes.

mod bracket;
mod matcher;
mod parser;

use std::ops::Range;

use pentaglot_core::Code;

pub use matcher::Matcher;
pub use parser::parse;

pub enum Pattern {
    Byte(u8),
    Set(ByteSet),
    Start,
    End,
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat { item: Box<Pattern>, least: u32, most: Option<u32> },
}

#[derive(Clone, Copy, Default)]
pub struct ByteSet([u64; 4]);

/// A fault, or something that tools read in different ways. Ranges count the pattern's bytes.
pub struct Finding {
    pub code: &'static Code,
    pub range: Range<usize>,
    pub message: String,
    pub help: Option<&'static str>,
    /// What to write in place of the range.
    pub better: Option<String>,
}

impl ByteSet {
    fn add(&mut self, bytes: impl IntoIterator<Item = u8>) {
        bytes.into_iter().for_each(|byte| self.0[usize::from(byte / 64)] |= 1 << (byte % 64));
    }

    fn inverted(self) -> Self {
        Self(self.0.map(|word| !word))
    }

    fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }
}

impl Finding {
    fn new(code: &'static Code, range: Range<usize>, message: impl Into<String>) -> Self {
        Self { code, range, message: message.into(), help: None, better: None }
    }

    fn help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }

    fn better(self, better: impl Into<String>) -> Self {
        Self { better: Some(better.into()), ..self }
    }
}
