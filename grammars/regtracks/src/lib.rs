//! RegTracks, a readable pattern language: version 1.0, with the additions of 1.4.
//!
//! [`RegTracks`] serves editors, and a [`Track`] runs a schema on a text.

mod actions;
mod check;
mod codes;
mod complete;
mod describe;
mod examples;
mod format;
mod highlight;
mod hints;
mod hover;
mod lexer;
mod library;
mod matching;
mod names;
mod parser;
mod picture;
mod structure;
mod syntax;

use std::sync::Arc;

use pentaglot_core::picture::{Picture, Undrawable};
use pentaglot_core::{
    Action, Analysis, Code, Completions, Context, Diagnostic, Highlight, Hover, InlayHint,
    Language, NameIndex, Report, Span, Structure, Symbol,
};

pub use matching::{Match, MatchError, MatchOptions, Matches, SchemaError, Track};

use syntax::Schema;

pub struct RegTracks;

impl Language for RegTracks {
    fn id(&self) -> &'static str {
        "regtracks"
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

    fn analyse(&self, text: Arc<str>, _context: &Context) -> Box<dyn Analysis> {
        let mut report = Report::new(&text);
        let program = Program::new(text, &mut report);
        let examples = examples::run(&program, &mut report);
        Box::new(RegTracksAnalysis { program, examples, diagnostics: report.finish() })
    }
}

/// A schema that has been read and checked.
struct Program {
    text: Arc<str>,
    schema: Schema,
    sets: Vec<check::SetFacts>,
}

impl Program {
    fn new(text: Arc<str>, report: &mut Report) -> Self {
        let mut schema = parser::parse(&text, report);
        let sets = check::check(&text, &mut schema, report);
        Self { text, schema, sets }
    }
}

struct RegTracksAnalysis {
    program: Program,
    examples: Vec<examples::Held>,
    diagnostics: Vec<Diagnostic>,
}

impl Analysis for RegTracksAnalysis {
    fn text(&self) -> &str {
        &self.program.text
    }

    fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn complete(&self, offset: usize, _context: &Context) -> Completions {
        complete::complete(&self.program, offset)
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        hover::hover(&self.program, offset)
    }

    fn names(&self) -> NameIndex {
        names::index(&self.program)
    }

    fn legal_name(&self, symbol: &Symbol, name: &str) -> Result<String, String> {
        names::legal_name(symbol, name)
    }

    fn structure(&self) -> Structure {
        structure::structure(&self.program)
    }

    fn highlights(&self) -> Vec<Highlight> {
        highlight::highlights(&self.program)
    }

    fn inlay_hints(&self, range: Span) -> Vec<InlayHint> {
        hints::hints(self, range)
    }

    fn actions(&self, range: Span, _context: &Context) -> Vec<Action> {
        actions::actions(&self.program, range)
    }

    fn formatted(&self) -> String {
        format::format(&self.program)
    }

    fn picture(&self) -> Result<Picture, Undrawable> {
        picture::picture(&self.program)
    }
}
