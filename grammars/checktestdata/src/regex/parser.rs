use std::ops::Range;

use pentaglot_core::limits;
use pentaglot_core::wording::quote;
use rustc_hash::FxHashSet;

use super::{ByteSet, Finding, Pattern};
use crate::codes;

/// Longer alternatives are not compared.
const LONGEST_ALTERNATIVE: usize = 64;
/// How many earlier alternatives one with sets or repetitions is held against.
const COMPARED_ALTERNATIVES: usize = 16;

pub(super) struct Parser<'a> {
    pub source: &'a [u8],
    pub at: usize,
    pub doubts: Vec<Finding>,
}

pub(super) type Parsed<T> = Result<T, Box<Finding>>;

/// The pattern with what is doubtful in it, or its first fault.
pub fn parse(source: &[u8]) -> Parsed<(Pattern, Vec<Finding>)> {
    let mut parser = Parser { source, at: 0, doubts: Vec::new() };
    let pattern = parser.choice(0)?;
    if parser.at < source.len() {
        return Err(fault(parser.at..parser.at + 1, "this `)` closes nothing")
            .better("[)]")
            .into());
    }
    Ok((pattern, parser.doubts))
}

pub(super) fn fault(range: Range<usize>, message: impl Into<String>) -> Finding {
    Finding::new(&codes::BAD_REGEX, range, message)
}

/// What a Perl class such as `\d` stands for, as the inside of a bracket.
pub(super) fn perl_class(letter: u8) -> Option<&'static str> {
    match letter.to_ascii_lowercase() {
        b'd' => Some("0-9"),
        b'w' => Some("A-Za-z0-9_"),
        b's' => Some(r" \t\r\n"),
        _ => None,
    }
}

