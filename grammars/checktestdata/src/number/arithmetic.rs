use std::f64::consts::LOG2_10;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::fraction::Fraction;
use super::value::{Number, aligned};
use crate::lexer::Operator;

const LARGEST_EXPONENT: i64 = 1 << 55;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArithmeticFault {
    DivisionByZero,
    FloatRemainder,
    FloatExponent,
    NegativeExponent,
    /// Beyond 64 bits, which the language forbids.
    HugeExponent,
    /// The result has more bits than were allowed.
    TooLarge,
}

type Outcome = Result<Number, ArithmeticFault>;

impl ArithmeticFault {
    pub fn message(self) -> &'static str {
        match self {
            Self::DivisionByZero => "this divides by zero",
            Self::FloatRemainder => "`%` works only on integers",
            Self::FloatExponent => "an exponent must be an integer",
            Self::NegativeExponent => "an exponent cannot be negative",
            Self::HugeExponent => "an exponent must be below 2^64",
            Self::TooLarge => "a number is too large to work out",
        }
    }

    /// What is wrong with `operand` on the right of `operator`, whatever is on the left.
    pub fn of_operand(operator: Operator, operand: &Number) -> Option<Self> {
        let zero = Number::Int(0);
        match (operator, operand) {
            (Operator::Remainder, _) if !operand.is_integer() => Some(Self::FloatRemainder),
            (Operator::Divide | Operator::Remainder, _) if *operand == zero => {
                Some(Self::DivisionByZero)
            }
            (Operator::Power, _) if !operand.is_integer() => Some(Self::FloatExponent),
            (Operator::Power, _) if *operand < zero => Some(Self::NegativeExponent),
            (Operator::Power, Number::Big(value)) if value.bit_len() > 64 => {
                Some(Self::HugeExponent)
            }
            _ => None,
        }
    }
}

impl Number {
    #[inline]
    pub fn negated(&self) -> Self {
        match *self {
            Self::Int(value) if value != i64::MIN => Self::Int(-value),
            Self::Decimal(mantissa, exponent) if mantissa != i64::MIN => {
                Self::Decimal(-mantissa, exponent)
            }
            _ => match self.as_big() {
                Some(value) => (-value).into(),
                None => {
                    let Fraction { ratio, exponent } = self.fraction();
                    Fraction { ratio: -ratio, exponent }.into()
                }
            },
        }
    }

    /// `operator` is one of arithmetic. A result above `most_bits` is refused before it is made.
    #[inline]
    pub fn apply(&self, operator: Operator, other: &Self, most_bits: usize) -> Outcome {
        if let (&Self::Int(a), &Self::Int(b)) = (self, other)
            && let Some(result) = on_words(a, operator, b)
        {
            return Ok(Self::Int(result));
        }
        self.apply_slowly(operator, other, most_bits)
    }

    fn apply_slowly(&self, operator: Operator, other: &Self, most_bits: usize) -> Outcome {
        if let Some(fault) = ArithmeticFault::of_operand(operator, other) {
            return Err(fault);
        }
        if let Some(result) = self.on_decimals(operator, other) {
            return Ok(result);
        }
        if self.bits() + other.bits() > most_bits {
            return Err(ArithmeticFault::TooLarge);
        }
        match (operator, self.as_big(), other.as_big()) {
            (Operator::Power, _, Some(exponent)) => self.power(&exponent, most_bits),
            (Operator::Add, Some(a), Some(b)) => Ok((a + b).into()),
            (Operator::Subtract, Some(a), Some(b)) => Ok((a - b).into()),
            (Operator::Multiply, Some(a), Some(b)) => Ok((a * b).into()),
            (Operator::Divide, Some(a), Some(b)) => Ok((a / b).into()),
            (Operator::Remainder, Some(a), Some(b)) => Ok((a % b).into()),
            (Operator::Remainder, ..) => Err(ArithmeticFault::FloatRemainder),
            _ => on_fractions(self.fraction(), operator, other.fraction(), most_bits),
        }
    }

