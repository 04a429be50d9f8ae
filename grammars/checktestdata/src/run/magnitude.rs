//! Holds a very long integer against bounds such as `10^1000000` by size alone. Working either out
//! takes far longer than reading it.

use std::f64::consts::LOG10_2;

use dashu_int::ops::{BitTest, UnsignedAbs};

use super::digits;
use super::machine::Machine;
use super::steps::Term;
use super::variable::Value;
use crate::lexer::Operator;
use crate::number::Number;

/// Sizes that are nearer than this may be in either order.
const DOUBT: f64 = 1e-6;
/// A term with this many digits fewer does not change the size of a sum.
const NEGLIGIBLE: f64 = 12.0;
/// Beyond this many digits, the rounding of a size could exceed `DOUBT`.
const MOST_DIGITS: f64 = 1e9;
const LONGEST_CHAIN: usize = 4;

#[derive(Clone, Copy)]
struct Size {
    sign: f64,
    /// Of its absolute value; 0 for zero.
    log10: f64,
    /// No integer with this many digits is further from zero.
    spans_digits: usize,
}

impl Machine<'_, '_, '_> {
    /// Whether the data had an integer that is surely between the bounds.
    pub fn skip_integer_between(&mut self, min: &Term, max: &Term) -> bool {
        let is_known = |bound: &Term| matches!(bound, Term::Number(_));
        if is_known(min) && is_known(max) {
            return false;
        }
        let Some((min, max)) = self.size(min).zip(self.size(max)) else { return false };
        let sign = usize::from(self.input.peek() == Some(b'-'));
        let rest = &self.input.rest()[sign..];
        let digits @ [b'1'..=b'9', ..] = &rest[..digits::count(rest)] else { return false };
        let leading = &digits[..digits.len().min(15)];
        let start = leading.iter().fold(0.0, |sum, digit| sum * 10.0 + f64::from(digit - b'0'));
        let log10 = start.log10() + (digits.len() - leading.len()) as f64;
        let own = Size { sign: 1.0 - 2.0 * sign as f64, log10, spans_digits: 0 };
        let is_inside = |bound: Size, side: f64| {
            (bound.rank() - own.rank()) * side > DOUBT
                || bound.sign == side && digits.len() <= bound.spans_digits
        };
        let is_between = is_inside(min, -1.0) && is_inside(max, 1.0);
        self.input.at += if is_between { sign + digits.len() } else { 0 };
        is_between
    }

    /// Of an integer.
    fn size(&self, term: &Term) -> Option<Size> {
        match term {
            Term::Number(number) => Size::of(number),
            Term::Cell(cell) if cell.indices.is_empty() => {
                match self.variables[cell.name.index()].plain.as_ref()? {
                    Value::Number(number) => Size::of(number),
                    Value::Text(_) => None,
                }
            }
            Term::Negate(inner) => self.size(inner).map(|size| Size { sign: -size.sign, ..size }),
            Term::Chain(first, rest) if rest.len() <= LONGEST_CHAIN => {
                let mut so_far = self.size(first)?;
                for (at, (operator, operand)) in rest.iter().enumerate() {
                    let (other, word) = (self.size(operand)?, self.word(operand));
                    so_far = match operator {
                        Operator::Power if so_far.sign > 0.0 => {
                            let exponent = usize::try_from(word?).ok()?;
                            let is_ten = at == 0 && self.word(first) == Some(10);
                            Size {
                                log10: so_far.log10 * exponent as f64,
                                spans_digits: if is_ten { exponent } else { 0 },
                                ..so_far
                            }
                        }
                        Operator::Multiply if so_far.sign * other.sign != 0.0 => Size {
                            sign: so_far.sign * other.sign,
                            log10: so_far.log10 + other.log10,
                            ..so_far
                        },
                        Operator::Add | Operator::Subtract
                            if so_far.log10 > other.log10 + NEGLIGIBLE =>
                        {
                            // `10^k - 1` is the largest integer of `k` digits, and the first sum keeps that.
                            let is_power = matches!(&**first, Term::Chain(_, it) if matches!(it[..], [(Operator::Power, _)]));
                            let keeps_digits = at == 0 && is_power && matches!(word, Some(0 | 1));
                            Size {
                                spans_digits: if keeps_digits { so_far.spans_digits } else { 0 },
                                ..so_far
                            }
                        }
                        _ => return None,
                    };
                }
                Some(so_far).filter(|size| size.log10 < MOST_DIGITS)
            }
            _ => None,
        }
    }
}

impl Size {
    fn of(number: &Number) -> Option<Self> {
        let value = number.as_big()?;
        let dropped = value.bit_len().saturating_sub(64);
        let leading = ((&value).unsigned_abs() >> dropped).to_f64().value();
        let log10 = leading.max(1.0).log10() + dropped as f64 * LOG10_2;
        Some(Self { sign: value.signum().to_f64().value(), log10, spans_digits: 0 })
    }

    /// Orders sizes as their numbers are ordered.
    fn rank(self) -> f64 {
        self.sign * (1.0 + self.log10)
    }
}
