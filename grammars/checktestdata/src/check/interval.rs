//! The least and the greatest that a number can be.

use std::fmt;

use crate::lexer::Operator;
use crate::number::Number;

/// Both ends are included. A missing one is unknown.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Interval {
    pub low: Option<Number>,
    pub high: Option<Number>,
}

const ZERO: Number = Number::Int(0);
const ONE: Number = Number::Int(1);

impl Interval {
    pub fn point(number: Number) -> Self {
        Self { low: Some(number.clone()), high: Some(number) }
    }

    pub fn at_least(low: i64) -> Self {
        Self { low: Some(Number::Int(low)), high: None }
    }

    #[inline]
    pub fn fixed(&self) -> Option<&Number> {
        self.low.as_ref().filter(|_| self.low == self.high)
    }

    pub fn is_at_least(&self, least: i64) -> bool {
        self.low.as_ref().is_some_and(|low| *low >= Number::Int(least))
    }

    pub fn is_at_most(&self, most: i64) -> bool {
        self.high.as_ref().is_some_and(|high| *high <= Number::Int(most))
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self { low: Some(low), high: Some(high) } if low > high)
    }

    pub fn hull(self, other: Self) -> Self {
        Self {
            low: self.low.zip(other.low).map(|(a, b)| a.min(b)),
            high: self.high.zip(other.high).map(|(a, b)| a.max(b)),
        }
    }

    pub fn negated(&self) -> Self {
        Self {
            low: self.high.as_ref().map(Number::negated),
            high: self.low.as_ref().map(Number::negated),
        }
    }

    /// So that dividing its ends does not round.
    pub fn of_floats(self) -> Self {
        Self { low: self.low.map(Number::into_float), high: self.high.map(Number::into_float) }
    }

    pub fn apply(&self, operator: Operator, other: &Self) -> Self {
        let apply = |a: &Option<Number>, b: &Option<Number>| {
            a.as_ref()?.apply(operator, b.as_ref()?, Number::FOLDED_BITS).ok()
        };
        if self.fixed().is_some() && other.fixed().is_some() {
            return apply(&self.low, &other.low).map(Self::point).unwrap_or_default();
        }
        let alike =
            || Self { low: apply(&self.low, &other.low), high: apply(&self.high, &other.high) };
        let corners = || {
            let corners =
                [&self.low, &self.high].map(|a| [apply(a, &other.low), apply(a, &other.high)]);
            let points =
                corners.into_iter().flatten().map(|it| it.map(Self::point).unwrap_or_default());
            points.reduce(Self::hull).unwrap_or_default()
        };
        match operator {
            Operator::Add => alike(),
            Operator::Subtract => {
                Self { low: apply(&self.low, &other.high), high: apply(&self.high, &other.low) }
            }
            Operator::Multiply if self.is_at_least(0) && other.is_at_least(0) => alike(),
            Operator::Multiply => corners(),
            Operator::Divide if other.is_at_least(1) || other.is_at_most(-1) => corners(),
            Operator::Remainder if other.is_at_least(1) => {
                let high = other.high.as_ref().and_then(|high| step(high, Operator::Subtract));
                let low = if self.is_at_least(0) {
                    Some(ZERO)
                } else {
                    high.as_ref().map(Number::negated)
                };
                Self { low, high }
            }
            Operator::Power if self.is_at_least(1) && other.is_at_least(0) => alike(),
            Operator::Power if other.fixed().is_some() && self.is_at_least(0) => alike(),
            Operator::Power if other.fixed() == Some(&Number::Int(2)) => {
                Self { low: Some(ZERO), high: corners().high }
            }
            _ => Self::default(),
        }
    }

    /// Whether the comparison holds of all pairs of values, or of none.
    pub fn decides(&self, operator: Operator, other: &Self) -> Option<bool> {
        let always = |operator: Operator| {
            let order = |a: &Option<Number>, b: &Option<Number>| Some(a.as_ref()?.cmp(b.as_ref()?));
            let holds = |a, b| order(a, b).is_some_and(|order| operator.holds(order));
            match operator {
                Operator::Less | Operator::AtMost => holds(&self.high, &other.low),
                Operator::Greater | Operator::AtLeast => holds(&self.low, &other.high),
                Operator::Equal => holds(&self.high, &other.low) && holds(&self.low, &other.high),
                _ => {
                    order(&self.high, &other.low).is_some_and(|order| order.is_lt())
                        || order(&self.low, &other.high).is_some_and(|order| order.is_gt())
                }
            }
        };
        if always(operator) { Some(true) } else { always(operator.negated()).then_some(false) }
    }

    /// What is left of it where the comparison with `other` holds.
    pub fn narrowed(&self, operator: Operator, other: &Self, are_integers: bool) -> Self {
        let strict = |end: &Option<Number>, towards: Operator| match end {
            Some(end) if are_integers => step(end, towards),
            _ => end.clone(),
        };
        let (low, high) = match operator {
            Operator::Less => (None, strict(&other.high, Operator::Subtract)),
            Operator::AtMost => (None, other.high.clone()),
            Operator::Greater => (strict(&other.low, Operator::Add), None),
            Operator::AtLeast => (other.low.clone(), None),
            Operator::Equal => (other.low.clone(), other.high.clone()),
            _ if other.fixed().is_none() => (None, None),
            _ if other.low == self.low => (strict(&self.low, Operator::Add), None),
            _ if other.high == self.high => (None, strict(&self.high, Operator::Subtract)),
            _ => (None, None),
        };
        Self {
            low: low.max(self.low.clone()),
            high: [high, self.high.clone()].into_iter().flatten().min(),
        }
    }
}

fn step(number: &Number, towards: Operator) -> Option<Number> {
    number.apply(towards, &ONE, Number::FOLDED_BITS).ok()
}

/// `from 1 to 9`, `at least 1`; nothing if neither end is known.
impl fmt::Display for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match (&self.low, &self.high) {
            (Some(low), Some(high)) if low == high => write!(formatter, "{low}"),
            (Some(low), Some(high)) => write!(formatter, "from {low} to {high}"),
            (Some(low), None) => write!(formatter, "at least {low}"),
            (None, Some(high)) => write!(formatter, "at most {high}"),
            (None, None) => Ok(()),
        }
    }
}
