//! `pentaglot validate`

mod failure;
mod plan;

use std::any::Any;
use std::io::Read;
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use pentaglot_checktestdata::{
    Checktestdata, ChecktestdataAnalysis, Validator, Verdict, Whitespace,
};
use pentaglot_core::Diagnostic;
use pentaglot_core::wording::count;
use rayon::prelude::*;

use super::inputs::{Input, Loaded};
use super::report::{self, FileReport, Format};
use super::{Outcome, Status, on_all_cores, output};
use plan::{Job, Plan};

#[derive(clap::Args)]
pub struct Arguments {
    /// A checktestdata program, or a problem's folder
    validator: PathBuf,
    /// Files and folders; without any, or for `-`, standard input
    data: Vec<PathBuf>,
    /// Let SPACE take any run of blanks, and skip blanks around a line
    #[arg(short, long)]
    whitespace_ok: bool,
    /// Print nothing about the data: the exit status tells
    #[arg(short, long)]
    quiet: bool,
}

struct Program<'a> {
    loaded: &'a Loaded,
    validator: Validator<'a>,
}

pub fn run(arguments: Arguments) -> Outcome {
    let Plan { validators, jobs, notes } = Plan::new(&arguments.validator, &arguments.data)?;
    let load = |path: PathBuf| Input { path, language: Some(&Checktestdata) }.load_alone();
    let loaded: Vec<Loaded> = validators.into_iter().map(load).collect::<Result<_, _>>()?;
    let programs: Vec<Option<Program>> =
        loaded.iter().map(Program::new).collect::<Result<_, _>>()?;
    let Some(programs) = programs.into_iter().collect::<Option<Vec<Program>>>() else {
        return Ok(Status::CouldNotRun);
    };
    let whitespace = if arguments.whitespace_ok { Whitespace::Lenient } else { Whitespace::Exact };
    let results: Vec<(Status, String)> = match &jobs[..] {
        [only] => vec![judge(only, &programs, whitespace)],
        _ => {
            let bar = progress_bar(jobs.len(), arguments.quiet);
            let judged = || {
                jobs.par_iter()
                    .map(|job| judge(job, &programs, whitespace))
                    .inspect(|_| bar.inc(1))
                    .collect()
            };
            on_all_cores(judged).inspect(|_| bar.finish_and_clear())?
        }
    };
    for (status, told) in &results {
        if !arguments.quiet || *status == Status::CouldNotRun {
            output::tell(told);
        }
    }
    if !arguments.quiet {
        notes.iter().for_each(|note| output::tell(&format!("note: {note}\n")));
        output::print(summary(&jobs, &results))?;
    }
    Ok(results.iter().map(|(status, _)| *status).max().unwrap_or(Status::Success))
}

impl<'a> Program<'a> {
    /// None if it has syntax errors, which are then shown.
    fn new(loaded: &'a Loaded) -> Result<Option<Self>, String> {
        let analysis = loaded.checked.analysis()?;
        let validator =
            (analysis as &dyn Any).downcast_ref().and_then(ChecktestdataAnalysis::validator);
        if validator.is_none() {
            let errors = analysis.diagnostics().iter().filter(|found| found.is_syntax_error());
            let errors: Vec<Diagnostic> =
                errors.take(pentaglot_core::limits::DIAGNOSTICS).cloned().collect();
            output::tell(&report::render(
                &[FileReport::new(loaded.input.name(), &loaded.checked.source, errors)],
                Format::Human,
            ));
        }
        Ok(validator.map(|validator| Self { loaded, validator }))
    }
}

/// The status of one file, and what to tell of it.
fn judge(job: &Job, programs: &[Program], whitespace: Whitespace) -> (Status, String) {
    let name = Input { path: job.data.clone(), language: None }.name();
    let data = match read(&job.data) {
        Ok(data) => data,
        Err(error) => {
            return (Status::CouldNotRun, format!("pentaglot: {name} cannot be read: {error}\n"));
        }
    };
    let failed =
        job.validators.iter().map(|&at| &programs[at]).find_map(|program| {
            Some((program, program.validator.validate(&data, whitespace).err()?))
        });
    match failed {
        None if job.must_fail => (
            Status::Negative,
            format!("error: {name} is meant to be invalid, but every validator accepts it\n\n"),
        ),
        None => (Status::Success, String::new()),
        Some((_, failure)) if job.must_fail && failure.verdict == Verdict::InvalidData => {
            (Status::Success, String::new())
        }
        Some((program, failure)) => {
            let status = if failure.verdict == Verdict::InvalidData {
                Status::Negative
            } else {
                Status::CouldNotRun
            };
            (status, failure::render(&failure, &name, &data, program.loaded))
        }
    }
}

fn read(path: &Path) -> std::io::Result<Vec<u8>> {
    if path != Path::new("-") {
        return std::fs::read(path);
    }
    let mut data = Vec::new();
    std::io::stdin().lock().read_to_end(&mut data).map(|_| data)
}

/// Drawn only on a terminal.
fn progress_bar(files: usize, is_quiet: bool) -> ProgressBar {
    let bar = if is_quiet { ProgressBar::hidden() } else { ProgressBar::new(files as u64) };
    bar.with_style(
        ProgressStyle::with_template("{wide_bar} {pos} of {len} files")
            .unwrap_or_else(|_| ProgressStyle::default_bar()),
    )
}

fn summary(jobs: &[Job], results: &[(Status, String)]) -> String {
    let line = |must_fail: bool, verdict: &str| {
        let statuses = jobs.iter().zip(results).filter(|(job, _)| job.must_fail == must_fail);
        let (good, all) = statuses.fold((0, 0), |(good, all), (_, (status, _))| {
            (good + usize::from(*status == Status::Success), all + 1)
        });
        if all == 0 {
            String::new()
        } else {
            format!("{verdict}: {good} of {}\n", count(all, "file"))
        }
    };
    line(false, "valid") + &line(true, "invalid as intended")
}
