//! The verdict on each file of a plan, and what is told of them all.

use std::collections::BTreeMap;
use std::ops::AddAssign;

use pentaglot_checktestdata::{Survey, Verdict, Whitespace};
use pentaglot_core::Span;
use pentaglot_core::wording::{count, list};

use super::failure;
use super::plan::{Expected, Job};
use super::program::Program;
use crate::cli::status::Status;

/// How many more files are named under the first that fails at a command.
const MOST_NAMED: usize = 10;

pub enum Judged {
    /// With what each of the job's validators has seen, if that was asked for.
    Valid(Vec<Survey>),
    Refused,
    WronglyAccepted,
    /// It is meant to be invalid, perhaps to a validator that is not run.
    Undecided,
    Unreadable(String),
    Failed(Box<Failed>),
}

pub struct Failed {
    /// The validator, and its command.
    command: (usize, Span),
    is_faulty: bool,
    in_full: String,
    in_short: String,
}

/// Of the files that should be valid and those that should not: how many are, and how many there are.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    valid: [usize; 2],
    invalid: [usize; 2],
}

pub fn judge(
    job: &Job,
    data: &[u8],
    programs: &[Program],
    whitespace: Whitespace,
    surveys: bool,
) -> Judged {
    let mut seen = Vec::new();
    for &at in &job.validators {
        let validator = &programs[at].validator;
        let ran = match surveys {
            true => validator.survey(data, whitespace).map(|survey| seen.push(survey)),
            false => validator.validate(data, whitespace),
        };
        let Err(failure) = ran else { continue };
        let is_faulty = failure.verdict != Verdict::InvalidData;
        if job.expected != Expected::Valid && !is_faulty {
            return Judged::Refused;
        }
        let (name, line) = (job.name(), failure.line_and_column(data).0 + 1);
        return Judged::Failed(Box::new(Failed {
            command: (at, failure.command),
            is_faulty,
            in_full: failure::of_run(&failure, &name, data, &programs[at]),
            in_short: format!("{name}:{line}: {}", failure.message),
        }));
    }
    match job.expected {
        Expected::Valid => Judged::Valid(seen),
        Expected::Invalid => Judged::WronglyAccepted,
        Expected::InvalidToSome => Judged::Undecided,
    }
}

impl Judged {
    pub fn status(&self) -> Status {
        match self {
            Self::Valid(_) | Self::Refused | Self::Undecided => Status::Success,
            Self::Failed(failed) if !failed.is_faulty => Status::Negative,
            Self::WronglyAccepted => Status::Negative,
            Self::Unreadable(_) | Self::Failed(_) => Status::CouldNotRun,
        }
    }
}

/// The failures, grouped by command: the first in full, and the others by name.
pub fn failures<'a>(results: impl Iterator<Item = (&'a Job, &'a Judged)>) -> String {
    let (mut told, mut groups) = (String::new(), BTreeMap::<_, Vec<&Failed>>::new());
    for (job, judged) in results {
        match judged {
            Judged::Unreadable(reason) => told += &format!("pentaglot: {reason}\n"),
            Judged::WronglyAccepted => {
                told += &format!(
                    "error: {} is meant to be invalid, but every validator accepts it\n\n",
                    job.name()
                );
            }
            Judged::Failed(failed) => {
                groups.entry((failed.command, failed.is_faulty)).or_default().push(failed)
            }
            _ => {}
        }
    }
    for (first, others) in groups.values().filter_map(|group| group.split_first()) {
        told += &first.in_full;
        if !others.is_empty() {
            told += &format!("the same command fails on {}:\n", count(others.len(), "more file"));
            told.extend(
                others.iter().take(MOST_NAMED).map(|other| format!("  {}\n", other.in_short)),
            );
            told.extend(
                (others.len() > MOST_NAMED)
                    .then(|| format!("  and {} more\n", others.len() - MOST_NAMED)),
            );
        }
        told += "\n";
    }
    told
}

pub fn undecided<'a>(results: impl Iterator<Item = (&'a Job, &'a Judged)>) -> Option<String> {
    let names = results
        .filter(|(_, judged)| matches!(judged, Judged::Undecided))
        .map(|(job, _)| job.name());
    let names = Some(list(names, "and")).filter(|names| !names.is_empty())?;
    Some(format!("left out {names}: meant to be invalid, perhaps to a validator that is not run"))
}

impl Tally {
    pub fn of<'a>(results: impl Iterator<Item = (&'a Job, &'a Judged)>) -> Self {
        let mut tally = Self::default();
        for (job, judged) in results.filter(|(_, judged)| !matches!(judged, Judged::Undecided)) {
            let [good, all] =
                if job.expected == Expected::Valid { &mut tally.valid } else { &mut tally.invalid };
            *good += usize::from(judged.status() == Status::Success);
            *all += 1;
        }
        tally
    }

    pub fn lines(&self) -> Vec<String> {
        let parts = [("valid", self.valid), ("invalid as intended", self.invalid)].into_iter();
        let counted = parts.filter(|(_, [_, all])| *all > 0);
        counted
            .map(|(verdict, [good, all])| format!("{verdict}: {good} of {}", count(all, "file")))
            .collect()
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        for at in [0, 1] {
            self.valid[at] += other.valid[at];
            self.invalid[at] += other.invalid[at];
        }
    }
}
