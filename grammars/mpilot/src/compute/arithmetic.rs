//! The operations on cells. No data is NaN, which every one of them hands on.

use super::blocks;
use super::layer::{Computed, Flaw, Layer, Outcome, Stop, commonest_first};
use super::operation::{Operation, Place};
use super::spares::Spares;
use super::summary::{Part, Summary, mean_of};
use crate::data::Values;
use crate::simd::vectorised;

/// Up to this many, a pass over the cells for each point is faster than a search for each cell.
const FEW_POINTS: usize = 16;

/// The inputs of one operation.
struct Operands<'a> {
    first: &'a Layer,
    cells: Vec<&'a [f64]>,
    /// The result is cut off at -1 and 1.
    is_fuzzy: bool,
    spares: &'a Spares,
}

/// A new layer's cells, and the figures of each block of them.
type Filled = (Values, Vec<Part>);

pub fn apply(
    operation: &Operation,
    is_fuzzy: bool,
    inputs: &[&Computed],
    spares: &Spares,
) -> Outcome {
    let first = &*inputs.first().ok_or(Stop::Unknown)?.layer;
    if let Some(odd) = inputs.iter().position(|it| it.layer.shape.lengths != first.shape.lengths) {
        return Err(Stop::Shape(odd));
    }
    // A table and a grid of one length may have been sampled differently.
    let fitting = inputs.iter().map(|input| {
        input
            .cells
            .as_deref()
            .map(|cells| &cells[..])
            .filter(|_| input.layer.shape.step == first.shape.step)
    });
    let cells = fitting.collect::<Option<_>>().ok_or(Stop::Unknown)?;
    let operands = Operands { first, cells, is_fuzzy, spares };
    let (cells, parts) = operands.compute(operation)?;
    let summary = Summary::of_parts(&parts, &cells, &first.shape);
    let flaws = Vec::from_iter(operands.flaw(operation));
    Ok(Computed::new(Layer { shape: first.shape.clone(), summary, flaws, no_data: None }, cells))
}

