//! What is wrong with a schema that can be read.

mod blocks;
mod characters;
mod facts;
mod portability;
mod reach;
mod recursion;
mod sets;
mod shadows;
mod starving;
mod symbols;

use pentaglot_core::Report;
use pentaglot_core::cycles::Graph;

use crate::syntax::Schema;

pub use sets::SetFacts;

/// Resolves the symbols, marks the definitions that cannot run, and tells what each set holds.
pub fn check(text: &str, schema: &mut Schema, report: &mut Report) -> Vec<SetFacts> {
    symbols::resolve(text, schema, report);
    let uses = Graph::new(schema.definitions.len(), schema.ids().flat_map(|id| schema.uses(id)));
    let can_be_empty = recursion::can_be_empty(schema);
    if uses.has_cycle() {
        for id in recursion::check(text, schema, &can_be_empty, report) {
            schema.definitions[id.index()].is_faulty = true;
        }
    }
    let sets = sets::facts(schema, uses.order());
    shadows::check(text, schema, &sets, report);
    reach::check(text, schema, &uses, &sets, &can_be_empty, report);
    portability::check(text, schema, report);
    sets
}
