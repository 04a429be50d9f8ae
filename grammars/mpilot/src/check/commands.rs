//! Which command each is, and what its result is called.

use std::collections::hash_map::Entry;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Severity, Span};

use super::Checker;
use crate::library::{DefinitionId, Form, IN_FIELD, NEW_FIELD, Output, READ};
use crate::model::Step;
use crate::syntax::Command;
use crate::{codes, literal};

impl Checker<'_> {
    pub(super) fn commands(&mut self) {
        let commands = &self.program.commands;
        self.model.first_eems2 = commands.iter().position(|command| self.is_eems2(command));
        self.model.steps.reserve(commands.len());
        let mut has_nameless = false;
        for (index, command) in commands.iter().enumerate() {
            let id = self.resolve(command);
            let definition = id.map(|id| &self.library[id]);
            let file = definition.and_then(|definition| {
                self.program.scalar(self.text, index, definition.form_parameter()?)
            });
            let form = file.and_then(|file| Form::of(&literal::meant(self.text, file)));
            let output = definition.map_or(Output::Unknown, |definition| definition.output);
            let result = command.result.or_else(|| self.eems2_result(index, id));
            self.model.steps.push(Step { result, definition: id, output, form, table: None });
            match result {
                Some(result) => self.define(index, result),
                None if command.is_whole && id.is_some() => {
                    self.nameless(index, has_nameless);
                    has_nameless = true;
                }
                None => {}
            }
        }
    }

    fn is_eems2(&self, command: &Command) -> bool {
        let Some(name) = command.name.map(|name| &self.text[name]) else { return false };
        let is_bare = command.result.is_none() && command.is_whole;
        let has_old_name =
            || self.library.find(name).is_some_and(|id| self.library[id].old_names.contains(&name));
        is_bare || (!name.contains(|letter: char| letter.is_ascii_lowercase()) && has_old_name())
    }

    fn resolve(&mut self, command: &Command) -> Option<DefinitionId> {
        let (library, span) = (self.library, command.name?);
        let (name, is_eems2) = (&self.text[span], self.model.is_eems2());
        if let Some(id) = library.find(name) {
            let definition = &library[id];
            if !definition.runs_under_old_name() && definition.old_names.contains(&name) {
                let message = format!("MPilot cannot run the EEMS 2 command {}", quote(name));
                let fault = Diagnostic::new(&codes::RETIRED_COMMAND, span, message);
                self.report.push(match definition.is_retired() {
                    true => fault.help("`Normalize` and `CvtToFuzzy` also rescale a layer"),
                    false => fault.suggest(Some(&definition.name)),
                });
            }
            return Some(id);
        }
        let id = library.find_ignoring_case(name);
        if !command.is_head_whole {
            return id;
        }
        let fault = match id {
            Some(id) => Diagnostic::new(
                &codes::COMMAND_CASE,
                span,
                format!("MPilot does not know {} in this letter case", quote(name)),
            )
            .rewrite(library[id].name_in(is_eems2)),
            None => {
                let names = library.definitions().iter().flat_map(|definition| definition.names());
                let nearest =
                    self.report.nearest(name, names).and_then(|nearest| library.find(nearest));
                Diagnostic::new(&codes::UNKNOWN_COMMAND, span, format!("no command is called {}", quote(name)))
                    .help("if it is from a library of your own, list it under `mpilot.commands` in the settings")
                    .suggest(nearest.map(|id| library[id].name_in(is_eems2)))
            }
        };
        self.report.push(fault);
        id
    }

    /// Of any command but a read, `InFieldName` already names another result.
    fn eems2_result(&self, command: usize, id: Option<DefinitionId>) -> Option<Span> {
        let is_read = id.is_none_or(|id| self.library[id].name == READ);
        let named_by = |parameter| self.program.scalar(self.text, command, parameter);
        let value = named_by(NEW_FIELD).or_else(|| named_by(IN_FIELD).filter(|_| is_read))?;
        Some(value.inner()).filter(|name| !self.text[*name].trim().is_empty())
    }

    fn define(&mut self, command: usize, result: Span) {
        let name = &self.text[result];
        let first = match self.results.entry(name) {
            Entry::Occupied(first) => *first.get(),
            Entry::Vacant(free) => {
                free.insert(command);
                return;
            }
        };
        // What fits one of the two need not fit the other.
        if self.model.steps[first].output != self.model.steps[command].output {
            self.model.steps[first].output = Output::Unknown;
        }
        if self.program.commands[command].is_head_whole {
            let fault = Diagnostic::new(
                &codes::DUPLICATE_RESULT,
                result,
                format!("there is already a result called {}", quote(name)),
            );
            self.report.push(
                fault
                    .help("give this one another name")
                    .related(self.result_span(first), "first defined here"),
            );
        }
    }

    /// MPilot runs one command without any name, but a second counts as the same result.
    fn nameless(&mut self, command: usize, is_second: bool) {
        let span = self.program.commands[command].name.unwrap_or_default();
        let takes_name_of_input = self.program.argument(self.text, command, IN_FIELD).is_some();
        let is_read = self.definition(command).is_some_and(|definition| definition.name == READ);
        let has_stray_argument = self
            .program
            .arguments_of(command)
            .iter()
            .any(|argument| !self.library.has_parameter(&self.text[argument.name]));
        if is_read || has_stray_argument {
            return;
        }
        let severity =
            if is_second || takes_name_of_input { Severity::Error } else { Severity::Warning };
        let fault = Diagnostic::new(
            &codes::NAMELESS_RESULT,
            span,
            format!("the result of this {} has no name of its own", quote(&self.text[span])),
        )
        .help("write `name =` before the command")
        .fix("Name the result", [Edit::insert(span.start(), "result = ")]);
        self.report.push(fault.severity(severity));
    }
}
