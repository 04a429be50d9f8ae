//! calamine gives an old workbook's values, but not their formats, and copies a shared text into
//! each of its cells. A survey of the records finds the first and bounds the second.

use std::io::{Cursor, Read};

use calamine::{Reader, Xls, XlsError, XlsOptions};
use rustc_hash::FxHashMap;

use super::limits::{Budget, CELLS, UNPACKED_BYTES, Unreadable};
use super::tab::{self, Cells, Position};

const SHEET: u16 = 0x0085;
const FORMAT: u16 = 0x041E;
const CELL_STYLE: u16 = 0x00E0;
const SHARED_TEXTS: u16 = 0x00FC;
const CONTINUED: u16 = 0x003C;
const PASSWORD: u16 = 0x002F;
const START: u16 = 0x0809;
const END: u16 = 0x000A;
const SHARED_TEXT_CELL: u16 = 0x00FD;
/// A float, a short number and a formula.
const NUMBER_CELLS: [u16; 3] = [0x0203, 0x027E, 0x0006];
const NUMBER_RUN: u16 = 0x00BD;

/// What stands before the sheets.
#[derive(Default)]
struct Globals {
    sheet_offsets: Vec<usize>,
    format_codes: FxHashMap<usize, String>,
    format_of_style: Vec<usize>,
    text_lengths: Vec<usize>,
}

pub fn read(bytes: &[u8], budget: &mut Budget) -> Result<Vec<Cells>, Unreadable> {
    let stream = workbook_stream(bytes)?;
    let globals = Globals::read(&stream)?;
    let mut surveyed = Budget::default();
    let styles = globals.sheet_offsets.iter().map(|&offset| {
        globals.number_styles(stream.get(offset..).unwrap_or_default(), &mut surveyed)
    });
    let styles: Vec<_> = styles.collect::<Result<_, _>>()?;

    let mut options = XlsOptions::default();
    options.max_cells = CELLS;
    let mut workbook =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => Unreadable::TooManyCells,
            _ => Unreadable::Damaged,
        })?;
    let is_1904 = workbook.has_1904_epoch();
    let mut formats = FxHashMap::default();
    let mut sheets = Vec::new();
    for (name, styles) in workbook.sheet_names().iter().zip(styles) {
        let mut cells = Cells::new(name);
        cells.merged = workbook.merge_cells_by_sheet_name(name).map_err(Unreadable::damaged)?;
        let range = workbook.worksheet_range(name).map_err(Unreadable::damaged)?;
        let shown = |at: Position, value: &_| {
            let style = *styles.get(&at)?;
            let format = formats.entry(style).or_insert_with(|| globals.format(style));
            tab::formatted(value, format.as_ref()?, is_1904)
        };
        cells.add_range(&range, shown, budget)?;
        sheets.push(cells);
    }
    Ok(sheets)
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, Unreadable> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(Unreadable::damaged)?;
    // This is what a password makes of an `.xlsx`.
    if file.exists("EncryptedPackage") {
        return Err(Unreadable::Password);
    }
    let stream = file.open_stream("Workbook").or_else(|_| file.open_stream("Book"));
    let mut stream = stream.map_err(|_| Unreadable::NoWorkbook)?.take(UNPACKED_BYTES as u64 + 1);
    let mut content = Vec::new();
    match stream.read_to_end(&mut content).map_err(Unreadable::damaged)? {
        ..=UNPACKED_BYTES => Ok(content),
        _ => Err(Unreadable::UnpacksTooFar),
    }
}

impl Globals {
    fn read(stream: &[u8]) -> Result<Self, Unreadable> {
        let mut globals = Self::default();
        let mut records = records(stream).peekable();
        while let Some((kind, data)) = records.next() {
            match kind {
                PASSWORD => return Err(Unreadable::Password),
                SHEET => globals.sheet_offsets.extend(integer(data, 0, 4)),
                FORMAT => globals.format_codes.extend(integer(data, 0, 2).zip(format_code(data))),
                CELL_STYLE => globals.format_of_style.extend(integer(data, 2, 2)),
                SHARED_TEXTS => {
                    let more = std::iter::from_fn(|| records.next_if(|next| next.0 == CONTINUED));
                    let current = data.get(8..).unwrap_or_default();
                    let mut texts = SharedTexts { current, more: more.map(|record| record.1) };
                    globals.text_lengths = std::iter::from_fn(|| texts.pass_one()).collect();
                }
                _ => {}
            }
        }
        Ok(globals)
    }