    fn on_decimals(&self, operator: Operator, other: &Self) -> Option<Self> {
        let has_float = !(self.is_integer() && other.is_integer());
        let (a, b) = self.as_decimal().zip(other.as_decimal()).filter(|_| has_float)?;
        let (mantissa, exponent) = match operator {
            Operator::Add => aligned(a, b).map(|(a, b, exponent)| (a + b, exponent))?,
            Operator::Subtract => aligned(a, b).map(|(a, b, exponent)| (a - b, exponent))?,
            Operator::Multiply => (i128::from(a.0) * i128::from(b.0), a.1.checked_add(b.1)?),
            _ => return None,
        };
        Some(Self::Decimal(mantissa.try_into().ok()?, exponent))
    }

    fn power(&self, exponent: &IBig, most_bits: usize) -> Outcome {
        let base = self.fraction();
        let is_unit =
            base.ratio.is_int() && (IBig::NEG_ONE..=IBig::ONE).contains(base.ratio.numerator());
        let whole = i64::try_from(exponent).unwrap_or(i64::MAX);
        let times = match whole {
            // Only whether it is odd matters.
            3.. if is_unit => 2 + usize::from(exponent.bit(0)),
            _ if (base.bits() as u64 - 1).saturating_mul(whole as u64) > most_bits as u64 => {
                return Err(ArithmeticFault::TooLarge);
            }
            _ => whole as usize,
        };
        let (top, bottom) = base.ratio.into_parts();
        if self.is_integer() {
            return Ok(top.pow(times).into());
        }
        bounded(
            RBig::from_parts(top.pow(times), bottom.pow(times)),
            base.exponent.saturating_mul(whole),
        )
    }

    /// The integers next to it times ten to `decimals`, below and above. They are the same if that is
    /// whole. None if it is too far from 1 to be written out.
    pub fn rounded(&self, decimals: i64) -> Option<[IBig; 2]> {
        const FURTHEST: u64 = 10_000;
        let Fraction { ratio, exponent } = self.fraction();
        let exponent = Some(exponent + decimals).filter(|it| it.unsigned_abs() <= FURTHEST)?;
        let scale = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
        let scaled = if exponent < 0 { ratio / scale } else { ratio * scale };
        Some([scaled.floor(), scaled.ceil()])
    }

    pub fn as_big(&self) -> Option<IBig> {
        match self {
            Self::Int(value) => Some((*value).into()),
            Self::Big(value) => Some(IBig::clone(value)),
            _ => None,
        }
    }
}

/// None if it overflows, or is a fault.
#[inline]
pub fn on_words(a: i64, operator: Operator, b: i64) -> Option<i64> {
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Divide => a.checked_div(b),
        Operator::Remainder => a.checked_rem(b),
        _ => u32::try_from(b).ok().and_then(|exponent| a.checked_pow(exponent)),
    }
}

fn on_fractions(a: Fraction, operator: Operator, mut b: Fraction, most_bits: usize) -> Outcome {
    match operator {
        Operator::Multiply => return bounded(a.ratio * b.ratio, a.exponent + b.exponent),
        Operator::Divide => return bounded(a.ratio / b.ratio, a.exponent - b.exponent),
        Operator::Subtract => b.ratio = -b.ratio,
        _ => {}
    }
    if a.ratio.is_zero() || b.ratio.is_zero() {
        return Ok(if a.ratio.is_zero() { b } else { a }.into());
    }
    if a.exponent.abs_diff(b.exponent) as f64 * LOG2_10 > most_bits as f64 {
        return Err(ArithmeticFault::TooLarge);
    }
    let exponent = a.exponent.min(b.exponent);
    bounded(a.scaled_to(exponent) + b.scaled_to(exponent), exponent)
}

fn bounded(ratio: RBig, exponent: i64) -> Outcome {
    if !(-LARGEST_EXPONENT..=LARGEST_EXPONENT).contains(&exponent) {
        return Err(ArithmeticFault::TooLarge);
    }
    Ok(Fraction { ratio, exponent }.into())
}
