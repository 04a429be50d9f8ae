//! The figures of a layer, which outlive its cells.

use pentaglot_core::picture::graph_style::Map;

use super::blocks;
use super::tally::{BARS, Histogram, Scale, Tally, total};
use crate::data::Shape;

const MAP_SIDE: usize = 48;
const FUZZY_ENDS: [f64; 2] = [-1.0, 1.0];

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
    pub histogram: Histogram,
    pub map: Option<Map>,
}

/// What is noted of a block while it is in the cache.
pub struct Part {
    tally: Tally,
    /// Only a fuzzy layer's ends are known by then.
    histogram: Option<Histogram>,
}

impl Part {
    pub fn of(block: &[f64], is_fuzzy: bool) -> Self {
        let histogram = is_fuzzy.then(|| Scale::new(FUZZY_ENDS).histogram(block));
        Self { tally: Tally::of(block), histogram }
    }
}

impl Summary {
    /// Of a layer that is not fuzzy.
    pub fn of(cells: &[f64], shape: &Shape) -> Self {
        Self::of_parts(&blocks::map(cells, |block| Part::of(block, false)), cells, shape)
    }

    pub fn of_parts(parts: &[Part], cells: &[f64], shape: &Shape) -> Self {
        let tally = parts.iter().map(|part| part.tally).fold(Tally::NONE, Tally::and);
        let [min, max] = if tally.count == 0 { [f64::NAN; 2] } else { [tally.min, tally.max] };
        let fuzzy: Option<Vec<Histogram>> = parts.iter().map(|part| part.histogram).collect();
        let ends = if fuzzy.is_some() { FUZZY_ENDS } else { [min, max] };
        let scale = Scale::new(ends);
        let histograms = fuzzy.unwrap_or_else(|| blocks::map(cells, |it| scale.histogram(it)));
        Self {
            present: tally.count,
            missing: cells.len() - tally.count,
            min,
            max,
            mean: tally.mean(),
            deviation: (tally.squares / tally.count as f64).sqrt(),
            ends,
            histogram: std::array::from_fn(|bar| histograms.iter().map(|own| own[bar]).sum()),
            map: map(cells, shape, scale),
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

/// Of the last two dimensions, at the start of any others, with north at the top.
fn map(cells: &[f64], shape: &Shape, scale: Scale) -> Option<Map> {
    let lengths: Vec<usize> = shape.held().filter(|&length| length != 1).collect();
    let &[rows, columns] = lengths.last_chunk().filter(|_| !cells.is_empty())?;
    let shrink = rows.max(columns).div_ceil(MAP_SIDE);
    let cell = |row: usize, column: usize| {
        let row = if shape.starts_south { rows - 1 - row } else { row };
        Some(scale.bar(cells[row * columns + column])).filter(|&bar| usize::from(bar) < BARS)
    };
    let row = |row| (0..columns).step_by(shrink).map(move |column| (row, column));
    let places = (0..rows).step_by(shrink).flat_map(row);
    Some(Map {
        columns: columns.div_ceil(shrink),
        cells: places.map(|(row, column)| cell(row, column)).collect(),
    })
}
