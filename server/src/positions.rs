//! The one place where byte offsets become lines and columns, and back.

use std::sync::OnceLock;

use pentaglot_core::{Lines, Source, Span};

/// Columns are counted from the nearest multiple of this, so a very long line costs no more.
const BLOCK: usize = 256;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Utf8,
    Utf16,
    /// Characters.
    Utf32,
}

pub struct Positions {
    source: Source,
    unit: Unit,
    /// Built on first use: a clean file needs none.
    index: OnceLock<Index>,
    /// The width of a byte-order mark that the editor counts as part of the first line.
    mark: usize,
}

struct Index {
    lines: Lines,
    /// How many units precede each block. Empty where a unit is a byte.
    units_before: Vec<u32>,
}

/// Converts offsets that mostly lie close after each other, without a search for each.
pub struct Cursor<'a> {
    positions: &'a Positions,
    index: &'a Index,
    line: usize,
    span: Span,
}

impl Cursor<'_> {
    #[inline]
    pub fn line_and_column(&mut self, offset: usize) -> (usize, usize) {
        if !self.span.touches(offset) {
            let lines = &self.index.lines;
            let near =
                (self.line + 1..lines.count()).take(3).find(|&it| lines.span(it).touches(offset));
            self.line = near.unwrap_or_else(|| lines.line_of(offset));
            self.span = lines.span(self.line);
        }
        let column = match self.index.units_before.is_empty() {
            true => offset - self.span.start(),
            false => {
                self.positions.units_before(offset) - self.positions.units_before(self.span.start())
            }
        };
        (self.line, column + if self.line == 0 { self.positions.mark } else { 0 })
    }

    /// Of the line of the last offset.
    pub fn line_end(&self) -> usize {
        self.span.end()
    }
}

impl Unit {
    pub fn count(self, text: &str) -> usize {
        self.count_bytes(text.as_bytes())
    }

    /// Counts a character at its first byte, so `bytes` may start or end within one.
    fn count_bytes(self, bytes: &[u8]) -> usize {
        let starts = || bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        match self {
            Self::Utf8 => bytes.len(),
            Self::Utf16 => starts() + bytes.iter().filter(|&&byte| byte >= 0xF0).count(),
            Self::Utf32 => starts(),
        }
    }
}

impl Positions {
    /// Columns as a reader of the file sees them: a byte-order mark takes none.
    pub fn new(source: &Source, unit: Unit) -> Self {
        Self { source: source.clone(), unit, index: OnceLock::new(), mark: 0 }
    }

    /// Columns in an editor's buffer, where a byte-order mark is a character like any other.
    pub fn of_buffer(source: &Source, unit: Unit) -> Self {
        let mark = if source.has_byte_order_mark() { unit.count("\u{feff}") } else { 0 };
        Self { mark, ..Self::new(source, unit) }
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn lines(&self) -> &Lines {
        &self.index().lines
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { positions: self, index: self.index(), line: 0, span: self.lines().span(0) }
    }

    /// Both from 0.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let offset = offset.min(self.source.text().len());
        let line = self.lines().line_of(offset);
        let column = self.units_before(offset) - self.units_before(self.lines().span(line).start());
        (line, column + if line == 0 { self.mark } else { 0 })
    }

    /// The nearest character boundary at or before the place. Past a line's end, that end.
    pub fn offset(&self, line: usize, column: usize) -> usize {
        let span = self.lines().span(line);
        let column = column.saturating_sub(if line == 0 { self.mark } else { 0 });
        let text = &self.source.text()[span];
        let mut units = 0;
        let beyond = text.char_indices().find(|&(at, character)| {
            units += self.unit.count(&text[at..at + character.len_utf8()]);
            units > column
        });
        beyond.map_or(span.end(), |(at, _)| span.start() + at)
    }

    fn units_before(&self, offset: usize) -> usize {
        let Some(&before) = self.index().units_before.get(offset / BLOCK) else { return offset };
        before as usize
            + self.unit.count_bytes(&self.source.text().as_bytes()[offset / BLOCK * BLOCK..offset])
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let text = self.source.text();
            let mut units_before = Vec::new();
            if self.unit != Unit::Utf8 && !text.is_ascii() {
                let mut total = 0;
                units_before.push(0);
                units_before.extend(text.as_bytes().chunks(BLOCK).map(|block| {
                    total += self.unit.count_bytes(block) as u32;
                    total
                }));
            }
            Index { lines: Lines::new(text), units_before }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_the_unit_across_blocks() {
        let source = Source::new(&format!("é\r\n{}x", "𝄞".repeat(100)));
        let x = source.text().len() - 1;
        for (unit, column) in [(Unit::Utf8, 400), (Unit::Utf16, 200), (Unit::Utf32, 100)] {
            let positions = Positions::new(&source, unit);
            assert_eq!(positions.line_and_column(x), (1, column));
            assert_eq!(positions.offset(1, column), x);
        }
    }

    #[test]
    fn a_place_outside_the_text_is_moved_into_it() {
        let positions = Positions::of_buffer(&Source::new("\u{feff}a𝄞\nb"), Unit::Utf16);
        assert_eq!(
            [(0, 0), (0, 2), (0, 3), (0, 99), (7, 0)]
                .map(|(line, column)| positions.offset(line, column)),
            [0, 1, 1, 5, 7]
        );
    }
}
