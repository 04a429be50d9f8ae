//! Which command each is, and what its result is called.

use std::collections::hash_map::Entry;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Severity, Span};

use super::checker::Checker;
use crate::library::{
    DefinitionId, Form, Home, IN_FIELD, IN_FIELDS, NEW_FIELD, NEW_FIELDS, Operator, Output,
};
use crate::model::Step;
use crate::syntax::Command;
use crate::syntax::CommandId;
use crate::{codes, literal};

impl Checker<'_> {
    pub(super) fn commands(&mut self) {
        let commands = &self.program.commands;
        self.model.first_eems2 =
            self.program.ids().find(|&command| self.is_eems2(&commands[command]));
        self.model.steps.reserve(commands.len());
        let mut has_nameless = false;
        for (index, command) in self.program.ids().zip(commands) {
            let id = self.resolve(command);
            let definition = id.map(|id| &self.library[id]);
            let file = definition.and_then(|definition| {
                self.program.scalar(self.text, index, definition.form_parameter()?)
            });
            let form = file.and_then(|file| Form::of(&literal::meant(self.text, file)));
            let output = definition.map_or(Output::Unknown, |definition| definition.output);
            let operator = definition.and_then(|definition| definition.operator);
            let (result, further_results) = match operator {
                Some(Operator::ReadMany) => self.results_of_many(index),
                _ => (command.result.or_else(|| self.eems2_result(index, id)), Box::default()),
            };
            self.model.steps.push(Step {
                result,
                further_results: further_results.clone(),
                definition: id,
                operator,
                output,
                form,
                source: None,
                is_sound: false,
                is_blamed_for_mask: false,
            });
            further_results.into_iter().for_each(|result| self.define(index, result));
            match result {
                Some(result) => self.define(index, result),
                None if command.is_whole && id.is_some() => {
                    self.nameless(index, has_nameless);
                    has_nameless = true;
                }
                None => {}
            }
        }
        self.online_commands();
    }

    /// Said once: such a model has two of them for every layer.
    fn online_commands(&mut self) {
        let is_online = |&command: &CommandId| {
            self.definition(command).is_some_and(|it| it.home == Home::EemsOnline)
        };
        let Some(first) = self.program.ids().find(is_online) else { return };
        let message = format!(
            "{} is EEMS Online's own, so MPilot alone cannot run this model",
            quote(self.command_name(first))
        );
        let span = self.program.commands[first].name.unwrap_or_default();
        self.report.push(Diagnostic::new(&codes::ONLINE_COMMAND, span, message));
    }

    /// The first result of a `READMULTI`, and the others.
    fn results_of_many(&self, command: CommandId) -> (Option<Span>, Box<[Span]>) {
        let list = [NEW_FIELDS, IN_FIELDS]
            .iter()
            .find_map(|name| self.program.value(self.text, command, name));
        let items = list.into_iter().flat_map(|list| list.items()).filter(|item| item.is_scalar());
        let mut names =
            items.map(|item| item.inner()).filter(|&name| !self.text[name].trim().is_empty());
        (names.next(), names.collect())
    }

    fn is_eems2(&self, command: &Command) -> bool {
        let Some(name) = command.name.map(|name| &self.text[name]) else { return false };
        let is_bare = command.result.is_none() && command.is_whole;
        is_bare
            || (!name.contains(|letter: char| letter.is_ascii_lowercase())
                && self.library.find_old(name).is_some())
    }

    fn resolve(&mut self, command: &Command) -> Option<DefinitionId> {
        let (library, span) = (self.library, command.name?);
        let (name, is_eems2) = (&self.text[span], self.model.is_eems2());
        if let Some(id) = library.find(name) {
            let definition = &library[id];
            if !definition.runs_under_old_name() && definition.old_names.contains(&name) {
                let message = format!("MPilot cannot run the EEMS 2 command {}", quote(name));
                let fault = Diagnostic::new(&codes::RETIRED_COMMAND, span, message);
                self.report.push(match (definition.home, definition.operator) {
                    (Home::Mpilot, _) => fault.suggest(Some(&definition.name)),
                    (_, Some(_)) => fault.help(
                        "the action \"Convert to MPilot\" writes it with commands that MPilot has",
                    ),
                    (_, None) => fault.help("make the function a command in a library of your own"),
                });
            }
            return Some(id);
        }
        let id = library.find_ignoring_case(name);
        if !command.is_head_whole {
            return id;
        }
        let fault = match id {
            Some(id) => {
                let message = format!("MPilot does not know {} in this letter case", quote(name));
                let (fault, known) =
                    (Diagnostic::new(&codes::COMMAND_CASE, span, message), &library[id]);
                match known.home {
                    // Its name would make the whole file EEMS 2.
                    Home::Eems2 => fault.suggest(Some(&known.name)),
                    _ => fault.rewrite(known.name_in(is_eems2)),
                }
            }
            None => {
                let names = library.definitions().iter().flat_map(|definition| definition.names());
                let nearest = self.report.nearest_for(&codes::UNKNOWN_COMMAND, span, name, names);
                let nearest = nearest.and_then(|nearest| library.find(nearest));
                Diagnostic::new(&codes::UNKNOWN_COMMAND, span, format!("no command is called {}", quote(name)))
                    .help("if it is from a library of your own, list it under `mpilot.commands` in the settings")
                    .suggest(nearest.map(|id| library[id].name_in(is_eems2)))
            }
        };
        self.report.push(fault);
        id
    }

    /// Of any command but a read, `InFieldName` already names another result.
    fn eems2_result(&self, command: CommandId, id: Option<DefinitionId>) -> Option<Span> {
        let is_read = id.is_none_or(|id| self.library[id].operator == Some(Operator::Read));
        let named_by = |parameter| self.program.scalar(self.text, command, parameter);
        let value = named_by(NEW_FIELD).or_else(|| named_by(IN_FIELD).filter(|_| is_read))?;
        Some(value.inner()).filter(|name| !self.text[*name].trim().is_empty())
    }

    fn define(&mut self, command: CommandId, result: Span) {
        let name = &self.text[result];
        let (first, first_span) = match self.results.entry(name) {
            Entry::Occupied(first) => *first.get(),
            Entry::Vacant(free) => {
                free.insert((command, result));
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
                fault.help("give this one another name").related(first_span, "first defined here"),
            );
        }
    }

    /// MPilot runs one command without any name, but a second counts as the same result.
    fn nameless(&mut self, command: CommandId, is_second: bool) {
        let span = self.program.commands[command].name.unwrap_or_default();
        let takes_name_of_input = self.program.argument(self.text, command, IN_FIELD).is_some();
        let is_read = self.model.steps[command].reads();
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
