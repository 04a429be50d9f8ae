//! The cursor in the data: the forms of numbers and blanks, and words for what is found there.

use std::ops::RangeInclusive;

use pentaglot_core::wording::shorten;

use super::digits;
use super::failure::{Failure, Ran};
use crate::library::Keyword;
use crate::number::{self, Digits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Whitespace {
    Exact,
    /// `SPACE` takes any run of blanks, and blanks around a line are skipped.
    Lenient,
}

pub struct Input<'a> {
    pub data: &'a [u8],
    pub at: usize,
    pub is_lenient: bool,
}

pub struct WrittenFloat<'a> {
    pub is_negative: bool,
    pub digits: Digits<'a>,
    pub has_exponent: bool,
}

impl<'a> Input<'a> {
    pub fn new(data: &'a [u8], whitespace: Whitespace) -> Self {
        let mut input = Self { data, at: 0, is_lenient: whitespace == Whitespace::Lenient };
        input.skip_blanks();
        input
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.data[self.at..]
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.data.get(self.at).copied()
    }

    #[inline]
    fn take(&mut self, byte: u8) -> bool {
        let is_there = self.peek() == Some(byte);
        self.at += usize::from(is_there);
        is_there
    }

    #[inline]
    fn skip_blanks(&mut self) -> bool {
        let start = self.at;
        while self.is_lenient && matches!(self.peek(), Some(b' ' | b'\t' | 0x0b..=b'\r')) {
            self.at += 1;
        }
        self.at > start
    }

    #[inline]
    pub fn space(&mut self) -> Ran<()> {
        if self.skip_blanks() || self.take(b' ') { Ok(()) } else { Err(self.expected("a space")) }
    }

    #[inline]
    pub fn newline(&mut self) -> Ran<()> {
        self.skip_blanks();
        if !self.take(b'\n') {
            return Err(self.expected("a line end"));
        }
        self.skip_blanks();
        Ok(())
    }

    /// An integer of up to 15 digits that lies in `bounds`. Anything else is left for `integer`.
    #[inline]
    pub fn short_integer(&mut self, bounds: RangeInclusive<i64>) -> Option<i64> {
        let (value, length) = digits::integer(self.rest()).filter(|(it, _)| bounds.contains(it))?;
        self.at += length;
        Some(value)
    }

    /// Whether it is negative, and its digits.
    #[inline]
    pub fn integer(&mut self) -> Ran<(bool, &'a [u8])> {
        let start = self.at;
        let is_negative = self.take(b'-');
        let digits = self.whole_part(start, "an integer")?;
        if is_negative && digits[0] == b'0' {
            return Err(self.refuse(start, "an integer, and zero has no sign"));
        }
        Ok((is_negative, digits))
    }

    #[inline]
    pub fn float(&mut self, notation: Option<Keyword>) -> Ran<WrittenFloat<'a>> {
        let start = self.at;
        let is_negative = self.take(b'-');
        let whole = self.whole_part(start, "a number")?;
        let has_dot = self.take(b'.');
        let decimals = self.digits();
        if has_dot && decimals.is_empty() {
            return Err(self.refuse(start, "a number with a digit after its dot"));
        }
        let has_exponent = notation != Some(Keyword::Fixed) && (self.take(b'e') || self.take(b'E'));
        let exponent_start = self.at;
        if has_exponent {
            let _ = self.take(b'-') || self.take(b'+');
            if matches!(self.digits(), [] | [b'0', _, ..]) {
                return Err(self.refuse(start, "an exponent of digits without leading zeros"));
            }
        } else if notation == Some(Keyword::Scientific) {
            return Err(self.refuse(start, "a number with an exponent"));
        }
        let exponent = number::read_exponent(&self.data[exponent_start..self.at]);
        Ok(WrittenFloat { is_negative, digits: Digits { whole, decimals, exponent }, has_exponent })
    }

    #[inline]
    fn whole_part(&mut self, start: usize, wanted: &str) -> Ran<&'a [u8]> {
        match self.digits() {
            [] => {
                self.at = start;
                Err(self.expected(wanted))
            }
            [b'0', _, ..] => Err(self.refuse(start, &format!("{wanted} without leading zeros"))),
            digits => Ok(digits),
        }
    }

    #[inline]
    fn digits(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let length = digits::count(rest);
        self.at += length;
        &rest[..length]
    }

    /// What was read since `start` is not what was `wanted`.
    #[cold]
    pub fn refuse(&self, start: usize, wanted: &str) -> Box<Failure> {
        Failure::invalid(
            start..self.at,
            format!("expected {wanted}, found `{}`", shown(&self.data[start..self.at])),
        )
    }

    /// What is at the cursor is not what was `wanted`.
    #[cold]
    pub fn expected(&self, wanted: &str) -> Box<Failure> {
        let (found, length) = match self.rest() {
            [] => ("the end of the file", 0),
            [b'\r', b'\n', ..] => ("a Windows line end (CRLF)", 2),
            [b'\r', ..] => ("a carriage return", 1),
            [b'\n', ..] if self.data[..self.at].last().is_none_or(|&last| last == b'\n') => {
                ("an empty line", 1)
            }
            [b'\n', ..] => ("a line end", 1),
            [b' ', ..] => ("a space", 1),
            [b'\t', ..] => ("a tab", 1),
            [0xef, 0xbb, 0xbf, ..] => ("a byte-order mark", 3),
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => ("the byte-order mark of UTF-16", 2),
            [0xc2, 0xa0, ..] => ("a no-break space", 2),
            rest => {
                let length = rest
                    .iter()
                    .take(256)
                    .take_while(|byte| !byte.is_ascii_whitespace())
                    .count()
                    .max(1);
                let message = format!("expected {wanted}, found `{}`", shown(&rest[..length]));
                return Failure::invalid(self.at..self.at + length, message);
            }
        };
        Failure::invalid(self.at..self.at + length, format!("expected {wanted}, found {found}"))
    }
}

pub fn shown(bytes: &[u8]) -> String {
    shorten(&String::from_utf8_lossy(&bytes[..bytes.len().min(256)]), 40)
}
