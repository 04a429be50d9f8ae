//! Names that no result has. A slip in a result's own name is one mistake, however often it is used.

use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Diagnostic, Edit};
use rustc_hash::{FxHashMap, FxHashSet};

use super::checker::Checker;
use crate::syntax::{Argument, CommandId, Value, ValueKind};
use crate::{codes, lexer, literal};

const MOST_RELATED: usize = 8;

impl Checker<'_> {
    /// Runs once all uses are known.
    pub(super) fn unknown_results(&mut self) {
        let unknown = std::mem::take(&mut self.unknown_results);
        if unknown.is_empty() {
            return;
        }
        let (mut groups, mut places) = (Vec::<Vec<_>>::new(), FxHashMap::default());
        for (user, value) in &unknown {
            if self.report.is_muted(&codes::UNKNOWN_RESULT, value.inner()) {
                continue;
            }
            let place = *places.entry(&self.text[value.inner()]).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push((*user, value));
        }
        let broken = self.program.commands.iter().filter(|command| !command.is_head_whole);
        let heads = broken.filter_map(|command| command.result);
        let in_heads: FxHashSet<&str> =
            heads.flat_map(|name| self.text[name].split_whitespace()).collect();
        let mut nameless = self.program.ids().filter(|&it| self.may_have_lost_name(it)).count();
        let mut is_used = vec![false; self.model.steps.len()];
        self.model.uses.iter().for_each(|used| is_used[used.source] = true);

        for uses in groups {
            let (user, first) = uses[0];
            let name = literal::meant(self.text, first);
            if in_heads.contains(&*name) {
                continue;
            }
            let own = &self.text[self.result_span(user)];
            let others = self.results.keys().copied().filter(|&other| other != own);
            let is_number = matches!(first.kind, ValueKind::Number);
            let nearest = if is_number { None } else { self.report.nearest(&name, others) };
            match nearest.map(|nearest| (nearest, self.results[nearest].0)) {
                Some((nearest, source)) if !is_used[source] && uses.len() > 1 => {
                    self.misspelt_definition(&uses, nearest);
                }
                // A command that has lost its name is already marked, and may be the one.
                found if nameless > 0 && !is_number && found.is_none_or(|it| is_used[it.1]) => {
                    nameless -= 1
                }
                _ => uses
                    .iter()
                    .for_each(|(_, value)| self.blame(self.unknown_result(value).suggest(nearest))),
            }
        }
    }

    /// In EEMS 2 an argument names the result, so a fault in any may have cost the name.
    fn may_have_lost_name(&self, command: CommandId) -> bool {
        let syntax = &self.program.commands[command];
        let is_faulty = |argument: &Argument| {
            argument.value.is_hole() || !self.library.has_parameter(&self.text[argument.name])
        };
        let has_fault =
            || !syntax.is_whole || self.program.arguments_of(command).iter().any(is_faulty);
        match syntax.open {
            Some(_) => syntax.result.is_none() && has_fault(),
            None => self.model.is_eems2() && self.text[syntax.span].ends_with(')'),
        }
    }

    fn unknown_result(&self, value: &Value) -> Diagnostic {
        let message = format!("no result is called {}", quote(&literal::meant(self.text, value)));
        let fault = Diagnostic::new(&codes::UNKNOWN_RESULT, value.inner(), message);
        match value.kind {
            ValueKind::Number => {
                fault.help("a number cannot stand for a layer: write a result's name")
            }
            _ => fault,
        }
    }

    /// Several uses agree on a name, and nothing uses the result that is nearly called so.
    fn misspelt_definition(&mut self, uses: &[(CommandId, &Value)], nearest: &str) {
        let (name, defined) = (&self.text[uses[0].1.inner()], self.results[nearest].1);
        let everywhere: Vec<_> =
            uses.iter().map(|(_, value)| Edit::replace(value.inner(), nearest)).collect();
        let mut fault = self
            .unknown_result(uses[0].1)
            .help(format!(
                "did you mean {}, here and in {}?",
                quote(nearest),
                count(uses.len() - 1, "more place")
            ))
            .fix(format!("Change each to {}", quote(nearest)), everywhere)
            .related(defined, "nothing uses this");
        if lexer::is_name(name)
            && self.program.commands[self.results[nearest].0].result == Some(defined)
        {
            fault = fault
                .fix(format!("Call the result {}", quote(name)), [Edit::replace(defined, name)]);
        }
        let others = uses[1..].iter().take(MOST_RELATED);
        self.blame(
            others.fold(fault, |fault, (_, value)| fault.related(value.inner(), "used here too")),
        );
    }
}
