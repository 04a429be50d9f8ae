//! Where each slot stands across its layer.
//!
//! Slots that follow each other one to one form a strand, which stays straight. Each strand then
//! moves towards those that it is joined to, as far as the strands beside it allow.

use super::layers::{Layers, Slot};

const ROUNDS: usize = 60;
const BETWEEN_BOXES: f64 = 16.0;
const BESIDE_ARROWS: f64 = 12.0;

#[derive(Clone, Default)]
struct Strand {
    /// The strands beside it, each with the least distance between their middles.
    lower: Vec<(usize, f64)>,
    higher: Vec<(usize, f64)>,
    joined: Vec<usize>,
}

pub fn position(layers: &mut Layers) {
    let heads = heads(layers);
    let strands = strands(layers, &heads);
    let order = low_to_high(&strands);
    let mut positions = packed(&strands, &order);
    for _ in 0..ROUNDS {
        for &strand in order.iter().chain(order.iter().rev()) {
            positions[strand] = strands[strand].relaxed(&positions).unwrap_or(positions[strand]);
        }
    }
    let edges = layers.slots.iter().zip(&heads);
    let edge = edges.map(|(slot, &head)| positions[head] - slot.size.across / 2.0);
    let edge = edge.fold(f64::INFINITY, f64::min);
    for (slot, head) in layers.slots.iter_mut().zip(heads) {
        slot.position = positions[head] - edge;
    }
}

/// The first slot of each slot's strand. No two strands cross.
fn heads(layers: &Layers) -> Vec<usize> {
    let (slots, places) = (&layers.slots, layers.places());
    let mut heads: Vec<usize> = (0..slots.len()).collect();
    for row in &layers.rows {
        let mut first_free = 0;
        for &slot in row {
            if let [only] = slots[slot].before[..]
                && slots[only].after.len() == 1
                && places[only] >= first_free
            {
                (heads[slot], first_free) = (heads[only], places[only] + 1);
            }
        }
    }
    heads
}

/// By the index of their heads. The others stay empty.
fn strands(layers: &Layers, heads: &[usize]) -> Vec<Strand> {
    let mut strands = vec![Strand::default(); heads.len()];
    for pair in layers.rows.iter().flat_map(|row| row.windows(2)) {
        let distance = distance(&layers.slots[pair[0]], &layers.slots[pair[1]]);
        strands[heads[pair[0]]].higher.push((heads[pair[1]], distance));
        strands[heads[pair[1]]].lower.push((heads[pair[0]], distance));
    }
    for (slot, &head) in layers.slots.iter().zip(heads) {
        let joined = slot.before.iter().chain(&slot.after).map(|&other| heads[other]);
        strands[head].joined.extend(joined.filter(|&other| other != head));
    }
    strands
}

fn distance(one: &Slot, other: &Slot) -> f64 {
    let gap = if one.is_box && other.is_box { BETWEEN_BOXES } else { BESIDE_ARROWS };
    one.size.across.midpoint(other.size.across) + gap
}

fn low_to_high(strands: &[Strand]) -> Vec<usize> {
    let mut awaited: Vec<usize> = strands.iter().map(|strand| strand.lower.len()).collect();
    let mut order: Vec<usize> = (0..strands.len()).filter(|&at| awaited[at] == 0).collect();
    let mut done = 0;
    while let Some(&strand) = order.get(done) {
        for &(higher, _) in &strands[strand].higher {
            awaited[higher] -= 1;
            order.extend((awaited[higher] == 0).then_some(higher));
        }
        done += 1;
    }
    order
}

/// Half way between all pushed to one side and all pushed to the other.
fn packed(strands: &[Strand], order: &[usize]) -> Vec<f64> {
    let (mut low, mut high) = (vec![0.0; strands.len()], vec![0.0; strands.len()]);
    order.iter().for_each(|&at| low[at] = strands[at].lowest(&low).max(0.0));
    order.iter().rev().for_each(|&at| high[at] = strands[at].highest(&high).min(0.0));
    low.iter().zip(high).map(|(low, high)| low.midpoint(high)).collect()
}

impl Strand {
    fn lowest(&self, positions: &[f64]) -> f64 {
        let limits = self.lower.iter().map(|&(other, distance)| positions[other] + distance);
        limits.fold(f64::NEG_INFINITY, f64::max)
    }

    fn highest(&self, positions: &[f64]) -> f64 {
        let limits = self.higher.iter().map(|&(other, distance)| positions[other] - distance);
        limits.fold(f64::INFINITY, f64::min)
    }

    /// At the median of those that it is joined to, which keeps a main line straight.
    fn relaxed(&self, positions: &[f64]) -> Option<f64> {
        let mut joined: Vec<f64> = self.joined.iter().map(|&other| positions[other]).collect();
        joined.sort_unstable_by(f64::total_cmp);
        let median = joined.get(joined.len() / 2)?.midpoint(joined[(joined.len() - 1) / 2]);
        Some(median.min(self.highest(positions)).max(self.lowest(positions)))
    }
}
