//! Drives the real binary, as an editor and as a shell do.

#[path = "../support/client.rs"]
mod client;
mod project;

mod actions;
mod check;
mod companions;
mod edit_series;
mod editing;
mod editor_files;
mod examples;
mod explain;
mod findings;
mod generate;
mod imports;
mod javascript;
mod layers;
mod matching;
// Windows writes its paths otherwise.
mod ngless;
mod outputs;
mod pictures;
mod protocol;
#[cfg(unix)]
mod rendering;
mod resilience;
mod rewriting;
mod samples;
mod setup;
mod terminal;
mod typing;
mod validate;
mod wells;
#[cfg(windows)]
#[path = "../windows/mod.rs"]
mod windows;
mod workspace;
