//! What the checks share.

use std::path::PathBuf;
use std::sync::Arc;

use pentaglot_core::paths::Paths;
use pentaglot_core::{Context, Diagnostic, Report, Span, lookalike};
use rustc_hash::FxHashMap;

use crate::codes;
use crate::data::Source;
use crate::library::{Definition, Form, Library, Wanted};
use crate::model::{Model, Use};
use crate::syntax::{CommandId, Program, Value};
use crate::workarounds::Site;

pub struct Checker<'a> {
    pub text: &'a str,
    pub program: &'a Program,
    pub library: &'a Library,
    pub context: &'a Context<'a>,
    pub report: &'a mut Report,
    pub model: Model,
    /// The first command that defines each name, and where.
    pub results: FxHashMap<&'a str, (CommandId, Span)>,
    pub paths: Paths<'a>,
    pub files: Seen<'a>,
    pub mismatches: Vec<(Use, Wanted)>,
    /// Names that no result has, each with its command.
    pub unknown_results: Vec<(CommandId, Value)>,
    /// The values of the command at hand that have a fault, which nothing else may rest on.
    pub unsound: Vec<Span>,
    /// The command at hand cannot be computed.
    pub is_spoilt: bool,
    /// Some value may have been meant as a result's name, so no result is known to be unused.
    pub has_lost_uses: bool,
}

/// Many commands read one file, which is looked at and reported once.
#[derive(Default)]
pub struct Seen<'a> {
    pub sources: FxHashMap<(&'a str, Purpose), Option<Arc<Source>>>,
    pub inputs: FxHashMap<PathBuf, Span>,
    pub outputs: Vec<(PathBuf, Span)>,
    pub first_form: Option<(Form, Span)>,
}

/// What an input file is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Purpose {
    Layers,
    Dimensions,
    /// It is for a command of the user's own.
    Unknown,
}

impl<'a> Checker<'a> {
    pub fn definition(&self, command: CommandId) -> Option<&'a Definition> {
        self.model.steps[command].definition.map(|id| &self.library[id])
    }

    /// The command's name as the file has it.
    pub fn command_name(&self, command: CommandId) -> &'a str {
        &self.text[self.program.commands[command].name.unwrap_or_default()]
    }

    pub fn result_span(&self, command: CommandId) -> Span {
        self.model.steps[command].result.unwrap_or_default()
    }

    /// The value of an argument of the command at hand, unless it has a fault.
    pub fn sound_value(&self, command: CommandId, name: &str) -> Option<&'a Value> {
        let value = self.program.value(self.text, command, name)?;
        self.unsound.binary_search(&value.span).is_err().then_some(value)
    }

    pub fn site(&self, command: CommandId) -> Site<'_> {
        Site { text: self.text, program: self.program, model: &self.model, command }
    }

    /// Reports `fault`, unless a word processor's character in its span explains it.
    pub fn blame(&mut self, fault: Diagnostic) {
        let cause = lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, self.text, fault.span);
        let cause = cause.map(|cause| cause.severity(fault.severity));
        self.report.push(cause.filter(|cause| self.report.stands(cause)).unwrap_or(fault));
    }
}
