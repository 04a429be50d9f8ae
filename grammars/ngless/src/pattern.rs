//! Texts that are known in part, such as `"out" </> sample + ".fq"`.
//!
//! A pattern is the text with a mark in place of each unknown part. Equal marks stand for equal
//! values, so two equal patterns are the same text, whatever that turns out to be.

use std::fmt::{Display, Write};

const OPEN: char = '\u{1}';
const CLOSE: char = '\u{2}';

/// The mark of the sample that this run has taken.
pub const SAMPLE: &str = "\u{1}sample\u{2}";

/// Adds the mark of the unknown value that `identity` stands for.
pub fn mark(identity: impl Display, into: &mut String) {
    // Writing to a `String` cannot fail.
    let _ = write!(into, "{OPEN}{identity}{CLOSE}");
}

#[derive(Clone, Copy)]
pub struct Pattern<'a>(pub &'a str);

impl<'a> Pattern<'a> {
    /// The whole text, if no part is unknown.
    pub fn fixed(self) -> Option<&'a str> {
        (!self.0.as_bytes().contains(&(OPEN as u8))).then_some(self.0)
    }

    /// What comes before the first unknown part.
    pub fn start(self) -> &'a str {
        &self.0[..self.0.bytes().position(|byte| byte == OPEN as u8).unwrap_or(self.0.len())]
    }

    /// What comes after the last unknown part.
    pub fn end(self) -> &'a str {
        &self.0[self.0.bytes().rposition(|byte| byte == CLOSE as u8).map_or(0, |at| at + 1)..]
    }

    /// Whether the text ends in one of `endings`; none where an unknown part decides.
    pub fn ends_in(self, endings: &[&str]) -> Option<bool> {
        let end = self.end();
        if endings.iter().any(|ending| end.ends_with(ending)) {
            return Some(true);
        }
        let may_be = end.len() < self.0.len() && endings.iter().any(|it| it.ends_with(end));
        (!may_be).then_some(false)
    }

    /// Whether the sample's name is all that is unknown.
    pub fn needs_only_the_sample(self) -> bool {
        self.fixed().is_none() && !self.0.replace(SAMPLE, "").contains(OPEN)
    }

    pub fn for_sample(self, sample: &str) -> String {
        self.0.replace(SAMPLE, sample)
    }

    /// For the user, with `…` for each unknown part.
    pub fn shown(self) -> String {
        let known = self.0.split(CLOSE).map(|part| part.split(OPEN).next().unwrap_or_default());
        known.collect::<Vec<_>>().join("…")
    }
}
