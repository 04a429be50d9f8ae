//! The `pentaglot` program: a language server and a command line over the same analyses.

mod checked;
mod cli;
mod diff;
mod explanation;
mod files;
mod heap;
mod languages;
mod log;
mod lsp;
mod picture;
mod positions;
mod settings;
mod wells;

pub use cli::main;
pub use languages::LANGUAGES;
pub use lsp::{Frame, FrameReader};
