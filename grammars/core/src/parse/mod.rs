//! The glue between logos and chumsky.
//!
//! A parser cuts the tokens at its language's own boundaries (a line, a command) and runs chumsky
//! on each piece, so that a fault spoils nothing after it. Inside a piece it recovers with [`hole`]
//! and [`closing`].

mod recovery;
mod reuse;
mod tokens;

pub use recovery::{Brackets, closing, hole};
pub use reuse::{Change, Reaches, Shelf};
pub use tokens::{
    Stuck, Token, TokenParser, lex, lone_token, span_of, token, token_at, token_if, word_at,
};
