//! The forms that fields must have, and the likely repairs of those that do not.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span, spelling};

use crate::lexer::{Token, TokenKind};
use crate::syntax::{Dialect, Field, Line, Role, Statement};
use crate::wells::{Axis, PlateSize, position};
use crate::{codes, docs, number};

/// Whether the line has each of its fields, in its form, and nothing else.
pub fn is_well_formed(text: &str, line: &Line, dialect: Dialect) -> bool {
    let has_form = |(role, field): (Role, Field)| {
        field.is_some_and(|token| role == Role::Version || fits(text, role, token, dialect))
    };
    line.extra.is_none()
        && line.comment.is_none_or(|comment| comment == line.span)
        && line.statement.fields().all(has_form)
}

/// Whether the field has the form of its role. Reagents and units have any form.
#[inline]
pub fn fits(text: &str, role: Role, token: Token, dialect: Dialect) -> bool {
    let written = || &text[token.span];
    match (role, dialect) {
        (Role::Version, Dialect::Named) => written() == dialect.version(),
        (Role::Version, Dialect::Numbered) => {
            token.kind.is_number() && written().parse() == Ok(1.0)
        }
        (Role::Plate, Dialect::Numbered) | (Role::Cycles, _) => token.kind == TokenKind::Integer,
        (Role::Source, _) => dialect.source_name(text, token).is_some(),
        (Role::Columns, _) => token.kind.is_columns(),
        (Role::Rows, _) => token.kind.is_rows(),
        (Role::Number, _) => token.kind.is_number(),
        (Role::Steps, _) => token.kind == TokenKind::Steps,
        (Role::Times, _) => written() == "x",
        (Role::Plate | Role::Reagent | Role::Unit | Role::TransferUnit, _) => true,
    }
}

pub fn fault(text: &str, line: &Line, role: Role, token: Token, dialect: Dialect) -> Diagnostic {
    let written = &text[token.span];
    let (code, what) = match role {
        Role::Version => (&codes::UNKNOWN_VERSION, "a version of plate scripts"),
        Role::Plate => (&codes::BAD_PLATE, "a plate's number"),
        Role::Source => (&codes::BAD_PLATE, "a plate to transfer from"),
        Role::Columns => (&codes::BAD_COLUMNS, "a column, a range or a list of columns"),
        Role::Rows => (&codes::BAD_ROWS, "a row, a range or a list of rows"),
        Role::Steps => (&codes::BAD_CYCLING, "a list of temperature steps"),
        Role::Cycles => (&codes::BAD_CYCLING, "a number of cycles"),
        Role::Times => (&codes::BAD_CYCLING, "the `x` that follows the number of cycles"),
        _ => (&codes::BAD_NUMBER, "a number"),
    };
    let fault = Diagnostic::new(code, token.span, format!("{} is not {what}", quote(written)))
        .help(docs::field(role, dialect).advice);
    let would_fit = |repaired: &str| {
        let span = Span::new(0, repaired.len());
        TokenKind::of(repaired)
            .is_some_and(|kind| fits(repaired, role, Token { kind, span }, dialect))
    };
    if let Some(same) = same_meaning(role, written).filter(|same| would_fit(same)) {
        // `ab` is more likely two rows than the row `AB`.
        let is_wide_row = role == Role::Rows && same.len() == 2;
        return repair(fault, &same, line.is_complete() && !is_wide_row);
    }
    if let Some(fields) = unblocked(written).filter(|_| is_block(line, token)) {
        // `A1-B3` may be meant as a run along the rows.
        let help = format!("the columns and the rows are two fields: write {}", quote(&fields));
        return repair(fault, &fields, !written.contains('-')).help(help);
    }
    if role == Role::Number
        && let Some(whole) = number::without_thousands(written)
    {
        let decimal = written.replace(',', ".");
        let readings = [whole, decimal].into_iter().filter(|reading| would_fit(reading));
        let fault =
            fault.help("a comma may mark thousands or decimals, so write the number without one");
        return readings.fold(fault, |fault, reading| fault.change(token.span, &reading));
    }
    if let Some(guess) = guess(role, written, dialect).filter(|guess| would_fit(guess)) {
        return fault.suggest(Some(&guess));
    }
    let next =
        line.statement.fields().filter_map(|(_, field)| field).find(|next| next.span > token.span);
    let Some(next) = next else { return fault };
    let (both, after) = (token.span.to(next.span), &text[next.span]);
    let joined = format!("{written}{after}");
    let mut later_roles = line.statement.fields().skip_while(|(_, field)| *field != Some(token));
    let next_role = later_roles.nth(1).map(|(role, _)| role);
    if role == Role::Columns && token.kind.is_rows() && next.kind.is_columns() && line.is_complete()
    {
        let edit = Edit::replace(both, format!("{after} {written}"));
        fault.help("the columns come before the rows").safe_fix("Put the columns first", [edit])
    } else if written.ends_with([',', '-']) && would_fit(&joined) {
        fault.help("write a list or a range without spaces").change(both, &joined)
    } else if line.statement.fields().any(|(_, field)| field.is_none())
        && next_role.is_some_and(|role| fits(text, role, token, dialect))
    {
        let doc = docs::field(role, dialect);
        fault.help(format!("the line lacks its {} before this: {}", doc.noun, doc.advice))
    } else {
        fault
    }
}

