//! The conditions under which a statement runs.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use crate::model::{ConditionId, Guard, Varies};

#[derive(Default)]
pub struct Guards {
    /// Each guard that was entered, with those around it.
    entered: Vec<Entered>,
    pub now: Situation,
    /// By a spelling that is equal only for conditions with the same answer.
    conditions: FxHashMap<String, ConditionId>,
    count: u32,
}

/// The guards around a statement. The default has none.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Situation(Option<NonZeroU32>);

struct Entered {
    guard: Guard,
    /// Whether this condition or one around it tells samples apart.
    varies: Varies,
    outer: Situation,
}

impl Guards {
    /// The id of a condition. One with no spelling is like no other.
    pub fn condition(&mut self, spelling: Option<String>) -> ConditionId {
        self.count += 1;
        let new = ConditionId(self.count);
        spelling.map_or(new, |spelling| *self.conditions.entry(spelling).or_insert(new))
    }

    /// Gives the situation to go back to.
    pub fn enter(&mut self, guard: Guard, varies: Varies) -> Situation {
        self.entered.push(Entered { guard, varies: varies.max(self.varies()), outer: self.now });
        std::mem::replace(&mut self.now, Situation(NonZeroU32::new(self.entered.len() as u32)))
    }

    /// Whether it differs between samples that the statement runs.
    pub fn varies(&self) -> Varies {
        self.innermost(self.now).map_or(Varies::No, |it| it.varies)
    }

    /// Whether `guard` holds here, if that is known.
    pub fn decide(&self, guard: Guard) -> Option<bool> {
        let mut around = self.around(self.now);
        around.find(|it| it.condition == guard.condition).map(|it| it.holds == guard.holds)
    }

    /// Whether all runs that pass through one of `other` and this place pass through both.
    pub fn goes_with(&self, other: Situation) -> bool {
        let implies =
            |one, other| self.around(other).all(|it| self.around(one).any(|own| own == it));
        implies(self.now, other) || implies(other, self.now)
    }

    fn around(&self, situation: Situation) -> impl Iterator<Item = Guard> {
        let all = std::iter::successors(self.innermost(situation), |it| self.innermost(it.outer));
        all.map(|entered| entered.guard)
    }

    fn innermost(&self, situation: Situation) -> Option<&Entered> {
        Some(&self.entered[situation.0?.get() as usize - 1])
    }
}
