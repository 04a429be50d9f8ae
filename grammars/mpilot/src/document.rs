//! One version of a model, with what its checks and its run found.

use std::sync::{Arc, Mutex};

use pentaglot_core::{Diagnostic, lock};

use crate::compute::{Cache, Computed, Results};
use crate::library::{Definition, Library};
use crate::model::{Model, Use};
use crate::syntax::{CommandId, Program};

pub struct MpilotAnalysis {
    pub(crate) text: Arc<str>,
    pub(crate) library: Arc<Library>,
    pub(crate) program: Program,
    pub(crate) model: Model,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Of this version's last run.
    pub(crate) results: Mutex<Option<Arc<Results>>>,
    pub(crate) remembered: Arc<Remembered>,
}

/// What an open document keeps from one version to the next.
#[derive(Default)]
pub(crate) struct Remembered {
    /// A run holds it until it ends.
    pub cache: Mutex<Cache>,
    /// Of the last run of any version, with that version's text.
    pub latest: Mutex<Option<(Arc<str>, Arc<Results>)>>,
}

impl MpilotAnalysis {
    pub(crate) fn definition(&self, command: CommandId) -> Option<&Definition> {
        self.model.steps[command].definition.map(|id| &self.library[id])
    }

    pub(crate) fn result_name(&self, command: CommandId) -> Option<&str> {
        self.model.steps[command].result.map(|span| &self.text[span])
    }

    pub(crate) fn results(&self) -> Option<Arc<Results>> {
        lock(&self.results).clone()
    }

    /// The layer that is used. Completion is asked for before this version's run has ended, so
    /// until then an earlier version's layer of that name stands in.
    pub(crate) fn latest_layer(&self, used: &Use) -> Option<Computed> {
        if let Some(results) = self.results() {
            return results.computed(used.result).cloned();
        }
        let (text, results) = lock(&self.remembered.latest).clone()?;
        let found = results.nodes().find(|(node, _)| text[node.result] == self.text[used.result]);
        found?.1.as_ref().ok().cloned()
    }
}
