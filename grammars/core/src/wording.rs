//! Pieces of messages.

use std::borrow::Cow;
use std::fmt::Display;

/// A user's text in backticks, on one line and short enough for a message.
pub fn quote(text: &str) -> String {
    format!("`{}`", shorten(text, 60))
}

/// At most `most` characters of `text`, with control characters spelt as escapes.
pub fn shorten(text: &str, most: usize) -> String {
    if text.len() <= most && text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.to_owned();
    }
    let mut short = String::new();
    let mut characters = text.chars();
    for character in characters.by_ref().take(most) {
        if character.is_control() {
            short.extend(character.escape_default());
        } else {
            short.push(character);
        }
    }
    if characters.next().is_some() {
        short.push('…');
    }
    short
}

/// A cell of a CSV file, on one line. A spreadsheet would run one that starts like a formula, and
/// an apostrophe makes it text.
pub fn inert_cell(cell: &str) -> String {
    let guard = if cell.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    guard.to_owned() + &shorten(cell, usize::MAX)
}

/// A piece of source on one line, with single spaces and at most `most` characters.
pub fn excerpt(source: &str, most: usize) -> String {
    shorten(&single_spaced(&source[..source.floor_char_boundary(most.saturating_mul(16))]), most)
}

/// The words of `text`, with one space between each two.
pub fn single_spaced(text: &str) -> Cow<'_, str> {
    let (trimmed, mut last) = (text.trim_ascii(), 0);
    let is_plain = |byte: u8| {
        let before = std::mem::replace(&mut last, byte);
        byte.is_ascii_graphic() || byte == b' ' && before != b' '
    };
    match trimmed.bytes().all(is_plain) {
        true => trimmed.into(),
        false => text.split_whitespace().collect::<Vec<_>>().join(" ").into(),
    }
}

/// `1 well`, `2 wells`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a, b or c`, where `conjunction` is `or`. A long list ends in `… or 5 more`.
pub fn list<T: Display>(items: impl IntoIterator<Item = T>, conjunction: &str) -> String {
    const MOST: usize = 8;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MOST).map(|item| item.to_string()).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match shown.split_last() {
        None => String::new(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoted_text_is_one_short_line() {
        assert_eq!(quote("a\n\u{1b}"), "`a\\n\\u{1b}`");
        assert_eq!(shorten("ééé", 2), "éé…");
    }

    #[test]
    fn long_lists_are_counted() {
        assert_eq!(list(["a", "b", "c"], "or"), "a, b or c");
        assert_eq!(list(1..=10, "and"), "1, 2, 3, 4, 5, 6, 7, 8 and 2 more");
    }
}
