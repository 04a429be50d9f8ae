//! The start of a CSV file, read as MPilot reads it: commas alone, and nothing trimmed.

use std::io::Read;

use csv::ByteRecord;
use pentaglot_core::{Location, TextFile, limits};
use rustc_hash::FxHashMap;

#[derive(Debug)]
pub struct Table {
    pub header: Location,
    pub columns: Vec<Column>,
    by_name: FxHashMap<String, usize>,
}

#[derive(Debug)]
pub struct Column {
    pub name: String,
    /// The first cell that is no number, and its line from 0.
    pub non_number: Option<(String, usize)>,
}

impl Table {
    pub fn parse(file: &TextFile) -> Self {
        let mut text = file.text();
        // The last line of a long file's head is cut short. In UTF-16 a head has half the length.
        if text.len() >= limits::HEAD_BYTES / 4 {
            text = text.rsplit_once('\n').map_or(text, |(whole_lines, _)| whole_lines);
        }
        let mut rows = reader(text.as_bytes()).into_byte_records().map_while(Result::ok);
        let header = rows.next().unwrap_or_default();
        let shown = |cell| String::from_utf8_lossy(cell).into_owned();
        let mut columns: Vec<Column> =
            header.iter().map(|name| Column { name: shown(name), non_number: None }).collect();
        let mut numeric: Vec<usize> = (0..columns.len()).collect();
        for row in rows {
            numeric.retain(|&index| {
                let cell = row.get(index).unwrap_or_default();
                let is_number = number(cell).is_some();
                if !is_number {
                    columns[index].non_number =
                        Some((String::from_utf8_lossy(cell).into_owned(), line(&row)));
                }
                is_number
            });
        }
        let by_name = columns
            .iter()
            .enumerate()
            .rev()
            .map(|(index, column)| (column.name.clone(), index))
            .collect();
        Self { header: file.locate(file.lines().span(0)), columns, by_name }
    }

    pub fn column(&self, name: &str) -> Option<&Column> {
        self.by_name.get(name).map(|&index| &self.columns[index])
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }
}

pub(super) fn reader<R: Read>(bytes: R) -> csv::Reader<R> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(bytes)
}

/// From 0.
pub(super) fn line(row: &ByteRecord) -> usize {
    row.position().map_or(0, |position| position.line() as usize - 1)
}

/// What Python's `float` makes of a cell. It allows `_` between digits.
pub(super) fn number(cell: &[u8]) -> Option<f64> {
    let written = str::from_utf8(cell).ok()?.trim();
    written.parse().ok().or_else(|| {
        let is_digit = |at: Option<char>| at.is_some_and(|digit| digit.is_ascii_digit());
        let are_grouped = written.match_indices('_').all(|(at, _)| {
            is_digit(written[..at].chars().next_back())
                && is_digit(written[at + 1..].chars().next())
        });
        are_grouped.then(|| written.replace('_', "").parse().ok())?
    })
}