impl Parser<'_> {
    pub fn rest(&self) -> &[u8] {
        &self.source[self.at..]
    }

    pub fn take(&mut self, byte: u8) -> bool {
        let is_there = self.rest().first() == Some(&byte);
        self.at += usize::from(is_there);
        is_there
    }

    fn choice(&mut self, depth: usize) -> Parsed<Pattern> {
        let (mut alternatives, mut overlapping) = (Vec::new(), Vec::new());
        let mut words: FxHashSet<Vec<u8>> = FxHashSet::default();
        loop {
            let start = self.at;
            let mut items = Vec::new();
            while !matches!(self.rest(), [] | [b'|' | b')', ..]) {
                let atom = self.atom(depth)?;
                items.push(self.repetitions(atom, depth)?);
            }
            let is_last = self.rest().first() != Some(&b'|');
            if is_last && alternatives.is_empty() {
                return Ok(if items.len() == 1 {
                    items.remove(0)
                } else {
                    Pattern::Sequence(items)
                });
            }
            let doubts = self.doubts.len();
            self.compare_with_earlier(&items, start..self.at, &mut words);
            let mut recent = alternatives.iter().rev().take(COMPARED_ALTERNATIVES);
            if doubts == self.doubts.len() && recent.any(|earlier| may_start(earlier, &items)) {
                overlapping.push(start..self.at);
            }
            alternatives.push(Pattern::Sequence(items));
            if !self.take(b'|') {
                // With more of the pattern to come, newer tools go back and try the later one too.
                if self.rest().iter().take(limits::NESTING + 1).all(|&byte| byte == b')') {
                    let message = "newer tools stop at an earlier alternative, which fits the start of this one";
                    self.doubts.extend(
                        overlapping.into_iter().map(|range| shadowed(range, message.to_owned())),
                    );
                }
                return Ok(Pattern::Choice(alternatives));
            }
        }
    }

    fn compare_with_earlier(
        &mut self,
        items: &[Pattern],
        range: Range<usize>,
        words: &mut FxHashSet<Vec<u8>>,
    ) {
        let byte = |item: &Pattern| if let Pattern::Byte(byte) = item { Some(*byte) } else { None };
        let start: Vec<u8> = items.iter().take(LONGEST_ALTERNATIVE).map_while(byte).collect();
        let mut prefixes = (1..items.len().min(start.len() + 1)).map(|length| &start[..length]);
        if let Some(earlier) = prefixes.find(|prefix| words.contains(*prefix)) {
            let earlier = quote(&String::from_utf8_lossy(earlier));
            let message = format!(
                "newer tools stop at the earlier alternative {earlier}, which starts this one"
            );
            self.doubts.push(shadowed(range, message));
        }
        if start.len() == items.len() {
            words.insert(start);
        }
    }

    fn atom(&mut self, depth: usize) -> Parsed<Pattern> {
        let start = self.at;
        let here = start..start + 1;
        self.at += 1;
        Ok(match self.source[start] {
            b'.' => Pattern::Set(ByteSet::default().inverted()),
            b'^' => {
                let message = "newer tools take `^` for the character itself";
                let doubt = Finding::new(&codes::UNPORTABLE_REGEX, here, message);
                self.doubts
                    .push(doubt.help(
                        "leave it out: a pattern always starts where the last command ended",
                    ));
                Pattern::Start
            }
            b'$' => {
                let message = "`$` fits only at the end of the whole file, and newer tools take it for a dollar sign";
                let doubt = Finding::new(&codes::UNPORTABLE_REGEX, here, message);
                self.doubts.push(doubt.help("leave it out: the next command says what follows"));
                Pattern::End
            }
            b'[' => Pattern::Set(self.bracket(start)?),
            b'\\' => Pattern::Byte(self.escape(start)?),
            b'(' if self.rest().starts_with(b"?:") => {
                return Err(fault(start..start + 3, "`(?:` is Perl's, and does not exist here")
                    .better("(")
                    .into());
            }
            b'(' if depth >= limits::NESTING => return Err(too_deep(here)),
            b'(' => {
                let inner = self.choice(depth + 1)?;
                if !self.take(b')') {
                    return Err(fault(here, "this `(` is never closed")
                        .help("for the bracket itself, write `[(]`")
                        .into());
                }
                inner
            }
            sign @ (b'*' | b'+' | b'?' | b'{') => {
                let sign = char::from(sign);
                let message = format!("this `{sign}` has nothing before it to repeat");
                return Err(fault(here, message).better(format!("[{sign}]")).into());
            }
            byte => Pattern::Byte(byte),
        })
    }

    fn escape(&mut self, start: usize) -> Parsed<u8> {
        let Some(&byte) = self.rest().first() else {
            let fault = fault(start..self.at, "the pattern ends in a backslash");
            return Err(fault.help(r"for a backslash itself, write four: `\\\\`").into());
        };
        self.at += 1;
        let (range, shown) = (start..self.at, format!("`\\{}`", byte.escape_ascii()));
        if let Some(class) = perl_class(byte) {
            let caret = if byte.is_ascii_uppercase() { "^" } else { "" };
            let message = format!("{shown} is Perl's, and does not exist here");
            return Err(Finding::new(&codes::PERL_CLASS, range, message)
                .better(format!("[{caret}{class}]"))
                .into());
        }
        match byte {
            b'.' | b'[' | b'\\' | b'(' | b')' | b'*' | b'+' | b'?' | b'{' | b'|' | b'^' | b'$' => {}
            b']' | b'}' | b'-' => {
                let doubt = Finding::new(
                    &codes::UNPORTABLE_REGEX,
                    range,
                    format!("the C++ tool refuses {shown}"),
                );
                self.doubts.push(doubt.better(char::from(byte)));
            }
            b'n' | b't' | b'r' => {
                let message = "this has one backslash too many";
                return Err(fault(range, message).better(format!("\\{}", char::from(byte))).into());
            }
            _ => {
                let fault = fault(range, format!("{shown} means nothing in a regular expression"));
                let is_plain = byte.is_ascii_punctuation() && byte != b'"' || byte == b' ';
                return Err(if is_plain { fault.better(char::from(byte)) } else { fault }.into());
            }
        }
        Ok(byte)
    }

    fn repetitions(&mut self, mut item: Pattern, depth: usize) -> Parsed<Pattern> {
        for stacked in 0.. {
            let start = self.at;
            let (least, most) = match () {
                () if self.take(b'*') => (0, None),
                () if self.take(b'+') => (1, None),
                () if self.take(b'?') => (0, Some(1)),
                () if self.take(b'{') => self.counts(start)?,
                () => break,
            };
            if stacked == 0
                && matches!(self.source[start - 1], b'^' | b'$')
                && matches!(item, Pattern::Start | Pattern::End)
            {
                return Err(fault(start..self.at, "`^` and `$` cannot be repeated").into());
            }
            if stacked > 3 || depth + stacked > limits::NESTING {
                return Err(too_deep(start..self.at));
            }
            if stacked == 1 {
                let message = "this repeats a repetition, which newer tools refuse";
                let doubt = Finding::new(&codes::UNPORTABLE_REGEX, start..self.at, message);
                self.doubts
                    .push(doubt.help("there is no lazy matching; use brackets if both are meant"));
            }
            item = Pattern::Repeat { item: item.into(), least, most };
        }
        Ok(item)
    }

    fn counts(&mut self, start: usize) -> Parsed<(u32, Option<u32>)> {
        let least = self.number();
        let most = if self.take(b',') { self.number() } else { least };
        let is_closed = self.take(b'}');
        match (least, most) {
            (None, Some(most)) if is_closed => {
                Err(fault(start..self.at, "a repetition needs its lower count")
                    .better(format!("{{0,{most}}}"))
                    .into())
            }
            (Some(least), Some(most)) if is_closed && least > most => {
                let message = "the lower count is above the upper one";
                Err(fault(start..self.at, message).better(format!("{{{most},{least}}}")).into())
            }
            (Some(least), _) if is_closed => Ok((least, most)),
            _ => Err(fault(start..self.at, "a repetition is written `{3}`, `{3,}` or `{3,5}`")
                .help("it holds only digits and a comma; for the brace itself, write `[{]`")
                .into()),
        }
    }

    fn number(&mut self) -> Option<u32> {
        let length = self.rest().iter().take_while(|byte| byte.is_ascii_digit()).count();
        let digits = self.rest()[..length].iter().map(|digit| u32::from(digit - b'0'));
        let number = digits.reduce(|sum, digit| sum.saturating_mul(10).saturating_add(digit));
        self.at += length;
        number
    }
}

