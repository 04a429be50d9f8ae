//! What computing one result gives.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::summary::Summary;
use crate::data::{Encoding, Failure, Shape, Values};

pub type Outcome = Result<Computed, Stop>;

#[derive(Clone, Debug)]
pub struct Computed {
    pub layer: Arc<Layer>,
    /// NaN stands for no data. Outside an editor they go once nothing more is computed from them.
    pub cells: Option<Arc<Values>>,
}

#[derive(Debug)]
pub struct Layer {
    pub shape: Shape,
    pub summary: Summary,
    pub flaws: Vec<Flaw>,
    /// The number that a table has in its cells without data.
    pub no_data: Option<f64>,
}

/// Something amiss that only the cells show.
#[derive(Debug, PartialEq)]
pub enum Flaw {
    Encoding(Encoding),
    /// How many cells are NaN or infinite.
    NotFinite(usize),
    /// A number that looks like a mark for no data, and how many cells have it.
    Marker(f64, usize),
    /// A value that `Integer` changes, and what to.
    Fraction(f64, f64),
    /// None of the categories occurs. These do.
    NoCategory(Vec<f64>),
    /// How many cells are divided by 0.
    DividedByZero(usize),
}

/// Why a result has no values.
#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    Read(Failure),
    /// The input of this index has another shape than the first.
    Shape(usize),
    /// Both thresholds lie at this value.
    EqualThresholds(f64),
    /// The five points of a mean-to-mid curve do not all differ.
    TooFewValues,
    /// It is computed from something that is not known.
    Unknown,
}

impl Computed {
    pub fn new(layer: Layer, cells: Values) -> Self {
        Self { layer: Arc::new(layer), cells: Some(Arc::new(cells)) }
    }
}

/// The first `most` different values of the cells, each with how often it occurs.
pub fn commonest_first(cells: &[f64], most: usize) -> Vec<(f64, usize)> {
    let mut counts: FxHashMap<u64, usize> = FxHashMap::default();
    for run in cells.chunk_by(|a, b| a == b).filter(|run| !run[0].is_nan()) {
        // Adding zero makes -0 and 0 the same bits.
        let bits = (run[0] + 0.0).to_bits();
        if counts.len() < most || counts.contains_key(&bits) {
            *counts.entry(bits).or_default() += run.len();
        }
    }
    let mut counts: Vec<_> =
        counts.into_iter().map(|(bits, count)| (f64::from_bits(bits), count)).collect();
    counts.sort_by(|a, b| b.1.cmp(&a.1).then(a.0.total_cmp(&b.0)));
    counts
}
