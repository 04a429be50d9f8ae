//! The memory of spent layers. Filling it again is several times as fast as having the system
//! supply fresh pages.

use std::sync::{Arc, Mutex};

use pentaglot_core::lock;

use crate::data::Values;

/// More would only sit idle.
const MOST_KEPT: usize = 4;

#[derive(Debug, Default)]
pub struct Spares(Mutex<Vec<Values>>);

impl Spares {
    /// Keeps the cells' memory, unless something still looks at them.
    pub fn keep(&self, cells: Arc<Values>) {
        let mut kept = lock(&self.0);
        if kept.len() < MOST_KEPT {
            kept.extend(Arc::into_inner(cells));
        }
    }

    /// Room for that many cells, which may hold a spent layer's values.
    pub fn take(&self, cells: usize) -> Values {
        let mut kept = lock(&self.0);
        let fitting = kept.iter().rposition(|spare| spare.len() == cells);
        fitting.map_or_else(|| Values::zeroed(cells), |at| kept.remove(at))
    }
}
