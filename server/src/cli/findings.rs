//! One pass of `pentaglot check` over its files.

use std::collections::BTreeMap;
use std::sync::Arc;

use pentaglot_core::wording::count;
use pentaglot_core::{Files, Severity};
use rayon::prelude::*;

use super::cores::on_all_cores;
use super::inputs::{Input, Selection};
use super::output;
use super::report::{self, FileReport, Format};
use super::status::{Outcome, Status};
use crate::settings::SettingsFile;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    pub selection: Selection,
    /// How diagnostics are printed
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Apply the fixes that cannot change what was meant; standard input is printed, fixed
    #[arg(long)]
    fix: bool,
    /// Check again whenever a file changes
    #[arg(long)]
    pub watch: bool,
    /// Exit with status 1 for warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// Show hints too
    #[arg(long)]
    hints: bool,
}

/// What one pass over the files has to say.
#[derive(PartialEq, Eq)]
pub struct Findings {
    diagnostics: String,
    failures: Vec<String>,
    summary: String,
    status: Status,
}

#[derive(Default)]
struct FileFindings {
    report: Option<FileReport>,
    settings: Option<Arc<SettingsFile>>,
    failure: Option<String>,
    fixes: usize,
}

pub fn check(
    arguments: &Arguments,
    inputs: Vec<Result<Input, String>>,
    files: &dyn Files,
) -> Result<Findings, String> {
    let check_one = |input: Result<Input, String>| {
        let found = input.and_then(|input| check_file(input, arguments.fix, files));
        found.unwrap_or_else(|failure| FileFindings {
            failure: Some(failure),
            ..FileFindings::default()
        })
    };
    let mut found: Vec<FileFindings> =
        on_all_cores(|| inputs.into_par_iter().map(check_one).collect())?;
    let settings: BTreeMap<_, _> =
        found.iter().flat_map(|file| &file.settings).map(|file| (&file.path, file)).collect();
    let of_settings = |file: &Arc<SettingsFile>| {
        FileReport::new(report::shown_path(&file.path), &file.source, file.diagnostics.clone())
    };
    let mut reports: Vec<FileReport> = settings.into_values().map(of_settings).collect();
    reports.extend(found.iter_mut().filter_map(|file| file.report.take()));
    for report in reports.iter_mut().filter(|_| !arguments.hints) {
        report.diagnostics.retain(|diagnostic| diagnostic.severity != Severity::Hint);
    }
    let total = |severity| {
        reports
            .iter()
            .flat_map(|report| &report.diagnostics)
            .filter(|found| found.severity == severity)
            .count()
    };
    let (errors, warnings) = (total(Severity::Error), total(Severity::Warning));
    let fixes = match found.iter().map(|file| file.fixes).sum() {
        0 => String::new(),
        fixes => format!(", {fixes} fixed"),
    };
    let failures: Vec<String> = found.into_iter().filter_map(|file| file.failure).collect();
    Ok(Findings {
        diagnostics: report::render(&reports, arguments.format),
        summary: format!(
            "Checked {}: {}, {}{fixes}\n",
            count(reports.len(), "file"),
            count(errors, "error"),
            count(warnings, "warning")
        ),
        status: match (failures.is_empty(), errors > 0 || arguments.deny_warnings && warnings > 0) {
            (false, _) => Status::CouldNotRun,
            (true, true) => Status::Negative,
            (true, false) => Status::Success,
        },
        failures,
    })
}

fn check_file(input: Input, fix: bool, files: &dyn Files) -> Result<FileFindings, String> {
    if input.is_settings() {
        input.read_text()?;
        return Ok(FileFindings {
            settings: Some(SettingsFile::read(&input.absolute(), files)),
            ..FileFindings::default()
        });
    }
    let mut loaded = input.load(files)?;
    let mut found = FileFindings {
        settings: loaded.checked.settings.file.clone(),
        failure: loaded.checked.refusal(),
        ..FileFindings::default()
    };
    match fix.then(|| loaded.checked.fixed(files)) {
        Some(Some((fixed, fixes))) => match loaded.save(fixed.source.saved()) {
            Ok(()) => (loaded.checked, found.fixes) = (fixed, fixes),
            Err(failure) => found.failure = Some(failure),
        },
        Some(None) if loaded.input.is_stdin() => loaded.save(loaded.checked.source.saved())?,
        _ => {}
    }
    found.report = Some(FileReport::new(
        loaded.input.name(),
        &loaded.checked.source,
        loaded.checked.diagnostics(&loaded.checked.run_samples(files)),
    ));
    Ok(found)
}

impl Findings {
    pub fn print(&self, arguments: &Arguments) -> Outcome {
        if arguments.fix && arguments.selection.has_stdin() {
            output::tell(&self.diagnostics);
        } else {
            output::print_coloured(&self.diagnostics)?;
        }
        for failure in &self.failures {
            output::refuse(failure);
        }
        if arguments.format == Format::Human || arguments.watch {
            output::tell(&self.summary);
        }
        Ok(self.status)
    }
}
