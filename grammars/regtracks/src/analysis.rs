use std::sync::Arc;

use pentaglot_core::picture::{Picture, Undrawable};
use pentaglot_core::{
    Action, Analysis, Completions, Context, Diagnostic, Highlight, Hover, InlayHint, Language,
    NameIndex, Report, RunControl, Span, Structure, Symbol,
};

use crate::examples::{self, Tested};
use crate::parser::Embedding;
use crate::program::Program;
use crate::{
    actions, complete, format, highlight, hints, hover, lexer, names, picture, samples, structure,
};

pub struct SchemaAnalysis {
    program: Program,
    examples: Vec<Tested>,
    diagnostics: Vec<Diagnostic>,
}

impl SchemaAnalysis {
    pub fn new(
        language: &dyn Language,
        text: Arc<str>,
        embedding: Embedding,
        context: &Context,
    ) -> Self {
        let mut report = Report::new(&text);
        report.obey(language, &text, context, || lexer::comments(&text));
        let program = Program::new(text, embedding, &mut report);
        let examples = examples::run(&program, &mut report);
        Self { program, examples, diagnostics: report.finish() }
    }

    pub fn program(&self) -> &Program {
        &self.program
    }
}

impl Analysis for SchemaAnalysis {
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
        hover::hover(&self.program, &self.examples, offset)
    }

    fn names(&self) -> NameIndex {
        let mut index = NameIndex::default();
        names::add(&self.program, &mut index, |span| span);
        index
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
        hints::hints(&self.program, &self.examples, range)
    }

    fn actions(&self, range: Span, _context: &Context) -> Vec<Action> {
        actions::actions(&self.program, range)
    }

    fn formatted(&self) -> String {
        format::format(&self.program)
    }

    fn picture(&self) -> Result<Picture, Undrawable> {
        picture::check_size([&self.program])?;
        picture::of(picture::railroads(&self.program, &|span| span))
    }

    fn has_example(&self) -> bool {
        self.program.entry().is_some_and(|entry| !entry.is_faulty)
    }

    fn example(&self, _control: &dyn RunControl) -> Result<String, String> {
        let entry = self.program.entry().ok_or("this schema has no pattern")?;
        let sample = samples::samples(&self.program, entry, 1).pop();
        sample
            .map(|sample| sample.text)
            .ok_or_else(|| "no text that this schema matches was found".to_owned())
    }
}
