//! Work on a layer in blocks that fit the processor's cache, on all cores if there are several.

use rayon::prelude::*;

pub const BLOCK: usize = 1 << 14;

/// What `work` makes of each block, in order.
pub fn map<T: Send>(cells: &[f64], work: impl Fn(&[f64]) -> T + Sync + Send) -> Vec<T> {
    match cells.len() <= BLOCK {
        true => vec![work(cells)],
        false => cells.par_chunks(BLOCK).map(work).collect(),
    }
}

/// A new layer. `fill` gets each of its blocks, with the same stretch of every input.
pub fn combine(inputs: &[&[f64]], fill: impl Fn(&mut [f64], &[&[f64]]) + Sync) -> Vec<f64> {
    let mut cells = vec![0.0; inputs[0].len()];
    if cells.len() <= BLOCK {
        fill(&mut cells, inputs);
        return cells;
    }
    cells.par_chunks_mut(BLOCK).enumerate().for_each(|(index, block)| {
        let stretches: Vec<&[f64]> =
            inputs.iter().map(|input| &input[index * BLOCK..][..block.len()]).collect();
        fill(block, &stretches);
    });
    cells
}
