//! `--corrupt`: damaged samples that the validators still accept.

use std::collections::BTreeMap;

use pentaglot_checktestdata::{Validator, Whitespace, corrupt};
use pentaglot_core::wording::count;

use super::failure;
use super::judge::Judged;
use super::plan::Job;
use super::program::Program;

/// Each is run some hundred times, so only the smallest are taken.
const MOST_SAMPLES: usize = 8;
const LARGEST_SAMPLE: usize = 64 << 10;
const MOST_SHOWN: usize = 12;

#[derive(Default)]
pub struct Findings {
    pub tried: usize,
    pub accepted: usize,
    pub told: String,
}

pub fn search<'a>(
    programs: &[Program],
    results: impl Iterator<Item = (&'a Job, &'a Judged)>,
    read: impl Fn(&Job) -> Option<Vec<u8>>,
    whitespace: Whitespace,
) -> Findings {
    // Inputs and answers have their own validators.
    let mut kinds: BTreeMap<&[usize], Vec<&Job>> = BTreeMap::new();
    for (job, _) in results.filter(|(_, judged)| matches!(judged, Judged::Valid(_))) {
        kinds.entry(&job.validators).or_default().push(job);
    }
    let mut findings = Findings::default();
    for (own, mut jobs) in kinds {
        let size = |job: &Job| job.data.metadata().map_or(0, |it| it.len() as usize);
        jobs.sort_by_cached_key(|job| size(job));
        let small =
            jobs.iter().take(MOST_SAMPLES).filter(|job| size(job) <= LARGEST_SAMPLE).count();
        let (jobs, samples): (Vec<&Job>, Vec<Vec<u8>>) =
            jobs.iter().take(small.max(1)).filter_map(|job| Some((*job, read(job)?))).unzip();
        let validators: Vec<&Validator> = own.iter().map(|&at| &programs[at].validator).collect();
        let found = corrupt(&validators, &samples, whitespace);
        for accepted in found.accepted.iter().take(MOST_SHOWN) {
            let program = &programs[own[accepted.validator]];
            findings.told +=
                &(failure::of_damage(accepted, &jobs[accepted.sample].name(), program) + "\n");
        }
        if let more @ 1.. = found.accepted.len().saturating_sub(MOST_SHOWN) {
            findings.told += &format!("and {} of damage\n\n", count(more, "more sort"));
        }
        findings.tried += found.tried;
        findings.accepted += found.accepted.len();
    }
    findings
}
