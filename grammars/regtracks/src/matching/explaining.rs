//! Runs one try again, and notes what each rule did. A search itself notes only where it stopped.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::collections::most_bytes;
use super::outcome::{Explanation, Failure, MatchError, Piece, Trace};
use super::state::{Collection, Machine};
use crate::docs;
use crate::ids::{NameId, NodeId};
use crate::syntax::NodeKind;

const MOST_RIVALS: usize = 16;
const MOST_CALLS: usize = 16;
const LONGEST_MET: usize = 256;

impl Machine<'_> {
    /// Searches the text, and explains the outcome. None if the text is empty, so nothing is tried.
    pub fn explain(&mut self) -> Result<Option<Explanation>, MatchError> {
        let found = self.search(0, 0)?;
        self.explain_search(found.map(|found| found.offset))
    }

    /// Explains the search that was just made, which `found` a match at an offset, or none.
    pub fn explain_search(
        &mut self,
        found: Option<usize>,
    ) -> Result<Option<Explanation>, MatchError> {
        let stop = self.stop.filter(|_| found.is_none());
        let Some(start) = found.or(stop.map(|stop| stop.start)) else { return Ok(None) };
        self.trace = Some(Box::new(Trace {
            stop: stop.map(|stop| (stop.node, stop.at)),
            ..Trace::default()
        }));
        let matched = self.try_at(start);
        let Trace { pieces, rivals, stopped, .. } = *self.trace.take().unwrap_or_default();
        if matched? {
            return Ok(Some(Explanation {
                taken: start..self.at,
                pieces,
                collected: self.collected()?,
                failure: None,
            }));
        }
        Ok(stopped.map(|mut stopped| {
            if let Some(Failure { wanted, .. }) = &mut stopped.failure {
                for words in rivals.into_iter().map(|rival| docs::wanted(self.program, rival)) {
                    wanted.extend((!wanted.contains(&words)).then_some(words));
                }
            }
            stopped
        }))
    }

    /// Notes a rule that is about to take `length` bytes, or that does not fit.
    pub(super) fn record(&mut self, node: NodeId, length: Option<usize>) {
        let Some(mut trace) = self.trace.take() else { return };
        let (rule, at) = (self.program.schema[node].span, self.at);
        match (length, trace.stop.filter(|&(_, stop)| stop == at && self.negations == 0)) {
            (Some(0), _) | (None, None) => {}
            (Some(length), _) => match trace.pieces.last_mut().filter(|last| last.rule == rule) {
                Some(last) => last.taken.end = at + length,
                None => trace.pieces.push(Piece { rule, taken: at..at + length }),
            },
            (None, Some((stopper, _))) if stopper == node => {
                trace.stopped.get_or_insert_with(|| Explanation {
                    taken: self.start..at,
                    pieces: trace.pieces.clone(),
                    collected: self.collected_so_far(),
                    failure: Some(self.failure(node)),
                });
            }
            (None, Some(_)) => {
                if trace.rivals.len() < MOST_RIVALS && !trace.rivals.contains(&node) {
                    trace.rivals.push(node);
                }
            }
        }
        self.trace = Some(trace);
    }

    fn failure(&self, node: NodeId) -> Failure {
        let schema = &self.program.schema;
        let open = || self.stack.iter().rev().map(|frame| (frame, schema[frame.node]));
        let calls = open().filter(|(_, open)| matches!(open.kind, NodeKind::Call(_)));
        let round = open().find_map(|(frame, open)| match open.kind {
            NodeKind::Repeat { count, .. } => Some((frame.progress.saturating_add(1), count.least)),
            _ => None,
        });
        let length = match schema[node].kind {
            NodeKind::Text(string) => schema[string].chars().take(LONGEST_MET).count(),
            _ => 1,
        };
        let met: usize = self.text[self.at..].chars().take(length).map(char::len_utf8).sum();
        Failure {
            rule: schema[node].span,
            calls: calls.map(|(_, call)| call.span).take(MOST_CALLS).collect(),
            wanted: vec![self.wanted(node)],
            met: self.at..self.at + met,
            round: round.filter(|&(round, needed)| needed > 1 && round <= needed),
        }
    }

    fn wanted(&self, node: NodeId) -> String {
        let words = docs::wanted(self.program, node);
        let NodeKind::Variable(name) = self.program.schema[node].kind else { return words };
        let name = &self.program.text[name.span];
        match self.collected_so_far().get(name).or(self.variables.get(name)) {
            Some(value) => format!("{words}, which is {}", docs::shown(value)),
            None => words,
        }
    }

    /// With the rules that are still open, and only as many names as there is memory for.
    fn collected_so_far(&self) -> BTreeMap<String, String> {
        let (schema, mut room) = (&self.program.schema, most_bytes(self.text));
        let open = self.stack.iter().filter_map(|frame| match schema[frame.node].kind {
            NodeKind::Collect(_, name) => Some(name.id),
            _ => None,
        });
        let used: FxHashSet<NameId> = self.trail.iter().copied().chain(open).collect();
        let values = used.into_iter().map_while(|id| {
            let Collection { pieces, open_since } = &self.collections[id.index()];
            let pieces = pieces.iter().cloned().chain(open_since.map(|since| since..self.at));
            let value: String = pieces.map(|piece| &self.text[piece]).collect();
            room = room.checked_sub(value.len())?;
            Some((self.program.text[schema.names[id.index()]].to_owned(), value))
        });
        values.filter(|(_, value)| !value.is_empty()).collect()
    }
}
