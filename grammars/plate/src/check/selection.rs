//! Reads the columns and the rows of a rule, and notes what is odd about them.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Span};

use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::syntax::WellFields;
use crate::wells::{PlateSize, Wells, row_name};

#[derive(Default)]
pub struct Selection {
    /// Those that lie on the plate.
    pub wells: Wells,
    pub warning: Option<Box<Diagnostic>>,
}

/// None unless both fields have their form.
pub fn read(text: &str, fields: WellFields, size: Option<PlateSize>) -> Option<Selection> {
    let columns = fields.columns.filter(|token| token.kind.is_columns())?;
    let rows = fields.rows.filter(|token| token.kind.is_rows())?;
    let mut selection = Selection::default();
    selection.wells = Wells {
        columns: selection.axis(text, columns, size),
        rows: selection.axis(text, rows, size),
    };
    Some(selection)
}

impl Selection {
    fn axis(&mut self, text: &str, token: Token, size: Option<PlateSize>) -> u64 {
        let written = &text[token.span];
        let plate = size.unwrap_or(PlateSize::LARGEST);
        let (noun, most) =
            if token.kind.is_rows() { ("row", plate.rows) } else { ("column", plate.columns) };
        // Bit 0 is column 0 and bit `most + 1` stands for all beyond, until both are cut off below.
        let bit = |item: &str| position(item).min(most + 1);
        let mut set: u64 = 0;
        if matches!(token.kind, TokenKind::ColumnRange | TokenKind::RowRange) {
            let (first, last) =
                written.split_at(written.bytes().position(|byte| byte == b'-').unwrap_or(0));
            let last = &last[1..];
            if position(first) > position(last) {
                let message = format!("the range {} runs backwards", quote(written));
                let fault = Diagnostic::new(&codes::REVERSED_RANGE, token.span, message);
                self.warn(fault.suggest(Some(&format!("{last}-{first}"))));
            }
            set = (2 << bit(first).max(bit(last))) - (1 << bit(first).min(bit(last)));
        } else {
            let mut start = token.span.start();
            for item in written.split(',') {
                if set >> bit(item) & 1 == 1 && bit(item) <= most && self.warning.is_none() {
                    let span = Span::new(start, start + item.len());
                    let removal = pentaglot_core::Edit::delete(Span::new(start - 1, span.end()));
                    let fault = Diagnostic::new(
                        &codes::REPEATED_WELL,
                        span,
                        format!("{noun} {} is listed twice", quote(item)),
                    );
                    self.warn(
                        fault
                            .help("remove it, or write the one that was meant")
                            .fix("Remove the repeat", [removal]),
                    );
                }
                set |= 1 << bit(item);
                start += item.len() + 1;
            }
        }
        if set & 1 == 1 {
            self.warn(
                Diagnostic::new(&codes::OFF_PLATE, token.span, "there is no column 0")
                    .help("columns count from 1"),
            );
        }
        if set >> (most + 1) != 0 {
            let last = if token.kind.is_rows() { row_name(most - 1) } else { most.to_string() };
            let which = if size.is_some() { "a" } else { "even a" };
            let fault = Diagnostic::new(
                &codes::OFF_PLATE,
                token.span,
                format!("{} goes beyond the plate", quote(written)),
            );
            self.warn(
                fault.help(format!("{which} {}-well plate ends at {noun} {last}", plate.wells())),
            );
        }
        set >> 1 & ((1 << most) - 1)
    }

    fn warn(&mut self, warning: Diagnostic) {
        self.warning.get_or_insert_with(|| warning.into());
    }
}

/// The number of a column, or of a row with `A` as 1.
fn position(item: &str) -> usize {
    match item.as_bytes() {
        [letter @ b'A'..=b'Z'] => usize::from(letter - b'A') + 1,
        _ => item.parse().unwrap_or(usize::MAX),
    }
}
