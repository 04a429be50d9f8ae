//! A command's arithmetic, with its numbers read and its defaults filled in.

use super::summary::Summary;
use crate::library::{
    FALSE_AT, FALSE_Z, FUZZY_VALUES, NORMAL_VALUES, Operator, RAW_VALUES, THRESHOLD, TRUE_AT,
    TRUE_Z, WEIGHTS, Z_SCORES,
};
use crate::literal;
use crate::syntax::{CommandId, Program};

#[derive(Debug)]
pub enum Operation {
    Copy,
    Not,
    Minus,
    Divide,
    Multiply,
    Lowest,
    Highest,
    XOr,
    /// Each with a weight for every input.
    Sum(Vec<f64>),
    Mean(Vec<f64>),
    EmdsAnd(Vec<f64>),
    Selected {
        count: usize,
        are_truest: bool,
    },
    /// A straight line through the true point and the false one, each a place and its new value.
    Line {
        points: [(Place, f64); 2],
        is_cut_off: bool,
    },
    Curve(Vec<(Place, f64)>),
    MeanToMid {
        values: Vec<f64>,
        ignores_zeros: bool,
    },
    Categories {
        pairs: Vec<(f64, f64)>,
        default: f64,
    },
    Binary {
        threshold: f64,
        below: f64,
    },
}

/// A raw value, which may depend on the data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    At(f64),
    ZScore(f64),
    Lowest,
    Highest,
}

impl Place {
    pub fn in_data(self, data: &Summary) -> f64 {
        match self {
            Self::At(value) => value,
            Self::ZScore(z_score) => data.at_z_score(z_score),
            Self::Lowest => data.min,
            Self::Highest => data.max,
        }
    }
}

/// The arguments of a command that the checks found sound.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pub text: &'a str,
    pub program: &'a Program,
    pub command: CommandId,
}

impl<'a> Arguments<'a> {
    pub fn number(self, name: &str) -> Option<f64> {
        literal::number(self.text, self.program.scalar(self.text, self.command, name)?)
    }

    fn numbers(self, name: &str) -> Option<Vec<f64>> {
        let items = self.program.value(self.text, self.command, name)?.items();
        items.iter().map(|item| literal::number(self.text, item)).collect()
    }

    pub fn word(self, name: &str) -> &'a str {
        self.program
            .scalar(self.text, self.command, name)
            .map_or("", |value| &self.text[value.inner()])
    }
}

impl Operation {
    /// None for a command that computes nothing from other results.
    pub fn new(
        operator: Operator,
        is_fuzzy: bool,
        inputs: usize,
        given: Arguments,
    ) -> Option<Self> {
        let weights = || given.numbers(WEIGHTS).unwrap_or_else(|| vec![1.0; inputs]);
        let values = || given.numbers(if is_fuzzy { FUZZY_VALUES } else { NORMAL_VALUES });
        let curve = |name, place: fn(f64) -> Place| {
            Some(Self::Curve(given.numbers(name)?.into_iter().map(place).zip(values()?).collect()))
        };
        let start = given.number("StartVal").unwrap_or(if is_fuzzy { -1.0 } else { 0.0 });
        let end = given.number("EndVal").unwrap_or(1.0);
        let is_falling = given.word("Direction") == "HighToLow";
        let line = |points, is_cut_off| Self::Line { points, is_cut_off };
        Some(match operator {
            Operator::Read | Operator::ReadMany | Operator::Write => return None,
            Operator::Copy => Self::Copy,
            Operator::Not => Self::Not,
            Operator::Minus => Self::Minus,
            Operator::Divide => Self::Divide,
            Operator::Multiply => Self::Multiply,
            Operator::Lowest => Self::Lowest,
            Operator::Highest => Self::Highest,
            Operator::XOr => Self::XOr,
            Operator::Sum => Self::Sum(weights()),
            Operator::Mean => Self::Mean(weights()),
            Operator::EmdsAnd => Self::EmdsAnd(weights()),
            Operator::Selected => Self::Selected {
                count: (given.number("NumberToConsider")? as usize).clamp(1, inputs),
                are_truest: given.word("TruestOrFalsest") == "Truest",
            },
            Operator::Normalize => line([(Place::Lowest, start), (Place::Highest, end)], false),
            Operator::Cost => line([(Place::Highest, 0.0), (Place::Lowest, 1.0)], false),
            Operator::ZScore => {
                let [true_at, false_at] = if is_fuzzy { [1.0, -1.0] } else { [0.0, 1.0] };
                let place = |name, default| Place::ZScore(given.number(name).unwrap_or(default));
                line([(place(TRUE_Z, true_at), end), (place(FALSE_Z, false_at), start)], true)
            }
            Operator::ToFuzzy => {
                let place = |name, is_high| match given.number(name) {
                    Some(value) => Place::At(value),
                    None if is_high => Place::Highest,
                    None => Place::Lowest,
                };
                line(
                    [(place(TRUE_AT, !is_falling), 1.0), (place(FALSE_AT, is_falling), -1.0)],
                    true,
                )
            }
            Operator::FromFuzzy => {
                let (true_at, false_at) = (given.number(TRUE_AT)?, given.number(FALSE_AT)?);
                line([(Place::At(1.0), true_at), (Place::At(-1.0), false_at)], false)
            }
            Operator::Curve => curve(RAW_VALUES, Place::At)?,
            Operator::CurveZScore => curve(Z_SCORES, Place::ZScore)?,
            Operator::MeanToMid => {
                let ignores = given.program.scalar(given.text, given.command, "IgnoreZeros")?;
                Self::MeanToMid {
                    values: values()?,
                    ignores_zeros: literal::boolean(given.text, ignores)?,
                }
            }
            Operator::Categories => Self::Categories {
                pairs: given.numbers(RAW_VALUES)?.into_iter().zip(values()?).collect(),
                default: given.number("DefaultFuzzyValue").or(given.number("DefaultNormalValue"))?,
            },
            Operator::Binary => {
                Self::Binary { threshold: given.number(THRESHOLD)?, below: f64::from(is_falling) }
            }
        })
    }
}
