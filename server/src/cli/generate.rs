//! `pentaglot generate`

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use pentaglot_checktestdata::{Presets, Validator, Verdict};
use pentaglot_core::limits;

use super::output;
use super::status::{Outcome, Status};
use super::validate::failure;
use super::validate::program::{self, Program};
use crate::files::{self, OutputKind, write_output};
use crate::languages;

/// Data is any text, so all that can be kept safe is what is not text, and the languages' own files.
const TEST_DATA: OutputKind = OutputKind { noun: "test data", recognises: |old| !old.contains(&0) };

#[derive(clap::Args)]
pub struct Arguments {
    /// A checktestdata program
    pub validator: PathBuf,
    /// The same seed gives the same data; without one, each run gives other data
    #[arg(short, long)]
    pub seed: Option<u64>,
    /// Give a variable this value, as in `n=1000` or `name="bob"`; may be repeated
    #[arg(short, long, value_name = "NAME=VALUE")]
    pub preset: Vec<String>,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Outcome {
    generate(&arguments, Presets::check_names)
}

/// `check` may refuse the presets for the program.
pub fn generate(
    arguments: &Arguments,
    check: fn(&Presets, &Validator) -> Result<(), String>,
) -> Outcome {
    let presets = match &arguments.preset[..] {
        [] => Presets::default(),
        lists => lists.join(",").parse()?,
    };
    let loaded = program::load(&arguments.validator)?;
    let Some(program) = Program::new(&loaded)? else { return Ok(Status::CouldNotRun) };
    check(&presets, &program.validator)?;
    let seed = arguments.seed.unwrap_or_else(|| RandomState::new().hash_one(()));
    match (program.validator.generate(seed, &presets), &arguments.output) {
        (Ok(data), Some(path)) => save(path, &data, &arguments.validator)?,
        (Ok(data), None) => output::print(data)?,
        (Err(failure), _) => {
            output::tell(&failure::of_generation(&failure, &program));
            return Ok(if failure.verdict == Verdict::InvalidData {
                Status::Negative
            } else {
                Status::CouldNotRun
            });
        }
    }
    Ok(Status::Success)
}

fn save(path: &Path, data: &[u8], validator: &Path) -> Result<(), String> {
    let [old, program] =
        [path, validator].map(|path| files::read_bytes(path, limits::FILE_BYTES).ok());
    let is_source = languages::by_extension(path).is_some() || old == program;
    if old.is_some_and(|old| !old.is_empty()) && is_source {
        return Err(format!(
            "{} is left as it was: it is a program; name another file",
            path.display()
        ));
    }
    write_output(path, &TEST_DATA, data)
}
