//! How far integers get: a counter to one below its count, a number in the data to its bounds.
//!
//! A range says what cannot happen. An end says what can, so it is dropped at any test that is not
//! followed exactly.

use pentaglot_core::Diagnostic;
use pentaglot_core::wording::quote;

use super::checker::Checker;
use super::fact::Ends;
use super::known::{Form, Known, Source};
use crate::codes;
use crate::lexer::Operator;
use crate::number::Number;
use crate::syntax::{Expr, ExprKind};

/// Through how many bounds an end is followed: `j` to `i`, to `n`, to a constant.
const MOST_STEPS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Low,
    High,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Low, Self::High];

    pub fn index(self) -> usize {
        self as usize
    }

    pub fn sign(self) -> i64 {
        if self == Self::Low { -1 } else { 1 }
    }

    fn other(self) -> Self {
        if self == Self::Low { Self::High } else { Self::Low }
    }
}

impl Checker<'_, '_> {
    /// None if the variable has been given another value since.
    pub fn ends_of(&mut self, source: Source) -> Option<Ends> {
        let fact = self.facts.get(source.name);
        (fact.plain.form == Some(Form { base: Some(source), plus: 0 })).then_some(fact.ends)
    }

    pub fn end(&mut self, value: Form, side: Side) -> Option<Form> {
        self.ends_of(value.base?)?[side.index()]?.shifted(value.plus)
    }

    /// How far `value` gets beyond `limit` on that side. Negative if it stays short of it.
    pub fn furthest_beyond(&mut self, side: Side, mut value: Form, limit: Form) -> Option<i64> {
        for _ in 0..MOST_STEPS {
            if let Some(above) = value.above(limit) {
                return above.checked_mul(side.sign());
            }
            value = self.end(value, side)?;
        }
        None
    }

    /// Of two bounds on one side, the one that takes in the other.
    pub fn outer(&mut self, side: Side, a: Form, b: Form) -> Option<Form> {
        let mut is_within = |a: Form, b: Form| {
            let beyond = self
                .furthest_beyond(side, a, b)
                .or_else(|| self.furthest_beyond(side.other(), b, a));
            beyond.is_some_and(|beyond| beyond <= 0)
        };
        if is_within(a, b) { Some(b) } else { is_within(b, a).then_some(a) }
    }

    pub fn doubt_count(&mut self, written: &Expr, count: &Known) {
        if count.range.is_at_least(0) || self.path.is_obscure || self.path.is_dead {
            return;
        }
        let mut used = Vec::new();
        // A constant that is negative is an error already.
        let least = self.extreme(written, Side::Low, &mut used).filter(|_| !used.is_empty());
        let message = match least {
            Some(least @ ..0) => {
                format!("the count {} can be {least}", quote(&self.text[written.span]))
            }
            _ if count.range.is_at_most(-1) => "this count is always negative".to_owned(),
            _ => return,
        };
        let help =
            "the C++ tool then stops with a fault, and pyctd skips the loop; put an `IF` around it";
        self.infer(Diagnostic::new(&codes::NEGATIVE_COUNT, written.span, message).help(help));
    }

    /// An extreme that some data gives a sum of multiples of independent variables.
    fn extreme(&mut self, value: &Expr, side: Side, used: &mut Vec<Source>) -> Option<i64> {
        match &value.kind {
            ExprKind::Integer => match Number::literal(&self.text[value.span], 64)? {
                Number::Int(constant) => Some(constant),
                _ => None,
            },
            ExprKind::Group(inner) => self.extreme(inner, side, used),
            ExprKind::Negate(inner) => self.extreme(inner, side.other(), used)?.checked_neg(),
            ExprKind::Variable { name, indices } if indices.is_empty() => {
                let form = self.facts.get(name.id).plain.form()?;
                let Some(source) = form.base else { return Some(form.plus) };
                let bounds = self.ends_of(source)?.map(|end| end.and_then(|end| end.base));
                for source in bounds.into_iter().flatten().chain([source]) {
                    (!used.contains(&source) && used.len() < 16).then(|| used.push(source))?;
                }
                self.end(form, side).filter(|end| end.base.is_none()).map(|end| end.plus)
            }
            ExprKind::Chain(first, links) => {
                links.iter().try_fold(self.extreme(first, side, used)?, |so_far, link| {
                    let is_minus = link.operator == Operator::Subtract;
                    let next = self.extreme(
                        &link.operand,
                        if is_minus { side.other() } else { side },
                        used,
                    )?;
                    match link.operator {
                        Operator::Add => so_far.checked_add(next),
                        Operator::Subtract => so_far.checked_sub(next),
                        Operator::Multiply => so_far.checked_mul(next),
                        Operator::Divide => so_far.checked_div(next),
                        _ => None,
                    }
                })
            }
            _ => None,
        }
    }
}
