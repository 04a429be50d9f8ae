//! The order within each layer, for few crossings.

use super::layers::Layers;

const SWEEPS: usize = 16;

/// Sorts each layer by where its neighbours stand, to and fro, and keeps the best that it saw.
pub fn order(layers: &mut Layers) {
    follow_inputs(layers);
    let (mut best, mut fewest) = (layers.rows.clone(), crossings(layers));
    for turn in 0..SWEEPS {
        if fewest == 0 {
            break;
        }
        sweep(layers, turn % 2 == 0);
        let count = crossings(layers);
        if count < fewest {
            (best, fewest) = (layers.rows.clone(), count);
        }
    }
    layers.rows = best;
}

/// Depth first from the results. A tree is then free of crossings, with its inputs as written.
fn follow_inputs(layers: &mut Layers) {
    let slots = &layers.slots;
    layers.rows.iter_mut().for_each(Vec::clear);
    let mut is_seen = vec![false; slots.len()];
    let mut waiting: Vec<usize> =
        (0..slots.len()).rev().filter(|&slot| slots[slot].after.is_empty()).collect();
    while let Some(slot) = waiting.pop() {
        if !std::mem::replace(&mut is_seen[slot], true) {
            layers.rows[slots[slot].layer].push(slot);
            waiting.extend(slots[slot].before.iter().rev());
        }
    }
}

fn sweep(layers: &mut Layers, is_forward: bool) {
    let (mut places, count) = (layers.places(), layers.rows.len());
    for step in 1..count {
        let row = &mut layers.rows[if is_forward { step } else { count - 1 - step }];
        let pull = |slot: usize| {
            let slot = &layers.slots[slot];
            let joined = if is_forward { &slot.before } else { &slot.after };
            let sum: usize = joined.iter().map(|&other| places[other]).sum();
            (!joined.is_empty()).then(|| sum as f64 / joined.len() as f64)
        };
        // What has no neighbour on that side keeps its place.
        let mut moving: Vec<(f64, usize)> =
            row.iter().filter_map(|&slot| Some((pull(slot)?, slot))).collect();
        moving.sort_by(|a, b| a.0.total_cmp(&b.0));
        let free = row.iter_mut().filter(|slot| pull(**slot).is_some());
        free.zip(moving).for_each(|(place, (_, slot))| *place = slot);
        row.iter().enumerate().for_each(|(place, &slot)| places[slot] = place);
    }
}

fn crossings(layers: &Layers) -> usize {
    let (places, mut count) = (layers.places(), 0);
    for row in &layers.rows {
        // Where the arrows of the slots so far end, sorted.
        let mut ends: Vec<usize> = Vec::new();
        for &slot in row {
            let own = || layers.slots[slot].after.iter().map(|&other| places[other]);
            let up_to = |ends: &[usize], end| ends.partition_point(|&other| other <= end);
            count += own().map(|end| ends.len() - up_to(&ends, end)).sum::<usize>();
            own().for_each(|end| ends.insert(up_to(&ends, end), end));
        }
    }
    count
}
