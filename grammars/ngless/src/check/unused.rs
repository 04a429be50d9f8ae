//! Values that nothing uses.

use pentaglot_core::Diagnostic;

use super::checker::Checker;
use crate::codes;
use crate::model::{Binding, Source};
use crate::types::Type;

impl Checker<'_> {
    pub fn report_unused(&mut self) {
        // The use may be just what a faulty line was meant to be.
        if self.report.errors() > 0 || self.script.statements.iter().any(|it| !it.is_whole()) {
            return;
        }
        let bindings = &mut self.model.bindings;
        for merged in (0..bindings.len()).rev() {
            if let Binding { source: Source::Branches { ends, .. }, last_read, .. } =
                bindings[merged]
            {
                for end in ends.into_iter().flatten() {
                    bindings[end].last_read = bindings[end].last_read.max(last_read);
                }
            }
        }
        let unread = self.model.bindings.iter().filter(|binding| binding.last_read.is_none());
        let faults: Vec<_> = unread.filter_map(|binding| self.unused(binding)).collect();
        self.report.extend(faults);
    }

    fn unused(&self, binding: &Binding) -> Option<Diagnostic> {
        let Source::Assignment { name, statement } = binding.source else { return None };
        let variable = &self.model.variables[binding.variable];
        if variable.block.is_some()
            || self.text[name].starts_with('_')
            || binding.fact.of.is_unknown()
        {
            return None;
        }
        if !binding.fact.of.is_data() {
            let message = format!("nothing uses this value of {}", self.quoted(name));
            return Some(Diagnostic::new(&codes::UNUSED_VARIABLE, name, message));
        }
        let call =
            self.script.statements[statement].value.and_then(|value| self.script.call(value));
        let input = call.and_then(|call| call.first());
        let used_instead = input.filter(|&input| {
            let fact = self.model.facts[input];
            let last_read = fact.binding.and_then(|it| self.model.bindings[it].last_read);
            fact.of == binding.fact.of && last_read > Some(statement)
        });
        let function = call.and_then(|call| self.callee(call));
        let statistics = match function.map(|function| &*function.name) {
            Some("map") => self.history.mapping_statistics,
            _ if binding.fact.of == Type::READS => self.history.read_statistics,
            _ => None,
        };
        let writes_files = function.is_some_and(|it| it.location.is_some())
            || call.is_some_and(|call| {
                ["prots_out", "coords_out"].iter().any(|it| call.named(self.text, it).is_some())
            });
        if writes_files || (statistics > Some(statement) && used_instead.is_none()) {
            return None;
        }
        let message = format!(
            "{} is given {} here, which nothing uses",
            self.quoted(name),
            binding.fact.of.in_words()
        );
        let help = match used_instead {
            Some(input) => format!(
                "later steps still use {}, from before this step",
                self.quoted(self.span(input))
            ),
            None => "`write` it, or pass it to the next step".to_owned(),
        };
        Some(Diagnostic::new(&codes::UNUSED_RESULT, name, message).help(help))
    }
}
