//! The bytes that a string stands for.

use std::borrow::Cow;

use pentaglot_core::Span;

#[derive(Default)]
pub struct Decoded {
    pub bytes: Vec<u8>,
    /// Where each byte is written, and last the closing quote.
    starts: Vec<u32>,
    /// Octal escapes above `\377`.
    pub bad_escapes: Vec<Span>,
}

/// `literal` includes its quotes.
pub fn bytes(text: &str, literal: Span) -> Cow<'_, [u8]> {
    match &text.as_bytes()[literal.start() + 1..literal.end() - 1] {
        inside if inside.contains(&b'\\') => decode(text, literal).bytes.into(),
        inside => inside.into(),
    }
}

pub fn decode(text: &str, literal: Span) -> Decoded {
    let (source, end) = (text.as_bytes(), literal.end() - 1);
    let mut decoded = Decoded::default();
    decoded.bytes.reserve(literal.len());
    decoded.starts.reserve(literal.len());
    let mut at = literal.start() + 1;
    while at < end {
        let (byte, length) = match source[at..end] {
            [b'\\', b'\n', ..] => (None, 2),
            [b'\\', b'0'..=b'7', ..] => {
                let digits = source[at + 1..end]
                    .iter()
                    .take(3)
                    .take_while(|digit| matches!(digit, b'0'..=b'7'));
                let (value, length) = digits
                    .fold((0, 1), |(sum, n), digit| (sum * 8 + u32::from(digit - b'0'), n + 1));
                decoded.bad_escapes.extend((value > 255).then(|| Span::new(at, at + length)));
                (Some(value as u8), length)
            }
            [b'\\', b'n', ..] => (Some(b'\n'), 2),
            [b'\\', b't', ..] => (Some(b'\t'), 2),
            [b'\\', b'r', ..] => (Some(b'\r'), 2),
            [b'\\', b'b', ..] => (Some(8), 2),
            [b'\\', b'f', ..] => (Some(12), 2),
            [b'\\', same @ (b'"' | b'\\'), ..] => (Some(same), 2),
            _ => (Some(source[at]), 1),
        };
        byte.into_iter().for_each(|byte| decoded.push(byte, at));
        at += length;
    }
    decoded.starts.push(end as u32);
    decoded
}

impl Decoded {
    fn push(&mut self, byte: u8, start: usize) {
        self.bytes.push(byte);
        self.starts.push(start as u32);
    }

    /// Where the bytes of `range` are written.
    pub fn span(&self, text: &str, range: std::ops::Range<usize>) -> Span {
        let start = text.floor_char_boundary(self.starts[range.start] as usize);
        let later = self.starts[range.end..].iter().find(|&&next| next as usize > start);
        Span::new(start, later.map_or(start, |&end| text.ceil_char_boundary(end as usize)))
    }
}
