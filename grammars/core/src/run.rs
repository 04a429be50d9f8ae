use crate::Diagnostic;

/// Which data a file is run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunScope {
    /// The few small files that are run on open and on save.
    Samples,
    /// All of it, when the user asks.
    Everything,
}

/// A run's link to whoever started it.
pub trait RunControl: Sync {
    /// Cheap enough to ask every few thousand steps.
    fn is_cancelled(&self) -> bool;

    /// `done` of `total` files have been run.
    fn progress(&self, done: usize, total: usize);
}

/// For a run that nobody watches or cancels.
pub struct Unwatched;

impl RunControl for Unwatched {
    fn is_cancelled(&self) -> bool {
        false
    }

    fn progress(&self, _done: usize, _total: usize) {}
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RunReport {
    pub diagnostics: Vec<Diagnostic>,
    /// One sentence for the user who asked: `12 of 12 files are valid`.
    pub summary: String,
}
