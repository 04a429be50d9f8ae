//! Floats that do not fit a machine word.

use std::cmp::Ordering;
use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// A prime. Equal numbers leave the same remainder, however they are held.
const MODULUS: u64 = (1 << 61) - 1;
const TENTH: u64 = power(10, MODULUS - 2);

/// `ratio` times ten to `exponent`, which is kept apart so that `1e999999999` costs nothing.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub ratio: RBig,
    pub exponent: i64,
}

impl Fraction {
    pub fn bits(&self) -> usize {
        self.ratio.numerator().bit_len() + self.ratio.denominator().bit_len()
    }

    /// The ratio for a lower `exponent`.
    pub fn scaled_to(&self, exponent: i64) -> RBig {
        &self.ratio * UBig::from(10u8).pow(self.exponent.abs_diff(exponent) as usize)
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let signs = [self, other].map(|side| side.ratio.numerator().cmp(&IBig::ZERO));
        if signs[0] != signs[1] || signs[0].is_eq() {
            return signs[0].cmp(&signs[1]);
        }
        // Only numbers of about one size are scaled, so the work is bounded by their digits.
        let gap = self.rough_log2() - other.rough_log2()
            + (self.exponent - other.exponent) as f64 * LOG2_10;
        if gap.abs() > 8.0 {
            return if gap > 0.0 { signs[0] } else { signs[0].reverse() };
        }
        let exponent = self.exponent.min(other.exponent);
        self.scaled_to(exponent).cmp(&other.scaled_to(exponent))
    }

    pub fn residue(&self) -> u64 {
        let inverse = power(self.ratio.denominator() % MODULUS, MODULUS - 2);
        times(big_residue(self.ratio.numerator(), self.exponent), inverse)
    }

    /// Of the ratio, to within 2.
    fn rough_log2(&self) -> f64 {
        self.ratio.numerator().bit_len() as f64 - self.ratio.denominator().bit_len() as f64
    }
}

/// The remainder of `mantissa` times ten to `exponent`.
pub fn residue(mantissa: i64, exponent: i64) -> u64 {
    let scale = power(if exponent < 0 { TENTH } else { 10 }, exponent.unsigned_abs());
    times(mantissa.rem_euclid(MODULUS as i64) as u64, scale)
}

pub fn big_residue(mantissa: &IBig, exponent: i64) -> u64 {
    residue(mantissa % MODULUS as i64, exponent)
}

const fn times(a: u64, b: u64) -> u64 {
    (a as u128 * b as u128 % MODULUS as u128) as u64
}

const fn power(mut base: u64, mut exponent: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = times(result, base);
        }
        (base, exponent) = (times(base, base), exponent / 2);
    }
    result
}

/// To 15 digits.
impl fmt::Display for Fraction {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let leading = |value: UBig| {
            let dropped = value.bit_len().saturating_sub(64);
            ((value >> dropped).to_f64().value(), dropped as f64)
        };
        let (top, of_top) = leading(self.ratio.numerator().unsigned_abs());
        let (bottom, of_bottom) = leading(self.ratio.denominator().clone());
        let sign = if self.ratio < RBig::ZERO { "-" } else { "" };
        let tens = (of_top - of_bottom) * LOG10_2;
        let precision = if tens == 0.0 { 14 } else { 8 };
        let rounded = format!("{:.precision$e}", top / bottom * 10f64.powf(tens.fract()));
        let (digits, shift) = rounded.split_once('e').ok_or(fmt::Error)?;
        let exponent =
            self.exponent + tens as i64 + shift.parse::<i64>().map_err(|_| fmt::Error)?;
        match format!("{digits}e{exponent}").parse::<f64>() {
            Ok(plain) if (-6..15).contains(&exponent) || top == 0.0 => {
                write!(formatter, "{sign}{plain}")
            }
            _ => write!(
                formatter,
                "{sign}{}e{exponent}",
                digits.trim_end_matches('0').trim_end_matches('.')
            ),
        }
    }
}
