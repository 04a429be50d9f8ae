//! Matches a command's arguments with its parameters.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Severity, Span};
use rustc_hash::FxHashMap;

use super::checker::Checker;
use crate::library::{Definition, Form, METADATA, NEW_FIELD, OUT_FILE, Parameter};
use crate::syntax::CommandId;
use crate::syntax::{Argument, ValueKind};
use crate::{codes, docs, edits};

impl<'a> Checker<'a> {
    pub(super) fn missing_commas(&mut self) {
        for &index in &self.program.missing_commas {
            let [Argument { name, value, .. }, next] = &self.program.arguments[index..=index + 1]
            else {
                continue;
            };
            // In `a b = c`, the `b` may be a word of some text.
            let is_certain = self.library.has_parameter(&self.text[next.name])
                && !matches!(value.kind, ValueKind::Text);
            let message =
                format!("a comma is missing after the value of {}", quote(&self.text[*name]));
            let last =
                Span::new(self.text.floor_char_boundary(value.span.end() - 1), value.span.end());
            let fault = Diagnostic::new(&codes::MISSING_COMMA, last, message);
            let fault = match &self.text[last] {
                ";" | ":" => fault.fix("Change to a comma", [Edit::replace(last, ",")]),
                _ if is_certain => fault.safe_fix("Add a comma", [Edit::insert(last.end(), ",")]),
                _ => fault.fix("Add a comma", [Edit::insert(last.end(), ",")]),
            };
            self.report.push(match self.model.is_eems2() && !value.is_scalar() {
                true => fault
                    .severity(Severity::Warning)
                    .help("EEMS 2 did without it, but MPilot needs it"),
                false => fault,
            });
        }
    }

    pub(super) fn arguments(&mut self, command: CommandId) {
        let arguments = self.program.arguments_of(command);
        let (definition, form) = (self.definition(command), self.model.steps[command].form);
        let replaced = self.repeated_arguments(arguments);
        let mut unknown = Vec::new();
        let is_whole = self.program.commands[command].is_whole;
        self.unsound.clear();
        self.is_spoilt = !is_whole;
        self.has_lost_uses |= !is_whole;
        for (index, argument) in arguments.iter().enumerate() {
            let name = &self.text[argument.name];
            let is_dropped = self.model.is_eems2() && [NEW_FIELD, OUT_FILE].contains(&name);
            let parameter = definition.and_then(|definition| definition.parameter(name, form));
            let mut is_sound = !argument.is_guess && argument.value.is_whole();
            self.has_lost_uses |= !is_sound;
            match parameter {
                _ if is_dropped => self.dropped(argument, parameter),
                Some(parameter)
                    if !argument.is_guess && replaced.binary_search(&index).is_err() =>
                {
                    is_sound &= self.value(command, parameter, &argument.value);
                }
                Some(parameter) if !parameter.takes_results() => {}
                _ => self.guess_uses(command, argument),
            }
            if !is_sound {
                self.unsound.push(argument.value.span);
                self.is_spoilt |= name != METADATA;
            }
            match parameter {
                None if !is_dropped && definition.is_some_and(|definition| !definition.is_open) => {
                    self.is_spoilt = true;
                    unknown.extend((!argument.is_guess || is_whole).then_some(argument));
                }
                None if !argument.is_guess => self.strings_in(&argument.value, is_dropped),
                _ => {}
            }
        }
        let Some(definition) = definition else { return };
        self.unknown_and_missing(command, definition, &unknown);
        self.fields(command);
        self.rules(command, definition);
        self.model.steps[command].is_sound = !self.is_spoilt;
    }

    /// The arguments that a later one of the same name replaces, in order.
    fn repeated_arguments(&mut self, arguments: &[Argument]) -> Vec<usize> {
        let name = |index: usize| &self.text[arguments[index].name];
        let are_few = arguments.len() <= 16;
        if are_few
            && (1..arguments.len())
                .all(|later| (0..later).all(|earlier| name(earlier) != name(later)))
        {
            return Vec::new();
        }
        let (mut latest, mut replaced) = (FxHashMap::default(), Vec::new());
        for (index, argument) in arguments.iter().enumerate() {
            let Some(earlier) = latest.insert(name(index), index) else { continue };
            let message =
                format!("{} is given twice, and only this value counts", quote(name(index)));
            let fault = Diagnostic::new(&codes::DUPLICATE_ARGUMENT, argument.name, message)
                .related(arguments[earlier].span, "this one is ignored")
                .fix(
                    "Remove the earlier one",
                    [edits::removal(self.text, self.program, &arguments[earlier])],
                );
            self.report.push(fault);
            replaced.push(earlier);
        }
        replaced.sort_unstable();
        replaced
    }

