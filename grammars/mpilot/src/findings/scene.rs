use std::cell::OnceCell;

use pentaglot_core::Span;
use pentaglot_core::wording::quote;

use crate::compute::{Layer, Results};
use crate::document::MpilotAnalysis;
use crate::mask::{self, Mask};
use crate::model::Model;
use crate::syntax::{CommandId, Program, Value};

/// A model with its results.
pub struct Scene<'a> {
    pub text: &'a str,
    pub program: &'a Program,
    pub model: &'a Model,
    pub results: &'a Results,
    masks: OnceCell<Vec<Option<Mask>>>,
}

impl<'a> Scene<'a> {
    pub fn new(analysis: &'a MpilotAnalysis, results: &'a Results) -> Self {
        let MpilotAnalysis { text, program, model, .. } = analysis;
        Self { text, program, model, results, masks: OnceCell::new() }
    }

    pub fn value(&self, command: CommandId, name: &str) -> Option<&'a Value> {
        self.program.value(self.text, command, name)
    }

    pub fn quoted(&self, span: Span) -> String {
        quote(&self.text[span])
    }

    /// The command's name in the file.
    pub fn name(&self, command: CommandId) -> Span {
        self.program.commands[command].name.unwrap_or_default()
    }

    /// By the result's name where it is defined.
    pub fn layer(&self, result: Span) -> Option<&'a Layer> {
        Some(&self.results.computed(result)?.layer)
    }

    /// One for each command. What is not known to be free of gaps is taken to have some.
    pub fn masks(&self) -> &Vec<Option<Mask>> {
        let has_gaps = |command: CommandId| {
            let layer = self.model.steps[command].result.and_then(|result| self.layer(result));
            layer.is_none_or(|layer| layer.summary.missing > 0 || layer.shape.is_sample())
        };
        self.masks.get_or_init(|| mask::of_commands(self.text, self.program, self.model, has_gaps))
    }
}
