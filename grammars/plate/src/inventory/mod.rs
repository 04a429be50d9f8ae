//! The reagents, units and pools that a script may name.

mod delimited;
mod entry;
mod header;
mod load;
mod names;
mod pools;
mod recipe;
mod search;
mod sheet;
mod subject;
mod table;
pub mod writing;

use pentaglot_core::Context;

pub use entry::{Entry, Member};
pub use header::words;
pub use load::InventoryFault;
pub use names::{Names, Shelf};
pub use pools::ROW_FORM as POOL_ROW_FORM;
pub use recipe::{DEEPEST as DEEPEST_POOL, Flaw, MOST_PARTS as MOST_POOL_PARTS, Part, Recipe};
pub use subject::Subject;
pub use table::two_name_columns;

use crate::options::PlateOptions;

#[derive(Debug)]
pub struct Inventory {
    /// Reagents, and pools too.
    pub reagents: Names,
    pub units: Names,
    pub faults: Vec<InventoryFault>,
}

impl Inventory {
    pub fn load(options: &PlateOptions, context: &Context) -> Self {
        let mut loader = load::Loader::new(context);
        let mut reagents = loader.load(&options.reagents, Subject::Reagents, &options.name_columns);
        let units = loader.load(&options.units, Subject::Units, &[]);
        let pools = loader.load(&options.pools, Subject::Pools, &[]);
        reagents.is_checked &= pools.is_checked || !pools.is_declared;
        // A name in both is a pool: labs list their pools among their reagents too.
        reagents.shelves.splice(0..0, pools.shelves);
        Self { reagents, units, faults: loader.faults }
    }

    pub fn recipe(&self, name: &str) -> Recipe<'_> {
        Recipe::of(&self.reagents, name)
    }
}
