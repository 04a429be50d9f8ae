//! Hands each request to the file that does that job.

use std::sync::{Arc, Mutex};

use pentaglot_core::picture::{Drawing, Picture, Shown, Undrawable};
use pentaglot_core::{
    Action, Analysis, Code, Completions, Context, Diagnostic, Edit, Highlight, Hover, InlayHint,
    Language, Link, NameIndex, Occurrence, Options, Report, RunControl, RunReport, RunScope,
    Section, Setting, Signature, Span, Structure, Symbol,
};

use crate::document::MpilotAnalysis;
use crate::library::{self, Library};
use crate::{
    actions, check, codes, complete, format, highlight, hints, hover, lexer, links, names, options,
    parser, picture, run, signature, structure,
};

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

    fn settings(&self) -> &'static [Setting] {
        options::SETTINGS
    }

    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis> {
        let library = context.options::<Library>();
        let mut report = Report::new(&text);
        let lexed = lexer::tokens(&text);
        report.obey(self, &text, context, || lexed.comments.clone());
        let program = parser::parse(&text, lexed, &library, &mut report);
        let model = check::check(&text, &program, &library, context, &mut report);
        Box::new(MpilotAnalysis {
            text,
            library,
            program,
            model,
            diagnostics: report.finish(),
            results: Mutex::default(),
            remembered: context.remembered(),
        })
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

    fn actions(&self, range: Span, context: &Context) -> Vec<Action> {
        actions::actions(self, range, context)
    }

    fn formatted(&self) -> String {
        format::format(&self.text, &self.program)
    }

    fn picture(&self) -> Result<Picture, Undrawable> {
        picture::picture(self)
    }

    fn drawing(&self, _shown: &Shown) -> Result<Drawing, Undrawable> {
        picture::drawing(self)
    }

    fn runs_on_edit(&self) -> bool {
        self.model.steps.iter().any(|step| step.source.is_some())
    }

    fn run(&self, scope: RunScope, context: &Context, control: &dyn RunControl) -> RunReport {
        let mut report = Report::new(&self.text);
        report.obey(&Mpilot, &self.text, context, || self.program.comments.clone());
        run::run(self, scope, context, control, report)
    }

    fn has_syntax_errors(&self) -> bool {
        // An odd space may be only a warning, but it has no place in the tree.
        self.program.has_odd_spaces || self.diagnostics.iter().any(Diagnostic::is_syntax_error)
    }
}
