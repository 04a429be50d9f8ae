//! The paths that a file names: which of them are not here, what they were meant to be, and how a
//! half-typed one goes on.

mod complete;
mod lookup;
mod near;
mod written;

pub use complete::complete;
pub use lookup::{Absent, Found, Need, Paths};
pub use written::{quote_path, split};
