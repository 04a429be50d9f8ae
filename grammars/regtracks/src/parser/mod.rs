//! The tokens are cut into lines and the lines into definitions. The grammar reads each pattern and
//! set as it is written, and the builder makes the schema of that, telling what is wrong with it.

mod assembly;
mod braces;
mod builder;
mod counts;
mod definitions;
mod escapes;
mod faults;
mod grammar;
mod item_faults;
mod lines;
mod literals;
mod pattern;
mod rules;
mod sets;
mod spacing;
pub mod written;

use pentaglot_core::Report;

use crate::lexer;
use crate::syntax::Schema;
use builder::Builder;

pub use escapes::escaped;
pub use grammar::Grammar;

/// What a program does with a schema that it holds. Nothing, for a file of its own.
#[derive(Clone, Copy, Default)]
pub struct Embedding {
    /// It puts text in at each [`GAP`](lexer::GAP).
    pub has_gaps: bool,
    /// It makes this a part of a larger schema.
    pub is_part: bool,
}

pub fn parse(text: &str, embedding: Embedding, report: &mut Report) -> Schema {
    let (tokens, comments) = lexer::tokens(text, embedding.has_gaps, report);
    let lines = lines::cut(text, &tokens, report);
    let nodes = Vec::with_capacity(lines.len());
    let schema = Schema { comments, nodes, is_open: embedding.is_part, ..Schema::default() };
    let mut builder = Builder::new(text, &tokens, schema, report);
    builder.definitions(&lines);
    let schema = builder.finish();
    Schema { tokens, ..schema }
}
