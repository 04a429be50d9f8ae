//! Names of results in arguments, and whether they are fuzzy or raw as they must be.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Severity};

use super::checker::Checker;
use crate::library::{DATA_TYPE, IN_FILE, METADATA, Operator, Output, Wanted};
use crate::model::Use;
use crate::syntax::CommandId;
use crate::syntax::{Argument, Value, ValueKind};
use crate::{codes, naming, workarounds};

impl Checker<'_> {
    pub(super) fn reference(&mut self, user: CommandId, wanted: Wanted, value: &Value) -> bool {
        let span = value.inner();
        let name = &self.text[span];
        let mut source = self.results.get(name).copied();
        if source.is_none() {
            source = self.misread(value).and_then(|read| self.results.get(&*read).copied());
            if source.is_some() {
                self.exact_string(value);
            }
        }
        let Some((source, result)) = source else {
            (self.has_lost_uses, self.is_spoilt) = (true, true);
            self.unknown_results.push((user, value.clone()));
            // Anything but a name may be several that ran together, so the list's length is unknown.
            return matches!(value.kind, ValueKind::Name);
        };
        let found = Use {
            span,
            user,
            source,
            result,
            wants_fuzzy: wanted == Wanted::Fuzzy,
            is_guess: false,
        };
        self.model.uses.push(found);
        if !wanted.accepts(self.model.steps[source].output) && source != user {
            self.mismatches.push((found, wanted));
        }
        true
    }

    /// For an argument that is not understood. A reader's `InFieldName` is a column, not a result.
    pub(super) fn guess_uses(&mut self, user: CommandId, argument: &Argument) {
        let name = &self.text[argument.name];
        let reads_file =
            self.leading_arguments(user).any(|other| &self.text[other.name] == IN_FILE);
        if name != METADATA && !name.ends_with("FileName") && !reads_file {
            self.guess_uses_in(user, &argument.value);
        }
    }

    /// As many as a reader takes, for questions that are asked once for every name in a file.
    fn leading_arguments(&self, command: CommandId) -> impl Iterator<Item = &Argument> {
        self.program.arguments_of(command).iter().take(8)
    }

    pub(super) fn guess_uses_in(&mut self, user: CommandId, value: &Value) {
        value.walk(&mut |item| {
            if matches!(item.kind, ValueKind::Name)
                && let Some(&(source, result)) = self.results.get(&self.text[item.span])
                && source != user
                && !value.items().iter().take(1).any(|first| first.pair().is_some())
            {
                let span = item.span;
                self.model.uses.push(Use {
                    span,
                    user,
                    source,
                    result,
                    wants_fuzzy: false,
                    is_guess: true,
                });
            }
        });
    }

    /// Runs once all uses are known, to offer the result that a conversion already makes.
    pub(super) fn mismatches(&mut self) {
        if self.mismatches.is_empty() {
            return;
        }
        let steps = &self.model.steps;
        let mut counterparts = vec![None; steps.len()];
        let is_faulty = |found: &Use| {
            self.mismatches.binary_search_by_key(&found.span, |faulty| faulty.0.span).is_ok()
        };
        for found in
            self.model.uses.iter().rev().filter(|found| !found.is_guess && !is_faulty(found))
        {
            if steps[found.source].output == Output::Raw
                && steps[found.user].output == Output::Fuzzy
            {
                (counterparts[found.source], counterparts[found.user]) =
                    (Some(found.user), Some(found.source));
            }
        }
        for (found, wanted) in std::mem::take(&mut self.mismatches) {
            let counterpart = counterparts[found.source]
                .filter(|&other| other != found.user)
                .and_then(|other| self.model.steps[other].result);
            let fault = self.mismatch(found, wanted).related(found.result, "defined here");
            let is_meant = fault.severity == Severity::Warning;
            self.model.steps[found.user].is_sound &= is_meant || self.is_old_copy(found);
            self.report.push(
                fault.suggest(counterpart.filter(|_| !is_meant).map(|span| &self.text[span])),
            );
        }
    }

    /// EEMS 2 kept a copy of a fuzzy layer fuzzy, and the conversion to MPilot makes it so again.
    fn is_old_copy(&self, found: Use) -> bool {
        self.model.is_eems2() && self.model.steps[found.source].operator == Some(Operator::Copy)
    }

    fn mismatch(&self, found: Use, wanted: Wanted) -> Diagnostic {
        let (name, user) = (&self.text[found.span], quote(self.command_name(found.user)));
        let maker = self.definition(found.source).map_or("", |definition| &definition.name);
        if self.model.steps[found.source].output == Output::Nothing {
            let message =
                format!("{} is no layer of data: {} only writes", quote(name), quote(maker));
            return Diagnostic::new(&codes::WRONG_TYPE, found.span, message);
        }
        if wanted == Wanted::Raw {
            return Diagnostic::new(
                &codes::RAW_EXPECTED,
                found.span,
                format!("{user} works on raw values, and {} is fuzzy", quote(name)),
            )
            .help(
                "use a command whose name starts with `Fuzzy`, or make it raw with `CvtFromFuzzy`",
            );
        }
        let is_said_fuzzy = self.leading_arguments(found.source).any(|argument| {
            &self.text[argument.name] == DATA_TYPE && &self.text[argument.value.inner()] == "Fuzzy"
        });
        let is_old_read = self.model.steps[found.source].reads() && self.model.is_eems2();
        let is_already_fuzzy = is_old_read || is_said_fuzzy;
        let mut fault = Diagnostic::new(
            &codes::FUZZY_EXPECTED,
            found.span,
            format!("{user} works on fuzzy values, and {} is raw", quote(name)),
        )
        .help(if maker == "Copy" {
            "MPilot counts every copy as raw: use the original"
        } else {
            "convert it first, with `CvtToFuzzy`"
        });
        if is_already_fuzzy {
            fault.message = format!(
                "MPilot refuses {} here: it counts all that is read from a file as raw",
                quote(name)
            );
            fault = fault.help("if the layer is already fuzzy, convert it with thresholds of -1 and 1, which keep its values");
        }
        let converted =
            naming::unused(&format!("{name}_fuzzy"), |name| self.results.contains_key(name));
        let conversion = workarounds::conversion(&converted, name, is_already_fuzzy);
        let edits = [
            Edit::insert(self.program.commands[found.user].span.start(), conversion),
            Edit::replace(found.span, converted),
        ];
        let severity = if is_old_read { Severity::Warning } else { Severity::Error };
        fault.fix("Convert it with `CvtToFuzzy`", edits).severity(severity)
    }
}
