//! One version of one file, analysed in its place. The editor and the terminal both start here.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pentaglot_core::{
    Analysis, Context, Diagnostic, Edit, Files, Language, Options, RunScope, Severity, Source,
    Span, Unwatched, codes, features, limits,
};

use crate::languages;
use crate::log;
use crate::settings::{EditorSettings, Settings};

/// A line shows one fault at a time, so a fix may uncover another.
const FIX_PASSES: usize = 10;

/// A file's language and whereabouts.
#[derive(Clone)]
pub struct Place {
    pub language: &'static dyn Language,
    /// Absolute. Standard input and unsaved buffers have none.
    pub path: Option<PathBuf>,
    pub folder: Option<PathBuf>,
}

pub struct Checked {
    pub place: Place,
    pub source: Source,
    pub settings: Arc<Settings>,
    /// None if the file could not be analysed, which `refusal` then tells of, or is to be left alone.
    analysis: Option<Box<dyn Analysis>>,
    refusal: Option<Diagnostic>,
    options: Options,
}

impl Place {
    fn name(&self) -> std::path::Display<'_> {
        self.path.as_deref().unwrap_or(Path::new("an unsaved text")).display()
    }

    pub fn of_file(language: &'static dyn Language, path: &Path) -> Self {
        Self { language, path: Some(path.to_owned()), folder: path.parent().map(Path::to_owned) }
    }
}

impl Checked {
    pub fn new(
        place: Place,
        source: Source,
        files: &dyn Files,
        editor: &Arc<EditorSettings>,
    ) -> Self {
        let settings = Settings::nearest(place.folder.as_deref(), files, editor);
        Self::with_settings(place, source, files, settings)
    }

    fn with_settings(
        place: Place,
        source: Source,
        files: &dyn Files,
        settings: Arc<Settings>,
    ) -> Self {
        let options = settings.options(place.language);
        let mut checked = Self { place, source, settings, analysis: None, refusal: None, options };
        let text = checked.source.text().clone();
        if languages::is_absent_guest(checked.place.language, text.as_bytes()) {
            return checked;
        }
        if text.len() > limits::FILE_BYTES {
            let message = format!(
                "the file is not checked: it is larger than the limit of {} MiB",
                limits::FILE_BYTES >> 20
            );
            checked.refusal = Some(Diagnostic::new(&codes::TOO_LARGE, Span::at(0), message));
            return checked;
        }
        let analyse = || checked.place.language.analyse(text, &checked.context(files));
        match log::timed(format_args!("analysing {}", checked.place.name()), || {
            catch_unwind(AssertUnwindSafe(analyse))
        }) {
            Ok(analysis) => checked.analysis = Some(analysis),
            Err(_) => {
                let message = "the file is not checked, because of a fault in Pentaglot";
                checked.refusal = Some(Diagnostic::new(&codes::INTERNAL, Span::at(0), message));
            }
        }
        checked
    }

    /// Why the file is not checked, if it should have been.
    pub fn refusal(&self) -> Option<String> {
        self.refusal.as_ref().map(Diagnostic::one_line)
    }

    /// The analysis, or the diagnostic that says why there is none.
    pub fn analysis(&self) -> Result<&dyn Analysis, String> {
        self.analysis.as_deref().ok_or_else(|| {
            self.refusal()
                .unwrap_or_else(|| "the file holds nothing that Pentaglot checks".to_owned())
        })
    }

    pub fn context<'a>(&'a self, files: &'a dyn Files) -> Context<'a> {
        Context {
            path: self.place.path.as_deref(),
            folder: self.place.folder.as_deref(),
            files,
            options: &self.options,
        }
    }

    /// What the user is shown, with the results of a run if there was one.
    pub fn diagnostics(&self, from_run: &[Diagnostic]) -> Vec<Diagnostic> {
        match &self.analysis {
            Some(analysis) => features::review(
                self.place.language,
                &**analysis,
                from_run,
                &self.settings.severities,
            ),
            None => self.refusal.iter().cloned().collect(),
        }
    }

    /// The errors that are shown; else one that is silenced but still leaves the tree incomplete.
    pub fn errors(&self) -> Vec<Diagnostic> {
        let mut errors = self.diagnostics(&[]);
        errors.retain(|diagnostic| diagnostic.severity == Severity::Error);
        if let Some(analysis) = self.analysis.as_deref().filter(|_| errors.is_empty()) {
            errors.extend(
                analysis.diagnostics().iter().find(|found| found.is_syntax_error()).cloned(),
            );
        }
        errors
    }

    /// Runs the file on the data that a check includes, if it has any.
    pub fn run_samples(&self, files: &dyn Files) -> Vec<Diagnostic> {
        let analysis = self.analysis.as_deref();
        let Some(analysis) = analysis.filter(|it| it.runs_on_edit() || it.run_anchor().is_some())
        else {
            return Vec::new();
        };
        let run = || analysis.run(RunScope::Samples, &self.context(files), &Unwatched).diagnostics;
        let ran = log::timed(format_args!("running {}", self.place.name()), || {
            catch_unwind(AssertUnwindSafe(run))
        });
        ran.unwrap_or_else(|_| {
            let message = "the file is not run on its data, because of a fault in Pentaglot";
            vec![Diagnostic::new(&codes::INTERNAL, Span::at(0), message)]
        })
    }

    /// The file after every safe fix, and how many were made; none if there is nothing to fix.
    pub fn fixed(&self, files: &dyn Files) -> Option<(Self, usize)> {
        let mut result: Option<(Self, usize)> = None;
        for _ in 0..FIX_PASSES {
            let (current, before) =
                result.as_ref().map_or((self, 0), |(checked, count)| (checked, *count));
            let Some(analysis) = current.analysis.as_deref() else { break };
            let unsilenced =
                features::unsilenced(self.place.language, analysis, &self.settings.severities);
            let after = |edits: &[Edit]| {
                let source = Source::new(&current.source.apply(edits));
                Self::with_settings(self.place.clone(), source, files, self.settings.clone())
            };
            let (edits, count) =
                features::proven_edits(analysis, &unsilenced, |edits| after(edits).analysis);
            if count == 0 {
                break;
            }
            result = Some((after(&edits), before + count));
        }
        result
    }
}
