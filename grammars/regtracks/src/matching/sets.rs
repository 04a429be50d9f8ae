//! Finds the first item of a set that fits.

use super::dialect::Dialect;
use super::outcome::MatchError;
use super::state::{Machine, OpenSets};
use crate::ids::SetId;
use crate::syntax::ItemKind;

impl Machine<'_> {
    /// How many bytes `any` takes here, or if `is_negated`, `none`.
    pub(super) fn fit_set(
        &mut self,
        set: SetId,
        is_negated: bool,
    ) -> Result<Option<usize>, MatchError> {
        let facts = &self.program.sets[set.index()];
        let next = self.text.as_bytes().get(self.at).copied();
        if let Some(byte) = next.filter(|byte| {
            byte.is_ascii() && facts.is_plain && self.dialect == Dialect::Specification
        }) {
            return Ok((facts.sure.has_ascii(byte) != is_negated).then_some(1));
        }
        let next = self.text[self.at..].chars().next();
        let fitted = self.first_fit(set, next)?;
        Ok(if is_negated { next.filter(|_| fitted.is_none()).map(char::len_utf8) } else { fitted })
    }

    fn first_fit(&mut self, set: SetId, next: Option<char>) -> Result<Option<usize>, MatchError> {
        let (schema, dialect) = (&self.program.schema, self.dialect);
        self.sets.search += 1;
        self.sets.open.clear();
        self.sets.open.push(schema.items(set));
        while let Some(items) = self.sets.open.pop() {
            let Some((item, rest)) = items.split_first() else { continue };
            self.sets.open.push(rest);
            self.spend(1)?;
            let fitted = match item.kind {
                ItemKind::Range(only, last) if only == last => {
                    self.fit_literal(only.encode_utf8(&mut [0; 4]))?
                }
                ItemKind::Range(first, last) => {
                    next.filter(|&next| dialect.is_within(first, last, next)).map(char::len_utf8)
                }
                ItemKind::BuiltIn(set) => {
                    next.filter(|&next| dialect.holds(set, next)).map(char::len_utf8)
                }
                ItemKind::Text(string) => self.fit_literal(&schema[string])?,
                ItemKind::Variable(name) => self.fit_variable(name)?,
                ItemKind::Named(target) => {
                    let definition = target.map(|target| &schema[target]);
                    let inner =
                        definition.filter(|found| !found.is_faulty).and_then(|found| found.set());
                    let inner = inner.ok_or(MatchError::FaultyRule)?;
                    let OpenSets { open, opened_in, search } = &mut self.sets;
                    if std::mem::replace(&mut opened_in[inner.index()], *search) != *search {
                        open.push(schema.items(inner));
                    }
                    None
                }
                ItemKind::Broken => return Err(MatchError::FaultyRule),
            };
            if fitted.is_some() {
                return Ok(fitted);
            }
        }
        Ok(None)
    }
}
