//! What is wrong with a schema that can be read.

mod characters;
mod graph;
mod reach;
mod recursion;
mod sets;
mod symbols;

use pentaglot_core::Report;

use crate::syntax::Schema;

pub use sets::SetFacts;

/// Resolves the symbols, marks the definitions that cannot run, and tells what each set holds.
pub fn check(text: &str, schema: &mut Schema, report: &mut Report) -> Vec<SetFacts> {
    symbols::resolve(text, schema, report);
    let uses =
        graph::Graph::new(schema.definitions.len(), |from, edges| edges.extend(schema.uses(from)));
    let components = uses.components();
    let can_be_empty = recursion::can_be_empty(schema);
    for index in recursion::check(text, schema, &uses, &components, &can_be_empty, report) {
        schema.definitions[index].is_faulty = true;
    }
    let sets = sets::facts(text, schema, &components.order, report);
    reach::check(text, schema, &components.order, &sets, &can_be_empty, report);
    sets
}
