//! A number, and how it is read, compared and shown.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::fraction::{Fraction, big_residue, residue};

/// As many decimal digits as always fit in an `i64`.
pub const WORD_DIGITS: usize = 18;

#[derive(Clone, Debug)]
pub enum Number {
    Int(i64),
    /// Never one that fits `Int`.
    Big(Arc<IBig>),
    /// A float: the first times ten to the second.
    Decimal(i64, i32),
    Fraction(Arc<Fraction>),
}

/// The digits of a float, without signs.
pub struct Digits<'a> {
    pub whole: &'a [u8],
    pub decimals: &'a [u8],
    pub exponent: i64,
}

impl Number {
    /// The largest value that is worked out while typing.
    pub const FOLDED_BITS: usize = 4096;

    /// A number as a program writes it; none if it is larger than `most_bits`.
    pub fn literal(text: &str, most_bits: usize) -> Option<Self> {
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            if !text.starts_with('0') || text.len() == 1 {
                return Self::integer(text.as_bytes(), most_bits);
            }
            if text.len() * 3 > most_bits {
                return None;
            }
            // Digits that are not octal make a float, as in the C++ tool.
            if let Ok(octal) = IBig::from_str_radix(text, 8) {
                return Some(octal.into());
            }
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent = read_exponent(exponent.as_bytes());
        Self::float(
            &Digits { whole: whole.as_bytes(), decimals: decimals.as_bytes(), exponent },
            most_bits,
        )
    }

    #[inline]
    pub fn integer(digits: &[u8], most_bits: usize) -> Option<Self> {
        if digits.len() <= WORD_DIGITS {
            return Some(Self::Int(append(0, digits)));
        }
        Some(big(digits, most_bits)?.into())
    }

    #[inline]
    pub fn float(digits: &Digits, most_bits: usize) -> Option<Self> {
        let exponent = digits.exponent - digits.decimals.len() as i64;
        if digits.whole.len() + digits.decimals.len() <= WORD_DIGITS
            && let Ok(exponent) = i32::try_from(exponent)
        {
            return Some(Self::Decimal(append(append(0, digits.whole), digits.decimals), exponent));
        }
        let mantissa = big(&[digits.whole, digits.decimals].concat(), most_bits)?;
        Some(Fraction { ratio: mantissa.into(), exponent }.into())
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Big(_))
    }

    /// The same value, such that dividing it does not round.
    pub fn into_float(self) -> Self {
        match self {
            Self::Int(value) => Self::Decimal(value, 0),
            Self::Big(_) => self.fraction().into(),
            float => float,
        }
    }

    /// Its size in memory, or 0 if it fits a machine word.
    #[inline]
    pub fn bits(&self) -> usize {
        match self {
            Self::Int(_) | Self::Decimal(..) => 0,
            Self::Big(value) => value.bit_len(),
            Self::Fraction(value) => value.bits(),
        }
    }

    /// `10^9` for `1e9`: how a float with a whole value is written as an integer.
    pub fn as_integer_text(&self) -> Option<String> {
        let &Self::Decimal(mut mantissa, mut exponent) = self else { return None };
        while mantissa != 0 && mantissa % 10 == 0 && exponent < i32::MAX {
            (mantissa, exponent) = (mantissa / 10, exponent + 1);
        }
        match (mantissa, exponent) {
            (0, _) => Some("0".to_owned()),
            (_, ..0) => None,
            (_, 0..=2) => Some(format!("{mantissa}{}", "0".repeat(exponent as usize))),
            (1, _) => Some(format!("10^{exponent}")),
            _ => Some(format!("{mantissa}*10^{exponent}")),
        }
    }

    #[inline]
    pub(super) fn as_decimal(&self) -> Option<(i64, i32)> {
        match *self {
            Self::Int(value) => Some((value, 0)),
            Self::Decimal(mantissa, exponent) => Some((mantissa, exponent)),
            _ => None,
        }
    }

    pub(super) fn fraction(&self) -> Fraction {
        match self {
            Self::Int(value) => Fraction { ratio: (*value).into(), exponent: 0 },
            Self::Big(value) => Fraction { ratio: IBig::clone(value).into(), exponent: 0 },
            Self::Decimal(mantissa, exponent) => {
                Fraction { ratio: (*mantissa).into(), exponent: (*exponent).into() }
            }
            Self::Fraction(value) => Fraction::clone(value),
        }
    }

    fn compare_slowly(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Big(a), Self::Big(b)) => a.cmp(b),
            (Self::Big(a), Self::Int(_)) => a.as_ref().cmp(&IBig::ZERO),
            (Self::Int(_), Self::Big(b)) => IBig::ZERO.cmp(b),
            _ => self.fraction().compare(&other.fraction()),
        }
    }
}

/// Digits with a sign or without. An absurd exponent becomes one that is still beyond any bound.
pub fn read_exponent(text: &[u8]) -> i64 {
    let digits = text.iter().filter(|byte| byte.is_ascii_digit());
    let size = digits.fold(0, |sum: i64, digit| (sum * 10 + i64::from(digit - b'0')).min(1 << 50));
    if text.starts_with(b"-") { -size } else { size }
}

#[inline]
fn append(start: i64, digits: &[u8]) -> i64 {
    digits.iter().fold(start, |sum, digit| sum * 10 + i64::from(digit - b'0'))
}

fn big(digits: &[u8], most_bits: usize) -> Option<IBig> {
    let text = str::from_utf8(digits).ok().filter(|text| text.len() * 10 / 3 <= most_bits)?;
    UBig::from_str_radix(text, 10).ok().map(IBig::from)
}

/// Two decimals as multiples of one power of ten, with its exponent.
#[inline]
pub fn aligned((a, of_a): (i64, i32), (b, of_b): (i64, i32)) -> Option<(i128, i128, i32)> {
    const POWERS: [i64; WORD_DIGITS + 1] = {
        let (mut powers, mut at) = ([1; WORD_DIGITS + 1], 1);
        while at <= WORD_DIGITS {
            powers[at] = powers[at - 1] * 10;
            at += 1;
        }
        powers
    };
    let scale = i128::from(*POWERS.get(of_a.abs_diff(of_b) as usize)?);
    let (a, b) = (i128::from(a), i128::from(b));
    Some(if of_a < of_b { (a, b * scale, of_a) } else { (a * scale, b, of_b) })
}

impl From<IBig> for Number {
    fn from(value: IBig) -> Self {
        i64::try_from(&value).map_or_else(|_| Self::Big(Arc::new(value)), Self::Int)
    }
}

impl From<Fraction> for Number {
    fn from(value: Fraction) -> Self {
        Self::Fraction(Arc::new(value))
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Self::Int(a), Self::Int(b)) = (self, other) {
            return a.cmp(b);
        }
        match self.as_decimal().zip(other.as_decimal()).and_then(|(a, b)| aligned(a, b)) {
            Some((a, b, _)) => a.cmp(&b),
            None => self.compare_slowly(other),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Hash for Number {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(match self {
            Self::Int(value) => residue(*value, 0),
            Self::Big(value) => big_residue(value, 0),
            Self::Decimal(mantissa, exponent) => residue(*mantissa, (*exponent).into()),
            Self::Fraction(value) => value.residue(),
        });
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Int(value) => write!(formatter, "{value}"),
            Self::Big(value) if self.bits() <= 200 => write!(formatter, "{value}"),
            _ => self.fraction().fmt(formatter),
        }
    }
}
