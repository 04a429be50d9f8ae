//! Whole columns of a CSV file, all in one pass.

use std::io::{self, BufRead, BufReader, Read};

use csv::ByteRecord;
use pentaglot_core::wording::shorten;
use pentaglot_core::{DataFile, RunControl};

use super::cells::{Cells, Encoding, Failure, Shape};
use super::table::{self, number};
use super::values::Values;

const LONGEST_ROW: u64 = 32 << 20;
const ROWS_BETWEEN_LOOKS: usize = 4096;

struct Column {
    index: usize,
    values: Vec<f64>,
    not_finite: usize,
}

/// Each of `names`. Of more than `most` rows an even sample is kept, but all are checked.
pub fn read_columns(
    file: &DataFile,
    names: &[&str],
    most: usize,
    control: &dyn RunControl,
) -> Vec<Result<Cells, Failure>> {
    scan(file, names, most, control)
        .unwrap_or_else(|failure| names.iter().map(|_| Err(failure.clone())).collect())
}

fn scan(
    file: &DataFile,
    names: &[&str],
    most: usize,
    control: &dyn RunControl,
) -> Result<Vec<Result<Cells, Failure>>, Failure> {
    let bytes = file.reader().map_err(|error| Failure::Unreadable(error.to_string()))?;
    let mut bytes = BufReader::with_capacity(1 << 16, bytes);
    let start = match bytes.fill_buf().map_err(unreadable)? {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => return Err(Failure::Utf16),
        [0xef, 0xbb, 0xbf, ..] => Some(Encoding::ByteOrderMark),
        [b'\n' | b'\r', ..] => Some(Encoding::BlankFirstLine),
        _ => None,
    };
    let mut rows =
        Rows { reader: table::reader(bytes.take(0)), row: ByteRecord::new(), odd_line: None };
    rows.advance()?;
    let column = |name: &&str| {
        let index = rows.row.iter().position(|cell| cell == name.as_bytes());
        Ok(Column { index: index.ok_or(Failure::Absent)?, values: Vec::new(), not_finite: 0 })
    };
    let mut columns: Vec<Result<Column, Failure>> = names.iter().map(column).collect();
    let (mut count, mut step) = (0_usize, 1);
    while rows.advance()? {
        if count.is_multiple_of(ROWS_BETWEEN_LOOKS) && control.is_cancelled() {
            return Err(Failure::Cancelled);
        }
        if count == most.max(1).saturating_mul(step) {
            step *= 2;
            columns.iter_mut().flatten().for_each(Column::thin);
        }
        for slot in &mut columns {
            if let Ok(column) = slot
                && let Err(failure) = column.add(&rows.row, count.is_multiple_of(step))
            {
                *slot = Err(failure);
            }
        }
        count += 1;
    }
    if rows.reader.position().byte() < file.length {
        return Err(unreadable(io::Error::other("it grew shorter while it was read")));
    }
    let finish = |Column { index, mut values, not_finite }| {
        values.shrink_to_fit();
        let start = start.filter(|&start| start != Encoding::ByteOrderMark || index == 0);
        Cells {
            values: Values::Small(values),
            shape: Shape { lengths: vec![count], step, ..Shape::default() },
            not_finite,
            are_doubles: false,
            encoding: rows.odd_line.map(Encoding::NotUtf8).or(start),
        }
    };
    Ok(columns.into_iter().map(|column| column.map(finish)).collect())
}

struct Rows<R> {
    reader: csv::Reader<io::Take<R>>,
    row: ByteRecord,
    /// The first line that is not UTF-8.
    odd_line: Option<usize>,
}

impl<R: Read> Rows<R> {
    /// Returns whether there was another.
    fn advance(&mut self) -> Result<bool, Failure> {
        self.reader.get_mut().set_limit(LONGEST_ROW);
        let is_read = self.reader.read_byte_record(&mut self.row).map_err(unreadable)?;
        if self.reader.get_ref().limit() == 0 {
            return Err(unreadable(format!("a row is longer than {} MiB", LONGEST_ROW >> 20)));
        }
        if self.odd_line.is_none() && str::from_utf8(self.row.as_slice()).is_err() {
            self.odd_line = Some(table::line(&self.row));
        }
        Ok(is_read)
    }
}

impl Column {
    fn add(&mut self, row: &ByteRecord, is_kept: bool) -> Result<(), Failure> {
        let cell = row.get(self.index).unwrap_or_default();
        let value = number(cell).ok_or_else(|| Failure::NotNumber {
            cell: shorten(&String::from_utf8_lossy(cell), 80),
            line: table::line(row),
        })?;
        self.not_finite += usize::from(!value.is_finite());
        if is_kept {
            self.values.push(if value.is_finite() { value } else { f64::NAN });
        }
        Ok(())
    }

    /// Keeps every other row.
    fn thin(&mut self) {
        let mut is_kept = false;
        self.values.retain(|_| {
            is_kept = !is_kept;
            is_kept
        });
    }
}

fn unreadable(error: impl ToString) -> Failure {
    Failure::Unreadable(format!("cannot be read: {}", error.to_string()))
}
