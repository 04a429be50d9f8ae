//! `[a-z]`. As POSIX says, a backslash in it is only a backslash.

use std::ops::Range;

use super::scanner::{Finding, Parsed, Scanner, fault, unportable};
use super::spelling::{perl_class, portable};
use crate::bytes::ByteSet;
use crate::codes;

/// Each class's name, and its bytes as pairs of first and last.
const CLASSES: [(&str, &[u8]); 12] = [
    ("alnum", b"AZaz09"),
    ("alpha", b"AZaz"),
    ("blank", b"  \t\t"),
    ("cntrl", b"\0\x1f\x7f\x7f"),
    ("digit", b"09"),
    ("graph", b"!~"),
    ("lower", b"az"),
    ("print", b" ~"),
    ("punct", b"!/:@[`{~"),
    ("space", b"  \t\r"),
    ("upper", b"AZ"),
    ("xdigit", b"09AFaf"),
];

/// What pyctd lets a backslash escape.
const ESCAPED: &[u8] = br"(){}[]*+?|^.-";
/// A longer bracket is not read a second time, in Perl's way.
const LONGEST_REREAD: usize = 256;

impl Scanner<'_> {
    /// `open` is the place of the `[`, which has been taken.
    pub fn bracket(&mut self, open: usize) -> Parsed<ByteSet> {
        let is_inverted = self.take(b'^');
        let first = self.at;
        let mut set = ByteSet::NONE;
        // The first thing that the tools read differently.
        let mut trouble: Option<Finding> = None;
        loop {
            let start = self.at;
            match *self.rest() {
                [] => {
                    let fault = fault(open..open + 1, "this `[` is never closed");
                    return Err(fault.help(r"add `]`; for the bracket itself, write `\\[`").into());
                }
                [b']', ..] if start > first => break,
                [b'[', b':', ..] => {
                    let name = self.class(&mut set)?;
                    let message = format!("newer tools, such as pyctd, do not know `[:{name}:]`");
                    trouble.get_or_insert(unportable(start..self.at, message));
                    continue;
                }
                [b'[', mark @ (b'.' | b'='), byte, again, b']', ..] if mark == again => {
                    set.add([byte]);
                    self.at += 5;
                }
                [b'\\', b'\\', ..] if !matches!(self.rest(), [_, _, b'-', high, ..] if *high != b']') =>
                {
                    set.add([b'\\']);
                    self.at += 2;
                    continue;
                }
                [low, b'-', high, ..] if high != b']' => self.range(low, high, &mut set)?,
                [byte, ..] => {
                    if byte == b'-' && start > first && !matches!(self.rest(), [_] | [_, b']', ..])
                    {
                        let message = "the C++ tool refuses a dash in the middle of a bracket";
                        trouble.get_or_insert(unportable(start..start + 1, message));
                    }
                    set.add([byte]);
                    self.at += 1;
                }
            }
            trouble = trouble.or_else(|| (start..self.at).find_map(|at| self.trouble_at(at)));
        }
        self.at += 1;
        let doubt = match trouble {
            Some(trouble) => Some(self.respelt(trouble, open, set, is_inverted)),
            None => listing_slip(&self.source[first..self.at - 1], open..self.at),
        };
        self.doubts.extend(doubt);
        Ok(if is_inverted { set.inverted() } else { set })
    }

    fn range(&mut self, low: u8, high: u8, set: &mut ByteSet) -> Parsed<()> {
        let range = self.at..self.at + 3;
        self.at += 3;
        let shown = || format!("the range `{}-{}`", low.escape_ascii(), high.escape_ascii());
        if low > high && low != b'\\' {
            let fault = fault(range, format!("{} runs backwards", shown()));
            return Err(fault.help("for a dash itself, put it last").into());
        }
        let is_meant = |byte: &u8| byte.is_ascii_alphanumeric();
        if let Some(other) =
            (low..=high).find(|it| is_meant(&low) && is_meant(&high) && !is_meant(it))
        {
            let message = format!("{} also takes signs, such as `{}`", shown(), char::from(other));
            let meant = portable(ByteSet::of((low..=high).filter(is_meant)), false);
            let meant = meant.unwrap_or_default().replace(['[', ']'], "");
            self.doubts.push(Finding::new(&codes::BRACKET_SLIP, range, message).better(meant));
        }
        set.add((low..=high).chain([low, high]));
        Ok(())
    }

    fn class(&mut self, set: &mut ByteSet) -> Parsed<&'static str> {
        let is_named = |name: &str| {
            self.rest()[2..]
                .strip_prefix(name.as_bytes())
                .is_some_and(|rest| rest.starts_with(b":]"))
        };
        let Some(&(name, ranges)) = CLASSES.iter().find(|(name, _)| is_named(name)) else {
            let message = "`[:` starts a class such as `[:digit:]`, and this is none";
            let help = r"for the two characters, write alternatives: `(:|\\[)`";
            return Err(fault(self.at..self.at + 2, message).help(help).into());
        };
        self.at += name.len() + 4;
        set.add(ranges.chunks_exact(2).flat_map(|range| range[0]..=range[1]));
        Ok(name)
    }

    fn trouble_at(&self, at: usize) -> Option<Finding> {
        match self.source[at..] {
            [square @ (b'[' | b']'), ..] => Some(unportable(
                at..at + 1,
                format!("pyctd stops with a fault at a `{}` inside brackets", char::from(square)),
            )),
            [b'\\', next, ..] if ESCAPED.contains(&next) => Some(unportable(
                at..at + 2,
                "inside brackets this is an escape to pyctd, but a backslash to the C++ tool",
            )),
            [b'\\', b'd' | b'w' | b's' | b'n' | b't' | b'r', ..] => Some(unportable(
                at..at + 2,
                "inside brackets, this is only a backslash and a letter",
            )),
            _ => None,
        }
    }

    /// Offers the whole bracket as both tools read it alike.
    fn respelt(&self, trouble: Finding, open: usize, set: ByteSet, is_inverted: bool) -> Finding {
        let first = open + 1 + usize::from(is_inverted);
        let has_escapes = self.source[first..self.at].contains(&b'\\');
        let in_perl = has_escapes.then(|| as_in_perl(&self.source[first..])).flatten();
        let (meant, end) = in_perl.map_or((set, self.at), |(set, length)| (set, first + length));
        let is_class = self.source[trouble.range.clone()].starts_with(b"[:");
        match portable(meant, is_inverted) {
            Some(text) => trouble.better_at(open..end, text).safe_if(is_class && !has_escapes),
            None => trouble.help("list what may come, in place of what may not"),
        }
    }
}

