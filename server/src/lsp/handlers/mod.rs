//! Routes each LSP method. No handler blocks, and each does what depends on the order of messages
//! before its first await.

mod custom;
mod standard;
mod state;

pub use state::Handlers;
