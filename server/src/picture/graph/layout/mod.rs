//! Places a graph in layers, by Sugiyama's steps: rank, order, position.
//!
//! `along` is the way the data flows, and `across` is square to it. Each step takes about linear
//! time, so that the largest graph is still drawn between two keystrokes.

mod layers;
mod order;
mod position;
mod rank;

pub use layers::{Layers, Link, Size};

/// Gives every slot its place across the flow; none if arrows would pass more than `most` layers.
pub fn lay_out(boxes: &[Size], links: &[Link], most: usize) -> Option<Layers> {
    let ranks = rank::ranks(boxes.len(), links);
    let passed: usize = links.iter().map(|link| ranks[link.from].abs_diff(ranks[link.to])).sum();
    (passed <= most).then(|| {
        let mut layers = Layers::new(boxes, links, &ranks);
        order::order(&mut layers);
        position::position(&mut layers);
        layers
    })
}
