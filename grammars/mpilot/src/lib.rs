//! MPilot command files, which describe fuzzy-logic models, and their older form, EEMS 2.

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
mod literal;
mod metadata;
mod model;
mod names;
mod options;
mod parser;
mod picture;
mod signature;
mod structure;
mod syntax;
mod table;

use std::sync::Arc;

use pentaglot_core::picture::{Picture, Undrawable};
use pentaglot_core::{
    Action, Analysis, Code, Completions, Context, Diagnostic, Edit, Highlight, Hover, InlayHint,
    Language, Link, NameIndex, Occurrence, Options, Report, Section, Signature, Span, Structure,
    Symbol,
};

use library::{Definition, Library};
use model::Model;
use syntax::Program;

pub struct Mpilot;

impl Language for Mpilot {
    fn id(&self) -> &'static str {
        "mpilot"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["mpt", "eem"]
    }

    fn codes(&self) -> &'static [&'static Code] {
        codes::ALL
    }

    fn keywords(&self) -> Vec<&'static str> {
        library::BOOLEANS.iter().map(|choice| choice.name).collect()
    }

    fn configure(&self, section: &mut Section) -> Options {
        Arc::new(Library::with(options::declared_commands(section)))
    }

    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis> {
        let library = context.options::<Library>();
        let mut report = Report::new(&text);
        let program = parser::parse(&text, &library, &mut report);
        let model = check::check(&text, &program, &library, context, &mut report);
        Box::new(MpilotAnalysis { text, library, program, model, diagnostics: report.finish() })
    }
}

struct MpilotAnalysis {
    text: Arc<str>,
    library: Arc<Library>,
    program: Program,
    model: Model,
    diagnostics: Vec<Diagnostic>,
}

impl MpilotAnalysis {
    fn definition(&self, command: usize) -> Option<&Definition> {
        self.model.steps[command].definition.map(|id| &self.library[id])
    }

    fn result_name(&self, command: usize) -> Option<&str> {
        self.model.steps[command].result.map(|span| &self.text[span])
    }
}

impl Analysis for MpilotAnalysis {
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

    fn legal_name(&self, _symbol: &Symbol, name: &str) -> Result<String, String> {
        names::legal_name(name)
    }

    fn rename_occurrence(&self, occurrence: Occurrence, name: &str) -> Edit {
        names::rename(self, occurrence, name)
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

    fn actions(&self, _range: Span, _context: &Context) -> Vec<Action> {
        actions::actions(self)
    }

    fn formatted(&self) -> String {
        format::format(&self.text, &self.program)
    }

    fn picture(&self) -> Result<Picture, Undrawable> {
        picture::picture(self)
    }

    fn has_syntax_errors(&self) -> bool {
        // An odd space may be only a warning, but it has no place in the tree.
        self.program.has_odd_spaces || self.diagnostics.iter().any(Diagnostic::is_syntax_error)
    }
}