impl Operands<'_> {
    fn compute(&self, operation: &Operation) -> Result<Filled, Stop> {
        let data = &self.first.summary;
        Ok(match operation {
            Operation::Copy => self.each(|value| value),
            Operation::Not => self.each(|value| -value),
            Operation::Minus => self.folded(|a, b| a - b),
            Operation::Divide => self.folded(quotient),
            Operation::Multiply => self.folded(|a, b| a * b),
            Operation::Lowest => self.folded(lower),
            Operation::Highest => self.folded(|a, b| if b > a || b.is_nan() { b } else { a }),
            Operation::Sum(weights) => self.filled(|out, inputs| weigh(out, inputs, weights, 1.0)),
            Operation::Mean(weights) => {
                self.filled(|out, inputs| weigh(out, inputs, weights, weights.iter().sum()))
            }
            Operation::EmdsAnd(weights) => self.filled(|out, inputs| {
                weigh(out, inputs, weights, weights.iter().sum());
                for (at, mean) in out.iter_mut().enumerate() {
                    let least = inputs.iter().map(|input| input[at]).fold(f64::INFINITY, lower);
                    *mean = least + (*mean - least) * (least + 1.0) / 2.0;
                }
            }),
            Operation::XOr => self.ranked(|rising| match *rising {
                [.., second, truest] if truest > -1.0 => {
                    truest - (truest - second) * (second + 1.0) / (truest + 1.0)
                }
                _ => -1.0,
            }),
            &Operation::Selected { count, are_truest } => self.ranked(|rising| {
                let start = if are_truest { rising.len() - count } else { 0 };
                rising[start..][..count].iter().sum::<f64>() / count as f64
            }),
            &Operation::Line { points, is_cut_off } => self.line(points, is_cut_off)?,
            Operation::Curve(points) => self
                .curve(points.iter().map(|&(place, value)| (place.in_data(data), value)).collect()),
            Operation::MeanToMid { values, ignores_zeros } => {
                self.curve(self.mean_to_mid(values, *ignores_zeros)?)
            }
            Operation::Categories { pairs, default } => {
                let categories = Categories::new(pairs);
                // MPilot looks no-data up like any other value.
                let gap = self.first.no_data.and_then(|mark| categories.get(mark));
                self.each(|value| {
                    if value.is_nan() { gap } else { categories.get(value) }.unwrap_or(*default)
                })
            }
            &Operation::Binary { threshold, below } => self.each(|value| match value {
                _ if value.is_nan() => value,
                _ if value < threshold => below,
                _ => 1.0 - below,
            }),
        })
    }

    fn flaw(&self, operation: &Operation) -> Option<Flaw> {
        match (operation, &self.cells[..]) {
            (Operation::Divide, [above, below]) => {
                let is_lost = |(above, below): &(&f64, &f64)| **below == 0.0 && !above.is_nan();
                let lost = above.iter().zip(*below).filter(is_lost).count();
                (lost > 0).then_some(Flaw::DividedByZero(lost))
            }
            (Operation::Categories { pairs, .. }, [cells]) if self.first.summary.present > 0 => {
                let categories = Categories::new(pairs);
                cells.iter().all(|&value| categories.get(value).is_none()).then(|| {
                    Flaw::NoCategory(
                        commonest_first(cells, 64).iter().map(|found| found.0).collect(),
                    )
                })
            }
            _ => None,
        }
    }

    fn line(&self, points: [(Place, f64); 2], is_cut_off: bool) -> Result<Filled, Stop> {
        let [(x1, y1), (x2, y2)] = points.map(|(place, y)| (place.in_data(&self.first.summary), y));
        if x1 == x2 {
            // With z-scores, and in `Normalize`, MPilot runs on and divides by 0.
            return match is_cut_off && !matches!(points[0].0, Place::ZScore(_)) {
                true => Err(Stop::EqualThresholds(x1)),
                false => Ok(self.each(|_| f64::NAN)),
            };
        }
        let (low, high) = if is_cut_off { (y2, y1) } else { (f64::NEG_INFINITY, f64::INFINITY) };
        Ok(self.each(move |x| cut_off((x - x1) * (y2 - y1) / (x2 - x1) + y1, low, high)))
    }

    /// Level before the first point and after the last.
    fn curve(&self, mut points: Vec<(f64, f64)>) -> Filled {
        points.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let level = |point: Option<&(f64, f64)>| point.map(|&(x, y)| (x, y, 0.0));
        let sloping = points
            .windows(2)
            .map(|ends| (ends[0].0, ends[0].1, (ends[1].1 - ends[0].1) / (ends[1].0 - ends[0].0)));
        let stretches: Vec<(f64, f64, f64)> =
            level(points.first()).into_iter().chain(sloping).chain(level(points.last())).collect();
        let along = |(x, y, slope): (f64, f64, f64), value: f64| y + (value - x) * slope;
        if points.len() > FEW_POINTS {
            return self
                .each(|value| along(stretches[points.partition_point(|it| it.0 < value)], value));
        }
        self.filled(|out, inputs| {
            for (at, &stretch) in stretches.iter().enumerate() {
                let is_on_it = move |value: f64| at == 0 || value > stretch.0;
                fold_into(
                    out,
                    inputs[0],
                    move |out, it| if is_on_it(it) { along(stretch, it) } else { out },
                );
            }
        })
    }

    fn mean_to_mid(&self, values: &[f64], ignores_zeros: bool) -> Result<Vec<(f64, f64)>, Stop> {
        let (cells, Summary { min, max, .. }) = (self.cells[0], &self.first.summary);
        let counts = |value: f64| !ignores_zeros || value != 0.0;
        let mean = mean_of(cells, counts);
        let low = mean_of(cells, |value| counts(value) && value <= mean);
        let high = mean_of(cells, |value| counts(value) && value > mean);
        let differ = |a: f64, b: f64| (a - b).abs() > (max - min) * 1e-12;
        let places = [*min, low, mean, high, *max];
        let are_kept = [true, differ(low, *min), true, differ(high, *max), true];
        let points = places.into_iter().zip(values.iter().copied()).zip(are_kept);
        let points: Vec<(f64, f64)> =
            points.filter(|(_, is_kept)| *is_kept).map(|it| it.0).collect();
        let are_apart =
            !high.is_nan() && points.windows(2).all(|ends| differ(ends[0].0, ends[1].0));
        are_apart.then_some(points).ok_or(Stop::TooFewValues)
    }

    fn filled(&self, fill: impl Fn(&mut [f64], &[&[f64]]) + Sync) -> Filled {
        let mut cells = self.spares.take(self.cells[0].len());
        let parts = blocks::combine(&mut cells, &self.cells, |out, inputs| {
            fill(out, inputs);
            if self.is_fuzzy {
                fold_into(out, inputs[0], |value, _| cut_off(value, -1.0, 1.0));
            }
            Part::of(out, self.is_fuzzy)
        });
        (cells, parts)
    }

    fn each(&self, convert: impl Fn(f64) -> f64 + Sync + Copy) -> Filled {
        self.filled(|out, inputs| fold_into(out, inputs[0], move |_, value| convert(value)))
    }

    fn folded(&self, join: impl Fn(f64, f64) -> f64 + Sync + Copy) -> Filled {
        self.filled(|out, inputs| {
            out.copy_from_slice(inputs[0]);
            inputs[1..].iter().for_each(|input| fold_into(out, input, join));
        })
    }

    /// From each cell's values, lowest first.
    fn ranked(&self, judge: impl Fn(&[f64]) -> f64 + Sync) -> Filled {
        self.filled(|out, inputs| {
            let mut values = vec![0.0; inputs.len()];
            for (at, out) in out.iter_mut().enumerate() {
                values.iter_mut().zip(inputs).for_each(|(value, input)| *value = input[at]);
                values.sort_unstable_by(f64::total_cmp);
                *out = if values.iter().any(|value| value.is_nan()) {
                    f64::NAN
                } else {
                    judge(&values)
                };
            }
        })
    }
}

