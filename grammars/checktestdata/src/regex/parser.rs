use std::ops::Range;

use pentaglot_core::limits;

use super::pattern::Pattern;
use super::scanner::{Finding, Parsed, Scanner, fault, unportable};
use super::spelling::{perl_class, portable};
use crate::bytes::ByteSet;
use crate::codes;

/// The pattern with what is doubtful in it, or its first fault.
pub fn parse(source: &[u8]) -> Parsed<(Pattern, Scanner<'_>)> {
    let mut scanner = Scanner { source, at: 0, doubts: Vec::new(), later_alternatives: Vec::new() };
    let pattern = scanner.choice(0)?;
    if scanner.at < source.len() {
        let fault = fault(scanner.at..scanner.at + 1, "this `)` closes nothing");
        return Err(fault.better("[)]").into());
    }
    Ok((pattern, scanner))
}

impl Scanner<'_> {
    fn choice(&mut self, depth: usize) -> Parsed<Pattern> {
        let mut alternatives = Vec::new();
        loop {
            let start = self.at;
            let mut items = Vec::new();
            while !matches!(self.rest(), [] | [b'|' | b')', ..]) {
                let atom = self.atom(depth)?;
                items.push(self.repetitions(atom, depth)?);
            }
            self.later_alternatives.extend((!alternatives.is_empty()).then_some(start..self.at));
            let sequence =
                if items.len() == 1 { items.remove(0) } else { Pattern::Sequence(items) };
            let is_last = !self.take(b'|');
            if is_last && alternatives.is_empty() {
                return Ok(sequence);
            }
            alternatives.push(sequence);
            if is_last {
                return Ok(Pattern::Choice(alternatives));
            }
        }
    }

    fn atom(&mut self, depth: usize) -> Parsed<Pattern> {
        let start = self.at;
        let here = start..start + 1;
        self.at += 1;
        Ok(match self.source[start] {
            b'.' => Pattern::Set(ByteSet::ALL),
            b'^' => {
                let message = "newer tools take `^` for the character itself";
                let doubt = unportable(here, message);
                self.doubts
                    .push(doubt.help(
                        "leave it out: a pattern always starts where the last command ended",
                    ));
                Pattern::Start
            }
            b'$' => {
                let message = "`$` fits only at the end of the whole file, and newer tools take it for a dollar sign";
                let doubt = unportable(here, message);
                self.doubts.push(doubt.help("leave it out: the next command says what follows"));
                Pattern::End
            }
            b'[' => Pattern::Set(self.bracket(start)?),
            b'\\' => Pattern::byte(self.escape(start)?),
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
            byte => Pattern::byte(byte),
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
            let better = portable(class, byte.is_ascii_uppercase()).unwrap_or_default();
            let message = format!("{shown} is Perl's, and does not exist here");
            return Err(Finding::new(&codes::PERL_CLASS, range, message)
                .better(better)
                // Perl's blanks differ between its versions.
                .safe_if(!byte.eq_ignore_ascii_case(&b's'))
                .into());
        }
        match byte {
            b'.' | b'[' | b'\\' | b'(' | b')' | b'*' | b'+' | b'?' | b'{' | b'|' | b'^' => {}
            b'$' => {
                let message = "pyctd takes this for a backslash and a dollar sign";
                self.doubts.push(unportable(range, message).better("[$]"));
            }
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
                let doubt = unportable(start..self.at, message);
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
