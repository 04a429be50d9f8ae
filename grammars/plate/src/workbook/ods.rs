//! calamine gives an OpenDocument's values, but neither their shown text nor the merged cells, and
//! writes out every repeated cell. A survey of the XML finds the first two and bounds the last.

use std::io::{BufReader, Cursor, Read};

use calamine::{Data, Dimensions, Ods, Reader};
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;
use zip::ZipArchive;

use super::limits::{Budget, Unreadable};
use super::tab::{Cells, Position};

/// What is known of one sheet, up to the reader's place in it.
#[derive(Default)]
struct Survey {
    /// The text of each cell whose value is not text.
    shown: FxHashMap<Position, String>,
    merged: Vec<Dimensions>,
    at: Position,
    /// How many rows and columns the current cell stands for.
    repeats: (u32, u32),
    /// How many rows and columns reach the last that has a value.
    extent: (u32, u32),
    cell: Option<OpenCell>,
}

struct OpenCell {
    is_text: bool,
    text: String,
    /// Of its attributes and its runs of spaces, which are copied with it.
    other_bytes: usize,
}

pub fn read(
    bytes: &[u8],
    content: impl Read,
    budget: &mut Budget,
) -> Result<Vec<Cells>, Unreadable> {
    let surveys = survey(content)?;
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(Unreadable::damaged)?;
    let mut sheets = Vec::new();
    for (name, mut survey) in workbook.sheet_names().iter().zip(surveys) {
        let mut cells = Cells::new(name);
        cells.merged = survey.merged;
        let range = workbook.worksheet_range(name).map_err(Unreadable::damaged)?;
        cells.add_range(&range, |at, _: &Data| survey.shown.remove(&at), budget)?;
        sheets.push(cells);
    }
    Ok(sheets)
}

pub fn has_password(archive: &mut ZipArchive<Cursor<&[u8]>>) -> bool {
    let manifest = archive.by_name("META-INF/manifest.xml").ok();
    let manifest = manifest.and_then(|manifest| std::io::read_to_string(manifest).ok());
    manifest.is_some_and(|manifest| manifest.contains(":encryption-data"))
}

fn survey(content: impl Read) -> Result<Vec<Survey>, Unreadable> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let (mut sheets, mut sheet) = (Vec::new(), Survey::default());
    let (mut buffer, mut budget) = (Vec::new(), Budget::default());
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(Unreadable::damaged)? {
            Event::Start(tag) => match tag.name().0 {
                "table:table-row" => sheet.repeats.0 = count(&tag, "table:number-rows-repeated"),
                "table:table-cell" | "table:covered-table-cell" => sheet.open_cell(&tag),
                "text:s" => sheet.add_spaces(count(&tag, "text:c")),
                "office:annotation" => {
                    let skipped = reader.read_to_end_into(tag.name(), &mut Vec::new());
                    skipped.map_err(Unreadable::damaged)?;
                }
                _ => {}
            },
            Event::Text(text) => {
                if let Some(cell) = &mut sheet.cell {
                    cell.text.push_str(&text.xml10_content());
                }
            }
            Event::GeneralRef(_) => sheet.add_spaces(1),
            Event::End(tag) => match tag.name().0 {
                "table:table-cell" | "table:covered-table-cell" => sheet.close_cell(&mut budget)?,
                "table:table-row" => sheet.at = (sheet.at.0.saturating_add(sheet.repeats.0), 0),
                "table:table" => sheets.push(std::mem::take(&mut sheet)),
                _ => {}
            },
            Event::Eof => return Ok(sheets),
            _ => {}
        }
    }
}

impl Survey {
    fn open_cell(&mut self, tag: &BytesStart) {
        self.repeats.1 = count(tag, "table:number-columns-repeated");
        let last_row = self.at.0.saturating_add(count(tag, "table:number-rows-spanned") - 1);
        if last_row > self.at.0 {
            self.merged.push(Dimensions::new(self.at, (last_row, self.at.1)));
        }
        let written = tag.attributes_raw();
        let has_value = ["office:", "table:formula", "value-type"].map(|it| written.contains(it));
        self.cell = has_value.contains(&true).then(|| {
            let kind = tag.try_get_attribute("office:value-type").ok().flatten();
            let is_text = kind.is_none_or(|kind| kind.value == "string");
            let values = tag.attributes().flatten().filter(|attribute| {
                attribute.key.0.ends_with("-value") || attribute.key.0 == "table:formula"
            });
            let other_bytes = values.map(|attribute| attribute.value.len()).sum();
            OpenCell { is_text, text: String::new(), other_bytes }
        });
    }

    fn add_spaces(&mut self, count: u32) {
        if let Some(cell) = &mut self.cell {
            cell.text.push(' ');
            cell.other_bytes = cell.other_bytes.saturating_add(count as usize);
        }
    }

    fn close_cell(&mut self, budget: &mut Budget) -> Result<(), Unreadable> {
        let (top, left) = self.at;
        let end = (top.saturating_add(self.repeats.0), left.saturating_add(self.repeats.1));
        self.at.1 = end.1;
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let area = |(rows, columns): (u32, u32)| (rows as usize).saturating_mul(columns as usize);
        let before = area(self.extent);
        self.extent = (self.extent.0.max(end.0), self.extent.1.max(end.1));
        let bytes = cell.other_bytes.saturating_add(cell.text.len());
        budget.spend(area(self.extent) - before, bytes.saturating_mul(area(self.repeats)))?;
        let shown = cell.text.trim();
        if !cell.is_text && !shown.is_empty() {
            let places =
                (top..end.0).flat_map(|row| (left..end.1).map(move |column| (row, column)));
            self.shown.extend(places.map(|at| (at, shown.to_owned())));
        }
        Ok(())
    }
}

/// An attribute that is 1 unless it is written.
fn count(tag: &BytesStart, name: &str) -> u32 {
    let written = tag.try_get_attribute(name).ok().flatten();
    written.map_or(1, |written| written.value.parse().unwrap_or(u32::MAX)).max(1)
}
