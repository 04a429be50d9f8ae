//! What a run has seen: how near the data comes to each bound, and which command read what.

use std::ops::Range;

use pentaglot_core::Span;
use pentaglot_core::wording::excerpt;

use super::steps::{Action, Limit, LimitId, Step};
use crate::lexer::{NameId, Operator};
use crate::number::{Number, on_words};

/// The extremes of one file, or of several that have been merged.
#[derive(Clone, Default)]
pub struct Survey {
    seen: Vec<Seen>,
    /// Kept only if it is there.
    pub(crate) items: Option<Vec<Item>>,
}

#[derive(Clone)]
struct Seen {
    operator: Operator,
    extreme: Option<Number>,
    is_reached: bool,
}

/// A bound of the program, and how near the data has come to it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bound {
    pub span: Span,
    /// `n <= 100`, with the values of the problem's constants.
    pub rule: String,
    pub is_upper: bool,
    /// The largest value under an upper bound, or the smallest. None if no data got there.
    pub extreme: Option<String>,
    pub is_reached: bool,
}

/// A piece of the data, and the command that read it.
#[derive(Clone)]
pub struct Item {
    pub command: Span,
    pub data: Range<usize>,
    pub is_pattern: bool,
    pub target: Option<NameId>,
}

impl Survey {
    pub(crate) fn new(limits: &[Limit]) -> Self {
        let unseen =
            |limit: &Limit| Seen { operator: limit.operator, extreme: None, is_reached: false };
        Self { seen: limits.iter().map(unseen).collect(), items: None }
    }

    /// Takes in the survey of another file by the same validator.
    pub fn merge(&mut self, other: Self) {
        if self.seen.is_empty() {
            return self.seen = other.seen;
        }
        for (own, other) in self.seen.iter_mut().zip(other.seen) {
            own.is_reached |= other.is_reached;
            other.extreme.iter().for_each(|value| own.note(value));
        }
    }

    pub(crate) fn note_both(&mut self, lower: LimitId, value: &Number, [min, max]: [&Number; 2]) {
        self.note(lower, value, min);
        self.note(lower.after(1), value, max);
    }

    pub(crate) fn note(&mut self, limit: LimitId, value: &Number, bound: &Number) {
        let seen = &mut self.seen[limit.0 as usize];
        seen.note(value);
        seen.is_reached |= match (value, bound) {
            (&Number::Int(value), &Number::Int(bound))
                if !seen.operator.holds(std::cmp::Ordering::Equal) =>
            {
                matches!(on_words(value, Operator::Subtract, bound), Some(-1 | 1))
            }
            _ => value == bound,
        };
    }

    pub(crate) fn note_item(&mut self, step: &Step, data: Range<usize>) {
        let is_item = matches!(
            step.action,
            Action::Int { .. }
                | Action::Float(_)
                | Action::Regex { .. }
                | Action::String(_)
                | Action::Space
                | Action::Newline
        );
        if let Some(items) = self.items.as_mut().filter(|_| is_item) {
            let is_pattern = matches!(step.action, Action::Regex { .. });
            items.push(Item {
                command: step.span,
                data,
                is_pattern,
                target: step.action.target().map(|it| it.name),
            });
        }
    }

    /// `text` is the program that has these `limits`.
    pub(crate) fn bounds(&self, limits: &[Limit], text: &str) -> Vec<Bound> {
        let bound = |(at, limit): (usize, &Limit)| {
            let sign = match limit.operator {
                Operator::Less => "<",
                Operator::AtMost => "<=",
                Operator::Greater => ">",
                _ => ">=",
            };
            let seen = self.seen.get(at);
            Bound {
                span: limit.span,
                rule: format!("{} {sign} {}", limit.subject, excerpt(&text[limit.span], 40)),
                is_upper: is_upper(limit.operator),
                extreme: seen.and_then(|seen| seen.extreme.as_ref()).map(Number::to_string),
                is_reached: seen.is_some_and(|seen| seen.is_reached),
            }
        };
        let mut bounds: Vec<Bound> = limits.iter().enumerate().map(bound).collect();
        bounds.sort_by_key(|bound| bound.span);
        bounds
    }
}

impl Seen {
    fn note(&mut self, value: &Number) {
        let is_further =
            |known: &Number| if is_upper(self.operator) { value > known } else { value < known };
        if self.extreme.as_ref().is_none_or(is_further) {
            self.extreme = Some(value.clone());
        }
    }
}

fn is_upper(operator: Operator) -> bool {
    matches!(operator, Operator::Less | Operator::AtMost)
}
