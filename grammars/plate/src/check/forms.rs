//! The forms that fields must have, and the likely repairs of those that do not.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use crate::lexer::{Token, TokenKind};
use crate::syntax::{Dialect, Field, Line, Role};
use crate::{codes, docs};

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
pub fn fits(text: &str, role: Role, token: Token, dialect: Dialect) -> bool {
    let written = &text[token.span];
    match (role, dialect) {
        (Role::Version, Dialect::Named) => written == dialect.version(),
        (Role::Version, Dialect::Numbered) => token.kind.is_number() && written.parse() == Ok(1.0),
        (Role::Plate, Dialect::Numbered) | (Role::Cycles, _) => token.kind == TokenKind::Integer,
        (Role::Source, _) => dialect.source_name(text, token).is_some(),
        (Role::Columns, _) => token.kind.is_columns(),
        (Role::Rows, _) => token.kind.is_rows(),
        (Role::Number, _) => token.kind.is_number(),
        (Role::Steps, _) => token.kind == TokenKind::Steps,
        (Role::Times, _) => written == "x",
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
        return fault.rewrite(&same);
    }
    if role == Role::Number
        && let Some(whole) = without_thousands(written)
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
    if role == Role::Columns && token.kind.is_rows() && next.kind.is_columns() {
        let edit = Edit::replace(both, format!("{after} {written}"));
        fault.help("the columns come before the rows").safe_fix("Put the columns first", [edit])
    } else if written.ends_with([',', '-']) && would_fit(&joined) {
        fault.help("write a list or a range without spaces").change(both, &joined)
    } else {
        fault
    }
}

/// `20000` for `20,000`, if its commas may be those of thousands.
fn without_thousands(written: &str) -> Option<String> {
    let (first, groups) = written.split('.').next()?.split_once(',')?;
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups.split(',').all(|group| group.len() == 3);
    is_grouped.then(|| written.replace(',', ""))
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
                items.extend((first.chars().next()?..=last.chars().next()?).map(String::from));
            }
            _ => {}
        }
        if items.len() == before {
            return None;
        }
    }
    Some(items.join(","))
}
