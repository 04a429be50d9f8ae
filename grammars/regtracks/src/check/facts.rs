//! What is known of a rule, and of the text at its place, without running it.

use super::characters::Characters;
use crate::ids::NodeId;

/// What is known of a node wherever it stands.
#[derive(Clone, Copy)]
pub struct Facts {
    /// A ceiling of the characters that it can take first.
    pub first: Characters,
    /// A floor of the next characters at which it is certain to match.
    pub sure: Characters,
    pub never_fails: bool,
    /// A literal or call that must match first.
    pub lead: Option<NodeId>,
    /// The node matches wherever `lead` does.
    pub lead_suffices: bool,
    pub leaves: Ahead,
}

/// What cannot come next in the text, and why.
#[derive(Clone, Copy, Default)]
pub struct Ahead {
    /// A floor.
    pub excluded: Characters,
    /// A literal or call that has just failed here.
    pub failed: Option<NodeId>,
    pub cause: Option<NodeId>,
    /// It holds in the first round of a repetition alone.
    pub is_first_round: bool,
    /// The cause is a repetition, and with fewer rounds it would exclude nothing.
    pub can_yield: bool,
}

/// What is known at a place in a pattern.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub ahead: Ahead,
    pub is_past_start: bool,
}

pub const UNKNOWN: Facts = Facts {
    first: Characters::ALL,
    sure: Characters::NONE,
    never_fails: false,
    lead: None,
    lead_suffices: false,
    leaves: Ahead {
        excluded: Characters::NONE,
        failed: None,
        cause: None,
        is_first_round: false,
        can_yield: false,
    },
};
pub const EMPTY: Facts = Facts { first: Characters::NONE, ..UNKNOWN };

impl Place {
    /// A rule that may be passed over in the first round may still match in a later one.
    pub fn for_branch(&self) -> Self {
        if self.ahead.is_first_round { Self { ahead: Ahead::default(), ..*self } } else { *self }
    }
}
