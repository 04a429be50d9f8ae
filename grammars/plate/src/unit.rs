//! Units that differ by an SI prefix, and the prefix that suits an amount.

use crate::number;

/// Only these take a prefix, so that the `c` of `cp` and the `m` of `mass` are none.
const BASES: [&str; 7] = ["M", "mol", "g", "l", "L", "U", "IU"];

/// Each with its power of ten.
const PREFIXES: [(&str, i32); 12] = [
    ("", 0),
    ("m", -3),
    ("u", -6),
    ("n", -9),
    ("p", -12),
    ("f", -15),
    ("a", -18),
    ("\u{b5}", -6),
    ("\u{3bc}", -6),
    ("k", 3),
    ("d", -1),
    ("c", -2),
];

/// What is left of a unit without its prefixes: `g` and `l` of `ng/ul`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Dimension<'a>(&'a str, &'a str);

#[derive(Clone, Copy, Debug)]
pub struct Unit<'a> {
    pub written: &'a str,
    pub dimension: Dimension<'a>,
    /// The powers of ten above and below the stroke.
    powers: (i32, i32),
}

impl<'a> Unit<'a> {
    pub fn new(written: &'a str) -> Self {
        let (above, below) = written.split_once('/').unwrap_or((written, ""));
        let (above, below) = (split_prefix(above), split_prefix(below));
        Self { written, dimension: Dimension(above.1, below.1), powers: (above.0, below.0) }
    }

    /// `value` of this unit, in another of its dimension.
    pub fn convert(self, value: f64, to: Self) -> f64 {
        scaled(value, self.powers.0 - self.powers.1 - to.powers.0 + to.powers.1)
    }

    /// An amount for a reader: `0.51 nM` for 0.000508 of `uM`.
    pub fn show(self, value: f64) -> String {
        let (base, mut power) = (self.dimension.0, self.powers.0);
        let at = |power: i32| scaled(value, self.powers.0 - power);
        // A fraction of two digits is as easy to read as the hundreds of the next prefix.
        let is_too_small = |value: f64| value < if is_short(value) { 0.1 } else { 0.3 };
        if BASES.contains(&base) && power % 3 == 0 && value > 0.0 {
            while is_too_small(at(power)) && power > -18 {
                power -= 3;
            }
            while at(power) >= 1000.0 && power < 0 {
                power += 3;
            }
        }
        let significant = match at(power) {
            value if is_short(value) => 4,
            0.3..1.0 => 2,
            _ => 3,
        };
        let number = number::short(number::rounded(at(power), significant));
        match PREFIXES.iter().find(|prefix| prefix.1 == power) {
            Some((prefix, _)) if power != self.powers.0 => {
                let below = self.written.find('/').map_or("", |stroke| &self.written[stroke..]);
                format!("{number} {prefix}{base}{below}")
            }
            _ => format!("{number} {}", self.written),
        }
    }

    /// Whether it has a part such as `mg` or `M`.
    pub fn is_metric(self) -> bool {
        BASES.contains(&self.dimension.0) || BASES.contains(&self.dimension.1)
    }
}

/// Whether taking `written` for a misspelling of `listed` could change an amount a thousandfold.
pub fn may_differ_in_scale(written: &str, listed: &str) -> bool {
    let folded = |part: &str| part.replace(['\u{b5}', '\u{3bc}'], "u").to_lowercase();
    let differs = |(written, listed): (&str, &str)| {
        let is_metric = BASES.contains(&split_prefix(listed).1);
        let (written, listed) = (folded(written), folded(listed));
        // `mM` starts as `M` does, and `mmol` as `mol`.
        let is_milli = |long: &str, short: &str| long.strip_prefix('m') == Some(short);
        is_metric
            && (written.chars().next() != listed.chars().next()
                || is_milli(&written, &listed)
                || is_milli(&listed, &written))
    };
    written.split('/').zip(listed.split('/')).any(differs)
}

fn split_prefix(part: &str) -> (i32, &str) {
    let split = PREFIXES.iter().find_map(|&(prefix, power)| {
        Some((power, part.strip_prefix(prefix).filter(|base| BASES.contains(base))?))
    });
    match split.unwrap_or((0, part)) {
        (power, "L") => (power, "l"),
        split => split,
    }
}

/// Dividing keeps it exact where multiplying by a negative power would not.
fn scaled(value: f64, power: i32) -> f64 {
    if power < 0 { value / 10f64.powi(-power) } else { value * 10f64.powi(power) }
}

/// Whether four digits say all of it.
fn is_short(value: f64) -> bool {
    number::rounded(value, 4) == number::rounded(value, 10)
}

#[cfg(test)]
mod tests {
    use super::{Unit, may_differ_in_scale};

    #[test]
    fn an_amount_gets_the_prefix_that_suits_it() {
        for (value, unit, shown) in [
            (10.0 / 19683.0, "uM", "0.51 nM"),
            (10.0 / 3.0, "mM", "3.33 mM"),
            (10.0 / 81.0, "uM", "123 nM"),
            (0.125, "uM", "0.125 uM"),
            (2500.0, "nM", "2.5 uM"),
            (0.005, "ng/ul", "5 pg/ul"),
            (2e7, "copies/ul", "2e7 copies/ul"),
            (0.002, "x", "0.002 x"),
            (0.0, "mM", "0 mM"),
        ] {
            assert_eq!(Unit::new(unit).show(value), shown);
        }
    }

    #[test]
    fn prefixes_count_on_both_sides_of_the_stroke() {
        let (from, to) = (Unit::new("ng/\u{b5}L"), Unit::new("mg/ml"));
        assert_eq!(from.dimension, to.dimension);
        assert_eq!(from.convert(500.0, to), 0.5);
        assert_ne!(Unit::new("cp").dimension, Unit::new("p").dimension);
    }

    #[test]
    fn another_prefix_is_no_slip() {
        for (written, listed) in
            [("mM", "uM"), ("nm", "mM"), ("M", "mM"), ("ng/ml", "ng/ul"), ("mmol/l", "mol/l")]
        {
            assert!(may_differ_in_scale(written, listed), "{written}");
        }
        for (written, listed) in [("um", "uM"), ("uMM", "uM"), ("copeis/ul", "copies/ul")] {
            assert!(!may_differ_in_scale(written, listed), "{written}");
        }
    }
}
