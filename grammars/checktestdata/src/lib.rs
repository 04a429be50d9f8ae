//! checktestdata, the language in which contest judges describe valid test data.

mod analysis;
mod bytes;
mod check;
mod codes;
mod complete;
mod constants;
mod corrupt;
mod cursor;
mod document;
mod format;
mod generate;
mod highlight;
mod hints;
mod hover;
mod lexer;
mod library;
mod live;
mod names;
mod number;
mod parser;
mod pastes;
mod picture;
pub mod problem;
mod regex;
mod run;
mod signature;
mod strings;
mod structure;
mod syntax;

use std::sync::Arc;

use pentaglot_core::{Analysis, Code, Context, Language};

pub use analysis::ChecktestdataAnalysis;
pub use corrupt::{Accepted, Corruption, corrupt};
pub use generate::Presets;
pub use run::{Bound, Failure, Survey, Validator, Verdict, Whitespace};

pub struct Checktestdata;

impl Language for Checktestdata {
    fn id(&self) -> &'static str {
        "checktestdata"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["ctd"]
    }

    fn codes(&self) -> &'static [&'static Code] {
        codes::ALL
    }

    fn keywords(&self) -> Vec<&'static str> {
        library::WORDS.iter().map(|word| word.name).collect()
    }

    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis> {
        Box::new(ChecktestdataAnalysis::new(self, text, context))
    }
}
