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
    let written = &text[token.span];
    let beyond = axis.length(PlateSize::LARGEST) + 1;
    let set = match token.kind {
        TokenKind::ColumnRange | TokenKind::RowRange => {
            let dash = written.bytes().position(|byte| byte == b'-').unwrap_or(0);
            let (first, last) = (&written[..dash], &written[dash + 1..]);
            let (start, end) = (position(first), position(last));
            if start > end {
                let message = format!("the range {} runs backwards", quote(written));
                let fault = Diagnostic::new(&codes::REVERSED_RANGE, token.span, message);
                warnings.push(fault.suggest(Some(&format!("{last}-{first}"))));
            }
            (2 << start.max(end).min(beyond)) - (1 << start.min(end).min(beyond))
        }
        TokenKind::ColumnList | TokenKind::RowList => {
            read_list(written, token.span.start(), axis, warnings)
        }
        _ => 1 << position(written).min(beyond),
    };
    if set & 1 == 1 {
        let fault = Diagnostic::new(&codes::OFF_PLATE, token.span, "there is no column 0");
        warnings.push(fault.help("columns count from 1"));
    }
    let plate = size.unwrap_or(PlateSize::LARGEST);
    if set >> (axis.length(plate) + 1) != 0 {
        let message = format!("{} goes beyond the plate", quote(written));
        let help = format!(
            "{} {}-well plate ends at {} {}",
            if size.is_some() { "a" } else { "even a" },
            plate.wells(),
            axis.noun(),
            axis.name(axis.length(plate) - 1)
        );
        warnings.push(Diagnostic::new(&codes::OFF_PLATE, token.span, message).help(help));
    }
    set
}

fn read_list(written: &str, mut start: usize, axis: Axis, warnings: &mut Vec<Diagnostic>) -> u64 {
    let beyond = axis.length(PlateSize::LARGEST) + 1;
    let (mut set, mut repeat) = (0_u64, None);
    for item in written.split(',') {
        let bit = position(item).min(beyond);
        if set >> bit & 1 == 1 && bit < beyond {
            repeat.get_or_insert((Span::new(start, start + item.len()), item));
        }
        set |= 1 << bit;
        start += item.len() + 1;
    }
    warnings.extend(repeat.map(|(span, item)| {
        let message = format!("{} {} is listed twice", axis.noun(), quote(item));
        Diagnostic::new(&codes::REPEATED_WELL, span, message)
            .help("remove it, or write the one that was meant")
            .fix("Remove the repeat", [Edit::delete(Span::new(span.start() - 1, span.end()))])
    }));
    set
}
