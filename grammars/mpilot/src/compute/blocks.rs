//! Work on a layer in blocks that fit the processor's cache, on all cores if there are several.

use rayon::prelude::*;

pub const BLOCK: usize = 1 << 12;

/// So many blocks go to a core together.
const BATCH: usize = 8;

/// What `work` makes of each block, in order.
pub fn map<T: Send>(cells: &[f64], work: impl Fn(&[f64]) -> T + Sync + Send) -> Vec<T> {
    match cells.len() <= BLOCK {
        true => vec![work(cells)],
        false => cells.par_chunks(BLOCK).with_min_len(BATCH).map(work).collect(),
    }
}

/// `fill` gets each block of `cells`, with the same stretch of every input.
pub fn combine<T: Send>(
    cells: &mut [f64],
    inputs: &[&[f64]],
    fill: impl Fn(&mut [f64], &[&[f64]]) -> T + Sync,
) -> Vec<T> {
    if cells.len() <= BLOCK {
        return vec![fill(cells, inputs)];
    }
    let fill_block = |(index, block): (usize, &mut [f64])| {
        let stretches: Vec<&[f64]> =
            inputs.iter().map(|input| &input[index * BLOCK..][..block.len()]).collect();
        fill(block, &stretches)
    };
    cells.par_chunks_mut(BLOCK).with_min_len(BATCH).enumerate().map(fill_block).collect()
}
