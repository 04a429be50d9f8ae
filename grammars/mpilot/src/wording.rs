//! Diagnostics that both the checks and the run give.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Location, Span};

use crate::codes;
use crate::workarounds::{self, Site};

/// `file` is in quotes, and `reason` reads on from it.
pub fn unreadable(span: Span, file: &str, reason: &str) -> Diagnostic {
    Diagnostic::new(&codes::UNREADABLE_DATA, span, format!("{file} {reason}"))
        .help("copy or export it again")
}

/// `column` and `file` are in quotes.
pub fn not_a_number(span: Span, column: &str, file: &str, cell: &str, row: Location) -> Diagnostic {
    let found = if cell.trim().is_empty() { "an empty cell".to_owned() } else { quote(cell) };
    let message = format!("the column {column} has {found} on line {} of {file}", row.line + 1);
    Diagnostic::new(&codes::NOT_NUMBERS, span, message).related_file(row, "this row").help(
        "MPilot reads numbers alone; for no data, write one such as -9999 and name it in `MissingVal`",
    )
}

/// `site` is the `Copy` or `Multiply` that drops the marks of no-data.
pub fn lost_mask(
    span: Span,
    message: String,
    site: Site,
    is_taken: impl Fn(&str) -> bool,
) -> Diagnostic {
    let name = site.program.commands[site.command].name.unwrap_or_default();
    let (own, is_copy) = (quote(&site.text[name]), site.model.inputs_of(site.command).count() == 1);
    let mut fault = Diagnostic::new(&codes::LOST_NO_DATA, span, message).help(match is_copy {
        true => "use the original layer, or a `Sum` of that one layer",
        false => "add the product to its factors, with weights of 0 for those",
    });
    if !site.program.commands[site.command].span.covers(span) {
        fault = fault.related(name, format!("this {own} drops the marks"));
    }
    match workarounds::fix(site, is_taken) {
        Some(edits) => fault.fix(format!("Rewrite the {own} so that it keeps no-data"), edits),
        None => fault,
    }
}
