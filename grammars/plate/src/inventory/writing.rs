//! New rows and files of inventories. A workbook is never written to.

use pentaglot_core::FileChange;

use super::names::Shelf;
use super::sheet::Sheet;

/// Lists `name` at the end of a text file, the way its other rows do.
pub fn new_row(shelf: &Shelf, name: &str) -> Option<FileChange> {
    let sheet @ Sheet::Text(file) = shelf.sheet.as_ref()? else { return None };
    let row = match sheet.delimiter().map(char::from) {
        Some(delimiter) => {
            let header = shelf.table.header.as_ref();
            let mut cells = vec![String::new(); header.map_or(1, |header| header.row.cells.len())];
            cells[header.map_or(0, |header| header.names[0])] = cell_text(name, delimiter);
            cells.join(&delimiter.to_string())
        }
        None => name.to_owned(),
    };
    let line_end = if file.text().is_empty() || file.text().ends_with('\n') { "" } else { "\n" };
    Some(FileChange::Append { path: file.path.clone(), text: format!("{line_end}{row}\n") })
}

/// A whole CSV file that lists `names` under `heading`.
pub fn new_file<'a>(heading: &'a str, names: impl IntoIterator<Item = &'a str>) -> String {
    [heading].into_iter().chain(names).map(|name| cell_text(name, ',') + "\n").collect()
}

fn cell_text(name: &str, delimiter: char) -> String {
    // The space keeps a spreadsheet from running the name as a formula, and is trimmed on reading.
    let guard = if name.starts_with(['=', '+', '-', '@']) { " " } else { "" };
    if name.contains([delimiter, ',', ';', '"']) {
        format!("\"{guard}{}\"", name.replace('"', "\"\""))
    } else {
        format!("{guard}{name}")
    }
}
