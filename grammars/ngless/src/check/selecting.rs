//! The rules of `select`.

use pentaglot_core::{Diagnostic, Severity, Span};

use super::checker::Checker;
use crate::codes;
use crate::model::{Known, Mapping};
use crate::syntax::{Argument, Call, NodeId};

impl Checker<'_> {
    pub fn select(&mut self, node: NodeId, call: &Call, input: Mapping) -> Known {
        let (keep, drop) = (self.given(call, "keep_if"), self.given(call, "drop_if"));
        let are_mapped = match (keep, drop) {
            _ if self.has_block(node) => {
                let name = if keep.is_some() { "keep_if" } else { "drop_if" };
                self.ignored(call, name, "`select` has a block", "select in two steps");
                // A block may turn a match into none, but not the other way round.
                input.are_mapped.filter(|&are_mapped| !are_mapped)
            }
            (Some(keep), Some(drop)) => {
                self.exclusive(keep, drop, "select in two steps", Severity::Error);
                None
            }
            (Some(keep), None) => {
                self.unique_after_sort(call, keep);
                self.states_left(keep, true, input.are_mapped)
            }
            (None, Some(drop)) => self.states_left(drop, false, input.are_mapped),
            (None, None) => input.are_mapped,
        };
        Known::Mapped(Mapping { are_mapped, ..input })
    }

    fn condition(&self, conditions: Argument, symbol: &str) -> Option<Span> {
        let symbols = self.first_items(conditions.value).iter().filter_map(|&it| self.symbol(it));
        symbols.into_iter().find(|&span| self.text[span] == *symbol)
    }

    /// Whether only mapped reads are left, or only unmapped ones. Warns if none are.
    fn states_left(
        &mut self,
        conditions: Argument,
        keeps: bool,
        before: Option<bool>,
    ) -> Option<bool> {
        let states = ["{mapped}", "{unmapped}"].map(|symbol| self.condition(conditions, symbol));
        let (span, are_mapped) = match states {
            [None, None] => return before,
            [Some(mapped), None] => (mapped, keeps),
            [None, Some(unmapped)] => (unmapped, !keeps),
            [Some(mapped), Some(unmapped)] => {
                let message = match keeps {
                    true => "no read is both `{mapped}` and `{unmapped}`, so this keeps none",
                    false => "every read is `{mapped}` or `{unmapped}`, so this drops all",
                };
                self.fault(
                    &codes::EMPTY_RESULT,
                    mapped.max(unmapped),
                    message,
                    "remove one of the two",
                );
                return None;
            }
        };
        if before == Some(!are_mapped) {
            let left = if are_mapped { "unmapped" } else { "mapped" };
            let message =
                format!("an earlier `select` left only {left} reads, so this leaves none");
            self.fault(
                &codes::EMPTY_RESULT,
                span,
                message,
                "select from the reads before that step",
            );
            return None;
        }
        Some(are_mapped)
    }

    fn unique_after_sort(&mut self, call: &Call, keep: Argument) {
        let origin =
            call.first().and_then(|first| self.script.call(self.model.facts[first].origin?));
        let sort = origin.filter(|call| &self.text[call.name] == "samtools_sort");
        if let Some((sort, unique)) = sort.zip(self.condition(keep, "{unique}")) {
            let message = "unique reads cannot be told once they are sorted";
            let fault = Diagnostic::new(&codes::UNIQUE_AFTER_SORT, unique, message);
            self.report.push(
                fault.help("select first, then sort").related(sort.name, "they are sorted here"),
            );
        }
    }
}
