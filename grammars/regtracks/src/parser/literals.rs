//! Text in brackets, variables and escapes.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::builder::Builder;
use super::escapes::{SQUARE_BRACKETS, is_escapable, unescape};
use super::faults;
use crate::codes;
use crate::ids::Pooled;
use crate::lexer::{Token, TokenKind};
use crate::library::is_name;
use crate::syntax::Name;

pub enum Literal {
    Text(Pooled),
    Variable(Name),
    Broken,
}

impl Builder<'_, '_> {
    pub(super) fn literal(&mut self, token: Token) -> Literal {
        if token.kind == TokenKind::UnclosedLiteral {
            self.fault(unclosed(self.text, token.span));
            return Literal::Broken;
        }
        let inner = Span::new(token.span.start() + 1, token.span.end() - 1);
        match self.text[inner].strip_prefix('$') {
            Some(name) if is_name(name) => {
                Literal::Variable(self.name(Span::new(inner.start() + 1, inner.end())))
            }
            Some(_) => {
                let message = format!("{} is no variable", quote(&self.text[token.span]));
                let fault = Diagnostic::new(&codes::ILLEGAL_NAME, token.span, message).help(
                    "a variable's name has only letters, digits and `_`; a dollar sign is `\\$`",
                );
                self.fault(fault.fix("Match a dollar sign", [Edit::insert(inner.start(), "\\")]));
                Literal::Broken
            }
            None if inner.is_empty() => {
                let fault = Diagnostic::new(
                    &codes::EMPTY_LITERAL,
                    token.span,
                    "these brackets hold no text",
                );
                self.fault(fault.help("to match the brackets themselves, write `(\\(\\))`"));
                Literal::Broken
            }
            None => self.string(inner).map_or(Literal::Broken, Literal::Text),
        }
    }

    /// A character of a set that stands in no brackets.
    pub(super) fn bare_character(&mut self, span: Span) -> Option<char> {
        if let [plain] = *self.text[span].as_bytes()
            && plain.is_ascii_alphanumeric()
        {
            return Some(char::from(plain));
        }
        let string = self.string(span)?;
        let mut characters = self.schema[string].chars();
        let (character, is_alone) = (characters.next()?, characters.next().is_none());
        self.schema.strings.truncate(string.range().start);
        if !is_alone {
            let fault =
                Diagnostic::new(&codes::MALFORMED_ITEM, span, "this is more than one character");
            self.fault(fault.suggest(Some(&format!("({})", &self.text[span]))));
            return None;
        }
        if character.len_utf16() > 1 {
            let fault =
                faults::refused(span, "a character beyond U+FFFF that stands bare in a set");
            let is_in_range = self.text[span.end()..].starts_with(" to ")
                || self.text[..span.start()].ends_with(" to ");
            self.report.push(if is_in_range {
                fault
            } else {
                fault.rewrite(&format!("({character})"))
            });
        }
        Some(character)
    }

    /// Reads the escapes in `span`, and adds the text to the schema's strings.
    fn string(&mut self, span: Span) -> Option<Pooled> {
        let start = self.schema.strings.len();
        if !self.text[span].contains(is_escapable) {
            self.schema.strings.push_str(&self.text[span]);
            return Some(Pooled::from(start..self.schema.strings.len()));
        }
        let (mut bare, mut square) = (Vec::new(), Vec::new());
        let mut at = span.start();
        while let Some(character) = self.text[at..span.end()].chars().next() {
            let (meant, length) = match character {
                '\\' => unescape(&self.text[at..span.end()]),
                _ => (Some(character), character.len_utf8()),
            };
            let written = Span::new(at, at + length);
            let Some(meant) = meant else {
                self.fault(unknown_escape(self.text, written));
                return None;
            };
            if character != '\\' && is_escapable(character) {
                if SQUARE_BRACKETS.contains(&character) { &mut square } else { &mut bare }
                    .push(written);
            }
            self.schema.strings.push(meant);
            at = written.end();
        }
        let escape = |fault: Diagnostic, all: &[Span]| {
            let edits: Vec<Edit> =
                all.iter().map(|bare| Edit::insert(bare.start(), "\\")).collect();
            let fault = fault.help(format!("write `\\{}`", &self.text[all[0]]));
            // A bracket may be a slip, `$` a variable, `{2}` a count and ` #` a comment.
            let is_guess = |&bare: &Span| match &self.text[bare] {
                "{" | "}" => bare != span,
                "#" => self.text[..bare.start()].ends_with(' ') && bare != span,
                other => matches!(other, "(" | ")" | "$"),
            };
            match all.iter().any(is_guess) {
                true => fault.fix("Add a backslash", edits),
                false => fault.safe_fix("Add a backslash", edits),
            }
        };
        if let Some(&first) = bare.first() {
            let message =
                format!("{} needs a backslash to stand for itself", quote(&self.text[first]));
            self.fault(escape(Diagnostic::new(&codes::UNESCAPED, first, message), &bare));
            return None;
        }
        if let Some(&first) = square.first() {
            let what = format!("a bare {}", quote(&self.text[first]));
            self.report.push(escape(faults::refused(first, &what), &square));
        }
        Some(Pooled::from(start..self.schema.strings.len()))
    }
}

fn unknown_escape(text: &str, span: Span) -> Diagnostic {
    let written = &text[span];
    let fault =
        Diagnostic::new(&codes::UNKNOWN_ESCAPE, span, format!("{} is no escape", quote(written)));
    let doubled = [Edit::insert(span.start(), "\\")];
    match &written[1..] {
        unit if unit.len() == 5 && unit.starts_with('u') => {
            fault.help("it is half of a character beyond U+FFFF: write the character itself")
        }
        unit if unit.starts_with('u') => {
            fault.help("`\\u` takes four hexadecimal digits, as in `\\u00e9`")
        }
        "d" => fault.help("for a digit, write the rule `any digit`"),
        "s" => fault.help("for white space, write the rule `any whitespace`"),
        "," | " " => fault.help("in brackets it needs no backslash: `(,)`, `( )`"),
        plain if plain.starts_with(|first: char| first.is_ascii_punctuation()) => fault
            .help(format!("{} needs no backslash", quote(plain)))
            .fix("Remove the backslash", [Edit::replace(span, plain)]),
        _ => fault.help("to match a backslash, write `\\\\`").fix("Match a backslash", doubled),
    }
}

fn unclosed(text: &str, span: Span) -> Diagnostic {
    let written = &text[span];
    let length = [" as ", " #", " }"].iter().filter_map(|next| written.find(next)).min();
    let written = &written[..length.unwrap_or(written.trim_end().len())];
    let span = Span::new(span.start(), span.start() + written.len());
    let fault =
        Diagnostic::new(&codes::UNCLOSED_LITERAL, span, "this `(` is not closed on its line");
    match written {
        "(" => fault.help("to match a bracket, write `\\(`"),
        _ if written.ends_with("\\)") => {
            fault.help("`\\)` is a bracket to match; a backslash is `\\\\`")
        }
        _ => fault.help("end the text with `)`").fix("Add `)`", [Edit::insert(span.end(), ")")]),
    }
}
