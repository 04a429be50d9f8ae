//! Strings, and the regular expressions in them.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::{Cause, Checker};
use super::interval::Interval;
use super::known::{Known, Types};
use crate::bytes::ByteSet;
use crate::codes;
use crate::number::Number;
use crate::regex::{self, Finding, Summary};
use crate::strings::{self, Decoded};
use crate::syntax::{Expr, ExprKind};

/// A longer string in a variable is not looked into again at each use.
const LONGEST_FOLLOWED: usize = 1024;
/// How many patterns of a file are searched for a first fit that is not the longest.
const MOST_FIRST_FIT_SEARCHES: usize = 64;

impl<'a> Checker<'a, '_> {
    pub fn string_literal(&mut self, literal: Span) -> Known {
        let mut length = literal.len() - 2;
        if self.text.as_bytes()[literal.range()].contains(&b'\\') {
            let decoded = strings::decode(self.text, literal);
            for escape in decoded.bad_escapes {
                let message =
                    format!("`{}` is above `\\377`, the largest byte", &self.text[escape]);
                self.report.push(Diagnostic::new(&codes::BAD_ESCAPE, escape, message));
            }
            length = decoded.bytes.len();
        }
        Known {
            range: Interval::point(Number::Int(length as i64)),
            literal: Some(literal),
            ..Types::STRING.into()
        }
    }

    pub fn string(&mut self, value: &'a Expr, rule: &str) -> Known {
        let known = self.value(value);
        if !known.types.may_be(Types::STRING) {
            let message = format!("{rule}, and this is a number");
            let fault = Diagnostic::new(&codes::WRONG_TYPE, value.span, message);
            self.report.push(match value.kind {
                ExprKind::Variable { .. } | ExprKind::Call(_) => {
                    fault.help("only `REGEX` and quotes make a string")
                }
                _ => fault
                    .help("put it in quotes")
                    .fix("Add quotes", Edit::surround(value.span, "\"", "\"")),
            });
        }
        known
    }

    /// The string that `value` always is.
    fn literal_of(&mut self, value: &'a Expr, rule: &str) -> Option<Span> {
        self.string(value, rule)
            .literal
            .filter(|it| *it == value.span || it.len() <= LONGEST_FOLLOWED)
    }

    pub fn read_string(&mut self, text: &'a Expr, command: Span) {
        let Some(literal) = self.literal_of(text, "`STRING` takes a string") else {
            return self.forget_ahead();
        };
        let bytes = strings::bytes(self.text, literal);
        if literal == text.span && looks_like_pattern(&bytes) {
            let message = "`STRING` reads exactly this text, which looks like a pattern";
            let head = Span::new(command.start(), command.start() + "STRING".len());
            let fault = Diagnostic::new(&codes::PATTERN_AS_TEXT, literal, message);
            self.report.push(fault.help("use `REGEX` for a pattern").change(head, "REGEX"));
        }
        match bytes.first() {
            Some(b'{') => self.forget_ahead(),
            Some(&first) => self.read(command, ByteSet::of([first]).into()),
            None => {}
        }
    }

    /// Those that `MATCH` looks for.
    pub fn characters(&mut self, given: &'a Expr) -> Option<ByteSet> {
        let literal = self.literal_of(given, "`MATCH` takes a string")?;
        let bytes = strings::bytes(self.text, literal);
        let Some(range) = bytes.windows(3).find(|three| is_range(three)) else {
            let is_known = !self.text[literal].contains("{{");
            return is_known.then(|| ByteSet::of(bytes.iter().copied()));
        };
        if self.doubted_patterns.insert(literal) {
            let [low, high] = [range[0], range[2]].map(char::from);
            let message =
                format!("`MATCH` knows no ranges: this is only `{low}`, `-` and `{high}`");
            let fault = Diagnostic::new(&codes::PATTERN_AS_TEXT, literal, message)
                .help("list every character");
            let spelt = spelt_out(&self.text[literal]);
            self.report.push(fault.fix("List the characters", [Edit::replace(literal, spelt)]));
        }
        None
    }

    /// What it reads.
    pub fn read_pattern(&mut self, pattern: &'a Expr, command: Span) -> Known {
        let literal = self.literal_of(pattern, "`REGEX` takes a string");
        let Some(Summary { first, takes, lengths, .. }) = literal.and_then(|it| self.summary(it))
        else {
            self.forget_ahead();
            return Types::STRING.into();
        };
        if lengths.0 > 0 {
            self.read(command, first.into());
        }
        self.forget_ahead();
        if takes != ByteSet::NONE {
            self.has_taken(takes, Cause::Pattern, command);
        }
        let [low, high] =
            [Some(lengths.0), lengths.1].map(|end| end.map(|it| Number::Int(it.into())));
        Known { range: Interval { low, high }, ..Types::STRING.into() }
    }

    /// None if the pattern is doubtful, so that what it was meant to read is not known.
    fn summary(&mut self, literal: Span) -> Option<Summary> {
        let written = &self.text[literal];
        if let Some(summary) = self.sound_patterns.get(written) {
            return Some(*summary);
        }
        if !self.doubted_patterns.insert(literal) || self.unknown_constants(literal) {
            return None;
        }
        let decoded = strings::decode(self.text, literal);
        let (summary, findings) = match regex::parse(&decoded.bytes) {
            Err(fault) => (None, vec![*fault]),
            Ok((pattern, mut parsed)) => {
                let summary = Summary::of(&pattern);
                if !summary.is_plain && self.first_fit_searches < MOST_FIRST_FIT_SEARCHES {
                    self.first_fit_searches += 1;
                    let doubt = self.first_fits.and_then(|known| known.doubt(&pattern, &parsed));
                    parsed.doubts.extend(doubt);
                }
                (Some(summary), parsed.doubts)
            }
        };
        self.sound_patterns.extend(summary.filter(|_| findings.is_empty()).map(|it| (written, it)));
        self.report.extend(findings.into_iter().map(|it| diagnostic(self.text, &decoded, it)));
        summary
    }
}

