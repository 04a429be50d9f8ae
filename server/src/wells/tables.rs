//! The rows of each layout, for CSV and workbooks alike.

use pentaglot_plate::{Concentrations, PlateAnalysis};

pub const LONG_HEADINGS: [&str; 6] = ["plate", "well", "reagent", "concentration", "unit", "via"];
pub const WIDE_HEADINGS: [&str; 4] = ["plate", "well", "row", "column"];

const MOST_WIDE_CELLS: usize = 50_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Layout {
    /// A row for each reagent in each well: its amount as written, and the steps that follow
    #[default]
    Long,
    /// A row for each well, with the final concentration of each reagent
    Wide,
}

#[derive(Clone, Copy)]
pub enum Cell<'a> {
    /// It stays text whatever it looks like.
    Text(&'a str),
    /// A number, if it reads as one.
    Amount(&'a str),
}

/// Takes the headings, and then each row.
pub type Sink<'s> = &'s mut dyn FnMut(&[Cell]) -> Result<(), String>;

pub fn long(script: &PlateAnalysis, write: Sink) -> Result<(), String> {
    let mut written = write(&LONG_HEADINGS.map(Cell::Text));
    let listed = script.for_each_content(|held| {
        if written.is_ok() {
            written = write(&[
                Cell::Text(held.plate),
                Cell::Text(&held.well),
                Cell::Text(held.reagent),
                Cell::Amount(held.concentration),
                Cell::Text(held.unit),
                Cell::Text(&held.via),
            ]);
        }
    });
    listed.map_err(|error| error.to_string()).and(written)
}

pub fn wide(table: &Concentrations, write: Sink) -> Result<(), String> {
    let wells: usize = table.plates.iter().map(|plate| plate.wells.len()).sum();
    if wells.saturating_mul(table.columns.len()) > MOST_WIDE_CELLS {
        return Err(format!("the table would have more than {MOST_WIDE_CELLS} cells"));
    }
    let reagents = table.columns.iter().map(|it| format!("{} ({})", it.reagent, it.unit));
    let headings: Vec<String> =
        WIDE_HEADINGS.map(str::to_owned).into_iter().chain(reagents).collect();
    write(&headings.iter().map(|heading| Cell::Text(heading)).collect::<Vec<_>>())?;
    for plate in &table.plates {
        for well in &plate.wells {
            let (row, column) = (&plate.row_names[well.row], (well.column + 1).to_string());
            let name = format!("{row}{column}");
            let mut cells = vec![
                Cell::Text(plate.name),
                Cell::Text(&name),
                Cell::Text(row),
                Cell::Amount(&column),
            ];
            cells.resize(headings.len(), Cell::Text(""));
            for held in well.contents.iter() {
                cells[WIDE_HEADINGS.len() + held.column] = Cell::Amount(&held.cell);
            }
            write(&cells)?;
        }
    }
    Ok(())
}
