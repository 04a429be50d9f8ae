//! NGLess, the language of sequencing pipelines: versions 0.0 to 1.6.

mod actions;
mod analysis;
mod check;
mod checked;
mod codes;
mod complete;
mod cursor;
mod data;
mod docs;
mod findings;
mod format;
mod formats;
mod highlight;
mod hints;
mod hover;
mod ids;
mod lexer;
mod library;
mod links;
mod model;
mod names;
mod options;
mod parser;
mod pattern;
mod picture;
mod rewrites;
mod search;
mod signature;
mod structure;
mod syntax;
mod types;
mod version;

use std::sync::Arc;

use pentaglot_core::{Analysis, Code, Context, Language, Options, Section, Setting};

use options::NglessOptions;

pub struct Ngless;

impl Language for Ngless {
    fn id(&self) -> &'static str {
        "ngless"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["ngl", "ngless"]
    }

    fn codes(&self) -> &'static [&'static Code] {
        codes::ALL
    }

    fn keywords(&self) -> Vec<&'static str> {
        let texts = library::KEYWORDS.iter().map(|keyword| keyword.text);
        texts.filter(|text| text.starts_with(char::is_alphabetic)).collect()
    }

    fn configure(&self, section: &mut Section) -> Options {
        Arc::new(NglessOptions::read(section))
    }

    fn settings(&self) -> &'static [Setting] {
        options::SETTINGS
    }

    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis> {
        Box::new(analysis::analyse(self, text, context))
    }
}
