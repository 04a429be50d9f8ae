//! Runs plans, and tells what comes of them.

use indicatif::{ProgressBar, ProgressStyle};
use pentaglot_checktestdata::Whitespace;
use pentaglot_core::wording::count;
use rayon::prelude::*;

use super::judge::{self, Judged, Tally};
use super::plan::{Job, Plan};
use super::program::{self, Program};
use super::{bounds, corrupt};
use crate::cli::cores::on_all_cores;
use crate::cli::output;
use crate::cli::status::{Outcome, Status};

#[derive(clap::Args, Default)]
pub struct Options {
    /// Let SPACE take any run of blanks, and skip blanks around a line
    #[arg(short, long)]
    pub whitespace_ok: bool,
    /// Print nothing about the data: the exit status tells
    #[arg(short, long)]
    pub quiet: bool,
    /// List each bound with the extremes that the data reaches
    #[arg(long)]
    pub bounds: bool,
    /// Damage the smallest valid files, and show the damage that is still accepted
    #[arg(long)]
    pub corrupt: bool,
}

/// What has come of one plan.
pub struct Finished {
    pub status: Status,
    tally: Tally,
    /// How many damaged files were tried, and how many are shown as accepted.
    damaged: Option<[usize; 2]>,
}

impl Options {
    fn whitespace(&self) -> Whitespace {
        if self.whitespace_ok { Whitespace::Lenient } else { Whitespace::Exact }
    }
}

/// With a summary at the end. One problem's faults do not stop the others.
pub fn run_all(plans: &[Plan], options: &Options) -> Outcome {
    let mut summary = String::new();
    let mut total = Finished::without_data(Status::Success);
    let (mut run_plans, mut passed) = (0, 0);
    for plan in plans {
        let finished = run(plan, options)
            .unwrap_or_else(|reason| Finished::without_data(output::refuse(&reason)));
        if !plan.jobs.is_empty() {
            let verdict = match finished.status {
                Status::Success => "passes",
                Status::Negative => "FAILS",
                _ => "CANNOT BE RUN",
            };
            let parts =
                [vec![format!("{} {verdict}", output::shown(&plan.name))], finished.lines()]
                    .concat();
            summary += &(parts.join("; ") + "\n");
            (run_plans, passed) =
                (run_plans + 1, passed + usize::from(finished.status == Status::Success));
        }
        total.status = total.status.max(finished.status);
        total.tally += finished.tally;
        total.damaged = [total.damaged, finished.damaged]
            .into_iter()
            .flatten()
            .reduce(|a, b| [a[0] + b[0], a[1] + b[1]]);
    }
    let totals: String = total.lines().into_iter().map(|line| line + "\n").collect();
    match plans.len() {
        _ if options.quiet => {}
        1 => output::print(totals)?,
        _ => output::print(format!(
            "{summary}\n{totals}passing: {passed} of {}\n",
            count(run_plans, "problem")
        ))?,
    }
    Ok(total.status)
}

pub fn run(plan: &Plan, options: &Options) -> Result<Finished, String> {
    let loaded: Vec<_> =
        plan.validators.iter().map(|path| program::load(path)).collect::<Result<_, _>>()?;
    let programs: Vec<Option<Program>> =
        loaded.iter().map(Program::new).collect::<Result<_, _>>()?;
    let Some(programs) = programs.into_iter().collect::<Option<Vec<Program>>>() else {
        return Ok(Finished::without_data(Status::CouldNotRun));
    };
    // Standard input and a pipe can be read only once, and damaging data reads it again.
    let is_kept = |job: &&Job| options.corrupt && !job.is_listed && !job.data.is_file();
    let kept: Vec<_> =
        plan.jobs.iter().filter(is_kept).map(|job| (&job.data, job.read())).collect();
    let read = |job: &Job| {
        kept.iter()
            .find(|(path, _)| **path == job.data)
            .map_or_else(|| job.read(), |it| it.1.clone())
    };
    let judged = judge_all(&plan.jobs, options.quiet, |job| match read(job) {
        Ok(data) => judge::judge(job, &data, &programs, options.whitespace(), options.bounds),
        Err(reason) => Judged::Unreadable(reason),
    })?;
    let results = || plan.jobs.iter().zip(&judged);
    let is_told =
        |(_, judged): &(&Job, &Judged)| !options.quiet || judged.status() == Status::CouldNotRun;
    output::tell(&judge::failures(results().filter(is_told)));
    let mut status = judged.iter().map(Judged::status).max().unwrap_or(Status::Success);
    let findings = options
        .corrupt
        .then(|| corrupt::search(&programs, results(), |job| read(job).ok(), options.whitespace()));
    if findings.as_ref().is_some_and(|findings| findings.accepted > 0) {
        status = status.max(Status::Negative);
    }
    if !options.quiet {
        findings.iter().try_for_each(|findings| output::print_coloured(&findings.told))?;
        if options.bounds {
            output::print(bounds::table(&programs, results()))?;
        }
        for note in plan.notes.iter().chain(&judge::undecided(results())) {
            output::tell(&format!("note: {}\n", output::shown(note)));
        }
    }
    Ok(Finished {
        status,
        tally: Tally::of(results()),
        damaged: findings.map(|it| [it.tried, it.accepted]),
    })
}

fn judge_all(
    jobs: &[Job],
    is_quiet: bool,
    judge: impl Fn(&Job) -> Judged + Sync,
) -> Result<Vec<Judged>, String> {
    if jobs.len() <= 1 {
        return Ok(jobs.iter().map(judge).collect());
    }
    // It is drawn only on a terminal.
    let bar = if is_quiet { ProgressBar::hidden() } else { ProgressBar::new(jobs.len() as u64) };
    let style = ProgressStyle::with_template("{wide_bar} {pos} of {len} files");
    bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let judged = on_all_cores(|| jobs.par_iter().map(&judge).inspect(|_| bar.inc(1)).collect());
    bar.finish_and_clear();
    judged
}

impl Finished {
    fn without_data(status: Status) -> Self {
        Self { status, tally: Tally::default(), damaged: None }
    }

    fn lines(&self) -> Vec<String> {
        let damaged = self.damaged.map(|[tried, accepted]| {
            format!(
                "wrongly accepted: {} of damage, in {} tried",
                count(accepted, "sort"),
                count(tried, "damaged file")
            )
        });
        self.tally.lines().into_iter().chain(damaged).collect()
    }
}

/// In the problem package format, any other status than these two is a fault of the validator.
pub fn as_package_status(status: Status) -> Status {
    match status {
        Status::Success => Status::Accepted,
        Status::Negative => Status::Rejected,
        fault => fault,
    }
}
