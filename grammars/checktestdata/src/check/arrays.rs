//! What arrays hold, and which of their indices are filled.

use pentaglot_core::Diagnostic;
use pentaglot_core::wording::quote;

use super::checker::{Checker, Filled, Store};
use super::ends::Side;
use super::fact::{Ends, StoreId};
use super::known::{Form, Known, Types};
use crate::codes;
use crate::syntax::{Expr, Name};

impl<'a> Checker<'a, '_> {
    pub fn store(&mut self, target: &Expr, name: Name, indices: &'a [Expr], value: Known) {
        let places = self.indices(indices);
        self.note(target.span, &value);
        let fact = self.facts.change(name.id);
        fact.widen(indices.len(), value.types);
        (fact.last_store, fact.only_in_loop) = (Some(StoreId(self.stores.len() as u32)), None);
        let mut extents = places.map(|place| self.extent(place));
        let mut elements = Known { form: None, ..value.clone() };
        let mut first_store = target.span;
        if let Some(earlier) = self.arrays[name.id.index()].filled.take() {
            for (extent, earlier) in extents.iter_mut().zip(earlier.extents) {
                *extent = Side::BOTH
                    .map(|side| self.outer(side, extent[side.index()]?, earlier[side.index()]?));
            }
            let is_known = earlier.elements.types != Types::default();
            elements = if is_known { earlier.elements.or(elements) } else { Known::default() };
            first_store = earlier.first_store;
        }
        self.arrays[name.id.index()].filled =
            Some(Filled { elements, extents, first_store }.into());
        self.stores.push(Store { indices: told_apart(indices, places), value });
    }

    /// `places` are the forms of the indices.
    pub fn element(&mut self, name: Name, indices: &[Expr], places: [Option<Form>; 2]) -> Known {
        let types = self.facts.get(name.id).elements;
        if let Some(store) = self.last_store(name)
            && store.indices.is_some()
            && store.indices == told_apart(indices, places)
        {
            return store.value.clone();
        }
        let Some(filled) = self.filled(name).cloned() else { return types.into() };
        for ((index, place), extent) in indices.iter().zip(places).zip(filled.extents) {
            let Some(side) = place.and_then(|place| self.side_passed(place, extent)) else {
                continue;
            };
            let passes = if side == Side::Low { "before the first" } else { "past the last" };
            let message = format!(
                "the index {} gets {passes} element of {}",
                quote(&self.text[index.span]),
                self.quoted(name)
            );
            let fault = Diagnostic::new(&codes::INDEX_OUTSIDE, index.span, message)
                .related(filled.first_store, "the array is filled here");
            self.infer(
                fault.help("a counter starts at 0, and its last round is one below the count"),
            );
        }
        if filled.elements.types == types { filled.elements } else { types.into() }
    }

    /// What `UNIQUE` or `INARRAY` looks at.
    pub fn array(&mut self, array: &Expr) -> Types {
        let Some((name, _)) = array.variable() else { return Types::ANY };
        // pyctd takes an array that is not yet set for an empty one, so the first round may be fine.
        let fact = self.facts.get(name.id);
        let (index_counts, held) = (fact.index_counts, fact.plain.types.or(fact.elements));
        match index_counts {
            0 if !self.is_explained(name.id) => self.tell_unset(name),
            1 => {
                let message = format!(
                    "{} is never given an index, so it holds only its last value",
                    self.quoted(name)
                );
                let fault = Diagnostic::new(&codes::NOT_AN_ARRAY, name.span, message);
                self.doubt(fault.help("set it with an index, as in `a[i]`"));
            }
            _ => {}
        }
        if self.probe.is_some() {
            let elements =
                self.filled(name).map(|it| it.elements.clone()).filter(|it| it.types == held);
            self.note(name.span, &elements.unwrap_or(held.into()));
        }
        if index_counts == 0 { Types::ANY } else { held }
    }

    pub fn last_store(&mut self, name: Name) -> Option<&Store> {
        Some(&self.stores[self.facts.get(name.id).last_store?.0 as usize])
    }

    /// None if a later command of a loop around this point may have stored more.
    fn filled(&self, name: Name) -> Option<&Filled> {
        let array = &self.arrays[name.id.index()];
        let reachable =
            self.facts.outermost_loop().map_or(0, |it| self.uses.changes(name.id, 0..it.end).len());
        array.filled.as_deref().filter(|_| array.changes_seen >= reachable)
    }

    fn extent(&mut self, index: Option<Form>) -> Ends {
        Side::BOTH.map(|side| {
            index.and_then(
                |index| if index.base.is_some() { self.end(index, side) } else { Some(index) },
            )
        })
    }

    fn side_passed(&mut self, index: Form, extent: Ends) -> Option<Side> {
        let may_follow = !self.path.is_obscure;
        Side::BOTH.into_iter().find(|&side| {
            let beyond = extent[side.index()].and_then(|last| match may_follow {
                true => self.furthest_beyond(side, index, last),
                false => Some(index.above(last)?.saturating_mul(side.sign())),
            });
            beyond.is_some_and(|beyond| beyond > 0)
        })
    }
}

/// The forms of the indices, if each has one.
fn told_apart(indices: &[Expr], places: [Option<Form>; 2]) -> Option<[Option<Form>; 2]> {
    (places.iter().flatten().count() == indices.len()).then_some(places)
}