fn diagnostic(text: &str, decoded: &Decoded, finding: Finding) -> Diagnostic {
    let fault = Diagnostic {
        help: finding.help.map(str::to_owned),
        ..Diagnostic::new(finding.code, decoded.span(text, finding.range), finding.message)
    };
    let Some(better) = finding.better else { return fault };
    let edits = [Edit::replace(decoded.span(text, better.range), &better.text)];
    let (fault, title) = (
        fault.help(format!("write {}", quote(&better.text))),
        format!("Change to {}", quote(&better.text)),
    );
    if better.is_safe { fault.safe_fix(title, edits) } else { fault.fix(title, edits) }
}

/// `a-z`, but not `a-b` or `+-*`.
fn is_range(three: &[u8]) -> bool {
    let sorts = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
    matches!(three, [low, b'-', high] if sorts.iter().any(|is| is(low) && is(high)) && low + 1 < *high)
}

/// `"[a-c]"` as `"abc"`.
fn spelt_out(literal: &str) -> String {
    let inside = &literal[1..literal.len() - 1];
    let mut rest = inside.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(inside);
    let mut spelt = String::new();
    while let Some(next) = rest.chars().next() {
        let range = rest.as_bytes().get(..3).filter(|three| is_range(three));
        spelt.extend(next..=range.map_or(next, |range| range[2].into()));
        rest = &rest[range.map_or(next.len_utf8(), <[u8]>::len)..];
    }
    format!("\"{spelt}\"")
}

/// `[a-z]`, `[01]+`, `\d` or `yes|no`.
fn looks_like_pattern(text: &[u8]) -> bool {
    let is_word = |word: &[u8]| !word.is_empty() && word.iter().all(u8::is_ascii_alphanumeric);
    let ungrouped = text.strip_prefix(b"(").and_then(|it| it.strip_suffix(b")")).unwrap_or(text);
    let is_choice = text.contains(&b'|') && ungrouped.split(|&byte| byte == b'|').all(is_word);
    let is_set = text.starts_with(b"[")
        && text.contains(&b']')
        && (text.windows(3).any(is_range)
            || text.windows(2).any(|two| matches!(two, [b']', b'+' | b'*' | b'{'])));
    is_choice || is_set || text.starts_with(br"\d")
}