    /// MPilot drops `OutFileName` from every command of an EEMS 2 file, even one that needs it.
    fn dropped(&mut self, argument: &Argument, parameter: Option<&Parameter>) {
        let Some(cause) = self
            .model
            .first_eems2
            .filter(|_| parameter.is_some_and(|parameter| parameter.is_required))
        else {
            return;
        };
        let message =
            "MPilot drops `OutFileName` in a file with EEMS 2 commands, so this command fails";
        let fault = Diagnostic::new(&codes::MIXED_VERSIONS, argument.name, message)
            .help("convert the file to MPilot")
            .related(
                self.program.commands[cause].name.unwrap_or_default(),
                "this is in the form of EEMS 2",
            );
        self.report.push(fault);
    }

    /// An unknown name that was meant as a missing parameter is one mistake.
    fn unknown_and_missing(
        &mut self,
        command: CommandId,
        definition: &'a Definition,
        unknown: &[&Argument],
    ) {
        let form = self.model.steps[command].form;
        let (text, program) = (self.text, self.program);
        let absent = || {
            definition
                .parameters_for(form)
                .filter(|parameter| program.argument(text, command, &parameter.name).is_none())
        };
        if unknown.is_empty() {
            let is_given =
                |parameter: &Parameter| program.argument(text, command, &parameter.name).is_some();
            if definition
                .parameters
                .iter()
                .all(|parameter| !parameter.is_required_for(form) || is_given(parameter))
            {
                return;
            }
        }
        self.is_spoilt = true;
        let absent: Vec<&Parameter> = absent().collect();
        let mut missing: Vec<&Parameter> =
            absent.iter().copied().filter(|parameter| parameter.is_required_for(form)).collect();
        for argument in unknown {
            let name = &text[argument.name];
            let other_form =
                definition.parameter(name, None).and_then(|parameter| parameter.only).zip(form);
            let only_missing = (missing.len() == 1 && unknown.len() == 1 && other_form.is_none())
                .then(|| &*missing[0].name);
            let meant = self
                .report
                .nearest_for(
                    &codes::UNKNOWN_PARAMETER,
                    argument.name,
                    name,
                    absent.iter().map(|parameter| &*parameter.name),
                )
                .or(only_missing);
            let fault = self.unknown(command, argument, other_form, meant);
            if self.report.stands(&fault) {
                missing.retain(|parameter| Some(&*parameter.name) != meant);
            }
            self.report.push(fault);
        }
        if !missing.is_empty() && program.commands[command].is_whole {
            self.missing(command, &missing);
        }
    }

    fn unknown(
        &self,
        command: CommandId,
        argument: &Argument,
        forms: Option<(Form, Form)>,
        meant: Option<&str>,
    ) -> Diagnostic {
        let (name, own) = (&self.text[argument.name], quote(self.command_name(command)));
        let message = match forms {
            Some((only, form)) => format!(
                "{} is for {} files, and this {own} has a {} file",
                quote(name),
                only.name(),
                form.name()
            ),
            None => format!("{own} has no parameter called {}", quote(name)),
        };
        let fault = Diagnostic::new(&codes::UNKNOWN_PARAMETER, argument.name, message);
        // Each item of a list is checked only once the name is right, and may then be a new error.
        let is_safe = argument.value.is_scalar()
            || self.model.uses_by(command).len() == argument.value.items().len();
        match meant {
            Some(meant) if meant.eq_ignore_ascii_case(name) && is_safe => fault.rewrite(meant),
            Some(_) => fault.suggest(meant),
            None => {
                let known = self.definition(command).into_iter().flat_map(|definition| {
                    definition.parameters_for(self.model.steps[command].form)
                });
                fault
                    .help(format!(
                        "it takes {}",
                        list(known.map(|parameter| quote(&parameter.name)), "and")
                    ))
                    .fix("Remove the argument", [edits::removal(self.text, self.program, argument)])
            }
        }
    }

    fn missing(&mut self, command: CommandId, missing: &[&Parameter]) {
        let names = list(missing.iter().map(|parameter| quote(&parameter.name)), "and");
        let span = self.program.commands[command].name.unwrap_or_default();
        let message = format!("{} needs {names}", quote(&self.text[span]));
        let added: Vec<String> =
            missing.iter().map(|parameter| format!("{} = ", parameter.name)).collect();
        let edit = match self.program.arguments_of(command).last() {
            None => Edit::insert(self.program.commands[command].span.end() - 1, added.join(", ")),
            Some(last) => edits::addition(self.text, last, &added),
        };
        let fault = Diagnostic::new(&codes::MISSING_PARAMETER, span, message)
            .help(format!("add, for example, {}", quote(&docs::sample(missing[0]))))
            .fix(format!("Add {names}"), [edit]);
        self.report.push(fault);
    }
}
