//! Computes a model in memory, by the documented arithmetic of its commands.

mod arithmetic;
mod blocks;
mod engine;
mod layer;
mod operation;
mod plan;
mod reading;
mod results;
mod spares;
mod summary;
mod tally;

pub use engine::{Budget, Cache, compute};
pub use layer::{Computed, Flaw, Layer, Outcome, Stop, commonest_first};
pub use operation::{Operation, Place};
pub use plan::{Node, Plan, Task};
pub use results::Results;
pub use summary::Summary;
