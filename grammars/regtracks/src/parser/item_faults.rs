//! What is said of an item of a set that cannot be read.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span, lookalike};

use super::escapes::{escaped, only_character};
use super::faults;
use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::library::Keyword;

const TO: TokenKind = TokenKind::Keyword(Keyword::To);

pub fn missing_item(text: &str, head: Span, comma: Option<&Token>) -> Diagnostic {
    let Some(comma) = comma else {
        let message = format!("{} lists nothing", quote(&text[head]));
        return Diagnostic::new(&codes::MISSING_ITEM, head, message)
            .help("list what it matches, as in `any a to z, digit`");
    };
    let hides_comment = text[comma.span.end()..].trim_start_matches(' ').starts_with('#');
    let help = if hides_comment {
        "`#` starts a comment: to match it, write `\\#`"
    } else {
        "remove the comma; to match a comma write `(,)`, and for a space, `space`"
    };
    Diagnostic::new(&codes::MISSING_ITEM, comma.span, "an item is missing beside this comma")
        .help(help)
        .fix("Remove the comma", [Edit::delete(comma.span)])
}

pub fn malformed_item(text: &str, tokens: &[Token], span: Span) -> Diagnostic {
    let written = &text[span];
    let fault = |span, message: String| Diagnostic::new(&codes::MALFORMED_ITEM, span, message);
    let is_single = |token: &Token| {
        only_character(&text[token.span]).is_some() || text[token.span].starts_with('\\')
    };
    if let [low, dash, high] = tokens
        && lookalike::plain(&text[dash.span]) == "-"
        && is_single(low)
        && is_single(high)
    {
        return dash_range(text, low.span, high.span);
    }
    if let Some(fault) = faults::foreign_text(text, tokens) {
        return fault;
    }
    let is_keyword =
        |token: &Token| matches!(token.kind, TokenKind::Keyword(_)) && token.kind != TO;
    if let Some(at) = tokens.iter().position(is_keyword) {
        if at > 0 && faults::starts_rule(tokens[at].kind) {
            return faults::second_rule(text, tokens[at - 1].span, tokens[at]);
        }
        let message =
            format!("{} cannot stand among the items of a set", quote(&text[tokens[at].span]));
        return Diagnostic::new(&codes::KEYWORD_IN_SET, tokens[at].span, message)
            .help("the only keyword there is `to`");
    }
    let is_apart = |at: &usize| tokens[at - 1].span.end() < tokens[*at].span.start();
    if !(1..tokens.len()).any(|at| is_apart(&at)) {
        let fault = fault(span, format!("{} is more than one character", quote(written)));
        if let Some(items) = class_as_items(written) {
            return fault.suggest(Some(&items));
        }
        return match tokens.iter().all(|token| token.kind != TokenKind::Literal)
            && !written.contains(['\\', '-'])
        {
            true => fault.suggest(Some(&format!("({})", escaped(written)))),
            false => fault.help("separate the items with commas, and write a range as `a to z`"),
        };
    }
    if let [low, middle, _] = tokens
        && let Some(meant) = faults::meant_keyword(
            text,
            *middle,
            [Keyword::To, Keyword::As].into_iter().skip(usize::from(!is_single(low))),
        )
    {
        return meant;
    }
    let first_item = if tokens[1].kind == TO { 3 } else { 1 };
    if tokens[0].kind == TO || tokens.get(first_item).is_none_or(|next| next.kind == TO) {
        return fault(span, format!("{} is no range", quote(written)))
            .help("a range has one character on each side of `to`, as in `a to z`");
    }
    let (before, next) = (tokens[first_item - 1].span, tokens[first_item].span);
    fault(next, format!("a comma is missing before {}", quote(&text[next])))
        .fix("Add a comma", [Edit::insert(before.end(), ",")])
}

pub fn reversed_range(text: &str, high: Span, low: Span) -> Diagnostic {
    let (span, meant) = (high.to(low), format!("{} to {}", &text[low], &text[high]));
    let message =
        format!("{} runs backwards, and is read as {}", quote(&text[span]), quote(&meant));
    let fault = Diagnostic::new(&codes::REVERSED_RANGE, span, message);
    match (&text[high], &text[low]) {
        (high, low) if is_evident_range(low, high) => fault.rewrite(&meant),
        ("a", "Z") => fault.suggest(Some("a to z, A to Z")),
        _ => fault.suggest(Some(&meant)),
    }
}

fn dash_range(text: &str, low: Span, high: Span) -> Diagnostic {
    let span = low.to(high);
    let (dash, low, high) = (text[low.end()..high.start()].trim(), &text[low], &text[high]);
    let (range, three) = (format!("{low} to {high}"), format!("{low}, {dash}, {high}"));
    let fault = |message: String| Diagnostic::new(&codes::DASH_RANGE, span, message);
    let written = quote(&text[span]);
    let no_range = format!("{written} is no range: a range is written with `to`");
    if is_evident_range(low, high) {
        return fault(no_range).rewrite(&range);
    }
    if [low, high]
        .iter()
        .all(|end| end.starts_with(|first: char| first.is_alphanumeric() || first == '\\'))
    {
        return fault(no_range).suggest(Some(&range));
    }
    fault(format!("{written} is neither a list of characters nor a range"))
        .help(format!(
            "for the three characters write {}, and for a range {}",
            quote(&three),
            quote(&range)
        ))
        .change(span, &three)
        .change(span, &range)
}

/// Whether two ends rise within the small letters, the capitals or the digits.
fn is_evident_range(low: &str, high: &str) -> bool {
    let classes = [char::is_ascii_lowercase, char::is_ascii_uppercase, char::is_ascii_digit];
    only_character(low).zip(only_character(high)).is_some_and(|(low, high)| {
        low < high && classes.iter().any(|holds| holds(&low) && holds(&high))
    })
}

/// A regular expression's class, such as `[a-z0-9_]`, as items. None if it has no range.
fn class_as_items(written: &str) -> Option<String> {
    let inner = written.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let mut rest = inner.unwrap_or(written);
    if !rest.is_ascii() || rest.starts_with('^') || rest.contains(['\\', '(', ')']) {
        return None;
    }
    let (mut items, mut has_range) = (Vec::new(), false);
    while !rest.is_empty() {
        let is_range =
            rest.len() >= 3 && &rest[1..2] == "-" && is_evident_range(&rest[..1], &rest[2..3]);
        items.push(if is_range {
            format!("{} to {}", &rest[..1], &rest[2..3])
        } else {
            escaped(&rest[..1])
        });
        rest = &rest[if is_range { 3 } else { 1 }..];
        has_range |= is_range;
    }
    has_range.then(|| items.join(", "))
}
