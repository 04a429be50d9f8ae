//! From a file's cells to the layer that `EEMSRead` gives.

use super::layer::{Computed, Flaw, Layer};
use super::summary::Summary;
use crate::data::Cells;

/// Numbers that programs write for no data. So is any beyond `HUGE`.
const MARKERS: [f64; 9] = [
    -999.0,
    -9_999.0,
    -99_999.0,
    -999_999.0,
    -999.9,
    -9_999.9,
    -32_767.0,
    -32_768.0,
    -2_147_483_648.0,
];
const HUGE: f64 = 9.9e19;

/// The arguments of a read that bear on its values.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub is_integer: bool,
    pub no_data: Option<f64>,
}

impl Reading {
    pub fn layer(self, cells: Cells) -> Computed {
        let Cells { mut values, shape, not_finite, are_doubles, encoding } = cells;
        let mut flaws = Vec::from_iter(encoding.map(Flaw::Encoding));
        flaws.extend((not_finite > 0).then_some(Flaw::NotFinite(not_finite)));
        let mut no_data = self.no_data;
        if self.is_integer {
            let whole = if are_doubles { f64::round_ties_even } else { f64::trunc };
            let is_changed = |value: &&f64| value.fract().abs() > 0.0 && Some(**value) != no_data;
            flaws.extend(values.iter().find(is_changed).map(|&it| Flaw::Fraction(it, whole(it))));
            values.iter_mut().for_each(|value| *value = whole(*value));
            no_data = no_data.map(f64::trunc);
        }
        if let Some(no_data) = no_data {
            values
                .iter_mut()
                .filter(|value| **value == no_data)
                .for_each(|value| *value = f64::NAN);
        }
        let summary = Summary::of(&values, &shape);
        flaws.extend([summary.min, summary.max].into_iter().find_map(|end| marker(end, &values)));
        Computed::new(Layer { shape, summary, flaws, no_data }, values)
    }
}

/// The lowest or the highest value, if it is a usual mark for no data and far from all others.
fn marker(end: f64, values: &[f64]) -> Option<Flaw> {
    let is_usual = end.abs() >= HUGE || MARKERS.iter().any(|&marker| marker as f32 == end as f32);
    let is_near = |&value: &f64| value != end && value / end > 0.5;
    (is_usual && !values.iter().any(is_near))
        .then(|| Flaw::Marker(end, values.iter().filter(|&&value| value == end).count()))
}
