//! What a run gives back.

use std::collections::BTreeMap;
use std::ops::Range;

use pentaglot_core::Span;
use pentaglot_core::wording::quote;
use serde::Serialize;

use crate::ids::NodeId;

/// Serialises as the specification's object.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Match {
    #[serde(rename = "match")]
    pub text: String,
    /// How many characters come before it.
    pub index: usize,
    /// Only the names under which something was collected.
    pub collected: BTreeMap<String, String>,
    /// How many bytes come before it.
    #[serde(skip)]
    pub offset: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MatchError {
    #[error("the schema has no pattern")]
    NoPattern,
    #[error("no pattern is called {}{}", quote(.name), hint(.nearest))]
    UnknownPattern { name: String, nearest: Option<String> },
    #[error("the variable {} has no value", quote(.0))]
    MissingVariable(String),
    #[error("matching was cut short: the pattern needs too much work on this text")]
    TooMuchWork,
    #[error("matching was cut short: the pattern needs too much memory on this text")]
    TooMuchMemory,
    /// Only the editor runs a schema with errors, so a [`Track`](crate::Track) never gives this.
    #[error("matching reached a faulty rule")]
    FaultyRule,
}

/// How the first match came about or, if there is none, how far the best try got.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The bytes of the text that the try had taken.
    pub taken: Range<usize>,
    /// Which rule took which of them, in order.
    pub pieces: Vec<Piece>,
    pub collected: BTreeMap<String, String>,
    /// None for a match.
    pub failure: Option<Failure>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// In the schema.
    pub rule: Span,
    /// In the text.
    pub taken: Range<usize>,
}

/// The rule that failed at the end of what a try had taken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    pub rule: Span,
    /// The rules that called the pattern which it is in, the innermost first.
    pub calls: Vec<Span>,
    /// In words, what it wanted, and then what other rules would have taken there.
    pub wanted: Vec<String>,
    /// The bytes of the text that it met instead. Empty at the end of the text.
    pub met: Range<usize>,
    /// In a repetition that needs several rounds: which this was, and how many it needs.
    pub round: Option<(u32, u32)>,
}

/// What is noted while a try is run again in order to explain it.
#[derive(Default)]
pub struct Trace {
    pub pieces: Vec<Piece>,
    /// The rule that the try is known to stop at, and where.
    pub stop: Option<(NodeId, usize)>,
    /// The other rules that failed at that place.
    pub rivals: Vec<NodeId>,
    /// The try as it stood then.
    pub stopped: Option<Explanation>,
}

impl Trace {
    pub fn take_back(&mut self, at: usize) {
        while self.pieces.pop_if(|last| last.taken.start >= at).is_some() {}
        if let Some(last) = self.pieces.last_mut() {
            last.taken.end = last.taken.end.min(at);
        }
    }
}

fn hint(nearest: &Option<String>) -> String {
    nearest.iter().map(|name| format!("; did you mean {}?", quote(name))).collect()
}
