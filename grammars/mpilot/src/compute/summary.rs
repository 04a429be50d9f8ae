//! The figures of a layer, which outlive its cells.

use pentaglot_core::picture::graph_style::Map;

use super::blocks;
use crate::data::Shape;

const BARS: usize = 20;
const MAP_SIDE: usize = 48;
/// Sums are kept apart in this many, which lets the processor add them side by side.
const LANES: usize = 8;

#[derive(Debug)]
pub struct Summary {
    /// How many cells hold a value. With none, the figures are NaN.
    pub present: usize,
    pub missing: usize,
    pub min: f64,
    pub max: f64,
    pub mean: f64,
    /// Of the whole population, as MPilot's z-scores use it.
    pub deviation: f64,
    /// What the histogram covers: from -1 to 1 for a fuzzy layer, else its range.
    pub ends: [f64; 2],
    pub histogram: [usize; BARS],
    pub map: Option<Map>,
}

#[derive(Clone, Copy)]
struct Totals {
    count: usize,
    sum: f64,
    min: f64,
    max: f64,
}

impl Summary {
    pub fn of(cells: &[f64], shape: &Shape, is_fuzzy: bool) -> Self {
        let Totals { count, sum, min, max } =
            blocks::map(cells, Totals::of).into_iter().fold(Totals::NONE, Totals::and);
        let [min, max] = if count == 0 { [f64::NAN; 2] } else { [min, max] };
        // The mean of equal values must not stray from them by rounding.
        let mean = if min == max { min } else { sum / count as f64 };
        let ends = if is_fuzzy { [-1.0, 1.0] } else { [min, max] };
        let scale = BARS as f64 / (ends[1] - ends[0]);
        let bar = |value: f64| (((value - ends[0]) * scale) as u8).min(BARS as u8 - 1);
        let spread =
            |block: &[f64]| (total(block, |value| (value - mean).powi(2)), histogram(block, bar));
        let (mut squares, mut bars) = (0.0, [0; BARS]);
        for (own_squares, own_bars) in blocks::map(cells, spread) {
            squares += own_squares;
            bars.iter_mut().zip(own_bars).for_each(|(bar, own)| *bar += own);
        }
        Self {
            present: count,
            missing: cells.len() - count,
            min,
            max,
            mean,
            deviation: (squares / count as f64).sqrt(),
            ends,
            histogram: bars,
            map: map(cells, shape, bar),
        }
    }

    /// Whether several cells hold values, and these differ by rounding at most.
    pub fn is_constant(&self) -> bool {
        let scale = self.ends[0].abs().max(self.ends[1].abs());
        self.present > 1 && scale.is_finite() && self.max - self.min <= scale * 1e-12
    }

    pub fn at_z_score(&self, z_score: f64) -> f64 {
        self.mean + self.deviation * z_score
    }
}

/// The mean of the cells that are `chosen`; NaN if there are none.
pub fn mean_of(cells: &[f64], chosen: impl Fn(f64) -> bool + Sync + Copy) -> f64 {
    let parts = blocks::map(cells, |block| {
        let sum = total(block, |value| if chosen(value) { value } else { 0.0 });
        (sum, total(block, |value| f64::from(chosen(value))))
    });
    parts.iter().map(|part| part.0).sum::<f64>() / parts.iter().map(|part| part.1).sum::<f64>()
}

impl Totals {
    const NONE: Self = Self { count: 0, sum: 0.0, min: f64::INFINITY, max: f64::NEG_INFINITY };

    fn of(block: &[f64]) -> Self {
        let lower = |least: f64, value: f64| if value < least { value } else { least };
        let higher = |most: f64, value: f64| if value > most { value } else { most };
        Self {
            count: block.iter().filter(|value| !value.is_nan()).count(),
            sum: total(block, |value| value),
            min: in_lanes(block, Self::NONE.min, lower, lower),
            max: in_lanes(block, Self::NONE.max, higher, higher),
        }
    }

    fn and(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            sum: self.sum + other.sum,
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }
}

/// The sum of `term` over the cells that hold a value.
fn total(block: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let add = |sum: f64, value: f64| sum + if value.is_nan() { 0.0 } else { term(value) };
    in_lanes(block, 0.0, add, |one, other| one + other)
}

/// In the order in which NumPy adds a short column, so that a value which ties with the mean does
/// so here too.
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

fn histogram(block: &[f64], bar: impl Fn(f64) -> u8) -> [usize; BARS] {
    // Neighbours mostly fall in one bar. Counted apart, they need not wait for each other.
    let mut counts = [[0_u32; 32]; 4];
    let slot = |value: f64| if value.is_nan() { BARS } else { usize::from(bar(value)) % 32 };
    let (rows, rest) = block.as_chunks::<4>();
    for row in rows {
        for (lane, &value) in counts.iter_mut().zip(row) {
            lane[slot(value)] += 1;
        }
    }
    rest.iter().for_each(|&value| counts[0][slot(value)] += 1);
    std::array::from_fn(|bar| counts.iter().map(|lane| lane[bar] as usize).sum())
}

/// Of the last two dimensions, at the start of any others, with north at the top.
fn map(cells: &[f64], shape: &Shape, bar: impl Fn(f64) -> u8) -> Option<Map> {
    let lengths: Vec<usize> = shape.held().filter(|&length| length != 1).collect();
    let &[rows, columns] = lengths.last_chunk().filter(|_| !cells.is_empty())?;
    let shrink = rows.max(columns).div_ceil(MAP_SIDE);
    let cell = |row: usize, column: usize| {
        let row = if shape.starts_south { rows - 1 - row } else { row };
        Some(cells[row * columns + column]).filter(|value| !value.is_nan()).map(&bar)
    };
    let row = |row| (0..columns).step_by(shrink).map(move |column| (row, column));
    let places = (0..rows).step_by(shrink).flat_map(row);
    Some(Map {
        columns: columns.div_ceil(shrink),
        cells: places.map(|(row, column)| cell(row, column)).collect(),
    })
}
