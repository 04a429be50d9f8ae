//! A validator's file, ready to run.

use std::any::Any;
use std::path::Path;

use pentaglot_checktestdata::{Checktestdata, ChecktestdataAnalysis, Validator};
use pentaglot_core::{Diagnostic, limits};

use crate::cli::inputs::{Input, Loaded};
use crate::cli::output;
use crate::cli::report::{self, FileReport, Format};

pub struct Program<'a> {
    pub loaded: &'a Loaded,
    pub validator: Validator<'a>,
}

/// Whatever its extension.
pub fn load(path: &Path) -> Result<Loaded, String> {
    Input { path: path.to_owned(), language: Some(&Checktestdata) }.load_alone()
}

impl<'a> Program<'a> {
    /// None if it has syntax errors, which are then shown.
    pub fn new(loaded: &'a Loaded) -> Result<Option<Self>, String> {
        let analysis = loaded.checked.analysis()?;
        let validator =
            (analysis as &dyn Any).downcast_ref().and_then(ChecktestdataAnalysis::validator);
        if validator.is_none() {
            let errors = analysis.diagnostics().iter().filter(|found| found.is_syntax_error());
            let errors: Vec<Diagnostic> = errors.take(limits::DIAGNOSTICS).cloned().collect();
            let report = FileReport::new(loaded.input.name(), &loaded.checked.source, errors);
            output::tell(&report::render(&[report], Format::Human));
        }
        Ok(validator.map(|validator| Self { loaded, validator }))
    }

    pub fn name(&self) -> String {
        output::shown(&self.loaded.input.name())
    }

    pub fn text(&self) -> &str {
        self.loaded.checked.source.text()
    }
}
