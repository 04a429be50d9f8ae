use std::sync::Arc;

use pentaglot_core::Report;

use crate::check::{self, SetFacts};
use crate::parser::{self, Embedding};
use crate::syntax::{Definition, Schema};

/// A schema that has been read and checked.
pub struct Program {
    pub text: Arc<str>,
    pub schema: Schema,
    pub sets: Vec<SetFacts>,
    pub embedding: Embedding,
}

impl Program {
    pub fn new(text: Arc<str>, embedding: Embedding, report: &mut Report) -> Self {
        let mut schema = parser::parse(&text, embedding, report);
        let sets = check::check(&text, &mut schema, report);
        Self { text, schema, sets, embedding }
    }

    pub fn patterns(&self) -> impl Iterator<Item = &Definition> {
        self.schema.definitions.iter().filter(|definition| definition.pattern().is_some())
    }

    pub fn pattern_called(&self, name: &str) -> Option<&Definition> {
        self.patterns().find(|pattern| pattern.title(&self.text) == name)
    }

    /// The pattern that runs if none is named: `main`, else the first that no other calls.
    pub fn entry(&self) -> Option<&Definition> {
        let schema = &self.schema;
        self.pattern_called("main").or_else(|| {
            let mut is_called = vec![false; schema.definitions.len()];
            for used in schema.ids().flat_map(|id| schema.uses(id)) {
                is_called[used.to.index()] |= used.to != used.from;
            }
            let patterns = schema.ids().filter(|&id| schema[id].pattern().is_some());
            patterns.min_by_key(|id| is_called[id.index()]).map(|id| &schema[id])
        })
    }
}