fn is_block(line: &Line, token: Token) -> bool {
    let (from, to) = match line.statement {
        Statement::Add { wells, .. } => (None, wells),
        Statement::Transfer { from, wells, .. } => (from, wells),
        _ => return false,
    };
    from.iter().chain([&to]).any(|wells| wells.is_block() && wells.columns == Some(token))
}

/// Offers `text` in place of the fault's span; as a safe fix only if nothing else can be meant.
pub fn repair(fault: Diagnostic, text: &str, is_certain: bool) -> Diagnostic {
    if is_certain { fault.rewrite(text) } else { fault.suggest(Some(text)) }
}

/// Asks "did you mean", and names the characters that differ if they may look the same.
pub fn suggest(fault: Diagnostic, written: &str, meant: Option<&str>) -> Diagnostic {
    let Some(meant) = meant else { return fault };
    let fault = fault.suggest(Some(meant));
    let same = written.chars().zip(meant.chars()).take_while(|(a, b)| a == b).count();
    let differing = [written, meant].map(|name| name.chars().nth(same));
    let named = |character: Option<char>| match character {
        None => "nothing".to_owned(),
        Some(plain) if plain.is_ascii() => quote(&plain.to_string()),
        Some(other) => format!("the character U+{:04X}", u32::from(other)),
    };
    let cause = if spelling::differ_in_accents_alone(written, meant) {
        "It looks the same, but its accents are stored in another way".to_owned()
    } else if differing.iter().flatten().any(|character| !character.is_ascii()) {
        format!("It has {} where this has {}", named(differing[1]), named(differing[0]))
    } else {
        return fault;
    };
    fault.help(format!("did you mean {}? {cause}", quote(meant)))
}

/// `1-12 A-H` for `A1:H12`.
fn unblocked(block: &str) -> Option<String> {
    let upper = block.to_ascii_uppercase();
    let (first, last) = upper.split_once([':', '-']).unwrap_or((&upper, &upper));
    let corner = |well: &str| {
        let (row, column) = well.split_at(well.find(|found: char| found.is_ascii_digit())?);
        let place = [column, row].map(|name| position(name.as_bytes()).wrapping_sub(1));
        (place[0] < PlateSize::LARGEST.columns && place[1] < PlateSize::LARGEST.rows)
            .then_some(place)
    };
    let (first, last) = (corner(first)?, corner(last)?);
    let span = |at: usize| (2 << first[at].max(last[at])) - (1 << first[at].min(last[at]));
    Some(format!("{} {}", Axis::Columns.field(span(0)), Axis::Rows.field(span(1))))
}

/// Another spelling that can only mean the same.
fn same_meaning(role: Role, written: &str) -> Option<String> {
    match role {
        Role::Columns | Role::Rows if written.len() < 200 => {
            let upper = written.to_ascii_uppercase();
            Some(if upper.contains(',') && upper.contains('-') {
                spelt_out(&upper)?
            } else {
                upper
            })
        }
        Role::Number if written.starts_with('.') => Some(format!("0{written}")),
        Role::Number => Some(written.trim_start_matches('+').trim_end_matches('.').to_owned()),
        Role::Source => Some(written.to_ascii_uppercase()),
        Role::Version | Role::Times => Some(written.to_ascii_lowercase()),
        _ => None,
    }
}

fn guess(role: Role, written: &str, dialect: Dialect) -> Option<String> {
    match role {
        Role::Version => Some(dialect.version().to_owned()),
        Role::Plate => Some(written.trim_start_matches(['P', 'p']).to_owned()),
        Role::Source => Some(format!("P{written}")),
        Role::Number => Some(written.replace(',', ".")),
        Role::Rows if written.len() <= 32 && written.bytes().all(|it| it.is_ascii_uppercase()) => {
            Some(written.chars().map(String::from).collect::<Vec<_>>().join(","))
        }
        Role::Columns | Role::Rows => {
            Some(written.replace("..", "-").replace(':', "-").replace(';', ","))
        }
        _ => None,
    }
}

/// `1,2,3,7` for `1-3,7`, and `A,B,C,G` for `A-C,G`.
fn spelt_out(mixed: &str) -> Option<String> {
    let mut items: Vec<String> = Vec::new();
    for part in mixed.split(',') {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let before = items.len();
        match (first.parse::<u8>(), last.parse::<u8>()) {
            (Ok(first), Ok(last)) => items.extend((first..=last).map(|column| column.to_string())),
            _ if TokenKind::of(part).is_some_and(TokenKind::is_rows) => {
                items.extend(
                    (position(first.as_bytes()) - 1..position(last.as_bytes()))
                        .map(|row| Axis::Rows.name(row)),
                );
            }
            _ => {}
        }
        if items.len() == before {
            return None;
        }
    }
    Some(items.join(","))
}
