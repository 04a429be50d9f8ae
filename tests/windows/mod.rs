//! What differs on Windows. `tests/windows/run` runs these, with the other tests, under Wine.

mod commands;
mod editor;
mod network;
mod replacing;
