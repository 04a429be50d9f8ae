//! Reads a message that is too long to hold, and keeps all of it but its long strings.

use std::io::BufRead;

use serde_json::{Value, json};

/// The method that stands for such a message. Its parameters are what is left of that message.
pub const TOO_LONG: &str = "pentaglot/messageTooLong";

const LONGEST_KEPT_STRING: usize = 64 << 10;
const MOST_KEPT: usize = 4 << 20;

/// The line ends of a text, and the length of its last line in UTF-8, UTF-16 and characters.
#[derive(Default)]
struct Shape {
    lines: u64,
    last_line: [u64; 3],
    follows_return: bool,
}

/// A [`TOO_LONG`] message, in which each long string has become `{lines, lastLine}`. It stops at the
/// first byte that cannot belong to the message, since the frame's length may be a lie.
pub fn skim(input: &mut impl BufRead) -> Option<Value> {
    input.fill_buf().ok()?.first().filter(|&&first| first == b'{')?;
    let mut bytes = std::io::Read::bytes(input).map_while(Result::ok);
    let (mut kept, mut depth) = (Vec::new(), 0_usize);
    while kept.is_empty() || depth > 0 {
        match bytes.next().filter(|_| kept.len() < MOST_KEPT)? {
            b'"' => skim_string(&mut bytes, &mut kept)?,
            byte => {
                depth = depth + usize::from(byte == b'{') - usize::from(byte == b'}');
                kept.push(byte);
            }
        }
    }
    let message: Value = serde_json::from_slice(&kept).ok()?;
    let mut stand_in = json!({ "jsonrpc": "2.0", "method": TOO_LONG, "params": message["params"] });
    if let Some(id) = message.get("id").filter(|_| message["method"].is_string()) {
        stand_in["id"] = id.clone();
    }
    Some(stand_in)
}

fn skim_string(bytes: &mut impl Iterator<Item = u8>, kept: &mut Vec<u8>) -> Option<()> {
    let (mut written, mut shape) = (vec![b'"'], Shape::default());
    let mut next = || {
        let byte = bytes.next().filter(|&byte| byte != b'\n')?;
        if written.len() <= LONGEST_KEPT_STRING {
            written.push(byte);
        }
        Some(byte)
    };
    loop {
        match next()? {
            b'"' => break,
            b'\\' => shape.add_unit(match next()? {
                b'n' => 0x0A,
                b'r' => 0x0D,
                b'u' => u16::from_str_radix(
                    str::from_utf8(&[next()?, next()?, next()?, next()?]).ok()?,
                    16,
                )
                .ok()?,
                other => other.into(),
            }),
            0x80..0xC0 => shape.add([1, 0, 0]),
            0xF0.. => shape.add([1, 2, 1]),
            _ => shape.add([1, 1, 1]),
        }
    }
    if written.len() > LONGEST_KEPT_STRING {
        written =
            json!({ "lines": shape.lines, "lastLine": shape.last_line }).to_string().into_bytes();
    }
    kept.append(&mut written);
    Some(())
}

impl Shape {
    fn add(&mut self, lengths: [u64; 3]) {
        self.follows_return = false;
        self.last_line.iter_mut().zip(lengths).for_each(|(total, length)| *total += length);
    }

    /// One unit of UTF-16.
    fn add_unit(&mut self, unit: u16) {
        match unit {
            0x0A | 0x0D => {
                let is_new_line = unit == 0x0D || !self.follows_return;
                let lines = self.lines + u64::from(is_new_line);
                *self = Self { lines, last_line: [0; 3], follows_return: unit == 0x0D };
            }
            ..0x80 => self.add([1, 1, 1]),
            0x80..0x800 => self.add([2, 1, 1]),
            0xD800..0xDC00 => self.add([4, 2, 1]),
            0xDC00..0xE000 => {}
            _ => self.add([3, 1, 1]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_text_leaves_its_shape_and_the_next_frame() {
        let long = format!(r#"{}\r\n\n\"é\u00e9𝄞\ud834\udd1e"#, "x".repeat(LONGEST_KEPT_STRING));
        let input = format!(r#"{{"params":{{"text":"{long}","uri":"a{{\"b"}}}}Content"#);
        let mut rest = input.as_bytes();
        let expected = json!({ "text": { "lines": 2, "lastLine": [13, 7, 5] }, "uri": "a{\"b" });
        assert_eq!(skim(&mut rest).unwrap()["params"], expected);
        assert_eq!(rest, b"Content");
    }
}
