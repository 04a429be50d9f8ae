use std::io::Cursor;

use calamine::{Data, Reader, SheetType, Xlsx};
use rustc_hash::FxHashMap;

use super::limits::{Budget, Unreadable};
use super::tab::{self, Cells};

/// Sheets may all name the same part of the archive, which is then read for each.
const MOST_SHEETS: usize = 256;

/// Cell by cell, so that a stray one in a far corner costs nothing.
pub fn read(bytes: &[u8], budget: &mut Budget) -> Result<Vec<Cells>, Unreadable> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(Unreadable::damaged)?;
    let is_1904 = workbook.has_1904_epoch();
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    match listed.len() {
        0 => return Err(Unreadable::Damaged),
        count if count > MOST_SHEETS => return Err(Unreadable::TooManySheets(MOST_SHEETS)),
        _ => {}
    }
    let mut formats = FxHashMap::default();
    let mut sheets = Vec::new();
    for sheet in listed {
        let mut cells = Cells::new(&sheet.name);
        cells.merged =
            workbook.merge_cells_by_sheet_name(&sheet.name).map_err(Unreadable::damaged)?;
        budget.spend(cells.merged.len(), 0)?;
        let mut reader =
            workbook.worksheet_cells_reader(&sheet.name).map_err(Unreadable::damaged)?;
        while let Some((cell, style)) =
            reader.next_cell_with_style_id().map_err(Unreadable::damaged)?
        {
            let value = Data::from(cell.get_value().clone());
            let format = formats.entry(style).or_insert_with(|| {
                tab::number_format(&reader.styles().get(style)?.number_format.as_ref()?.format_code)
            });
            let shown = format.as_ref().and_then(|format| tab::formatted(&value, format, is_1904));
            cells.add(cell.get_position(), &value, shown, budget)?;
        }
        sheets.push(cells);
    }
    Ok(sheets)
}
