//! What a value says, and what the MPilot program makes of it.

use std::borrow::Cow;
use std::fmt::Write;

use logos::Logos;

use crate::syntax::{Value, ValueKind};

/// The text that the author meant.
pub fn meant<'a>(text: &'a str, value: &Value) -> Cow<'a, str> {
    let inner = &text[value.inner()];
    match value.kind {
        ValueKind::Quoted if inner.contains('\\') => {
            unescaped(inner).map_or(inner.into(), Cow::Owned)
        }
        _ => inner.into(),
    }
}

/// MPilot takes whatever Python reads as a number, also in quotes.
pub fn number(text: &str, value: &Value) -> Option<f64> {
    let written = text[value.inner()].trim();
    match value.kind {
        ValueKind::Number => written.parse().ok(),
        _ if !value.is_scalar() => None,
        _ if written.starts_with('_') || written.ends_with('_') => None,
        _ => written.replace('_', "").parse().ok(),
    }
}

/// Whether MPilot takes this number as an integer: `2`, but not `2.0`.
pub fn is_integer(text: &str, value: &Value) -> bool {
    let digits = text[value.inner()].trim().trim_start_matches(['+', '-']);
    digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_')
}

/// `True` and `False` in any letter case, or an integer.
pub fn boolean(text: &str, value: &Value) -> Option<bool> {
    let meant = meant(text, value).to_ascii_lowercase();
    meant.parse().ok().or_else(|| Some(meant.parse::<i64>().ok()? != 0))
}

/// `text` in quotes, escaped so that MPilot reads exactly it.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        let _ = match character {
            '"' | '\\' => write!(quoted, "\\{character}"),
            _ if character.is_ascii() => quoted.write_char(character),
            '\0'..='\u{ffff}' => write!(quoted, "\\u{:04x}", character as u32),
            _ => write!(quoted, "\\U{:08x}", character as u32),
        };
    }
    quoted + "\""
}

/// `text` as a value: in quotes only if it needs them.
pub fn written(text: &str) -> Cow<'_, str> {
    let is_safe = !text.contains(['#', ',', '=', '(', ')', '[', ']', '"', '\'', '-', '+', ' ']);
    if is_safe && read_plain(text).as_deref() == Some(text) {
        text.into()
    } else {
        quoted(text).into()
    }
}

/// What is between quotes, with Python's escapes read; none if one is faulty.
pub fn unescaped(inner: &str) -> Option<String> {
    let mut read = String::with_capacity(inner.len());
    let mut rest = inner;
    while let Some((before, after)) = rest.split_once('\\') {
        read.push_str(before);
        let octal = after.bytes().take(3).take_while(|byte| (b'0'..=b'7').contains(byte)).count();
        let coded =
            |digits: Option<&str>, radix| char::from_u32(u32::from_str_radix(digits?, radix).ok()?);
        let (character, length) = match after.chars().next()? {
            'x' => (coded(after.get(1..3), 16)?, 3),
            'u' => (coded(after.get(1..5), 16)?, 5),
            'U' => (coded(after.get(1..9), 16)?, 9),
            'N' if !after.starts_with("N{") => return None,
            '0'..='7' => (coded(after.get(..octal), 8)?, octal),
            same @ ('\\' | '"' | '\'') => (same, 1),
            letter => match "abtnvfr".find(letter) {
                Some(index) => (char::from(7 + index as u8), 1),
                None => ('\\', 0),
            },
        };
        read.push(character);
        rest = &after[length..];
    }
    Some(read + rest)
}

/// MPilot cuts text without quotes into these, and joins them again without the spaces. Anything
/// else starts a stretch that it keeps as it is, up to a colon or the end of the line.
#[derive(Logos, Clone, Copy, PartialEq)]
enum Piece {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[+-]?([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Float,
    #[regex("[+-]?[0-9]+")]
    Integer,
    #[regex(r"[ \t\n]+|#[^\n]*", allow_greedy = true)]
    Blank,
    #[token(":")]
    Colon,
    Kept,
}

fn pieces(written: &str) -> impl Iterator<Item = (Piece, &str)> {
    let mut rest = written;
    let all = std::iter::from_fn(move || {
        let mut lexer = Piece::lexer(rest);
        let (piece, length) = match lexer.next()? {
            Ok(piece) => (piece, lexer.span().end),
            Err(()) => (Piece::Kept, rest.find([':', '#', '\n']).unwrap_or(rest.len())),
        };
        let (slice, after) = rest.split_at(length);
        rest = after;
        Some((piece, slice))
    });
    all.filter(|(piece, _)| *piece != Piece::Blank)
}

/// What MPilot reads for text without quotes; none if it stops with a syntax error.
pub fn read_plain(written: &str) -> Option<String> {
    let mut read = String::with_capacity(written.len());
    let (mut last, mut count) = (Piece::Colon, 0);
    let may_end = |piece| matches!(piece, Piece::Name | Piece::Kept);
    for (piece, slice) in pieces(written) {
        let _ = match piece {
            Piece::Colon if !may_end(last) => return None,
            Piece::Float => write!(read, "{:?}", slice.parse::<f64>().ok()?),
            Piece::Integer if let Ok(integer) = slice.parse::<i128>() => write!(read, "{integer}"),
            _ => read.write_str(slice),
        };
        (last, count) = (piece, count + 1);
    }
    (may_end(last) || (count == 1 && last != Piece::Colon)).then_some(read)
}

/// Whether MPilot takes spaces after this text without quotes as part of it.
pub fn keeps_trailing_space(written: &str) -> bool {
    pieces(written).last().is_some_and(|(piece, _)| piece == Piece::Kept)
}
