//! Text as people save it. A byte-order mark stays in the decoded text, so that it is written back.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use pentaglot_core::FileError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

impl Encoding {
    /// Decodes without loss, or says why not. If `is_cut`, the bytes may end within a character.
    pub fn decode(bytes: Vec<u8>, is_cut: bool) -> Result<(String, Self), FileError> {
        let (text, encoding) = match utf16_order(&bytes) {
            Some(encoding) => {
                let codec = if encoding == Self::Utf16Le { UTF_16LE } else { UTF_16BE };
                let (text, is_broken) = codec.decode_without_bom_handling(&bytes);
                if is_broken && !is_cut {
                    return Err(FileError::Unreadable("it is broken UTF-16".to_owned()));
                }
                (text.into_owned(), encoding)
            }
            None => match String::from_utf8(bytes) {
                Ok(text) => (text, Self::Utf8),
                Err(error) if is_cut && error.utf8_error().error_len().is_none() => {
                    (String::from_utf8_lossy(error.as_bytes()).into_owned(), Self::Utf8)
                }
                Err(error) if error.as_bytes().starts_with("\u{feff}".as_bytes()) => {
                    let at = error.utf8_error().valid_up_to();
                    return Err(FileError::Unreadable(format!(
                        "it is marked as UTF-8, but byte {at} is not"
                    )));
                }
                Err(error) => (
                    WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned(),
                    Self::Windows1252,
                ),
            },
        };
        if text.contains('\0') { Err(FileError::NotText) } else { Ok((text, encoding)) }
    }

    /// The bytes for `text` in place of `old`, which was decoded as this; or why there are none.
    pub fn encode_over(self, old: &[u8], text: &str) -> Result<Vec<u8>, &'static str> {
        let new = self
            .encode(text)
            .ok_or("its encoding, Windows-1252, lacks a character of the new text")?;
        let in_utf8 = |bytes: &[u8]| -> usize {
            bytes
                .utf8_chunks()
                .map(|chunk| chunk.valid().matches(|it: char| !it.is_ascii()).count())
                .sum()
        };
        if self == Self::Windows1252 && in_utf8(&new) < in_utf8(old) {
            return Err(
                "it mixes encodings, and a character would be cut in half; save it as UTF-8",
            );
        }
        Ok(new)
    }

    /// None if the encoding lacks one of the characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Self::Utf8 => Some(text.as_bytes().to_vec()),
            Self::Utf16Le => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            Self::Utf16Be => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            Self::Windows1252 => {
                let (bytes, _, is_lacking) = WINDOWS_1252.encode(text);
                (!is_lacking).then(|| bytes.into_owned())
            }
        }
    }
}

/// By the mark; without one, by the zero that is half of each Latin letter.
fn utf16_order(bytes: &[u8]) -> Option<Encoding> {
    let pairs = bytes.chunks_exact(2).take(256);
    let mostly = |half: usize| {
        pairs.clone().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count() * 2
            > pairs.len()
    };
    match bytes {
        [0xFF, 0xFE, ..] => Some(Encoding::Utf16Le),
        [0xFE, 0xFF, ..] => Some(Encoding::Utf16Be),
        _ if mostly(1) => Some(Encoding::Utf16Le),
        _ if mostly(0) => Some(Encoding::Utf16Be),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_encoded_is_decoded_the_same() {
        for encoding in [Encoding::Utf8, Encoding::Utf16Le, Encoding::Utf16Be] {
            for text in ["\u{feff}5 µM 𝄞\r\n", "V 1 – µM"] {
                assert_eq!(
                    Encoding::decode(encoding.encode(text).unwrap(), false),
                    Ok((text.to_owned(), encoding))
                );
            }
        }
        assert_eq!(
            Encoding::decode(b"\xB5M \x96".to_vec(), false),
            Ok(("µM –".to_owned(), Encoding::Windows1252))
        );
        assert_eq!(Encoding::Windows1252.encode("\u{3bc}M"), None);
    }

    #[test]
    fn a_workbook_is_not_text() {
        assert_eq!(
            Encoding::decode(b"PK\x03\x04\x14\x00\x00\x00\x08\x08".to_vec(), false),
            Err(FileError::NotText)
        );
    }
}
