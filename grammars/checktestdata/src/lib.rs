//! checktestdata, the language in which contest judges describe valid test data.

mod check;
mod codes;
mod complete;
mod constants;
mod cursor;
mod format;
mod highlight;
mod hints;
mod hover;
mod lexer;
mod library;
mod names;
mod number;
mod parser;
mod picture;
pub mod problem;
mod regex;
mod run;
mod signature;
mod strings;
mod structure;
mod syntax;

use std::sync::Arc;

use pentaglot_core::picture::{Picture, Undrawable};
use pentaglot_core::{
    Analysis, Code, Completions, Context, Diagnostic, Highlight, Hover, InlayHint, Language, Link,
    NameIndex, Report, RunControl, RunReport, RunScope, Signature, Span, Structure, Symbol,
};

pub use run::{Failure, Validator, Verdict, Whitespace};

use constants::Constants;
use problem::DataSource;
use syntax::Program;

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
        let mut report = Report::new(&text);
        let program = parser::parse(&text, &mut report);
        let constants = Constants::load(&text, context);
        check::check(&text, &program, &constants, &mut report);
        let data = DataSource::find(&text, &program, context);
        let diagnostics = report.finish();
        Box::new(ChecktestdataAnalysis { text, program, constants, data, diagnostics })
    }
}

/// What [`Checktestdata`] makes of a program.
pub struct ChecktestdataAnalysis {
    text: Arc<str>,
    program: Program,
    constants: Constants,
    data: Option<DataSource>,
    diagnostics: Vec<Diagnostic>,
}

impl ChecktestdataAnalysis {
    /// The program, ready to run; none if it has syntax errors. Other faults show when data
    /// reaches them.
    pub fn validator(&self) -> Option<Validator<'_>> {
        (!self.has_syntax_errors()).then(|| Validator::new(self))
    }
}

impl Analysis for ChecktestdataAnalysis {
    fn text(&self) -> &str {
        &self.text
    }

    fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn complete(&self, offset: usize, _context: &Context) -> Completions {
        complete::complete(self, offset)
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

    fn structure(&self) -> Structure {
        structure::structure(&self.text, &self.program)
    }

    fn highlights(&self) -> Vec<Highlight> {
        highlight::highlights(self)
    }

    fn links(&self, context: &Context) -> Vec<Link> {
        self.data.as_ref().map(|data| data.links(&self.text, context)).unwrap_or_default()
    }

    fn inlay_hints(&self, range: Span) -> Vec<InlayHint> {
        hints::hints(self, range)
    }

    fn formatted(&self) -> String {
        format::format(&self.text, &self.program)
    }

    fn picture(&self) -> Result<Picture, Undrawable> {
        picture::picture(self)
    }

    fn run_anchor(&self) -> Option<Span> {
        self.data.as_ref().and(self.program.commands.first()).map(|command| command.call.head)
    }

    fn run(&self, scope: RunScope, context: &Context, control: &dyn RunControl) -> RunReport {
        run::live::run(self, scope, context, control)
    }
}
