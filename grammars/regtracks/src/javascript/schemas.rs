//! Reads a template as JavaScript does, and tells whether that is a schema.

use pentaglot_core::Span;

use super::places::{Change, Places};
use super::templates::Template;
use crate::lexer::GAP;
use crate::library::is_name;
use crate::parser::Embedding;

/// The text that the regtracks package would get.
pub struct Embedded {
    pub text: String,
    pub places: Places,
    pub embedding: Embedding,
}

/// Where in a line of the schema the reading stands.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Rule,
    Literal,
    Comment,
}

struct Reader<'t> {
    file: &'t str,
    text: String,
    places: Places,
    /// As of `text[..followed]`.
    within: Within,
    is_escaped: bool,
    followed: usize,
}

pub fn read(file: &str, template: &Template) -> Option<Embedded> {
    let Template { content, is_raw, is_joined, .. } = *template;
    let places = Places { content, is_raw, changes: Vec::new() };
    let mut reader = Reader {
        file,
        text: String::new(),
        places,
        within: Within::Rule,
        is_escaped: false,
        followed: 0,
    };
    let edge = |side: usize, at: usize| is_joined[side].then_some(Span::at(at));
    let gaps = edge(0, content.start()).into_iter().chain(template.substitutions.iter().copied());
    let mut at = content.start();
    for gap in gaps.chain(edge(1, content.end())) {
        reader.copy(Span::new(at, gap.start()));
        reader.change(gap, Some(GAP));
        at = gap.end();
    }
    reader.copy(Span::new(at, content.end()));
    let Reader { text, places, .. } = reader;
    let has_gaps = places.changes.iter().any(|change| change.is_gap);
    let embedding = Embedding { has_gaps, is_part: template.is_part };
    (template.is_declared || looks_like_schema(&text, is_raw)).then_some(Embedded {
        text,
        places,
        embedding,
    })
}

/// A schema starts with a symbol, and has `||` on a line. One slip in those is allowed for.
fn looks_like_schema(text: &str, is_raw: bool) -> bool {
    let lines = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or_default().trim_matches([' ', '\t', GAP]));
    let mut lines = lines.filter(|line| !line.is_empty()).peekable();
    let Some(&first) = lines.peek() else { return false };
    let is_symbol = first.strip_prefix('@').is_some_and(is_name);
    match lines.filter(|&line| line == "||").count() {
        // Sets alone, or a pattern that is still being typed.
        0 => is_symbol && is_raw && text.contains('\n'),
        1 => first.starts_with('@') || first == "||",
        _ => first.starts_with('@') || first == "||" || is_name(first),
    }
}

impl Reader<'_> {
    fn copy(&mut self, span: Span) {
        let mut at = span.start();
        while let Some(length) =
            self.file[at..span.end()].find('\\').filter(|_| !self.places.is_raw)
        {
            self.text.push_str(&self.file[at..at + length]);
            at += length;
            let (meant, length) = unescape(&self.file[at..span.end()]);
            let written = Span::new(at, at + length);
            match meant {
                // The package takes a line end in brackets as it takes the escape for one.
                Some('\n' | '\r') if length == 2 && self.is_in_literal() => {
                    self.text.push_str(&self.file[written])
                }
                Some('\r') => self.change(written, Some(' ')),
                _ => self.change(written, meant),
            }
            at = written.end();
        }
        self.text.push_str(&self.file[at..span.end()]);
    }

    fn change(&mut self, in_file: Span, meant: Option<char>) {
        let start = self.text.len();
        self.text.extend(meant);
        let in_schema = Span::new(start, self.text.len());
        self.places.changes.push(Change { in_file, in_schema, is_gap: meant == Some(GAP) });
    }

    fn is_in_literal(&mut self) -> bool {
        for character in self.text[self.followed..].chars() {
            self.within = match (self.within, character) {
                (_, '\n') => Within::Rule,
                (within, _) if self.is_escaped => within,
                (Within::Rule, '(') => Within::Literal,
                (Within::Rule, '#') => Within::Comment,
                (Within::Literal, ')') => Within::Rule,
                (within, _) => within,
            };
            self.is_escaped = character == '\\' && !self.is_escaped;
        }
        self.followed = self.text.len();
        self.within == Within::Literal && !self.is_escaped
    }
}

/// What the escape at the start of `text` stands for, and its length. One that JavaScript refuses is
/// a gap: its own tools tell of that.
fn unescape(text: &str) -> (Option<char>, usize) {
    let code = |from: usize, to: usize| {
        let digits = text
            .get(from..to)
            .filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
        u32::from_str_radix(digits, 16).ok()
    };
    let coded = |code: Option<u32>, length: usize| Some((char::from_u32(code?)?, length));
    let Some(letter) = text[1..].chars().next() else { return (Some(GAP), 1) };
    let read = match letter {
        '\n' => return (None, 2),
        'x' => coded(code(2, 4), 4),
        'u' if text[2..].starts_with('{') => {
            let end = 3 + text[3..].bytes().take_while(u8::is_ascii_hexdigit).count();
            coded(code(3, end).filter(|_| text[end..].starts_with('}')), end + 1)
        }
        'u' => coded(code(2, 6), 6).or_else(|| {
            let halves = [code(2, 6)?, code(8, 12).filter(|_| text.get(6..8) == Some("\\u"))?];
            Some((char::decode_utf16(halves.map(|half| half as u16)).next()?.ok()?, 12))
        }),
        '1'..='9' => None,
        _ => {
            let control = "0btnvfr"
                .chars()
                .zip("\0\u{8}\t\n\u{b}\u{c}\r".chars())
                .find(|&(known, _)| known == letter);
            Some((control.map_or(letter, |(_, control)| control), 1 + letter.len_utf8()))
        }
    };
    read.map_or((Some(GAP), 2), |(meant, length)| (Some(meant), length))
}
