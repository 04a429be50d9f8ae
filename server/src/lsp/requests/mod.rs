//! Answers to requests. Each is a plain function of a [`View`], run off the handlers' thread.

pub mod actions;
pub mod colours;
pub mod completion;
pub mod edits;
pub mod navigation;
pub mod picture;
pub mod structure;
mod symbol_tree;
pub mod typing;
mod view;

pub use view::View;
