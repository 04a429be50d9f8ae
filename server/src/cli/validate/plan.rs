//! Which validators run on which files.

use std::io::Read;
use std::path::{Path, PathBuf};

use pentaglot_checktestdata::problem::{self, INVALID_ANSWERS, INVALID_INPUTS};
use pentaglot_core::wording::count;

use super::{listing, reading};
use crate::cli::output;
use crate::files;

/// For one problem, or for one validator and the data that was named with it.
#[derive(Default)]
pub struct Plan {
    /// The problem's folder.
    pub name: String,
    pub validators: Vec<PathBuf>,
    pub jobs: Vec<Job>,
    /// What is left out, and why.
    pub notes: Vec<String>,
}

pub struct Job {
    pub data: PathBuf,
    /// Indices into the plan's validators.
    pub validators: Vec<usize>,
    pub expected: Expected,
    /// It was found in a folder, so it is not waited for if it is a pipe.
    pub is_listed: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Expected {
    Valid,
    Invalid,
    /// But a validator that is not run may be the one to refuse it.
    InvalidToSome,
}

pub const STANDARD_INPUT: &str = "-";

impl Plan {
    pub fn of_files(validator: &Path, data: &[PathBuf]) -> Result<Self, String> {
        let stdin = [PathBuf::from(STANDARD_INPUT)];
        let data = if data.is_empty() { &stdin } else { data };
        if validator == stdin[0] && data.contains(&stdin[0]) {
            return Err("standard input cannot be both the validator and the data".to_owned());
        }
        let mut plan = Self { validators: vec![validator.to_owned()], ..Self::default() };
        let extension =
            problem::extension_checked_by(&std::path::absolute(validator).unwrap_or_default());
        for path in data {
            if !path.is_dir() {
                let (data, expected) = (path.clone(), Expected::Valid);
                plan.jobs.push(Job { data, validators: vec![0], expected, is_listed: false });
                continue;
            }
            let found = with_extension(listing::files_under(path), extension);
            if found.is_empty() {
                return Err(format!("{} holds no .{extension} file", path.display()));
            }
            let is_invalid = |file: &PathBuf| {
                let answers = INVALID_ANSWERS.iter().filter(|_| extension == "ans");
                let mut groups = INVALID_INPUTS.iter().chain(answers);
                groups.any(|group| file.iter().skip(path.iter().count()).any(|part| part == *group))
            };
            let (invalid, others): (Vec<_>, Vec<_>) = found.into_iter().partition(is_invalid);
            plan.add(others, &[0], Expected::Valid);
            plan.notes.extend((!invalid.is_empty()).then(|| {
                let files = count(invalid.len(), "file");
                format!("left out {files} of invalid data: give the problem's folder alone to run those too")
            }));
        }
        Ok(plan)
    }

    pub fn add(&mut self, listed: Vec<PathBuf>, validators: &[usize], expected: Expected) {
        let job = |data| Job { data, validators: validators.to_vec(), expected, is_listed: true };
        self.jobs.extend(listed.into_iter().map(job));
    }
}

impl Job {
    pub fn name(&self) -> String {
        match self.data == Path::new(STANDARD_INPUT) {
            true => "<stdin>".to_owned(),
            false => output::shown(&self.data.display().to_string()),
        }
    }

    pub fn read(&self) -> Result<Vec<u8>, String> {
        let mut data = Vec::new();
        let read = match &self.data {
            folder if self.is_listed && folder.is_dir() => listing::entries(folder)
                .and_then(|_| Err(std::io::Error::other("it lies too deep"))),
            path if self.is_listed => {
                return files::read_bytes(path, usize::MAX)
                    .map_err(|error| format!("{} {error}", self.name()));
            }
            path if path == Path::new(STANDARD_INPUT) => {
                std::io::stdin().lock().read_to_end(&mut data).map(|_| data)
            }
            path => reading::read(path),
        };
        read.map_err(|error| format!("{} cannot be read: {error}", self.name()))
    }
}

/// A folder among them could not be listed, and may hold such files.
pub fn with_extension(mut paths: Vec<PathBuf>, extension: &str) -> Vec<PathBuf> {
    paths.retain(|path| problem::has_extension(path, extension) || path.is_dir());
    paths
}
