//! Why a run ended early.

use std::ops::Range;

use pentaglot_core::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    InvalidData,
    FaultyProgram,
    /// A limit on steps or memory was reached.
    CutShort,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub verdict: Verdict,
    /// What was expected and what was found.
    pub message: String,
    /// The command that failed. For the `EOF` that ends every program, the last command.
    pub command: Span,
    /// The bytes of the data at which it failed.
    pub data: Range<usize>,
    /// The round of each loop, outermost first: `i = 3`.
    pub counters: Vec<String>,
}

/// Boxed, since every step returns one.
pub type Ran<T> = Result<T, Box<Failure>>;

impl Failure {
    /// The command and the place in the data are filled in on the way out.
    #[cold]
    pub(crate) fn new(verdict: Verdict, message: impl Into<String>) -> Box<Self> {
        let (command, data, counters) = (Span::default(), usize::MAX..usize::MAX, Vec::new());
        Box::new(Self { verdict, message: message.into(), command, data, counters })
    }

    #[cold]
    pub(crate) fn faulty(message: impl Into<String>) -> Box<Self> {
        Self::new(Verdict::FaultyProgram, message)
    }

    #[cold]
    pub(crate) fn invalid(data: Range<usize>, message: String) -> Box<Self> {
        Box::new(Self { data, ..*Self::new(Verdict::InvalidData, message) })
    }

    /// The line of the data, and the bytes before the failure in it. Both count from 0.
    pub fn line_and_column(&self, data: &[u8]) -> (usize, usize) {
        let before = &data[..self.data.start];
        let line_start = memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
        (memchr::memchr_iter(b'\n', before).count(), before.len() - line_start)
    }
}
