//! The start of a CSV file, read as MPilot reads it: commas alone, and nothing trimmed.

use pentaglot_core::{Location, TextFile, limits};
use rustc_hash::FxHashMap;

#[derive(Debug)]
pub struct Table {
    pub name: String,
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
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let mut rows = reader.into_records().map_while(Result::ok);
        let header = rows.next().unwrap_or_default();
        let mut columns: Vec<Column> =
            header.iter().map(|name| Column { name: name.to_owned(), non_number: None }).collect();
        let mut numeric: Vec<usize> = (0..columns.len()).collect();
        for row in rows {
            numeric.retain(|&index| {
                let cell = row.get(index).unwrap_or_default();
                let is_number = cell.trim().parse::<f64>().is_ok();
                if !is_number {
                    let line = row.position().map_or(0, |position| position.line() as usize - 1);
                    columns[index].non_number = Some((cell.to_owned(), line));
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
        Self { name: file.name(), header: file.locate(file.lines().span(0)), columns, by_name }
    }

    pub fn column(&self, name: &str) -> Option<&Column> {
        self.by_name.get(name).map(|&index| &self.columns[index])
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }
}
