//! Which validators run on which files.

use std::path::{Path, PathBuf};

use pentaglot_checktestdata::problem::{self, INVALID_INPUTS, Problem};
use pentaglot_core::wording::count;

use crate::files::{Disk, Reader};

#[derive(Default)]
pub struct Plan {
    pub validators: Vec<PathBuf>,
    pub jobs: Vec<Job>,
    pub notes: Vec<String>,
}

pub struct Job {
    pub data: PathBuf,
    /// Indices into the plan's validators.
    pub validators: Vec<usize>,
    pub must_fail: bool,
}

impl Plan {
    pub fn new(validator: &Path, data: &[PathBuf]) -> Result<Self, String> {
        let disk = Disk::default();
        let files = Reader::new(&disk);
        let is_stdin = |path: &Path| path == Path::new("-");
        match data {
            [] if validator.is_dir() => {
                return Self::of_problem(&Problem { folder: validator.to_owned() }, &files);
            }
            _ if validator.is_dir() => {
                return Err("give a problem's folder alone, or a validator and its data".to_owned());
            }
            _ if is_stdin(validator)
                && (data.is_empty() || data.iter().any(|path| is_stdin(path))) =>
            {
                return Err("standard input cannot be both the validator and the data".to_owned());
            }
            _ => {}
        }
        let mut plan = Self { validators: vec![validator.to_owned()], ..Self::default() };
        let extension =
            problem::extension_checked_by(&std::path::absolute(validator).unwrap_or_default());
        for path in data.iter().cloned().chain(data.is_empty().then(|| PathBuf::from("-"))) {
            if !path.is_dir() {
                plan.add([path], &[0], false);
                continue;
            }
            let found =
                problem::files_under(&files, &path, |path| problem::has_extension(path, extension));
            if found.is_empty() {
                return Err(format!("{} holds no .{extension} file", path.display()));
            }
            let is_invalid = |file: &PathBuf| {
                file.iter()
                    .skip(path.iter().count())
                    .any(|part| INVALID_INPUTS.iter().any(|name| part == *name))
            };
            let (invalid, others): (Vec<_>, Vec<_>) = found.into_iter().partition(is_invalid);
            plan.add(others, &[0], false);
            plan.leave_out(invalid.len(), "give the problem's folder alone to run those too");
        }
        Ok(plan)
    }

    fn of_problem(problem: &Problem, files: &Reader) -> Result<Self, String> {
        let folder = problem.folder.display();
        let (validators, foreign): (Vec<_>, Vec<_>) = problem
            .validators(files)
            .into_iter()
            .partition(|path| problem::has_extension(path, "ctd"));
        if validators.is_empty() {
            return Err(format!(
                "{folder} has no .ctd file in input_validators, input_format_validators or answer_validators"
            ));
        }
        let checking = |extension: &str| -> Vec<usize> {
            (0..validators.len())
                .filter(|&at| problem::extension_checked_by(&validators[at]) == extension)
                .collect()
        };
        let mut plan = Self::default();
        for extension in ["in", "ans"] {
            plan.add(
                problem.data(files, &["sample", "secret"], extension),
                &checking(extension),
                false,
            );
        }
        let invalid = problem.data(files, &INVALID_INPUTS, "in");
        if foreign.iter().any(|path| problem::extension_checked_by(path) == "in") {
            plan.leave_out(
                invalid.len(),
                "a validator in another language may be the one to refuse them",
            );
        } else {
            plan.add(invalid, &checking("in"), true);
        }
        if plan.jobs.is_empty() {
            return Err(format!(
                "{folder} has no data for its validators in data/sample or data/secret"
            ));
        }
        Ok(Self { validators, ..plan })
    }

    fn add(
        &mut self,
        data: impl IntoIterator<Item = PathBuf>,
        validators: &[usize],
        must_fail: bool,
    ) {
        let data = data.into_iter().filter(|_| !validators.is_empty());
        self.jobs.extend(data.map(|data| Job { data, validators: validators.to_vec(), must_fail }));
    }

    fn leave_out(&mut self, invalid: usize, reason: &str) {
        self.notes
            .extend((invalid > 0).then(|| {
                format!("left out {} of invalid input: {reason}", count(invalid, "file"))
            }));
    }
}
