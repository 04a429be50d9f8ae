//! Runs a program on data.

mod budget;
mod compile;
mod evaluate;
mod input;
pub mod live;
mod machine;
mod variable;

use std::ops::Range;

use pentaglot_core::Span;

use crate::ChecktestdataAnalysis;
use budget::Budget;
use compile::Compiled;
use machine::Machine;

/// A program that is ready to run, on any number of files at once.
pub struct Validator<'a> {
    text: &'a str,
    compiled: Compiled<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Whitespace {
    Exact,
    /// `SPACE` takes any run of blanks, and blanks around a line are skipped.
    Lenient,
}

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
type Ran<T> = Result<T, Box<Failure>>;

impl<'a> Validator<'a> {
    pub(crate) fn new(analysis: &'a ChecktestdataAnalysis) -> Self {
        Self { text: &analysis.text, compiled: compile::compile(analysis) }
    }

    /// Takes as many steps as the program does. Only memory is limited.
    pub fn validate(&self, data: &[u8], whitespace: Whitespace) -> Result<(), Box<Failure>> {
        self.run(data, whitespace, &mut Budget::unhurried(data.len()))
    }

    fn run(&self, data: &[u8], whitespace: Whitespace, budget: &mut Budget) -> Ran<()> {
        Machine::new(self.text, &self.compiled, data, whitespace, budget).run()
    }
}

impl Failure {
    /// The command and the place in the data are filled in on the way out.
    #[cold]
    fn new(verdict: Verdict, message: impl Into<String>) -> Box<Self> {
        let (command, data, counters) = (Span::default(), usize::MAX..usize::MAX, Vec::new());
        Box::new(Self { verdict, message: message.into(), command, data, counters })
    }

    #[cold]
    fn faulty(message: impl Into<String>) -> Box<Self> {
        Self::new(Verdict::FaultyProgram, message)
    }

    #[cold]
    fn invalid(data: Range<usize>, message: String) -> Box<Self> {
        Box::new(Self { data, ..*Self::new(Verdict::InvalidData, message) })
    }

    /// The line of the data, and the bytes before the failure in it. Both count from 0.
    pub fn line_and_column(&self, data: &[u8]) -> (usize, usize) {
        let before = &data[..self.data.start];
        let line_start = memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
        (memchr::memchr_iter(b'\n', before).count(), before.len() - line_start)
    }
}
