//! Measuring and wrapping. The font is monospaced, so that widths can be known without it.

use pentaglot_core::wording::shorten;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// A little more than the widest of the fonts named in the theme.
const ADVANCE_PER_PIXEL: f64 = 0.615;
/// A very long word may break after these.
const SIGNS: [char; 7] = ['_', '/', '\\', ',', '-', '.', '='];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    Title,
    Normal,
    Small,
    Tiny,
}

impl Size {
    pub fn class(self) -> &'static str {
        match self {
            Self::Title => "title",
            Self::Normal => "",
            Self::Small => "small",
            Self::Tiny => "tiny",
        }
    }

    pub fn pixels(self) -> f64 {
        match self {
            Self::Title => 16.0,
            Self::Normal => 13.0,
            Self::Small => 11.0,
            Self::Tiny => 9.0,
        }
    }

    pub fn line_height(self) -> f64 {
        (self.pixels() * 1.4).round()
    }

    pub fn width(self, text: &str) -> f64 {
        (text.width() as f64 * self.pixels() * ADVANCE_PER_PIXEL).ceil()
    }
}

/// One line of at most `most` characters, all of which XML allows.
pub fn printable(text: &str, most: usize) -> String {
    shorten(text, most).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// At most `most_lines` lines of `columns`, broken between words.
///
/// A longer word has a line to itself. Only a name or a path of more than twice the `columns` is
/// broken, after a sign in it; with no such sign it is cut short.
pub fn wrap(text: &str, columns: usize, most_lines: usize) -> Vec<String> {
    let longest = 2 * columns;
    let text = printable(text, longest * most_lines);
    let mut lines: Vec<String> = Vec::new();
    for word in text.trim().split_inclusive(' ') {
        let signs: &[char] = if word.width() > longest { &SIGNS } else { &[] };
        for part in word.split_inclusive(|sign: char| signs.contains(&sign) || is_wide(sign)) {
            match lines.last_mut() {
                Some(line) if line.width() + part.trim_end().width() <= columns => *line += part,
                _ if part.trim().is_empty() => {}
                _ => lines.push(part.to_owned()),
            }
        }
    }
    let is_cut = lines.len() > most_lines;
    lines.truncate(most_lines);
    lines.iter_mut().for_each(|line| *line = shorten(line.trim_end(), longest));
    if let Some(last) = lines.last_mut().filter(|last| is_cut && !last.ends_with('…')) {
        last.push('…');
    }
    lines
}

/// Chinese and Japanese have no spaces, and break after any character.
fn is_wide(character: char) -> bool {
    character.width() == Some(2)
}

#[cfg(test)]
mod tests {
    use super::wrap;

    #[test]
    fn lines_break_between_words_and_the_last_is_cut() {
        assert_eq!(wrap("high_soil_moisture and more", 12, 3), ["high_soil_moisture", "and more"]);
        assert_eq!(wrap("one two three four", 7, 2), ["one two", "three…"]);
        assert_eq!(wrap("土壌水分量", 4, 3), ["土壌", "水分", "量"]);
    }

    #[test]
    fn a_very_long_word_breaks_at_its_signs_alone() {
        assert_eq!(wrap("data/soil/moisture.nc", 10, 3), ["data/soil/", "moisture.", "nc"]);
        assert_eq!(wrap("aaaaaaaaaa", 4, 2), ["aaaaaaaa…"]);
    }
}
