//! The wells as an Excel workbook: both tables, and a grid for each plate.

use pentaglot_core::wording::shorten;
use pentaglot_plate::PlateAnalysis;
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::grids;
use super::tables::{self, Cell, Sink};
use crate::files::OutputKind;

/// The archive's comment. A spreadsheet drops it on saving, so a workbook that the lab has since
/// worked in is never replaced.
const MARK: &[u8] = b"Wells of a plate script, as Pentaglot wrote them";

/// The whole workbook is built in memory.
const MOST_CELLS: usize = 3_000_000;
const LONGEST_CELL: usize = 4_000;
const WIDEST_COLUMN: u32 = 480;

pub const KIND: OutputKind = OutputKind {
    noun: "a workbook of wells as Pentaglot wrote it",
    recognises: |bytes| bytes.starts_with(b"PK") && bytes.ends_with(MARK),
};

pub fn of(script: &PlateAnalysis) -> Result<Vec<u8>, String> {
    let concentrations = script.concentrations().map_err(|error| error.to_string())?;
    let mut workbook = Workbook::new();
    workbook.push_worksheet(table("Wells", |write| tables::wide(&concentrations, write))?);
    workbook.push_worksheet(table("Routes", |write| tables::long(script, write))?);
    grids::add(&mut workbook, &concentrations.plates).map_err(refusal)?;
    let mut bytes = workbook.save_to_buffer().map_err(refusal)?;
    // An archive ends with the length of its comment, which is 0 so far.
    bytes.truncate(bytes.len() - 2);
    bytes.extend((MARK.len() as u16).to_le_bytes().iter().chain(MARK));
    Ok(bytes)
}

fn table(name: &str, rows: impl FnOnce(Sink) -> Result<(), String>) -> Result<Worksheet, String> {
    let mut sheet = Worksheet::new();
    // The format `@` keeps `SEPT2` and `=x` text even when their cells are edited.
    let text = Format::new().set_num_format("@");
    let heading = text.clone().set_bold();
    let (mut row, mut columns, mut filled) = (0, 0, 0);
    rows(&mut |cells| {
        columns =
            u16::try_from(cells.len()).map_err(|_| refusal(XlsxError::RowColumnLimitError))?;
        for (column, &cell) in (0..columns).zip(cells) {
            let (Cell::Text(written) | Cell::Amount(written)) = cell;
            let number = written.parse().ok().filter(|number: &f64| number.is_finite());
            match (cell, number) {
                _ if written.is_empty() => continue,
                (Cell::Amount(_), Some(number)) => sheet.write_number(row, column, number),
                _ => {
                    let format = if row == 0 { &heading } else { &text };
                    sheet.write_string_with_format(
                        row,
                        column,
                        shorten(written, LONGEST_CELL),
                        format,
                    )
                }
            }
            .map_err(refusal)?;
            filled += 1;
        }
        row += 1;
        if filled > MOST_CELLS { Err(refusal(XlsxError::RowColumnLimitError)) } else { Ok(()) }
    })?;
    sheet.set_name(name).map_err(refusal)?;
    sheet.set_freeze_panes(1, 2).map_err(refusal)?;
    sheet.autofilter(0, 0, row - 1, columns - 1).map_err(refusal)?;
    sheet.set_autofit_max_width(WIDEST_COLUMN).autofit();
    Ok(sheet)
}

fn refusal(error: XlsxError) -> String {
    match error {
        XlsxError::RowColumnLimitError => {
            "the wells do not fit a workbook: write a .csv file".to_owned()
        }
        _ => format!("the workbook cannot be made: {error}"),
    }
}
