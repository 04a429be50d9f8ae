//! Ways to write a set of bytes that the C++ tool and pyctd read alike.

use crate::bytes::ByteSet;

/// What a Perl class such as `\d` stands for.
pub fn perl_class(letter: u8) -> Option<ByteSet> {
    match letter.to_ascii_lowercase() {
        b'd' => Some(ByteSet::DIGITS),
        b'w' => Some(ByteSet::of((0..128).filter(u8::is_ascii_alphanumeric).chain([b'_']))),
        b's' => Some(ByteSet::of(*b" \t\r\n")),
        _ => None,
    }
}

/// A pattern for one byte of `set`, or for one outside it, as it is written in a string. pyctd takes
/// no square bracket inside brackets, so those become alternatives, and cannot be left out.
pub fn portable(set: ByteSet, is_inverted: bool) -> Option<String> {
    let plain = set.and(ByteSet::of(*b"[]").inverted());
    if is_inverted {
        return (plain == set).then(|| format!("[^{}]", inside(set)));
    }
    let mut parts = match inside(plain).as_str() {
        "" => Vec::new(),
        "^" => vec![r"\\^".to_owned()],
        "^-" => vec!["[-^]".to_owned()],
        listed => vec![format!("[{listed}]")],
    };
    parts.extend(set.contains(b'[').then(|| r"\\[".to_owned()));
    parts.extend(set.contains(b']').then(|| "]".to_owned()));
    if parts.len() > 1 { Some(format!("({})", parts.join("|"))) } else { parts.pop() }
}

fn inside(set: ByteSet) -> String {
    let ordinary: Vec<u8> = set.and(ByteSet::of(*b"\\^-").inverted()).iter().collect();
    let mut listed = String::new();
    for run in ordinary.chunk_by(|a, b| a + 1 == *b) {
        match run {
            [first, _, _, .., last] => listed += &format!("{}-{}", spelt(*first), spelt(*last)),
            _ => listed.extend(run.iter().copied().map(spelt)),
        }
    }
    for (special, written) in [(b'\\', r"\\\\"), (b'^', "^"), (b'-', "-")] {
        listed += if set.contains(special) { written } else { "" };
    }
    listed
}

fn spelt(byte: u8) -> String {
    match byte {
        b'"' | b'\n' | b'\t' | b'\r' => byte.escape_ascii().to_string(),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    }
}
