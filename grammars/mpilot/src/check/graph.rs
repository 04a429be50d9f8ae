//! Faults in the shape of the whole model.

use pentaglot_core::Diagnostic;
use pentaglot_core::cycles::{Graph, Reference};
use pentaglot_core::wording::{quote, shorten};

use super::checker::Checker;
use crate::codes;
use crate::library::Operator;
use crate::syntax::CommandId;

const MOST_SHOWN: usize = 8;

impl Checker<'_> {
    pub(super) fn cycles(&mut self) {
        let certain = self.model.uses.iter().filter(|used| !used.is_guess);
        let references =
            certain.map(|used| Reference { from: used.user, to: used.source, span: used.span });
        let graph = Graph::new(self.model.steps.len(), references);
        self.model.order = graph.order().to_vec();
        for cycle in graph.cycles() {
            self.report.push(self.cycle(&cycle));
        }
    }

    fn cycle(&self, steps: &[Reference<CommandId>]) -> Diagnostic {
        let name = |step: &Reference<CommandId>| &self.text[self.result_span(step.from)];
        let mut names: Vec<String> =
            steps.iter().take(MOST_SHOWN).map(|step| shorten(name(step), 40)).collect();
        names.extend(
            (steps.len() > MOST_SHOWN).then(|| format!("({} more)", steps.len() - MOST_SHOWN)),
        );
        names.push(names[0].clone());
        let message =
            format!("{} is computed from itself: {}", quote(name(&steps[0])), names.join(" → "));
        let fault = Diagnostic::new(&codes::CYCLE, steps[0].span, message)
            .help("one of these must start from another result");
        steps[1..].iter().take(MOST_SHOWN).fold(fault, |fault, step| {
            fault.related(
                step.span,
                format!("{} uses {}", quote(name(step)), quote(&self.text[step.span])),
            )
        })
    }

    /// Any other result that nothing uses may be what the model is for.
    pub(super) fn unused_data(&mut self) {
        if self.has_lost_uses || self.model.uses.is_empty() {
            return;
        }
        let mut is_used = vec![false; self.model.steps.len()];
        self.model.uses.iter().for_each(|found| is_used[found.source] = true);
        for command in self.program.ids().filter(|&command| !is_used[command]) {
            let span = self.result_span(command);
            if self.model.steps[command].operator == Some(Operator::Read)
                && self.results.get(&self.text[span]) == Some(&(command, span))
            {
                let message = format!("{} is read, but nothing uses it", quote(&self.text[span]));
                self.report.push(Diagnostic::new(&codes::UNUSED_DATA, span, message));
            }
        }
    }
}
