//! Random integers, in the manner of one attempt.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use fastrand::Rng;

pub struct Dice {
    pub random: Rng,
    pub style: Style,
    /// How far counts and lengths go above their least.
    pub size: u64,
}

/// Values that keep close together meet many assertions that no repair would: equal multisets, a
/// small total.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Spread,
    Low,
    High,
    NearZero,
    /// In a loop, each value lies above the one before, and leaves room for the rest.
    Rising,
    Falling,
}

/// Both ends are included, and they are in order.
#[derive(Clone)]
pub struct Choices {
    pub low: IBig,
    pub high: IBig,
    /// It decides how much data there is.
    pub is_size: bool,
}

impl Choices {
    pub fn clamp(&self, value: IBig) -> IBig {
        value.clamp(self.low.clone(), self.high.clone())
    }

    pub fn contains(&self, value: &IBig) -> bool {
        (&self.low..=&self.high).contains(&value)
    }
}

impl Dice {
    pub fn pick(&mut self, choices: &Choices) -> IBig {
        self.pick_in(self.style, choices)
    }

    pub fn pick_in(&mut self, style: Style, choices: &Choices) -> IBig {
        let Choices { low, high, .. } = choices;
        let near = self.random.u8(..2) * self.random.u8(..3);
        match style {
            _ if choices.is_size => {
                let least = choices.clamp(IBig::ZERO);
                self.between(&least, &choices.clamp(&least + self.size))
            }
            Style::Spread | Style::Rising | Style::Falling => match self.random.u8(..24) {
                0 => low.clone(),
                1 => high.clone(),
                _ => self.between(low, high),
            },
            Style::Low => choices.clamp(low + near),
            Style::High => choices.clamp(high - near),
            Style::NearZero => choices.clamp(choices.clamp(IBig::ZERO) + near),
        }
    }

    /// A value for a loop's round, with `left` rounds to go from it on.
    pub fn pick_after(&mut self, previous: Option<&IBig>, left: u64, choices: &Choices) -> IBig {
        let (start, end, sign) = match self.style {
            Style::Rising if !choices.is_size => (&choices.low, &choices.high, IBig::ONE),
            Style::Falling if !choices.is_size => (&choices.high, &choices.low, IBig::NEG_ONE),
            _ => return self.pick(choices),
        };
        let from = previous.cloned().unwrap_or_else(|| start - &sign);
        let longest = ((end - &from) * &sign / left.max(1)).max(IBig::ONE);
        choices.clamp(from + self.between(&IBig::ONE, &longest) * sign)
    }

    pub fn between(&mut self, low: &IBig, high: &IBig) -> IBig {
        let width = (high - low).unsigned_abs();
        if let Ok(width) = u64::try_from(&width) {
            return low + self.random.u64(..=width);
        }
        let mut bytes = vec![0; width.to_le_bytes().len() + 8];
        bytes.fill_with(|| self.random.u8(..));
        low + UBig::from_le_bytes(&bytes) % (width + 1u8)
    }

    /// The same on every system, which a random `usize` is not.
    pub fn below(&mut self, count: usize) -> usize {
        self.random.u64(..count as u64) as usize
    }
}
