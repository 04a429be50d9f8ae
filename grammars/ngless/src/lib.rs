//! NGLess, the language of sequencing pipelines: versions 0.0 to 1.6.

mod actions;
mod check;
mod codes;
mod complete;
mod cursor;
mod docs;
mod format;
mod highlight;
mod hints;
mod hover;
mod lexer;
mod library;
mod links;
mod model;
mod names;
mod options;
mod parser;
mod picture;
mod signature;
mod structure;
mod syntax;
mod types;
mod version;

use std::sync::Arc;

use pentaglot_core::picture::{Picture, Undrawable};
use pentaglot_core::{
    Action, Analysis, Code, Completions, Context, Diagnostic, Highlight, Hover, InlayHint,
    Language, Link, NameIndex, Options, Report, Section, Signature, Span, Structure, Symbol,
};

use model::Model;
use options::NglessOptions;
use syntax::Script;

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

    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis> {
        let mut report = Report::new(&text);
        let script = parser::parse(&text, &mut report);
        let model = check::check(&text, &script, context, &mut report);
        Box::new(NglessAnalysis { text, script, model, diagnostics: report.finish() })
    }
}

struct NglessAnalysis {
    text: Arc<str>,
    script: Script,
    model: Model,
    diagnostics: Vec<Diagnostic>,
}

impl Analysis for NglessAnalysis {
    fn text(&self) -> &str {
        &self.text
    }

    fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn complete(&self, offset: usize, context: &Context) -> Completions {
        complete::complete(self, offset, context)
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        hover::hover(self, offset)
    }

    fn signature(&self, offset: usize) -> Option<Signature> {
        signature::signature(self, offset)
    }

    fn names(&self) -> NameIndex {
        names::index(self)
    }

    fn legal_name(&self, symbol: &Symbol, name: &str) -> Result<String, String> {
        names::legal_name(self, symbol, name)
    }

    fn structure(&self) -> Structure {
        structure::structure(self)
    }

    fn highlights(&self) -> Vec<Highlight> {
        highlight::highlights(self)
    }

    fn links(&self, context: &Context) -> Vec<Link> {
        links::links(self, context)
    }

    fn inlay_hints(&self, range: Span) -> Vec<InlayHint> {
        hints::hints(self, range)
    }

    fn actions(&self, range: Span, _context: &Context) -> Vec<Action> {
        actions::actions(self, range)
    }

    fn formatted(&self) -> String {
        format::format(&self.text, &self.script)
    }

    fn picture(&self) -> Result<Picture, Undrawable> {
        picture::picture(self)
    }
}
