//! RegTracks, a readable pattern language: version 1.0, with the additions of 1.4.
//!
//! [`RegTracks`] serves editors, and a [`Track`] runs a schema on a text.

mod actions;
mod analysis;
mod check;
mod codes;
mod complete;
mod docs;
mod examples;
mod format;
mod highlight;
mod hints;
mod hover;
mod ids;
mod javascript;
mod lexer;
mod library;
mod matching;
mod names;
mod parser;
mod picture;
mod program;
mod samples;
mod structure;
mod syntax;
mod track;

use std::sync::Arc;

use pentaglot_core::{Analysis, Code, Context, Language};

pub use matching::{Explanation, Failure, Match, MatchError, Piece};
pub use track::{MatchOptions, Matches, SchemaError, Track};

use analysis::SchemaAnalysis;
use parser::Embedding;

pub struct RegTracks;

impl Language for RegTracks {
    fn id(&self) -> &'static str {
        library::LANGUAGE
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["track"]
    }

    fn codes(&self) -> &'static [&'static Code] {
        codes::ALL
    }

    fn keywords(&self) -> Vec<&'static str> {
        library::reserved().collect()
    }

    fn guest(&self) -> Option<&'static dyn Language> {
        Some(&javascript::InJavaScript)
    }

    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis> {
        Box::new(SchemaAnalysis::new(self, text, Embedding::default(), context))
    }
}
