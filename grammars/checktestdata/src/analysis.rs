//! One version of a program, and the answer to each request about it.

use std::sync::{Arc, Mutex};

use pentaglot_core::parse::Shelf;
use pentaglot_core::picture::{Picture, Undrawable};
use pentaglot_core::{
    Analysis, Completions, Context, Diagnostic, Highlight, Hover, InlayHint, Language, Link,
    NameIndex, Report, RunControl, RunReport, RunScope, Severity, Signature, Span, Structure,
    Symbol, lock,
};

use crate::constants::Constants;
use crate::document::Document;
use crate::pastes::Pastes;
use crate::problem::DataSource;
use crate::run::{Bound, Validator};
use crate::syntax::Script;
use crate::{
    check, codes, complete, format, generate, highlight, hints, hover, live, names, parser,
    picture, signature, structure,
};

/// What [`Checktestdata`](crate::Checktestdata) makes of a program.
pub struct ChecktestdataAnalysis {
    document: Document,
    data: Option<DataSource>,
    diagnostics: Vec<Diagnostic>,
    /// The faults that the user is shown and that stop a run, which need not tell of them again.
    fatal: Vec<Span>,
    /// What the last run on all the data has reached.
    bounds: Mutex<Vec<Bound>>,
    /// For the script as written and as pasted.
    shelf: Shelf<[Script; 2]>,
}

impl Drop for ChecktestdataAnalysis {
    fn drop(&mut self) {
        let Document { written, pasted, .. } = &mut self.document;
        self.shelf.put([std::mem::take(written), pasted.take().unwrap_or_default()]);
    }
}

impl ChecktestdataAnalysis {
    pub(crate) fn new(language: &dyn Language, text: Arc<str>, context: &Context) -> Self {
        let parse = |text: Arc<str>, earlier: Script| -> (Script, Report) {
            let mut report = Report::new(&text);
            let script = parser::parse(text.clone(), earlier, &mut report, |report, comments| {
                report
                    .obey(language, &text, context, || comments.iter().map(|it| it.span).collect());
            });
            (script, report)
        };
        let (shelf, [earlier, earlier_pasted]) = Shelf::<[Script; 2]>::open(context);
        let (written, mut report) = parse(text, earlier);
        let mut document = Document {
            constants: Constants::load(&written.text, context),
            ..Document::plain(written)
        };
        let Document { written, constants, .. } = &document;
        if let Some((text, pastes)) =
            Pastes::make(&written.text, &written.program.tokens, constants)
        {
            let (pasted, its_report) = parse(text.into(), earlier_pasted);
            (document.pasted, document.pastes, report) = (Some(pasted), pastes, its_report);
        }
        check::check(&document, &context.remembered(), &mut report);
        let stops_runs = |found: &&Diagnostic| {
            let certain = [
                &codes::UNREADABLE,
                &codes::RULED_OUT,
                &codes::EMPTY_INTERVAL,
                &codes::INDEX_OUTSIDE,
            ];
            (found.severity == Severity::Error || certain.contains(&found.code))
                && report.stands(found)
        };
        let fatal = report.diagnostics().iter().filter(stops_runs);
        let fatal = fatal.map(|found| document.pastes.to_written(found.span)).collect();
        let mut diagnostics = report.finish();
        diagnostics.iter_mut().for_each(|found| document.pastes.move_to_written(found));
        let data = DataSource::find(&document.written.text, &document.written.program, context);
        Self { document, data, diagnostics, fatal, bounds: Mutex::default(), shelf }
    }

    /// The program, ready to run; none if it has syntax errors. Other faults show when data
    /// reaches them.
    pub fn validator(&self) -> Option<Validator<'_>> {
        (!self.has_syntax_errors()).then(|| Validator::new(&self.document))
    }
}

impl Analysis for ChecktestdataAnalysis {
    fn text(&self) -> &str {
        &self.document.written.text
    }

    fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn complete(&self, offset: usize, _context: &Context) -> Completions {
        complete::complete(&self.document, offset)
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        hover::hover(&self.document, offset)
    }

    fn signature(&self, offset: usize) -> Option<Signature> {
        signature::signature(&self.document.written.program, offset)
    }

    fn names(&self) -> NameIndex {
        names::index(&self.document)
    }

    fn legal_name(&self, _symbol: &Symbol, name: &str) -> Result<String, String> {
        names::legal_name(name)
    }

    fn structure(&self) -> Structure {
        structure::structure(self.text(), &self.document.written.program)
    }

    fn highlights(&self) -> Vec<Highlight> {
        highlight::highlights(&self.document.written)
    }

    fn links(&self, context: &Context) -> Vec<Link> {
        self.data.as_ref().map(|data| data.links(self.text(), context)).unwrap_or_default()
    }

    fn inlay_hints(&self, range: Span) -> Vec<InlayHint> {
        hints::hints(&self.document, &lock(&self.bounds), range)
    }

    fn formatted(&self) -> String {
        format::format(self.text(), &self.document.written.program)
    }

    fn picture(&self) -> Result<Picture, Undrawable> {
        picture::picture(&self.document)
    }

    fn has_example(&self) -> bool {
        !self.has_syntax_errors() && !self.document.effective().program.commands.is_empty()
    }

    fn example(&self, control: &dyn RunControl) -> Result<String, String> {
        generate::example(&self.validator().ok_or("the program has syntax errors")?, control)
    }

    fn run_anchor(&self) -> Option<Span> {
        self.data
            .as_ref()
            .and(self.document.written.program.commands.first())
            .map(|command| command.call.head)
    }

    fn run(&self, scope: RunScope, context: &Context, control: &dyn RunControl) -> RunReport {
        let (Some(source), Some(anchor)) = (&self.data, self.run_anchor()) else {
            return RunReport::default();
        };
        let Some(validator) = self.validator() else {
            let summary = "The validator has syntax errors, so it was not run.".to_owned();
            return RunReport { diagnostics: Vec::new(), summary };
        };
        let (mut report, bounds) = live::run(&validator, (source, anchor), scope, context, control);
        let is_told = |found: &Diagnostic| self.fatal.iter().any(|&fault| found.span.covers(fault));
        report.diagnostics.retain(|found| found.code != &codes::REJECTED_DATA || !is_told(found));
        if let Some(bounds) = bounds {
            *lock(&self.bounds) = bounds;
        }
        report
    }
}
