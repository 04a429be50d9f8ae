//! The backslashes of a schema.

const MUST_BE_ESCAPED: [char; 8] = ['#', '{', '}', '(', ')', '\\', '@', '$'];
/// The specification leaves these bare, and the regtracks package wants them escaped.
pub const SQUARE_BRACKETS: [char; 2] = ['[', ']'];
const CONTROLS: [(char, char); 3] = [('n', '\n'), ('t', '\t'), ('r', '\r')];

/// `text` as it is written between brackets.
pub fn escaped(text: &str) -> String {
    let mut written = String::new();
    for character in text.chars() {
        match CONTROLS.iter().find(|(_, control)| *control == character) {
            Some(&(letter, _)) => written.extend(['\\', letter]),
            None if is_escapable(character) => written.extend(['\\', character]),
            None if character.is_control() => written += &format!("\\u{:04x}", character as u32),
            None => written.push(character),
        }
    }
    written
}

pub fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

pub fn is_escapable(character: char) -> bool {
    MUST_BE_ESCAPED.contains(&character) || SQUARE_BRACKETS.contains(&character)
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
pub fn unescape(text: &str) -> (Option<char>, usize) {
    let unit = |at: usize| {
        let digits = text.get(at..at + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
    };
    match text[1..].chars().next() {
        None => (None, 1),
        Some('u') => match char::decode_utf16([0, 6].into_iter().map_while(unit)).next() {
            Some(Ok(character)) => (Some(character), 6 * character.len_utf16()),
            _ => (None, 2 + text[2..].bytes().take(4).take_while(u8::is_ascii_hexdigit).count()),
        },
        Some(character) if is_escapable(character) => (Some(character), 2),
        Some(letter) => {
            let control = CONTROLS.iter().find(|(known, _)| *known == letter);
            (control.map(|&(_, control)| control), 1 + letter.len_utf8())
        }
    }
}