    /// The style of each cell of a sheet that may hold a number.
    fn number_styles(
        &self,
        sheet: &[u8],
        budget: &mut Budget,
    ) -> Result<FxHashMap<Position, usize>, Unreadable> {
        let mut styles = FxHashMap::default();
        for (kind, data) in records(sheet) {
            budget.spend(1, 0)?;
            let (Some(row), Some(first)) = (integer(data, 0, 2), integer(data, 2, 2)) else {
                continue;
            };
            let cells = match kind {
                SHARED_TEXT_CELL => {
                    let length = integer(data, 6, 4).and_then(|text| self.text_lengths.get(text));
                    budget.spend(0, length.copied().unwrap_or(u16::MAX.into()))?;
                    0
                }
                NUMBER_RUN => (data.len() - 4) / 6,
                _ => usize::from(NUMBER_CELLS.contains(&kind)),
            };
            budget.spend(cells.saturating_sub(1), 0)?;
            styles.extend((0..cells).filter_map(|cell| {
                Some(((row as u32, (first + cell) as u32), integer(data, 4 + 6 * cell, 2)?))
            }));
        }
        Ok(styles)
    }

    fn format(&self, style: usize) -> Option<ssfmt::NumberFormat> {
        let id = *self.format_of_style.get(style)?;
        let own = self.format_codes.get(&id).map(String::as_str);
        tab::number_format(own.or_else(|| ssfmt::format_code_from_id(id as u32))?)
    }
}

/// The table of shared texts, which goes on from record to record.
struct SharedTexts<'a, More> {
    current: &'a [u8],
    more: More,
}

impl<'a, More: Iterator<Item = &'a [u8]>> SharedTexts<'a, More> {
    /// Moves past one text, and returns how many characters it has.
    fn pass_one(&mut self) -> Option<usize> {
        let (length, flags) = (self.integer(2)?, self.integer(1)?);
        let styled_runs = if flags & 8 == 0 { 0 } else { self.integer(2)? };
        let phonetic_bytes = if flags & 4 == 0 { 0 } else { self.integer(4)? };
        let (mut left, mut width) = (length, 1 + (flags & 1));
        while left * width > self.current.len() {
            left -= self.current.len() / width;
            self.current = self.more.next()?;
            width = 1 + (self.integer(1)? & 1);
        }
        for _ in 0..(left * width + styled_runs * 4).saturating_add(phonetic_bytes) {
            self.integer(1)?;
        }
        Some(length)
    }

    fn integer(&mut self, width: usize) -> Option<usize> {
        while self.current.is_empty() {
            self.current = self.more.next()?;
        }
        let value = integer(self.current, 0, width)?;
        self.current = &self.current[width..];
        Some(value)
    }
}

/// The kind and the data of each record of one part, with the charts inside it.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        let kind = integer(rest, 0, 2)? as u16;
        let (data, after) = rest.get(4..)?.split_at_checked(integer(rest, 2, 2)?)?;
        depth += i32::from(kind == START) - i32::from(kind == END);
        rest = if kind == END && depth <= 0 { &[] } else { after };
        Some((kind, data))
    })
}

fn integer(data: &[u8], at: usize, width: usize) -> Option<usize> {
    Some(data.get(at..at + width)?.iter().rfold(0, |value, &byte| value << 8 | usize::from(byte)))
}

fn format_code(data: &[u8]) -> Option<String> {
    let (length, width) = (integer(data, 2, 2)?, 1 + (integer(data, 4, 1)? & 1));
    (0..length).map(|at| char::from_u32(integer(data, 5 + at * width, width)? as u32)).collect()
}
