//! One sheet of a workbook, turned into the text that all inventories are read from.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use calamine::{Data, Dimensions, Range};
use pentaglot_core::TextFile;
use rustc_hash::FxHashMap;
use ssfmt::{DateSystem, FormatOptions, NumberFormat};

use super::limits::{Budget, Unreadable};
use crate::number;

/// Excel allows no longer one.
const LONGEST_FORMAT: usize = 255;

/// A row and a column, from 0.
pub type Position = (u32, u32);

#[derive(Debug)]
pub struct Tab {
    pub name: String,
    /// A line for each row, with tabs between its cells.
    pub text: Arc<TextFile>,
    /// The numbers that their cells may show rounded.
    pub exact: FxHashMap<Position, f64>,
}

/// A sheet while it is read.
#[derive(Default)]
pub struct Cells {
    name: String,
    texts: BTreeMap<Position, String>,
    exact: FxHashMap<Position, f64>,
    pub merged: Vec<Dimensions>,
}

impl Cells {
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    /// `shown` is the cell's text where a format makes it differ from its value.
    pub fn add(
        &mut self,
        at: Position,
        value: &Data,
        shown: Option<String>,
        budget: &mut Budget,
    ) -> Result<(), Unreadable> {
        if let (Data::Float(exact), Some(shown)) = (value, &shown)
            && !shown.contains('%')
        {
            self.exact.insert(at, *exact);
        }
        let text = shown.unwrap_or_else(|| match value {
            Data::Float(value) => number::digits(*value, number::SPREADSHEET_DIGITS),
            Data::Bool(_) => value.to_string().to_uppercase(),
            _ => value.to_string(),
        });
        if !text.is_empty() {
            budget.spend(1, text.len())?;
            self.texts.insert(at, text);
        }
        Ok(())
    }

    pub fn add_range(
        &mut self,
        range: &Range<Data>,
        mut shown: impl FnMut(Position, &Data) -> Option<String>,
        budget: &mut Budget,
    ) -> Result<(), Unreadable> {
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, value)| {
            let at = (top + row as u32, left + column as u32);
            self.add(at, value, shown(at, value), budget)
        })
    }

    pub fn finish(mut self, workbook: &Path, budget: &mut Budget) -> Result<Tab, Unreadable> {
        self.fill_merged(budget)?;
        let (mut text, mut cursor) = (String::new(), (0, 0));
        for (&(row, column), cell) in &self.texts {
            let rows = (row - cursor.0) as usize;
            let columns = (column - if rows == 0 { cursor.1 } else { 0 }) as usize;
            budget.spend(0, rows + columns)?;
            text.extend(std::iter::repeat_n('\n', rows).chain(std::iter::repeat_n('\t', columns)));
            let cell = cell.replace(char::is_control, " ");
            if cell.contains('"') {
                text.push_str(&format!("\"{}\"", cell.replace('"', "\"\"")));
            } else {
                text.push_str(&cell);
            }
            cursor = (row, column);
        }
        let text = Arc::new(TextFile::new(workbook.to_owned(), &text));
        Ok(Tab { name: self.name, text, exact: self.exact })
    }

    /// A cell that is merged downwards belongs to each row beside it. Sideways it is still one cell.
    fn fill_merged(&mut self, budget: &mut Budget) -> Result<(), Unreadable> {
        let last_row = self.texts.last_key_value().map_or(0, |(at, _)| at.0);
        for Dimensions { start, end } in std::mem::take(&mut self.merged) {
            let Some(text) = self.texts.get(&start).cloned() else { continue };
            let exact = self.exact.get(&start).copied();
            for row in start.0.saturating_add(1)..=end.0.min(last_row) {
                budget.spend(1, text.len())?;
                self.texts.insert((row, start.1), text.clone());
                self.exact.extend(exact.map(|exact| ((row, start.1), exact)));
            }
        }
        Ok(())
    }
}

/// None for a code that leaves numbers as they are.
pub fn number_format(code: &str) -> Option<NumberFormat> {
    let is_plain =
        code.len() > LONGEST_FORMAT || code == "@" || code.eq_ignore_ascii_case("general");
    if is_plain { None } else { NumberFormat::parse(code).ok() }
}

/// A number as its format shows it: `00417`.
pub fn formatted(value: &Data, format: &NumberFormat, is_1904: bool) -> Option<String> {
    let number = match value {
        Data::Float(number) => *number,
        Data::Int(number) => *number as f64,
        Data::DateTime(date) => date.as_f64(),
        _ => return None,
    };
    let date_system = if is_1904 { DateSystem::Date1904 } else { DateSystem::Date1900 };
    format.try_format(number, &FormatOptions { date_system, ..FormatOptions::default() }).ok()
}
