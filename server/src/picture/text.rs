//! Measuring and wrapping. The font is monospaced, so that widths can be known without it.

use pentaglot_core::wording::shorten;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// A little more than the widest of the fonts named in the theme.
const ADVANCE_PER_PIXEL: f64 = 0.615;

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

/// At most `most_lines` lines of `columns`, broken after a space or punctuation where there is one.
pub fn wrap(text: &str, columns: usize, most_lines: usize) -> Vec<String> {
    let text = printable(text, columns * most_lines);
    let mut rest = text.trim();
    let mut lines = Vec::new();
    while !rest.is_empty() {
        let mut width = 0;
        let overflow = rest.char_indices().find(|(_, character)| {
            width += character.width().unwrap_or(0);
            width > columns
        });
        let Some((limit, _)) = overflow else {
            lines.push(rest.to_owned());
            break;
        };
        if lines.len() + 1 == most_lines {
            lines.push(format!("{}…", &rest[..rest.floor_char_boundary(limit - 1)]));
            break;
        }
        let after = |marks: &[char]| {
            rest[..limit].rfind(marks).filter(|&at| at > limit / 3).map(|at| at + 1)
        };
        let at_limit = rest[limit..].starts_with(' ').then_some(limit);
        let (line, remainder) = rest.split_at(
            at_limit.or(after(&[' '])).or(after(&['_', '/', ',', '-', '.'])).unwrap_or(limit),
        );
        lines.push(line.trim_end().to_owned());
        rest = remainder.trim_start();
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::wrap;

    #[test]
    fn lines_break_at_words_and_the_last_is_cut() {
        assert_eq!(
            wrap("high_soil_moisture and more", 12, 3),
            ["high_soil_", "moisture and", "more"]
        );
        assert_eq!(wrap("aaaaaaaaaa", 4, 2), ["aaaa", "aaa…"]);
    }
}
