//! Finds the first item of a set that fits.

use super::{Machine, MatchError};
use crate::Program;
use crate::syntax::{Item, ItemKind, SetId};

/// What a search through sets that include other sets needs.
pub struct Memory<'a> {
    /// The items that are left of each open set.
    open: Vec<&'a [Item]>,
    /// The search that last opened each set. One that is included twice is tried once.
    opened_in: Vec<u64>,
    search: u64,
}

impl Memory<'_> {
    pub fn new(program: &Program) -> Self {
        Self { open: Vec::new(), opened_in: vec![0; program.schema.sets.len()], search: 0 }
    }
}

impl Machine<'_> {
    /// How many bytes `any` takes here, or if `is_negated`, `none`.
    pub(super) fn fit_set(
        &mut self,
        set: SetId,
        is_negated: bool,
    ) -> Result<Option<usize>, MatchError> {
        let facts = &self.program.sets[set.index()];
        let next = self.text.as_bytes().get(self.at).copied();
        if let Some(byte) = next.filter(|byte| byte.is_ascii() && facts.is_plain) {
            return Ok((facts.sure.has_ascii(byte) != is_negated).then_some(1));
        }
        let next = self.text[self.at..].chars().next();
        let fitted = self.first_fit(set, next)?;
        Ok(if is_negated { next.filter(|_| fitted.is_none()).map(char::len_utf8) } else { fitted })
    }

    fn first_fit(&mut self, set: SetId, next: Option<char>) -> Result<Option<usize>, MatchError> {
        let schema = &self.program.schema;
        let within = |&(first, last): &(char, char)| {
            next.filter(|next| (first..=last).contains(next)).map(char::len_utf8)
        };
        self.sets.search += 1;
        self.sets.open.clear();
        self.sets.open.push(schema.items(set));
        while let Some(items) = self.sets.open.pop() {
            let Some((item, rest)) = items.split_first() else { continue };
            self.sets.open.push(rest);
            self.spend(1)?;
            let fitted = match item.kind {
                ItemKind::Range(first, last) => within(&(first, last)),
                ItemKind::BuiltIn(set) => set.ranges.iter().find_map(within),
                ItemKind::Text(string) => self.fit(self.at, &schema.strings[string])?,
                ItemKind::Variable(name) => self.fit_variable(name)?,
                ItemKind::Named(target) => {
                    let definition = target.map(|target| &schema.definitions[target as usize]);
                    let inner =
                        definition.filter(|found| !found.is_faulty).and_then(|found| found.set());
                    let inner = inner.ok_or(MatchError::FaultyRule)?;
                    let Memory { open, opened_in, search } = &mut self.sets;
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
