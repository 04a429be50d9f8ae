//! What the statements before the one being checked have done.

use std::sync::Arc;

use pentaglot_core::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::guards::Situation;
use crate::data::samples::Names;
use crate::library::Holds;
use crate::model::Layout;
use crate::syntax::{NodeId, StatementId};

#[derive(Default)]
pub struct History<'a> {
    pub stdin: Option<Span>,
    pub block_variables: FxHashMap<&'a str, Span>,
    pub missing_imports: FxHashSet<&'static str>,
    pub has_unknown_steps: bool,
    /// The last statements that ask for the statistics of reads, and of mappings.
    pub read_statistics: Option<StatementId>,
    pub mapping_statistics: Option<StatementId>,
    pub has_loaded: bool,
    pub has_mapped: bool,
    /// The first call that gave this run its sample.
    pub lock: Option<Lock>,
    pub run_for_all: Option<Lock>,
    /// Of `lock`, once they have been looked for.
    pub sample_names: Option<Option<Arc<Names>>>,
}

#[derive(Clone, Copy)]
pub struct Lock {
    /// The function's name.
    pub span: Span,
    pub samples: Option<NodeId>,
    pub situation: Situation,
    /// It is the whole value of an assignment outside any `if`.
    pub is_plain: bool,
}

/// What earlier faults explain, so that one mistake gives one diagnostic.
#[derive(Default)]
pub struct Fallout<'a> {
    /// The names and symbols that have had their diagnostic.
    pub reported: FxHashSet<&'a str>,
    /// How many broken assignments lost their name. Each excuses one unknown name.
    pub lost_names: usize,
    /// The last statement that reads an unknown name.
    pub unknown_in: Option<StatementId>,
    /// Lines of a block have lost their indentation.
    pub has_left_block: bool,
}

/// The `using` block around a statement.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    /// None if its first line is too broken to tell.
    pub variable: Option<&'a str>,
}

/// The files that have been read and written, each under its path's pattern.
#[derive(Default)]
pub struct Ledger<'a> {
    pub files: FxHashMap<Box<str>, Entry<'a>>,
    /// The warnings that were given of `~/` and `<name>`.
    pub unexpanded: FxHashSet<String>,
    pub lacks_input: bool,
    /// How many files and folders have been looked into.
    pub opened: usize,
}

#[derive(Default)]
pub struct Entry<'a> {
    /// The first read of what the script had not written.
    pub input: Option<Access>,
    /// The last write.
    pub output: Option<Access>,
    pub is_read_since_output: bool,
    /// The script writes it, or does if its reads are paired.
    pub may_be_written: bool,
    /// The kind of input as which it has been looked for, and into.
    pub examined_as: Option<&'a Holds>,
    /// Of the reads in a folder.
    pub layout: Option<Layout>,
}

#[derive(Clone, Copy)]
pub struct Access {
    pub span: Span,
    pub situation: Situation,
}

impl Ledger<'_> {
    const MOST_OPENED: usize = 256;

    pub fn may_write(&mut self, path: Box<str>) {
        self.files.entry(path).or_default().may_be_written = true;
    }

    /// Whether the budget of one keystroke has room for another look into a file.
    pub fn may_open(&mut self) -> bool {
        self.opened += 1;
        self.opened <= Self::MOST_OPENED
    }
}
