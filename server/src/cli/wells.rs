//! `pentaglot wells`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use pentaglot_core::Severity;
use pentaglot_plate::Plate;

use super::inputs::{Input, Loaded};
use super::output;
use super::report::{self, FileReport, Format};
use super::status::{Outcome, Status};
use crate::languages;
use crate::wells::{self, Layout};

#[derive(clap::Args)]
pub struct Arguments {
    /// A plate script; `-` is standard input
    script: PathBuf,
    /// The shape of the table
    #[arg(long, value_enum, default_value_t)]
    layout: Layout,
    /// Write to a .csv file, or to an .xlsx workbook with both layouts and a grid for each plate
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Outcome {
    let language = languages::by_extension(&arguments.script).unwrap_or(&Plate);
    let loaded = Input { path: arguments.script, language: Some(language) }.load_alone()?;
    let script = wells::plate_script(&loaded.checked)?
        .ok_or_else(|| format!("{} is not a plate script", loaded.input.name()))?;
    if report::tell_errors(&loaded) {
        return Ok(Status::Negative);
    }
    tell_warnings(&loaded);
    match arguments.output.filter(|path| path.as_os_str() != "-") {
        Some(path) => wells::save(script, arguments.layout, &path)?,
        None => {
            output::print(wells::csv(script, arguments.layout)?)?;
            if arguments.layout == Layout::Long && io::stdout().is_terminal() {
                output::tell(
                    "These amounts are as written, before the steps under `via`. \
                    `--layout wide` gives the final concentrations.\n",
                );
            }
        }
    }
    Ok(Status::Success)
}

fn tell_warnings(loaded: &Loaded) {
    let mut warnings = loaded.checked.diagnostics(&[]);
    warnings.retain(|diagnostic| diagnostic.severity == Severity::Warning);
    let report = FileReport::new(loaded.input.name(), &loaded.checked.source, warnings);
    output::tell(&report::render(&[report], Format::Human));
}
