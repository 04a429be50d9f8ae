use pentaglot_core::Span;

use super::budget::Budget;
use super::compile::compile;
use super::failure::{Failure, Ran};
use super::input::Whitespace;
use super::machine::Machine;
use super::steps::{Compiled, Step};
use super::watch::{Bound, Item, Survey};
use crate::document::Document;

/// A program that is ready to run, on any number of files at once.
pub struct Validator<'a> {
    pub(crate) document: &'a Document,
    compiled: Compiled,
}

impl<'a> Validator<'a> {
    /// The program has no syntax errors.
    pub(crate) fn new(document: &'a Document) -> Self {
        Self { document, compiled: compile(document.effective()) }
    }

    /// Takes as many steps as the program does. Only memory is limited.
    pub fn validate(&self, data: &[u8], whitespace: Whitespace) -> Result<(), Box<Failure>> {
        self.run(data, whitespace, &mut Budget::unhurried(data.len()), None).map(drop)
    }

    /// Validates, and notes how near the data comes to each bound.
    pub fn survey(&self, data: &[u8], whitespace: Whitespace) -> Result<Survey, Box<Failure>> {
        self.run(data, whitespace, &mut Budget::unhurried(data.len()), Some(self.blank_survey()))
    }

    /// In the order of the text.
    pub fn bounds(&self, survey: &Survey) -> Vec<Bound> {
        let mut bounds = survey.bounds(&self.compiled.limits, &self.document.effective().text);
        bounds.iter_mut().for_each(|bound| bound.span = self.written(bound.span));
        bounds
    }

    /// What each command reads of valid data.
    pub(crate) fn items(
        &self,
        data: &[u8],
        whitespace: Whitespace,
        budget: &mut Budget,
    ) -> Ran<Vec<Item>> {
        let mut survey = self.blank_survey();
        survey.items = Some(Vec::new());
        Ok(self.run(data, whitespace, budget, Some(survey))?.items.unwrap_or_default())
    }

    pub(crate) fn blank_survey(&self) -> Survey {
        Survey::new(&self.compiled.limits)
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.compiled.steps
    }

    /// Where the user sees a step's span.
    pub(crate) fn written(&self, span: Span) -> Span {
        self.document.pastes.to_written(span)
    }

    pub(crate) fn run(
        &self,
        data: &[u8],
        whitespace: Whitespace,
        budget: &mut Budget,
        survey: Option<Survey>,
    ) -> Ran<Survey> {
        let mut machine = Machine::new(self.document.effective(), data, whitespace, budget);
        machine.survey = survey;
        machine.run(self.steps()).map_err(|mut failure| {
            failure.command = self.written(failure.command);
            failure
        })?;
        Ok(machine.survey.unwrap_or_default())
    }
}
