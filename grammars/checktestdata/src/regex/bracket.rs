//! `[a-z]`. As POSIX says, a backslash in it is only a backslash.

use super::parser::{Parsed, Parser, fault, perl_class};
use super::{ByteSet, Finding};
use crate::codes;

/// Each class's name, its bytes as pairs of first and last, and how it is spelt without the name.
const CLASSES: [(&str, &[u8], &str); 12] = [
    ("alnum", b"AZaz09", "A-Za-z0-9"),
    ("alpha", b"AZaz", "A-Za-z"),
    ("blank", b"  \t\t", r" \t"),
    ("cntrl", b"\0\x1f\x7f\x7f", r"\000-\037\177"),
    ("digit", b"09", "0-9"),
    ("graph", b"!~", "!-~"),
    ("lower", b"az", "a-z"),
    ("print", b" ~", " -~"),
    ("punct", b"!/:@[`{~", "!-/:-@[-`{-~"),
    ("space", b"  \t\r", r" \t-\r"),
    ("upper", b"AZ", "A-Z"),
    ("xdigit", b"09AFaf", "0-9A-Fa-f"),
];

impl Parser<'_> {
    /// `open` is the place of the `[`, which has been taken.
    pub(super) fn bracket(&mut self, open: usize) -> Parsed<ByteSet> {
        let is_inverted = self.take(b'^');
        let first = self.at;
        let mut set = ByteSet::default();
        loop {
            let start = self.at;
            match *self.rest() {
                [] => {
                    let fault = fault(open..open + 1, "this `[` is never closed");
                    return Err(fault.help(r"add `]`; for the bracket itself, write `\[`").into());
                }
                [b']', ..] if start > first => break,
                [b'[', b':', ..] => self.class(&mut set)?,
                [b'[', mark @ (b'.' | b'='), byte, again, b']', ..] if mark == again => {
                    set.add([byte]);
                    self.at += 5;
                }
                [low, b'-', high, ..] if high != b']' => {
                    self.doubt_backslash();
                    self.at += 3;
                    if low > high && low != b'\\' {
                        let message = format!(
                            "the range `{}-{}` runs backwards",
                            low.escape_ascii(),
                            high.escape_ascii()
                        );
                        return Err(fault(start..self.at, message)
                            .help("for a dash itself, put it last")
                            .into());
                    }
                    set.add((low..=high).chain([low, high]));
                }
                [byte, ..] => {
                    self.doubt_backslash();
                    if byte == b'-' && start > first && !matches!(self.rest(), [_] | [_, b']', ..])
                    {
                        let message = "the C++ tool refuses a dash in the middle of a bracket";
                        self.doubts.push(
                            Finding::new(&codes::UNPORTABLE_REGEX, start..start + 1, message)
                                .help("put it last"),
                        );
                    }
                    set.add([byte]);
                    self.at += 1;
                }
            }
        }
        self.at += 1;
        Ok(if is_inverted { set.inverted() } else { set })
    }

    fn class(&mut self, set: &mut ByteSet) -> Parsed<()> {
        let start = self.at;
        let is_named = |name: &str| {
            self.rest()[2..]
                .strip_prefix(name.as_bytes())
                .is_some_and(|rest| rest.starts_with(b":]"))
        };
        let Some(&(name, ranges, spelt)) = CLASSES.iter().find(|(name, ..)| is_named(name)) else {
            let fault = fault(
                start..start + 2,
                "`[:` starts a class such as `[:digit:]`, and this is none",
            );
            return Err(fault.help("for the two characters, write `:[`").into());
        };
        self.at += name.len() + 4;
        set.add(ranges.chunks_exact(2).flat_map(|range| range[0]..=range[1]));
        let message = format!("newer tools, such as pyctd, do not know `[:{name}:]`");
        self.doubts
            .push(Finding::new(&codes::UNPORTABLE_REGEX, start..self.at, message).better(spelt));
        Ok(())
    }

    fn doubt_backslash(&mut self) {
        let [b'\\', next, ref rest @ ..] = *self.rest() else { return };
        let next_bracket = || rest.iter().take(256).find(|byte| matches!(byte, b'[' | b']'));
        let message = "in a bracket, a backslash is only a backslash";
        let doubt = || Finding::new(&codes::UNPORTABLE_REGEX, self.at..self.at + 2, message);
        let doubt = match next {
            b'd' | b'w' | b's' => doubt().better(perl_class(next).unwrap_or_default()),
            b'-' if rest.first() != Some(&b']') => doubt().help("for a dash itself, put it last"),
            b']' if next_bracket() == Some(&b']') => doubt().help("for `]` itself, put it first"),
            _ => return,
        };
        self.doubts.push(doubt);
    }
}
