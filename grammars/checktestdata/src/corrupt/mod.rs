//! Damages valid data, to show what a validator lets through.

mod damage;
mod layout;
mod search;

pub use search::{Accepted, Corruption, corrupt};
