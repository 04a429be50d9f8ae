//! The text that is collected under names, and the variables that read it.

use std::collections::BTreeMap;

use super::dialect::Dialect;
use super::outcome::MatchError;
use super::state::{BYTES_PER_STEP, Machine};
use crate::syntax::Name;

/// How much text may be collected from `text`, or made by replacing in it.
pub fn most_bytes(text: &str) -> usize {
    (text.len() * 2).max(256 << 20)
}

impl Machine<'_> {
    pub(super) fn fit_variable(&mut self, name: Name) -> Result<Option<usize>, MatchError> {
        let id = name.id.index();
        let open = self.collections[id]
            .open_since
            .map(|since| since..self.at)
            .filter(|open| !open.is_empty());
        if open.is_none() && self.collections[id].pieces.is_empty() {
            let name = &self.program.text[name.span];
            let value = self
                .variables
                .get(name)
                .filter(|value| !value.is_empty() || self.dialect == Dialect::Specification)
                .ok_or_else(|| MatchError::MissingVariable(name.to_owned()))?;
            return self.fit_literal(value);
        }
        let mut length = 0;
        for index in 0..=self.collections[id].pieces.len() {
            let Some(piece) = self.collections[id].pieces.get(index).or(open.as_ref()).cloned()
            else {
                break;
            };
            self.spend(1)?;
            let Some(more) = self.fit(self.at + length, &self.text[piece])? else {
                return Ok(None);
            };
            length += more;
        }
        Ok(Some(length))
    }

    pub(super) fn restore(&mut self, at: usize, trail: u32) {
        self.at = at;
        if let Some(trace) = &mut self.trace {
            trace.take_back(at);
        }
        while self.trail.len() > trail as usize
            && let Some(name) = self.trail.pop()
        {
            self.collections[name.index()].pieces.pop();
        }
    }

    /// Empties the collections.
    pub(super) fn collected(&mut self) -> Result<BTreeMap<String, String>, MatchError> {
        let (mut collected, mut total) = (BTreeMap::new(), 0);
        while let Some(id) = self.trail.pop() {
            let pieces = &mut self.collections[id.index()].pieces;
            if pieces.is_empty() {
                continue;
            }
            let value: String = pieces.drain(..).map(|piece| &self.text[piece]).collect();
            let name = &self.program.text[self.program.schema.names[id.index()]];
            total += value.len();
            if total > most_bytes(self.text) {
                return Err(MatchError::TooMuchMemory);
            }
            self.spend((name.len() + value.len()) / BYTES_PER_STEP)?;
            collected.insert(name.to_owned(), value);
        }
        Ok(collected)
    }
}
