//! Makes an analysis, and leads each request to its feature.

use std::sync::Arc;

use pentaglot_core::parse::Shelf;
use pentaglot_core::paths::Paths;
use pentaglot_core::picture::{Drawing, Picture, Shown, Undrawable};
use pentaglot_core::{
    Action, Analysis, Completions, Context, Diagnostic, Highlight, Hover, InlayHint, Language,
    Link, NameIndex, Report, RunControl, RunReport, RunScope, Signature, Span, Structure, Symbol,
};

use crate::check::enquiry::Desk;
use crate::checked::NglessAnalysis;
use crate::findings::Findings;
use crate::syntax::Script;
use crate::{
    actions, check, complete, format, highlight, hints, hover, links, names, parser, picture,
    search, signature, structure,
};

pub fn analyse(language: &dyn Language, text: Arc<str>, context: &Context) -> NglessAnalysis {
    let (shelf, (old, earlier)) = Shelf::<(Arc<str>, Script)>::open(context);
    let mut report = Findings::new(Report::new(&text));
    let script = parser::parse((&old, earlier), &text, &mut report, |report, trivia| {
        let comments = trivia.iter().filter(|it| it.kind.is_comment()).map(|it| it.span);
        report.obey(language, &text, context, || comments.collect());
    });
    let (model, enquiries) = check::check(&text, &script, context, &mut report);
    NglessAnalysis { text, script, model, diagnostics: report.finish(), enquiries, shelf }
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
        picture::graph(self).map(Picture::Graph)
    }

    fn drawing(&self, _shown: &Shown) -> Result<Drawing, Undrawable> {
        let graph = picture::graph(self)?;
        let runs_down = picture::is_long(&graph);
        let mut drawing = Drawing::from(Picture::Graph(graph));
        drawing.graph.runs_down = runs_down;
        Ok(drawing)
    }

    fn runs_on_edit(&self) -> bool {
        !self.enquiries.is_empty()
    }

    fn run(&self, _scope: RunScope, context: &Context, control: &dyn RunControl) -> RunReport {
        let mut paths = Paths::resolving(context, search::resolve);
        let mut report = Findings::new(Report::new(&self.text));
        let is_cancelled = &|| control.is_cancelled();
        let mut desk = Desk {
            context,
            paths: &mut paths,
            report: &mut report,
            is_cancelled,
            paths_left: Desk::SLOW_PATHS,
        };
        let wanted = self.enquiries.iter().take_while(|_| !control.is_cancelled());
        wanted.for_each(|enquiry| enquiry.answer(&mut desk));
        report.extend(paths.take_warnings());
        RunReport { diagnostics: report.finish(), ..RunReport::default() }
    }
}
