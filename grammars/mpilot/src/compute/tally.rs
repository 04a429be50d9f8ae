//! The figures of one block of cells. Each loop is one that the compiler can vectorise.

use crate::simd::vectorised;

pub const BARS: usize = 20;
/// Sums are kept apart in this many, which lets the processor add them side by side.
const LANES: usize = 8;

/// Of the cells that hold a value.
#[derive(Clone, Copy)]
pub struct Tally {
    pub count: usize,
    pub sum: f64,
    pub min: f64,
    pub max: f64,
    /// The sum of their squared distances from their own mean.
    pub squares: f64,
}

/// Divides a range into the bars of a histogram.
#[derive(Clone, Copy)]
pub struct Scale {
    low: f64,
    bars_in_one: f64,
}

pub type Histogram = [usize; BARS];

impl Tally {
    pub const NONE: Self =
        Self { count: 0, sum: 0.0, min: f64::INFINITY, max: f64::NEG_INFINITY, squares: 0.0 };

    pub fn of(block: &[f64]) -> Self {
        vectorised(
            #[inline(always)]
            || Self::in_passes(block),
        )
    }

    #[inline(always)]
    fn in_passes(block: &[f64]) -> Self {
        let lower = |least: f64, value: f64| if value < least { value } else { least };
        let higher = |most: f64, value: f64| if value > most { value } else { most };
        let plain_sum = in_lanes(block, 0.0, plus, plus);
        let has_gaps = plain_sum.is_nan();
        let mut tally = Self {
            count: if has_gaps { total(block, |_| 1.0) as usize } else { block.len() },
            sum: if has_gaps { total(block, |value| value) } else { plain_sum },
            min: in_lanes(block, Self::NONE.min, lower, lower),
            max: in_lanes(block, Self::NONE.max, higher, higher),
            squares: 0.0,
        };
        let mean = tally.mean();
        let square = |value: f64| (value - mean) * (value - mean);
        tally.squares = match has_gaps {
            true => total(block, square),
            false => in_lanes(block, 0.0, |sum, value| sum + square(value), plus),
        };
        tally
    }

    pub fn mean(self) -> f64 {
        // The mean of equal values must not stray from them by rounding.
        if self.min == self.max { self.min } else { self.sum / self.count as f64 }
    }

    /// Of both blocks together, by the formula of Chan, Golub and LeVeque.
    pub fn and(self, other: Self) -> Self {
        if self.count == 0 || other.count == 0 {
            return if self.count == 0 { other } else { self };
        }
        let count = self.count + other.count;
        let weight = self.count as f64 * other.count as f64 / count as f64;
        Self {
            count,
            sum: self.sum + other.sum,
            min: self.min.min(other.min),
            max: self.max.max(other.max),
            squares: self.squares + other.squares + (self.mean() - other.mean()).powi(2) * weight,
        }
    }
}

impl Scale {
    pub fn new([low, high]: [f64; 2]) -> Self {
        Self { low, bars_in_one: BARS as f64 / (high - low) }
    }

    /// `BARS` for no data.
    #[inline]
    pub fn bar(self, value: f64) -> u8 {
        const LAST: f64 = BARS as f64 - 1.0;
        // Adding this leaves the whole part in the upper half of the bits. A cast does not vectorise.
        const SHIFT: f64 = (1 << 20) as f64;
        let place = (value - self.low) * self.bars_in_one;
        let place = if place > 0.0 { place } else { 0.0 };
        let place = if place < LAST { place } else { LAST };
        let place = if value.is_nan() { BARS as f64 } else { place };
        ((place + SHIFT).to_bits() >> 32) as u8
    }

    pub fn histogram(self, block: &[f64]) -> Histogram {
        // Neighbours mostly fall in one bar. Counted apart, they need not wait for each other.
        let mut counts = [[0_u32; 32]; LANES];
        let mut bars = [0_u8; 1024];
        for stretch in block.chunks(bars.len()) {
            let bars = &mut bars[..stretch.len()];
            let places = bars.iter_mut().zip(stretch);
            vectorised(
                #[inline(always)]
                move || places.for_each(|(bar, &value)| *bar = self.bar(value)),
            );
            let (rows, rest) = bars.as_chunks::<LANES>();
            for row in rows {
                counts.iter_mut().zip(row).for_each(|(lane, &bar)| lane[bar as usize % 32] += 1);
            }
            rest.iter().for_each(|&bar| counts[0][bar as usize % 32] += 1);
        }
        std::array::from_fn(|bar| counts.iter().map(|lane| lane[bar] as usize).sum())
    }
}

/// The sum of `term` over the cells that hold a value.
#[inline(always)]
pub fn total(block: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let add = |sum: f64, value: f64| sum + if value.is_nan() { 0.0 } else { term(value) };
    in_lanes(block, 0.0, add, plus)
}

fn plus(one: f64, other: f64) -> f64 {
    one + other
}

/// In the order in which NumPy adds a short column, so that a value which ties with the mean does
/// so here too.
#[inline(always)]
fn in_lanes(
    block: &[f64],
    start: f64,
    add: impl Fn(f64, f64) -> f64,
    join: impl Fn(f64, f64) -> f64,
) -> f64 {
    let (rows, rest) = block.as_chunks::<LANES>();
    let mut lanes = [start; LANES];
    for row in rows {
        for (lane, &value) in lanes.iter_mut().zip(row) {
            *lane = add(*lane, value);
        }
    }
    let [a, b, c, d, e, f, g, h] = lanes;
    let joined = join(join(join(a, b), join(c, d)), join(join(e, f), join(g, h)));
    rest.iter().copied().fold(joined, add)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bar_holds_its_lower_edge_and_the_last_holds_both() {
        let values = [-9.0, 0.0, 4.99, 5.0, 52.0, 95.0, 100.0, f64::INFINITY, f64::NAN];
        assert_eq!(
            values.map(|it| Scale::new([0.0, 100.0]).bar(it)),
            [0, 0, 0, 1, 10, 19, 19, 19, 20]
        );
        let histogram = Scale::new([0.0, 100.0]).histogram(&values.repeat(300));
        assert_eq!([histogram[0], histogram[10], histogram.iter().sum()], [900, 300, 2400]);
        assert_eq!(Scale::new([3.0, 3.0]).bar(3.0), 0);
    }
}
