/// A command's exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// The command ran, and its answer is no: there are errors, no match, invalid data.
    Negative = 1,
    CouldNotRun = 2,
    /// The problem package format's yes and no.
    Accepted = 42,
    Rejected = 43,
}

/// A status, or why the command could not run, which is printed and gives status 2.
pub type Outcome = Result<Status, String>;
