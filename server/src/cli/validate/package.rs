//! What the folders of a problem package mean, as BAPCtools and problemtools read them.

use std::path::{Path, PathBuf};

use pentaglot_checktestdata::problem::{
    ANSWER_VALIDATORS, INPUT_VALIDATORS, INVALID_ANSWERS, INVALID_INPUTS, MARKER, has_extension,
};
use pentaglot_core::wording::{count, list};
use pentaglot_core::{limits, yaml};

use super::listing;
use super::plan::{Expected, Plan, with_extension};
use crate::files;

/// The groups in which both the input and the answer are valid.
const VALID: [&str; 6] =
    ["sample", "secret", "valid_output", "valid_outputs", "invalid_output", "invalid_outputs"];
const OUTPUT_VALIDATORS: [&str; 2] = ["output_validator", "output_validators"];
const ARGUMENT_KEYS: [&str; 3] =
    ["input_validator_args", "input_validator_flags", "answer_validator_args"];

/// The validators of one kind of file.
#[derive(Default)]
struct Checkers {
    /// Indices into the plan's validators.
    own: Vec<usize>,
    has_others: bool,
}

/// The problems at or under `folder`. Older ones have no `problem.yaml`.
pub fn problems(folder: &Path) -> Vec<PathBuf> {
    let is_problem = |folder: &Path| {
        let mut marks = INPUT_VALIDATORS.into_iter().chain([ANSWER_VALIDATORS, MARKER]);
        folder.is_dir() && marks.any(|mark| folder.join(mark).exists())
    };
    let mut found = listing::search(folder, is_problem);
    found.retain(|folder| is_problem(folder));
    found
}

pub fn plan(folder: &Path) -> Plan {
    let folder = folder.strip_prefix(".").ok().filter(|it| *it != Path::new("")).unwrap_or(folder);
    let mut plan = Plan { name: folder.display().to_string(), ..Plan::default() };
    let inputs = checkers(folder, &INPUT_VALIDATORS, &mut plan);
    let mut answers = checkers(folder, &[ANSWER_VALIDATORS], &mut plan);
    for home in OUTPUT_VALIDATORS.map(|name| folder.join(name)).iter().filter(|home| home.is_dir())
    {
        answers.has_others = true;
        let own = listing::files_under(home).into_iter().filter(|path| has_extension(path, "ctd"));
        plan.notes.extend(own.map(|path| {
            format!("left out {}: for .ans files it belongs in {ANSWER_VALIDATORS}", path.display())
        }));
    }
    if plan.validators.is_empty() {
        plan.notes = vec![format!("left out {}: it has no .ctd validator", plan.name)];
        return plan;
    }
    let data = folder.join("data");
    let groups = listing::entries(&data)
        .unwrap_or_else(|_| Vec::from_iter(data.is_dir().then(|| data.clone())));
    let mut loose = Vec::new();
    for group in groups {
        let (name, found) = (group.file_name().unwrap_or_default(), listing::files_under(&group));
        let is_among = |names: &[&str]| names.iter().any(|known| name == *known);
        let roles: &[_] = match () {
            () if is_among(&VALID) || group == data => {
                &[("in", &inputs, true), ("ans", &answers, true)]
            }
            () if is_among(&INVALID_ANSWERS) => &[("in", &inputs, true), ("ans", &answers, false)],
            () if is_among(&INVALID_INPUTS) => &[("in", &inputs, false)],
            () => &[],
        };
        for &(extension, checkers, is_valid) in roles {
            let expected = match (is_valid, checkers.has_others || checkers.own.is_empty()) {
                (true, _) if checkers.own.is_empty() => continue,
                (true, _) => Expected::Valid,
                (false, true) => Expected::InvalidToSome,
                (false, false) => Expected::Invalid,
            };
            plan.add(with_extension(found.clone(), extension), &checkers.own, expected);
        }
        if roles.is_empty() && found.iter().any(|path| has_extension(path, "in")) {
            loose.push(group.display().to_string());
        }
        if is_among(&VALID) && !answers.own.is_empty() {
            plan.notes.extend(unanswered(&found));
        }
        plan.notes.extend(found.iter().filter_map(|path| unused_arguments(path)));
    }
    if !loose.is_empty() {
        plan.notes.push(format!(
            "left out {}: the package format has no such group of data",
            list(loose, "and")
        ));
    }
    let has_secret = plan.jobs.iter().any(|job| job.data.starts_with(data.join("secret")));
    if !has_secret && folder.join("generators").is_dir() {
        plan.notes.push(format!(
            "left out what the generators of {} would make: they are not run",
            plan.name
        ));
    }
    if plan.jobs.is_empty() {
        plan.notes.push(format!(
            "{} has no data for its validators in data/sample or data/secret",
            plan.name
        ));
    }
    plan
}

/// Each entry of these folders is one validator: a file, or a folder of files.
fn checkers(problem: &Path, homes: &[&str], plan: &mut Plan) -> Checkers {
    let mut checkers = Checkers::default();
    for home in homes.iter().map(|name| problem.join(name)).filter(|home| home.is_dir()) {
        // One that cannot be listed is loaded as a validator, which says why.
        for entry in listing::entries(&home).unwrap_or_else(|_| vec![home]) {
            let own = with_extension(listing::files_under(&entry), "ctd");
            if own.is_empty() {
                checkers.has_others = true;
                plan.notes
                    .push(format!("left out {}: it is no checktestdata program", entry.display()));
            }
            checkers.own.extend(plan.validators.len()..plan.validators.len() + own.len());
            plan.validators.extend(own);
        }
    }
    checkers
}

fn unanswered(group: &[PathBuf]) -> Option<String> {
    let mut lone = group
        .iter()
        .filter(|path| has_extension(path, "in") && !path.with_extension("ans").exists());
    let first = lone.next()?.display().to_string();
    Some(match lone.count() {
        0 => format!("{first} has no .ans file to check"),
        more => format!("{first} and {} have no .ans file to check", count(more, "other file")),
    })
}

/// Of `test_group.yaml`, `testdata.yaml` or a test case's own file.
fn unused_arguments(path: &Path) -> Option<String> {
    let bytes = has_extension(path, "yaml").then(|| files::read_bytes(path, limits::FILE_BYTES))?;
    let parsed = bytes.map_err(|error| error.to_string()).and_then(|bytes| {
        let text = String::from_utf8_lossy(&bytes);
        let is_worth_parsing = ARGUMENT_KEYS.iter().any(|key| text.contains(key));
        is_worth_parsing
            .then(|| yaml::parse(&text).map_err(|reason| format!("is no YAML: {reason}")))
            .transpose()
    });
    let root = match parsed {
        Ok(root) => root?,
        Err(reason) => return Some(format!("left out {}: it {reason}", path.display())),
    };
    let is_given = |value: &yaml::Node| {
        value.text().is_some_and(|text| !matches!(text, "" | "~" | "null"))
            || !value.items().is_empty()
            || value.entries().next().is_some()
    };
    let keys = ARGUMENT_KEYS.into_iter().filter(|key| root.get(key).is_some_and(is_given));
    let keys = Some(list(keys, "and")).filter(|keys| !keys.is_empty())?;
    Some(format!(
        "left out the {keys} of {}: checktestdata takes no arguments, and pyctd stops if it is given any",
        path.display()
    ))
}