fn too_deep(range: Range<usize>) -> Box<Finding> {
    fault(range, "groups or repetitions nest too deep here").into()
}

fn shadowed(range: Range<usize>, message: String) -> Finding {
    Finding::new(&codes::SHADOWED_ALTERNATIVE, range, message).help("put the longer one first")
}

/// Whether some text fits both `earlier` and the first of the `later` items, one by one.
fn may_start(earlier: &Pattern, later: &[Pattern]) -> bool {
    let Pattern::Sequence(items) = earlier else { return false };
    (1..later.len()).contains(&items.len()) && items.iter().zip(later).all(|(a, b)| overlap(a, b))
}

fn overlap(a: &Pattern, b: &Pattern) -> bool {
    match (a, b) {
        (Pattern::Byte(a), Pattern::Byte(b)) => a == b,
        (Pattern::Byte(byte), Pattern::Set(set)) | (Pattern::Set(set), Pattern::Byte(byte)) => {
            set.contains(*byte)
        }
        (Pattern::Set(a), Pattern::Set(b)) => a.0.iter().zip(b.0).any(|(a, b)| a & b != 0),
        (
            Pattern::Repeat { item: a, least, most },
            Pattern::Repeat { item: b, least: fewest, most: longest },
        ) => (least, most) == (fewest, longest) && overlap(a, b),
        _ => false,
    }
}
