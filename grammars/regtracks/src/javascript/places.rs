//! The way between places in a schema and places in the file that holds it.

use pentaglot_core::{Edit, Span};

use crate::lexer::GAP;

pub struct Places {
    /// In the file, between the backticks.
    pub content: Span,
    pub is_raw: bool,
    /// In order. All else stands in the schema as it does in the file.
    pub changes: Vec<Change>,
}

/// An escape or a substitution, and what the schema has for it.
#[derive(Clone, Copy)]
pub struct Change {
    pub in_file: Span,
    pub in_schema: Span,
    pub is_gap: bool,
}

impl Places {
    /// None if the offset lies outside, or in a substitution.
    pub fn in_schema(&self, offset: usize) -> Option<usize> {
        let passed = self.changes.partition_point(|change| change.in_file.end() <= offset);
        match (self.changes[..passed].last(), self.changes.get(passed)) {
            _ if !self.content.touches(offset) => None,
            (_, Some(next)) if next.in_file.start() < offset => {
                (!next.is_gap).then_some(next.in_schema.start())
            }
            (Some(last), _) => Some(last.in_schema.end() + offset - last.in_file.end()),
            (None, _) => Some(offset - self.content.start()),
        }
    }

    pub fn offset_in_file(&self, offset: usize) -> usize {
        self.after_changes(
            offset,
            self.changes.partition_point(|change| change.in_schema.end() <= offset),
        )
    }

    pub fn in_file(&self, span: Span) -> Span {
        // A backslash that joins two lines is nothing in the schema, and no part of what ends there.
        let passed = self.changes.partition_point(|change| change.in_schema.start() < span.end());
        let start = self.offset_in_file(span.start());
        Span::new(start, self.after_changes(span.end(), passed).max(start))
    }

    /// None if one of them would remove or copy a substitution.
    pub fn edits_in_file(&self, edits: &[Edit]) -> Option<Vec<Edit>> {
        let moved = edits.iter().map(|Edit { span, text }| {
            let touches_gap =
                text.contains(GAP) || self.changes_in(*span).any(|change| change.is_gap);
            (!touches_gap).then(|| Edit::replace(self.in_file(*span), self.escaped(text)))
        });
        moved.collect()
    }

    pub fn changes_in(&self, span: Span) -> impl Iterator<Item = &Change> {
        let before = self.changes.partition_point(|change| change.in_schema.end() <= span.start());
        self.changes[before..]
            .iter()
            .take_while(move |change| change.in_schema.start() < span.end())
    }

    fn after_changes(&self, offset: usize, passed: usize) -> usize {
        match self.changes[..passed].last() {
            Some(last) => last.in_file.end() + offset.saturating_sub(last.in_schema.end()),
            None => self.content.start() + offset,
        }
    }

    /// Text of a schema, as it is written in the template.
    fn escaped(&self, text: &str) -> String {
        match self.is_raw {
            // The schema's own escapes, which an example's JSON has too.
            true => text.replace('`', "\\u0060").replace("${", "$\\u007b"),
            false => text.replace('\\', "\\\\").replace('`', "\\`").replace("${", "\\${"),
        }
    }
}
