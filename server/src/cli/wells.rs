//! `pentaglot wells`

use std::any::Any;
use std::borrow::Cow;
use std::path::PathBuf;

use pentaglot_plate::{Plate, PlateAnalysis};

use super::inputs::Input;
use super::{Outcome, Status, output, report};
use crate::languages;

const HEADER: [&str; 6] = ["plate", "well", "reagent", "concentration", "unit", "via"];

#[derive(clap::Args)]
pub struct Arguments {
    /// A plate script; `-` is standard input
    script: PathBuf,
}

pub fn run(arguments: Arguments) -> Outcome {
    let language = languages::by_extension(&arguments.script).unwrap_or(&Plate);
    let loaded = Input { path: arguments.script, language: Some(language) }.load_alone()?;
    let Some(script) = (loaded.checked.analysis()? as &dyn Any).downcast_ref::<PlateAnalysis>()
    else {
        return Err(format!("{} is not a plate script", loaded.input.name()));
    };
    if report::tell_errors(&loaded) {
        return Ok(Status::Negative);
    }
    let mut table = csv::Writer::from_writer(Vec::new());
    let mut written = table.write_record(HEADER);
    let listed = script.for_each_content(|held| {
        let cells =
            [held.plate, &held.well, held.reagent, held.concentration, held.unit, &held.via]
                .map(inert);
        if written.is_ok() {
            written = table.write_record(cells.iter().map(|cell| cell.as_bytes()));
        }
    });
    listed.map_err(|error| error.to_string())?;
    written.map_err(|error| error.to_string())?;
    output::print(table.into_inner().map_err(|error| error.to_string())?).map(|()| Status::Success)
}

/// A spreadsheet would run a cell that starts like a formula. An apostrophe makes it text.
fn inert(cell: &str) -> Cow<'_, str> {
    if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        format!("'{cell}").into()
    } else {
        cell.into()
    }
}