/// Sorted by the raw value.
struct Categories(Vec<(f64, f64)>);

impl Categories {
    fn new(pairs: &[(f64, f64)]) -> Self {
        let mut pairs: Vec<_> = pairs.iter().copied().filter(|pair| !pair.0.is_nan()).collect();
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self(pairs)
    }

    fn get(&self, value: f64) -> Option<f64> {
        let &(raw, new) = self.0.get(self.0.partition_point(|pair| pair.0 < value))?;
        (raw == value).then_some(new)
    }
}

#[inline]
fn fold_into(out: &mut [f64], input: &[f64], join: impl Fn(f64, f64) -> f64) {
    vectorised(
        #[inline(always)]
        move || out.iter_mut().zip(input).for_each(|(out, &value)| *out = join(*out, value)),
    );
}

fn weigh(out: &mut [f64], inputs: &[&[f64]], weights: &[f64], divisor: f64) {
    out.fill(0.0);
    for (input, &weight) in inputs.iter().zip(weights) {
        fold_into(out, input, move |sum, value| sum + value * weight);
    }
    fold_into(out, inputs[0], move |sum, _| quotient(sum, divisor));
}

fn quotient(above: f64, below: f64) -> f64 {
    if below == 0.0 { f64::NAN } else { above / below }
}

fn lower(a: f64, b: f64) -> f64 {
    if b < a || b.is_nan() { b } else { a }
}

/// Unlike `clamp`, it takes ends in the wrong order, and then gives `low`, as MPilot does.
fn cut_off(value: f64, low: f64, high: f64) -> f64 {
    let value = if value > high { high } else { value };
    if value < low { low } else { value }
}
