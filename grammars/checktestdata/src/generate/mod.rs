//! Makes up data that a program accepts.
//!
//! The program is run with a random draw for each thing that it would read. When an assertion fails,
//! the run goes back to a draw that had a part in it and tries again. Whatever comes of that is
//! validated before it is handed out.

mod attempts;
mod dice;
mod plan;
mod presets;
mod repair;
mod state;
mod walk;
mod writers;

pub use attempts::example;
pub use presets::Presets;
