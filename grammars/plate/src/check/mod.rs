//! Checks each line in the specification's order, and builds the model on the way.

mod amounts;
mod checker;
mod diluents;
mod doubling;
mod forms;
mod inventories;
mod lines;
mod names;
mod plates;
mod portions;
mod rules;
mod selection;
mod sizes;

use pentaglot_core::Report;

pub use forms::is_well_formed;
pub use selection::named_wells;

use crate::inventory::Inventory;
use crate::model::Model;
use crate::syntax::{LineId, Script};
use crate::wells::PlateSize;

/// `size` is that of the settings.
pub fn check(
    text: &str,
    script: &Script,
    inventory: &Inventory,
    size: Option<PlateSize>,
    report: &mut Report,
) -> Model {
    let mut checker = checker::Checker::new(text, script, inventory, size, report);
    for (index, line) in script.lines.iter().enumerate() {
        checker.line(LineId(index), line);
    }
    checker.guessed_sizes();
    checker.inventories();
    checker.doubled_reagents();
    checker.model
}
