//! Finds what each command is, then checks its arguments, its files and its place in the model.

mod arguments;
mod commands;
mod files;
mod graph;
mod references;
mod rules;
mod strings;
mod values;

use pentaglot_core::{Context, Diagnostic, Report, Span, lookalike};
use rustc_hash::FxHashMap;

use crate::codes;
use crate::library::{Definition, Library};
use crate::model::Model;
use crate::syntax::Program;

pub fn check(
    text: &str,
    program: &Program,
    library: &Library,
    context: &Context,
    report: &mut Report,
) -> Model {
    let mut checker = Checker {
        text,
        program,
        library,
        context,
        report,
        model: Model::default(),
        results: FxHashMap::with_capacity_and_hasher(program.commands.len(), Default::default()),
        files: files::Seen::default(),
        mismatches: Vec::new(),
        has_lost_uses: false,
    };
    checker.commands();
    checker.missing_commas();
    (0..program.commands.len()).for_each(|command| checker.arguments(command));
    checker.mismatches();
    checker.overwritten_inputs();
    checker.cycles();
    checker.unused_data();
    checker.model
}

struct Checker<'a> {
    text: &'a str,
    program: &'a Program,
    library: &'a Library,
    context: &'a Context<'a>,
    report: &'a mut Report,
    model: Model,
    /// The first command that defines each name.
    results: FxHashMap<&'a str, usize>,
    files: files::Seen<'a>,
    mismatches: Vec<references::Mismatch>,
    /// Some value may have been meant as a result's name, so no result is known to be unused.
    has_lost_uses: bool,
}

impl<'a> Checker<'a> {
    fn definition(&self, command: usize) -> Option<&'a Definition> {
        self.model.steps[command].definition.map(|id| &self.library[id])
    }

    /// The command's name as the file has it.
    fn command_name(&self, command: usize) -> &'a str {
        &self.text[self.program.commands[command].name.unwrap_or_default()]
    }

    fn result_span(&self, command: usize) -> Span {
        self.model.steps[command].result.unwrap_or_default()
    }

    /// Reports `fault`, unless a word processor's character in its span explains it.
    fn blame(&mut self, fault: Diagnostic) {
        let cause = lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, self.text, fault.span);
        self.report.push(cause.map(|cause| cause.severity(fault.severity)).unwrap_or(fault));
    }
}
