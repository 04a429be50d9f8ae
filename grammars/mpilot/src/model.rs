//! What the commands mean, and how they depend on each other.

use std::sync::Arc;

use pentaglot_core::Span;

use crate::data::Source;
use crate::library::{DefinitionId, Form, Operator, Output};
use crate::syntax::CommandId;

#[derive(Debug, Default)]
pub struct Model {
    /// One for each command.
    pub steps: Vec<Step>,
    /// In the order of the text.
    pub uses: Vec<Use>,
    /// Each command after those that it uses, as far as cycles allow.
    pub order: Vec<CommandId>,
    /// The first command in the form of EEMS 2. MPilot reads the whole file so if there is one.
    pub first_eems2: Option<CommandId>,
}

#[derive(Debug)]
pub struct Step {
    /// The result's name: before `=`, or in EEMS 2 an argument's value.
    pub result: Option<Span>,
    /// `READMULTI` has several.
    pub further_results: Box<[Span]>,
    pub definition: Option<DefinitionId>,
    pub operator: Option<Operator>,
    pub output: Output,
    pub form: Option<Form>,
    /// The file that it reads, or takes its dimensions from.
    pub source: Option<Arc<Source>>,
    /// Its arguments are all there and of the right types, so it can be computed.
    pub is_sound: bool,
    /// It drops the marks of no-data, and a warning already says so.
    pub is_blamed_for_mask: bool,
}

/// A result's name in an argument.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub span: Span,
    pub user: CommandId,
    pub source: CommandId,
    /// The name where it is defined.
    pub result: Span,
    pub wants_fuzzy: bool,
    /// The parameter is not known, so the value may be text that only looks like the name.
    pub is_guess: bool,
}

impl Model {
    pub fn is_eems2(&self) -> bool {
        self.first_eems2.is_some()
    }

    pub fn uses_by(&self, user: CommandId) -> &[Use] {
        let start = self.uses.partition_point(|found| found.user < user);
        let length = self.uses[start..].partition_point(|found| found.user == user);
        &self.uses[start..start + length]
    }

    /// The uses that are certain, which the command is computed from.
    pub fn inputs_of(&self, user: CommandId) -> impl Iterator<Item = &Use> + Clone {
        self.uses_by(user).iter().filter(|found| !found.is_guess)
    }

    pub fn use_at(&self, offset: usize) -> Option<&Use> {
        let next = self.uses.partition_point(|found| found.span.end() < offset);
        self.uses.get(next).filter(|found| found.span.touches(offset))
    }
}

impl Step {
    pub fn results(&self) -> impl Iterator<Item = Span> {
        self.result.into_iter().chain(self.further_results.iter().copied())
    }

    pub fn reads(&self) -> bool {
        self.operator.is_some_and(Operator::reads)
    }
}
