//! Drives the real binary, as an editor and as a shell do.

#[path = "../support/client.rs"]
mod client;
mod project;

mod actions;
mod check;
mod companions;
mod matching;
mod protocol;
mod rewriting;
mod validate;
