//! Rows of cells, whether they were saved as text or in a workbook.

use std::sync::Arc;

use pentaglot_core::wording::quote;
use pentaglot_core::{Location, Span, TextFile};
use unicode_normalization::UnicodeNormalization;

use super::delimited;
use crate::workbook::Tab;

/// Headings and titles are looked for in this much of the start.
const TOP_BYTES: usize = 16 << 10;
const TOP_LINES: usize = 200;

#[derive(Clone, Debug)]
pub enum Sheet {
    Text(Arc<TextFile>),
    Tab(Arc<Tab>),
}

/// A row that is not empty.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub span: Span,
    pub cells: Vec<String>,
}

struct Delimiter(Option<u8>);

impl Sheet {
    pub fn file(&self) -> &TextFile {
        match self {
            Self::Text(file) => file,
            Self::Tab(tab) => &tab.text,
        }
    }

    pub fn delimiter(&self) -> Option<u8> {
        match self {
            Self::Text(file) => {
                file.parsed(|file| Delimiter(delimited::delimiter(file.text(), &file.name()))).0
            }
            Self::Tab(_) => Some(b'\t'),
        }
    }

    pub fn for_each_row(&self, visit: impl FnMut(Span, &[&str])) {
        delimited::for_each_row(self.file().text(), self.delimiter(), visit);
    }

    pub fn top_rows(&self) -> Vec<Row> {
        let text = self.file().text().trim_start_matches('\n');
        let blank = self.file().text().len() - text.len();
        let top: usize = text.split_inclusive('\n').take(TOP_LINES).map(str::len).sum();
        self.rows_in(Span::new(0, blank + text.floor_char_boundary(top.min(TOP_BYTES))))
    }

    pub fn rows_in(&self, part: Span) -> Vec<Row> {
        let mut rows = Vec::new();
        delimited::for_each_row(&self.file().text()[part], self.delimiter(), |span, cells| {
            let span = Span::new(part.start() + span.start(), part.start() + span.end());
            rows.push(Row { span, cells: cells.iter().map(|&cell| cell.to_owned()).collect() });
        });
        rows
    }

    /// `stock.csv`, or `stock.xlsx (sheet `Primers`)`.
    pub fn title(&self) -> String {
        match self {
            Self::Text(file) => file.name(),
            Self::Tab(tab) => format!("{} (sheet {})", tab.text.name(), quote(&tab.name)),
        }
    }

    /// From 1.
    pub fn row_number(&self, row: Span) -> usize {
        self.file().lines().line_of(row.start()) + 1
    }

    /// `row 4 of stock.csv`.
    pub fn place(&self, row: Span) -> String {
        format!("row {} of {}", self.row_number(row), self.title())
    }

    /// None in a workbook, which an editor cannot show.
    pub fn locate(&self, span: Span) -> Option<Location> {
        matches!(self, Self::Text(_)).then(|| self.file().locate(span))
    }

    /// The number behind a cell that may show it rounded.
    pub fn exact(&self, row: Span, column: usize) -> Option<f64> {
        let Self::Tab(tab) = self else { return None };
        tab.exact.get(&(self.row_number(row) as u32 - 1, column as u32)).copied()
    }
}

impl Row {
    /// How many of its cells hold something.
    pub fn width(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// A listed name as a script writes it: `_` for spaces, and each accent joined to its letter.
pub fn script_name(cell: &str) -> String {
    if cell.bytes().all(|byte| byte.is_ascii_graphic()) {
        return cell.to_owned();
    }
    let words = cell.split(|found: char| found.is_whitespace() || found == '\0');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_").nfc().collect()
}
