//! Characters that word processors and PDFs leave behind, which look like the ones that were meant.

use crate::wording::quote;
use crate::{Code, Diagnostic, Edit, Span};

/// What such a character is called, and the plain text that it stands for.
pub fn describe(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '“' | '”' | '„' | '‟' | '″' => ("a curly quote", "\""),
        '‘' | '’' | '‚' | '‛' | '′' => ("a curly quote", "'"),
        '–' => ("an en dash", "-"),
        '—' => ("an em dash", "-"),
        '−' => ("a typeset minus sign", "-"),
        '‐' | '‑' | '‒' => ("a typeset hyphen", "-"),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a no-break space", " "),
        '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => ("a typeset space", " "),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ("an invisible zero-width space", ""),
        '\u{ad}' => ("an invisible soft hyphen", ""),
        'ﬀ' => ("a ligature", "ff"),
        'ﬁ' => ("a ligature", "fi"),
        'ﬂ' => ("a ligature", "fl"),
        'ﬃ' => ("a ligature", "ffi"),
        'ﬄ' => ("a ligature", "ffl"),
        '≤' => ("a typeset comparison sign", "<="),
        '≥' => ("a typeset comparison sign", ">="),
        '≠' => ("a typeset comparison sign", "!="),
        '，' => ("a full-width comma", ","),
        '（' => ("a full-width bracket", "("),
        '）' => ("a full-width bracket", ")"),
        _ => return None,
    })
}

/// What a typeset or invisible space stands for: a plain space, or nothing.
pub fn space(character: char) -> Option<&'static str> {
    describe(character).map(|(_, plain)| plain).filter(|plain| plain.trim().is_empty())
}

/// `text` with each such character replaced.
pub fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match describe(character) {
            Some((_, replacement)) => plain.push_str(replacement),
            None => plain.push(character),
        }
    }
    plain
}

/// Names the first such character in `span`, with a safe fix that replaces all of them there.
pub fn diagnose(code: &'static Code, text: &str, span: Span) -> Option<Diagnostic> {
    diagnose_at(code, text, text[span].char_indices().map(|(at, _)| span.start() + at))
}

/// Like [`diagnose`] for the characters at `offsets` alone, such as the two quotes of a string.
pub fn diagnose_at(
    code: &'static Code,
    text: &str,
    offsets: impl IntoIterator<Item = usize>,
) -> Option<Diagnostic> {
    let found: Vec<(Span, char, &str, &str)> = offsets
        .into_iter()
        .filter_map(|at| {
            let character = text[at..].chars().next()?;
            let (name, plain) = describe(character)?;
            Some((Span::new(at, at + character.len_utf8()), character, name, plain))
        })
        .collect();
    let &(span, character, name, plain) = found.first()?;
    let message =
        format!("this is {name} (U+{:04X}), as a word processor or PDF writes", character as u32);
    let (help, title) = match plain {
        "" => ("remove it".to_owned(), "Remove it".to_owned()),
        " " => ("write a plain space".to_owned(), "Change to a plain space".to_owned()),
        _ => (format!("write {}", quote(plain)), format!("Change to {}", quote(plain))),
    };
    let edits: Vec<Edit> =
        found.iter().map(|&(span, .., plain)| Edit::replace(span, plain)).collect();
    Some(Diagnostic::new(code, span, message).help(help).safe_fix(title, edits))
}
