//! The word that makes a comment an example.

use pentaglot_core::Span;
use pentaglot_core::spelling::nearest;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heading {
    Matches,
    Rejects,
}

/// What people write for each, in lower case. A slip away from one of these counts too.
const NEAR_MISSES: [(&str, Heading); 14] = [
    ("matches", Heading::Matches),
    ("match", Heading::Matches),
    ("matching", Heading::Matches),
    ("accepts", Heading::Matches),
    ("should match", Heading::Matches),
    ("must match", Heading::Matches),
    ("rejects", Heading::Rejects),
    ("refuses", Heading::Rejects),
    ("fails", Heading::Rejects),
    ("no match", Heading::Rejects),
    ("does not match", Heading::Rejects),
    ("should not match", Heading::Rejects),
    ("must not match", Heading::Rejects),
    ("should reject", Heading::Rejects),
];
const LONGEST_HEADING: usize = 24;

impl Heading {
    pub const ALL: [Self; 2] = [Self::Matches, Self::Rejects];

    pub fn word(self) -> &'static str {
        match self {
            Self::Matches => "matches:",
            Self::Rejects => "rejects:",
        }
    }
}

/// The heading that `comment` starts with, and what follows it.
pub fn heading(comment: &str) -> Option<(Heading, &str)> {
    let body = comment[1..].trim_start();
    Heading::ALL
        .into_iter()
        .find_map(|heading| Some((heading, body.strip_prefix(heading.word())?.trim_start())))
}

/// The heading that a comment nearly starts with, and where: from its `#` to its text.
pub fn near_miss(text: &str, comment: Span) -> Option<(Heading, Span)> {
    let body = text[comment].trim_start_matches(['#', ' ', '\t']);
    let after_words =
        body.trim_start_matches(|next: char| next.is_ascii_alphabetic() || next == ' ');
    let words = body[..body.len() - after_words.len()].trim_end();
    let rest = after_words.trim_start_matches([':', ';', '=', ' ', '\t']);
    if words.len() > LONGEST_HEADING || !after_words.starts_with([':', ';', '=', '"']) {
        return None;
    }
    let words = words.to_ascii_lowercase();
    let known = || NEAR_MISSES.iter().map(|&(known, _)| known);
    let meant = known().find(|&known| known == words).or_else(|| nearest(&words, known()))?;
    let (_, heading) = NEAR_MISSES.into_iter().find(|&(known, _)| known == meant)?;
    let written = text[comment.start()..comment.end() - rest.len()].trim_end();
    Some((heading, Span::new(comment.start(), comment.start() + written.len())))
}
