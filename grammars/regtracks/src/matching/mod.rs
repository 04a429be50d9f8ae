//! Runs a schema on a text, as section 8 of the specification says.

mod collections;
pub mod dialect;
mod explaining;
mod machine;
mod outcome;
mod sets;
mod state;

pub use collections::most_bytes;
pub use outcome::{Explanation, Failure, Match, MatchError, Piece};
pub use state::{Machine, Variables};