/// The set that starts `source` if backslashes escape, and its length with the closing bracket.
fn as_in_perl(source: &[u8]) -> Option<(ByteSet, usize)> {
    let source = &source[..source.len().min(LONGEST_REREAD)];
    let one = |at: usize| match *source.get(at..)? {
        [b'\\', b'n', ..] => Some((b'\n', at + 2)),
        [b'\\', b't', ..] => Some((b'\t', at + 2)),
        [b'\\', b'r', ..] => Some((b'\r', at + 2)),
        [b'\\', byte, ..] => Some((byte, at + 2)),
        [b'[', b':', ..] | [] => None,
        [byte, ..] => Some((byte, at + 1)),
    };
    let (mut set, mut at) = (ByteSet::NONE, 0);
    while at == 0 || *source.get(at)? != b']' {
        if let [b'\\', letter @ b'a'..=b'z', ..] = source[at..]
            && let Some(class) = perl_class(letter)
        {
            (set, at) = (set.or(class), at + 2);
            continue;
        }
        let (low, next) = one(at)?;
        let is_range = matches!(source[next..], [b'-', high, ..] if high != b']');
        let (high, next) = if is_range { one(next + 1)? } else { (low, next) };
        set.add(low..=high);
        at = next;
    }
    Some((set, at + 1))
}

/// `[N,S]`, `[yes|no]` and `[1-12]`, which take brackets for more than a set of characters.
fn listing_slip(inside: &[u8], whole: Range<usize>) -> Option<Finding> {
    let slip = |message: &str| Finding::new(&codes::BRACKET_SLIP, whole.clone(), message);
    let text = str::from_utf8(inside).ok()?;
    let is_number = |side: &str| side.parse::<u64>().is_ok() && !side.starts_with('+');
    if let Some((low, high)) = text.split_once('-')
        && is_number(low)
        && is_number(high)
        && high.len() > 1
        && !high.starts_with('0')
    {
        let slip = slip("brackets take one character, and not a number from a range");
        return Some(slip.help("read the number with `INT`"));
    }
    let separator = [',', '|'].into_iter().find(|&separator| text.contains(separator))?;
    let items: Vec<&str> = text.split(separator).map(|item| item.trim_start_matches(' ')).collect();
    let is_one = |item: &&str| matches!(item.as_bytes(), [_] | [_, b'-', _]);
    let is_word =
        |item: &&str| !item.is_empty() && item.bytes().all(|it| it.is_ascii_alphanumeric());
    let is_plain = |item: &&str| item.starts_with(|first: char| first.is_ascii_alphanumeric());
    let inner = whole.end - 1 - inside.len()..whole.end - 1;
    if items.iter().all(is_one) && (items.len() > 2 || items.iter().all(is_plain)) {
        let slip = slip(&format!("these brackets also take the `{separator}` itself"));
        return Some(match items.iter().all(is_plain) {
            true => slip.better_at(inner, items.concat()),
            false => slip.help("list the characters with nothing between them"),
        });
    }
    let is_inverted = inner.start > whole.start + 1;
    (separator == '|' && items.iter().all(is_word) && !is_inverted).then(|| {
        slip("square brackets take one character, and not one of several words")
            .better(format!("({})", items.join("|")))
    })
}
