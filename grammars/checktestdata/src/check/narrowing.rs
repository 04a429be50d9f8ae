//! What a test that has held, or has failed, tells of its variables.

use super::checker::Checker;
use super::claim::{Claim, ClaimKind};
use super::fact::Ends;
use super::interval::Interval;
use super::known::{Form, Known, Source, Types};
use crate::lexer::{NameId, Operator};
use crate::number::Number;
use crate::syntax::Expr;

impl<'a> Checker<'a, '_> {
    /// Enters what only runs if `claim` has this `truth`. A broken command has no claim.
    pub fn enter_if(&mut self, claim: Option<&Claim<'a>>, truth: bool) {
        let is_followed = claim.is_some_and(|claim| {
            self.path.is_dead |= claim.holds == Some(!truth);
            self.look_ahead(claim, truth);
            self.assume(claim, truth)
        });
        self.path.is_obscure |= !is_followed;
    }

    /// Enters a loop, whose count is then positive.
    pub fn enter_count(&mut self, written: &Expr, count: &Known) {
        self.path.is_dead |= count.range.is_at_most(0);
        if !count.range.is_at_least(1) {
            self.path.is_obscure |=
                !self.narrow(written, count, Operator::Greater, &Number::Int(0).into());
        }
    }

    /// Whether the ends that are left can still be reached.
    pub fn assume(&mut self, claim: &Claim<'a>, truth: bool) -> bool {
        match &claim.kind {
            _ if claim.holds.is_some() => true,
            ClaimKind::Not(inner) => self.assume(inner, !truth),
            ClaimKind::Compare(sides, operator) => {
                let sides = sides.each_ref().map(|(written, known)| (*written, known));
                self.assume_comparison(sides, if truth { *operator } else { operator.negated() })
            }
            ClaimKind::Chain(parts)
                if Claim::uniform(parts)
                    == Some(if truth { Operator::And } else { Operator::Or }) =>
            {
                parts.iter().filter(|(_, part)| !self.assume(part, truth)).count() == 0
            }
            // Whether more data follows says nothing of the values that have been read.
            ClaimKind::Look(next) => next.may_end,
            _ => {
                self.blur_all(claim.written);
                false
            }
        }
    }

    pub fn assume_comparison(&mut self, [a, b]: [(&Expr, &Known); 2], operator: Operator) -> bool {
        self.narrow(a.0, a.1, operator, b.1) & self.narrow(b.0, b.1, operator.mirrored(), a.1)
    }

    fn narrow(&mut self, written: &Expr, value: &Known, operator: Operator, other: &Known) -> bool {
        if value.is_fixed() {
            return true;
        }
        let own = written.plain_variable().map(|name| name.id);
        own.into_iter().for_each(|name| self.narrow_range(name, operator, other, 0));
        let followed =
            value.form.and_then(|form| Some((form.base?, form.plus, self.ends_of(form.base?)?)));
        let Some((source, plus, ends)) = followed else {
            self.blur_all(written);
            return false;
        };
        if own != Some(source.name) {
            self.narrow_range(source.name, operator, other, plus);
        }
        if ends == [None; 2] {
            return false;
        }
        let limit = other.form().and_then(|limit| limit.shifted(plus.checked_neg()?));
        self.blur_bounds(ends);
        self.facts.change(source.name).ends =
            limit.map_or([None; 2], |it| narrowed(ends, operator, it));
        limit.is_some()
    }

    /// The variable, with `plus` added, is so compared with `other`.
    fn narrow_range(&mut self, name: NameId, operator: Operator, other: &Known, plus: i64) {
        let own = &self.facts.get(name).plain;
        let are_integers = own.types == Types::INTEGER && other.types == Types::INTEGER;
        if !are_integers && (own.types != Types::FLOAT || other.types.may_be(Types::STRING)) {
            return;
        }
        let limit = other.range.apply(Operator::Subtract, &Interval::point(Number::Int(plus)));
        let range = own.range.narrowed(
            operator,
            &if are_integers { limit } else { limit.of_floats() },
            are_integers,
        );
        if range != own.range && !range.is_empty() {
            self.facts.change(name).plain.range = range;
        }
    }

    fn blur_all(&mut self, test: &Expr) {
        test.walk(&mut |part| {
            if let Some(name) = part.plain_variable()
                && let Some(source) = self.facts.get(name.id).plain.form.and_then(|form| form.base)
                && let Some(ends) = self.blur(source)
            {
                self.blur_bounds(ends);
            }
        });
    }

    /// What limits a value also limits the variables that bound it.
    fn blur_bounds(&mut self, ends: Ends) {
        ends.into_iter().filter_map(|end| end?.base).for_each(|bound| _ = self.blur(bound));
    }

    fn blur(&mut self, source: Source) -> Option<Ends> {
        let ends = self.ends_of(source).filter(|ends| *ends != [None; 2])?;
        self.facts.change(source.name).ends = [None; 2];
        Some(ends)
    }
}

fn narrowed([low, high]: Ends, operator: Operator, limit: Form) -> Ends {
    let tighter = |end: Option<Form>, step: i64, sign: i64| {
        let (end, limit) = end.zip(limit.shifted(step))?;
        Some(if limit.above(end)?.signum() == sign { limit } else { end })
    };
    let without =
        |end: Option<Form>, step: i64| end?.shifted(if end == Some(limit) { step } else { 0 });
    match operator {
        Operator::Less => [low, tighter(high, -1, -1)],
        Operator::AtMost => [low, tighter(high, 0, -1)],
        Operator::Greater => [tighter(low, 1, 1), high],
        Operator::AtLeast => [tighter(low, 0, 1), high],
        Operator::Equal => [Some(limit); 2],
        _ if limit.base.is_none() => [without(low, 1), without(high, -1)],
        _ if high == Some(limit) => [low, without(high, -1)],
        _ => [None; 2],
    }
}
