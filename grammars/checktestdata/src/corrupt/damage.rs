//! The usual ways in which test data goes wrong.

use std::ops::Range;

use super::layout::{Sample, item_at};
use crate::document::Document;
use crate::generate::Presets;
use crate::lexer::Operator;
use crate::number::Number;

/// How many words of a line are damaged.
const MOST_WORDS: usize = 8;
/// Among how many lines at the start a count is looked for.
const HEADING_LINES: usize = 3;

pub struct Damage {
    /// It reads on from "the validator accepts".
    pub name: String,
    pub sort: Sort,
    pub range: Range<usize>,
    pub text: Vec<u8>,
}

/// What would show that the damage may be meant as valid.
#[derive(Clone, PartialEq)]
pub enum Sort {
    /// Nothing would.
    Certain,
    /// The white space is part of a free text.
    Spacing,
    /// The digits at this place are a word or a code, and no number.
    Numeral(Range<usize>),
}

impl Damage {
    fn new(name: impl Into<String>, sort: Sort, range: Range<usize>, text: &[u8]) -> Self {
        Self { name: name.into(), sort, range, text: text.to_owned() }
    }

    pub fn done_to(&self, data: &[u8]) -> Vec<u8> {
        [&data[..self.range.start], &self.text, &data[self.range.end..]].concat()
    }
}

/// What `-w` is there to allow is of the sort `Spacing`, or comes from here.
pub fn to_line_ends(sample: &Sample) -> Vec<Damage> {
    let ends = sample.telling_lines().into_iter().map(|line| sample.lines[line].end);
    let ends = ends.filter(|&end| end < sample.data.len() && !sample.data[..end].ends_with(b"\r"));
    ends.map(|end| Damage::new("a Windows line end", Sort::Certain, end..end, b"\r")).collect()
}

pub fn to_text(sample: &Sample) -> Vec<Damage> {
    let mut found = Vec::new();
    let mut insert = |name: &str, sort: Sort, at: usize, text: &[u8]| {
        found.push(Damage::new(name, sort, at..at, text))
    };
    let end = sample.data.len();
    insert("a byte-order mark", Sort::Certain, 0, b"\xef\xbb\xbf");
    insert("an empty line at the end", Sort::Spacing, end, b"\n");
    insert("stray text after the end", Sort::Spacing, end, b"junk\n");
    let mut replacements = Vec::new();
    for line in sample.telling_lines() {
        let Range { start, end } = sample.lines[line];
        insert("a space at the end of a line", Sort::Spacing, end, b" ");
        insert("a space at the start of a line", Sort::Spacing, start, b" ");
        insert("an empty line", Sort::Spacing, start, b"\n");
        for word in sample.words(line).into_iter().take(MOST_WORDS) {
            insert("a zero byte", Sort::Certain, word.end, b"\0");
            insert("a byte that is not UTF-8", Sort::Certain, word.end, b"\xff");
            let start = word.start + usize::from(sample.data[word.start] == b'-');
            let is_digit = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
            if matches!(sample.data[start..word.end], [b'0'..=b'9', ..])
                && sample.data[start..word.end].iter().all(is_digit)
            {
                insert("a leading zero", Sort::Numeral(start..word.end), start, b"0");
            }
            if sample.data.get(word.end) == Some(&b' ') {
                insert("two spaces in a row", Sort::Spacing, word.end, b" ");
                replacements.push(Damage::new(
                    "a tab for a space",
                    Sort::Spacing,
                    word.end..word.end + 1,
                    b"\t",
                ));
            }
        }
    }
    if sample.data.ends_with(b"\n") && !sample.data.ends_with(b"\n\n") {
        replacements.push(Damage::new(
            "a missing line end at the end",
            Sort::Certain,
            end - 1..end,
            b"",
        ));
    }
    found.extend(replacements);
    found
}

/// A list may have any length, unless a number before it gives that length in every sample.
pub fn to_counts(sample: &Sample, all: &[Sample]) -> Vec<Damage> {
    let is_count = |line: usize, length: &dyn Fn(&Sample) -> usize| {
        (0..MOST_WORDS).any(|word| {
            let fits = |sample: &Sample| {
                let Some(word) = sample.words(line).get(word).cloned() else { return false };
                let command = item_at(&sample.items, word.start).map(|item| item.command);
                let is_heading =
                    sample.items.iter().filter(|it| Some(it.command) == command).count() == 1;
                is_heading && sample.integer(word) == Some(length(sample))
            };
            all.iter().all(fits) && all.iter().any(|sample| length(sample) > 1)
        })
    };
    let mut found = Vec::new();
    let mut one_more_and_less = |noun: &str, last: Range<usize>| {
        let name = |which: &str| format!("one {noun} {which} than the count before it says");
        found.push(Damage::new(
            name("more"),
            Sort::Certain,
            last.end..last.end,
            &sample.data[last.clone()],
        ));
        found.push(Damage::new(name("fewer"), Sort::Certain, last, b""));
    };
    for line in 0..HEADING_LINES.min(sample.lines.len()) {
        if let [_, .., last] = &sample.lines[line..]
            && is_count(line, &|sample| sample.lines.len().saturating_sub(line + 1))
        {
            one_more_and_less("line", last.start - 1..last.end);
        }
        for (list, skipped) in [(line + 1, 0), (line, 1)] {
            if let [.., before, last] = &sample.words(list)[..]
                && is_count(line, &|sample| sample.words(list).len().saturating_sub(skipped))
            {
                one_more_and_less("item", before.end..last.end);
            }
        }
    }
    found
}

/// A command always keeps to its own bounds, so these are the problem's: `max_n` or `n_max` for `n`.
pub fn to_bounds(sample: &Sample, document: &Document) -> Vec<Damage> {
    let mut found = Vec::new();
    for item in sample.first_items() {
        let Some(variable) = item.target.map(|name| document.effective().name(name)) else {
            continue;
        };
        if !sample.data[item.data.clone()]
            .iter()
            .all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'.'))
        {
            continue;
        }
        for (name, constant) in document.constants.all() {
            let plain = name.to_ascii_lowercase().replace('_', "");
            let (side, step) = match plain.strip_prefix(variable).or(plain.strip_suffix(variable)) {
                Some("max") => ("above", Operator::Add),
                Some("min") => ("below", Operator::Subtract),
                _ => continue,
            };
            let value = format!("bound={}", constant.text).parse::<Presets>().ok();
            let past = value.and_then(|it| {
                it.first_number()?.apply(step, &Number::Int(1), Number::FOLDED_BITS).ok()
            });
            found.extend(past.map(|past| {
                let name = format!("a value {side} the problem's `{name}`");
                Damage::new(name, Sort::Certain, item.data.clone(), past.to_string().as_bytes())
            }));
        }
    }
    found
}
