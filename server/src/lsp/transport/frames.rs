//! Cuts the input into messages. After a broken frame it finds the next one.

use std::io::{self, BufRead, Read};

use serde_json::Value;

use super::skim::skim;

/// Twice the largest file, for the escapes of JSON, and room for the rest of the message.
pub const FRAME_BYTES: usize = 2 * pentaglot_core::limits::FILE_BYTES + (1 << 20);
const HEADER_BYTES: u64 = 8 << 10;
const LENGTH_HEADER: &[u8] = b"content-length:";

#[derive(Debug, PartialEq)]
pub enum Frame {
    Message(Value),
    /// Why it cannot be read.
    Broken(String),
}

pub struct FrameReader<R> {
    input: R,
    /// The last frame was refused for its length, and its body comes next.
    is_in_long_body: bool,
}

impl<R: BufRead> FrameReader<R> {
    pub fn new(input: R) -> Self {
        Self { input, is_in_long_body: false }
    }

    /// The length that the next header block gives, if it gives one. An error at the end of input.
    fn read_headers(&mut self) -> io::Result<Option<u64>> {
        let (mut length, mut has_begun) = (None, false);
        let mut line = Vec::new();
        loop {
            // What is left of a broken frame runs into the next header, maybe across a cut.
            let kept = if line.ends_with(b"\n") { 0 } else { line.len().min(64) };
            line.drain(..line.len() - kept);
            if (&mut self.input).take(HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            if !line.ends_with(b"\n") {
                continue;
            }
            if line.trim_ascii().is_empty() && has_begun {
                return Ok(length);
            }
            has_begun |= !line.trim_ascii().is_empty();
            let name = line
                .windows(LENGTH_HEADER.len())
                .rposition(|part| part.eq_ignore_ascii_case(LENGTH_HEADER));
            if let Some(at) = name {
                length = str::from_utf8(&line[at + LENGTH_HEADER.len()..])
                    .ok()
                    .and_then(|digits| digits.trim().parse().ok());
            }
        }
    }

    fn read_frame(&mut self) -> io::Result<Frame> {
        if std::mem::take(&mut self.is_in_long_body)
            && let Some(rest) = skim(&mut self.input)
        {
            return Ok(Frame::Message(rest));
        }
        let length = match self.read_headers()? {
            None => {
                return Ok(Frame::Broken(
                    "the frame has no Content-Length that is a number".to_owned(),
                ));
            }
            // Refused at once, since the body may never come.
            Some(length) if length > FRAME_BYTES as u64 => {
                self.is_in_long_body = true;
                return Ok(Frame::Broken(format!(
                    "the frame is longer than the limit of {} MiB",
                    FRAME_BYTES >> 20
                )));
            }
            Some(length) => length,
        };
        let mut body = Vec::with_capacity(length.min(1 << 20) as usize);
        if (&mut self.input).take(length).read_to_end(&mut body)? < length as usize {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let parsed =
            serde_json::from_slice(&body).or_else(|_| serde_json::from_str(&mended(&body)));
        Ok(parsed.map_or_else(
            |error| Frame::Broken(format!("the frame is not JSON: {error}")),
            Frame::Message,
        ))
    }
}

impl<R: BufRead> Iterator for FrameReader<R> {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        self.read_frame().ok()
    }
}

/// Puts U+FFFD for bytes that are not UTF-8 and for half a surrogate pair, which editors let a
/// buffer hold. It is as wide as that half in every unit, so positions stay right.
fn mended(body: &[u8]) -> String {
    let mut text = String::from_utf8_lossy(body).into_owned();
    let escape = |text: &str, at: usize| {
        u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok()
    };
    let mut at = 0;
    while let Some(found) = text.as_bytes().iter().skip(at).position(|&byte| byte == b'\\') {
        at += found;
        at += match (escape(&text, at), escape(&text, at + 6)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => 12,
            (Some(0xD800..=0xDFFF), _) => {
                text.replace_range(at..at + 6, "\\ufffd");
                6
            }
            _ => 2,
        };
    }
    text
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn frames(input: &str) -> Vec<Option<Value>> {
        let read = FrameReader::new(input.as_bytes());
        read.map(|frame| if let Frame::Message(value) = frame { Some(value) } else { None })
            .collect()
    }

    #[test]
    fn the_frame_after_a_broken_one_is_read() {
        let long = format!("Content-Length: 99999999999\r\n\r\n{}", "x".repeat(8180));
        for broken in [
            "Content-Length: 2\r\n\r\n{]",
            "Content-Length: x\r\n\r\n{}",
            "Content-Length: 1\r\n\r\n{}",
            "Hello\r\n\r\n",
            &long,
        ] {
            assert_eq!(
                frames(&format!("{broken}content-length: 1\r\nContent-Type: a\r\n\r\n7")),
                [None, Some(json!(7))]
            );
        }
    }

    #[test]
    fn half_a_surrogate_pair_is_replaced() {
        assert_eq!(
            mended(br#""\ud800 \\ud800 \ud834\udd1e \udd1e""#),
            r#""\ufffd \\ud800 \ud834\udd1e \ufffd""#
        );
    }
}
