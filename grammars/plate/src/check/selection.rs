//! Reads the columns and the rows of a rule, and notes what is odd about them.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::syntax::WellFields;
use crate::wells::{Axis, PlateSize, Wells, position};

#[derive(Clone, Copy)]
pub struct Selection {
    /// Those that the largest plate has.
    pub wells: Wells,
    /// It names others too.
    pub is_cut: bool,
}

/// None unless both fields have their form. `size` is the plate's, if that is given.
pub fn read(
    text: &str,
    fields: WellFields,
    size: Option<PlateSize>,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Selection> {
    let columns = fields.columns.filter(|token| token.kind.is_columns())?;
    let rows = fields.rows.filter(|token| token.kind.is_rows())?;
    let columns = read_axis(text, columns, Axis::Columns, size, warnings);
    let rows = read_axis(text, rows, Axis::Rows, size, warnings);
    let wells = Wells { columns: columns >> 1, rows: rows >> 1 };
    let is_cut = (columns | rows) & 1 == 1 || !PlateSize::LARGEST.holds(wells);
    Some(Selection { wells: wells.shared_with(PlateSize::LARGEST.all()), is_cut })
}

/// The wells of two fields, if there are plates that have them all.
pub fn named_wells(text: &str, fields: WellFields) -> Option<Wells> {
    read(text, fields, None, &mut Vec::new()).filter(|it| !it.is_cut).map(|it| it.wells)
}

/// Bit 0 is column 0, and the bit after those of the largest plate stands for all beyond.
fn read_axis(
    text: &str,
    token: Token,
    axis: Axis,
    size: Option<PlateSize>,
    warnings: &mut Vec<Diagnostic>,
) -> u64 {
    let written = &text.as_bytes()[token.span.range()];
    let beyond = axis.length(PlateSize::LARGEST) + 1;
    let mut set = 0;
    if matches!(token.kind, TokenKind::ColumnRange | TokenKind::RowRange) {
        let dash = written.iter().position(|&byte| byte == b'-').unwrap_or(0);
        let (first, last) = (position(&written[..dash]), position(&written[dash + 1..]));
        if first > last {
            warnings.push(reversed(text, token.span, dash));
        }
        set = (2 << first.max(last).min(beyond)) - (1 << first.min(last).min(beyond));
    } else {
        let (mut start, mut repeat) = (token.span.start(), None);
        for item in written.split(|&byte| byte == b',') {
            let bit = position(item).min(beyond);
            if set >> bit & 1 == 1 && bit < beyond {
                repeat.get_or_insert(Span::new(start, start + item.len()));
            }
            set |= 1_u64 << bit;
            start += item.len() + 1;
        }
        if let Some(span) = repeat {
            warnings.push(repeated(text, span, axis));
        }
    }
    if set & 1 == 1 {
        let fault = Diagnostic::new(&codes::OFF_PLATE, token.span, "there is no column 0");
        warnings.push(fault.help("columns count from 1"));
    }
    if set >> (axis.length(size.unwrap_or(PlateSize::LARGEST)) + 1) != 0 {
        warnings.push(off_plate(text, token.span, axis, size));
    }
    set
}

#[cold]
fn reversed(text: &str, range: Span, dash: usize) -> Diagnostic {
    let written = &text[range];
    let message = format!("the range {} runs backwards", quote(written));
    let forwards = format!("{}-{}", &written[dash + 1..], &written[..dash]);
    Diagnostic::new(&codes::REVERSED_RANGE, range, message).suggest(Some(&forwards))
}

#[cold]
fn repeated(text: &str, item: Span, axis: Axis) -> Diagnostic {
    let message = format!("{} {} is listed twice", axis.noun(), quote(&text[item]));
    Diagnostic::new(&codes::REPEATED_WELL, item, message)
        .help("remove it, or write the one that was meant")
        .fix("Remove the repeat", [Edit::delete(Span::new(item.start() - 1, item.end()))])
}

#[cold]
fn off_plate(text: &str, field: Span, axis: Axis, size: Option<PlateSize>) -> Diagnostic {
    let (which, plate) = size.map_or(("even a", PlateSize::LARGEST), |size| ("a", size));
    let (wells, last) = (plate.wells(), axis.name(axis.length(plate) - 1));
    let message = format!("{} goes beyond the plate", quote(&text[field]));
    Diagnostic::new(&codes::OFF_PLATE, field, message)
        .help(format!("{which} {wells}-well plate ends at {} {last}", axis.noun()))
}
