//! `pentaglot validate`

mod bounds;
mod corrupt;
pub mod failure;
mod judge;
mod listing;
mod package;
pub mod plan;
pub mod program;
mod reading;
pub mod session;

use std::collections::HashSet;
use std::path::PathBuf;

use super::status::Outcome;
use crate::files::paths;
use plan::Plan;
use session::Options;

#[derive(clap::Args)]
pub struct Arguments {
    /// A checktestdata program, a problem's folder, or a folder of problems
    validator: PathBuf,
    /// After a program, files and folders; without any, or for `-`, standard input. After a folder,
    /// more problems
    data: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
    /// Exit with 42 for valid data and 43 for invalid, as the problem package format asks
    #[arg(long)]
    package_status: bool,
}

pub fn run(arguments: Arguments) -> Outcome {
    let named = [&arguments.validator].into_iter().chain(&arguments.data);
    let named: Vec<PathBuf> = named.flat_map(|path| paths::expand(path)).collect();
    let plans = match named.split_first() {
        Some((validator, data)) if !validator.is_dir() => vec![Plan::of_files(validator, data)?],
        _ => plans_of_problems(&named)?,
    };
    let status = session::run_all(&plans, &arguments.options)?;
    Ok(if arguments.package_status { session::as_package_status(status) } else { status })
}

/// A file among the folders is passed over, as `contest/*` names the contest's own files too.
fn plans_of_problems(named: &[PathBuf]) -> Result<Vec<Plan>, String> {
    let is_data = |path: &&PathBuf| {
        ["in", "ans", "ctd"].iter().any(|it| path.extension() == Some(it.as_ref()))
    };
    if let Some(path) = named.iter().find(|path| !path.exists() || is_data(path)) {
        return Err(format!(
            "{} is no folder: give folders of problems, or a validator and its data",
            path.display()
        ));
    }
    let mut seen = HashSet::new();
    let problems = named.iter().flat_map(|folder| package::problems(folder));
    let distinct = problems
        .filter(|folder| seen.insert(folder.canonicalize().unwrap_or_else(|_| folder.clone())));
    let plans: Vec<Plan> = distinct.map(|folder| package::plan(&folder)).collect();
    if plans.iter().any(|plan| !plan.jobs.is_empty()) {
        return Ok(plans);
    }
    let notes: String =
        plans.iter().flat_map(|plan| &plan.notes).map(|note| format!("{note}\n")).collect();
    Err(format!(
        "{notes}{} holds no problem with data and a .ctd file in input_validators, input_format_validators or answer_validators",
        named[0].display()
    ))
}
