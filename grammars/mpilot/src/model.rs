//! What the commands mean, and how they depend on each other.

use std::sync::Arc;

use pentaglot_core::Span;

use crate::library::{DefinitionId, Form, Output};
use crate::table::Table;

#[derive(Debug, Default)]
pub struct Model {
    /// One for each command.
    pub steps: Vec<Step>,
    /// In the order of the text.
    pub uses: Vec<Use>,
    /// The uses of a layer that is read from a file as if it were fuzzy, in the order of the text.
    pub read_as_fuzzy: Vec<Use>,
    /// The first command in the form of EEMS 2. MPilot reads the whole file so if there is one.
    pub first_eems2: Option<usize>,
}

#[derive(Debug)]
pub struct Step {
    /// The result's name: before `=`, or in EEMS 2 an argument's value.
    pub result: Option<Span>,
    pub definition: Option<DefinitionId>,
    pub output: Output,
    pub form: Option<Form>,
    /// The CSV file that it reads.
    pub table: Option<Arc<Table>>,
}

/// A result's name in an argument.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub span: Span,
    pub user: usize,
    pub source: usize,
    /// The parameter is not known, so the value may be text that only looks like the name.
    pub is_guess: bool,
}

impl Model {
    pub fn is_eems2(&self) -> bool {
        self.first_eems2.is_some()
    }

    pub fn uses_by(&self, user: usize) -> &[Use] {
        let start = self.uses.partition_point(|found| found.user < user);
        let length = self.uses[start..].partition_point(|found| found.user == user);
        &self.uses[start..start + length]
    }

    pub fn use_at(&self, offset: usize) -> Option<&Use> {
        let next = self.uses.partition_point(|found| found.span.end() < offset);
        self.uses.get(next).filter(|found| found.span.touches(offset))
    }
}
