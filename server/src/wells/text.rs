//! The wells as CSV.

use pentaglot_core::wording::inert_cell;
use pentaglot_plate::PlateAnalysis;

use super::tables::{self, Cell, LONG_HEADINGS, Layout, WIDE_HEADINGS};
use crate::files::OutputKind;

pub const KIND: OutputKind =
    OutputKind { noun: "a table of wells that Pentaglot wrote", recognises: is_own };

pub fn csv(script: &PlateAnalysis, layout: Layout) -> Result<Vec<u8>, String> {
    let mut table = csv::Writer::from_writer(Vec::new());
    let mut write = |cells: &[Cell]| {
        let cells = cells.iter().map(|&(Cell::Text(cell) | Cell::Amount(cell))| inert_cell(cell));
        table.write_record(cells).map_err(|error| error.to_string())
    };
    match layout {
        Layout::Long => tables::long(script, &mut write)?,
        Layout::Wide => {
            tables::wide(&script.concentrations().map_err(|error| error.to_string())?, &mut write)?;
        }
    }
    table.into_inner().map_err(|error| error.to_string())
}

/// A table to which the lab has added a column, such as its readings, is no longer one of these.
fn is_own(bytes: &[u8]) -> bool {
    let mut reader = csv::Reader::from_reader(bytes);
    let headings: Vec<&str> = reader.headers().into_iter().flatten().collect();
    let is_reagent = |heading: &&str| {
        heading.ends_with(')') && heading.split_once(" (").is_some_and(|it| !it.0.contains(' '))
    };
    headings == LONG_HEADINGS
        || headings.strip_prefix(&WIDE_HEADINGS).is_some_and(|rest| rest.iter().all(is_reagent))
}
