//! Writing to the terminal. A reader that has gone, as in `check | head`, is no error. No control
//! character of a user's file or name reaches a terminal.

use std::io::{self, IsTerminal, Write};

use pentaglot_core::wording::shorten;

use super::status::Status;

/// Exactly these bytes to a file or a pipe; to a terminal, with control characters spelt out.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), String> {
    let (stream, bytes) = (io::stdout().lock(), bytes.as_ref());
    match stream.is_terminal() {
        true => write(stream, harmless(&String::from_utf8_lossy(bytes), false).as_bytes()),
        false => write(stream, bytes),
    }
}

/// To standard output, with its colours only on a terminal.
pub fn print_coloured(text: &str) -> Result<(), String> {
    write(anstream::stdout().lock(), harmless(text, true).as_bytes())
}

/// To standard error, with its colours only on a terminal.
pub fn tell(text: &str) {
    // There is nowhere left to report a failure.
    let _ = write(anstream::stderr().lock(), harmless(text, true).as_bytes());
}

/// Says why something could not be done.
pub fn refuse(reason: &str) -> Status {
    // GitHub Actions obeys a line that starts with `::` or holds `##[`.
    let line = |line: &str| format!("pentaglot: {}\n", shown(line).replace("##[", "## ["));
    tell(&reason.lines().map(line).collect::<String>());
    Status::CouldNotRun
}

/// A name, a cell or a message on one line, with control characters spelt out.
pub fn shown(text: &str) -> String {
    shorten(text, usize::MAX)
}

pub fn clear_screen() -> Result<(), String> {
    // Through anstream, which makes a Windows console understand it.
    if io::stdout().is_terminal() {
        write(anstream::stdout().lock(), b"\x1b[2J\x1b[H")
    } else {
        Ok(())
    }
}

/// Keeps tabs, line ends and perhaps colours, and spells out every other control character.
fn harmless(text: &str, keeps_colours: bool) -> String {
    let is_colour = |rest: &str| {
        let after = rest
            .strip_prefix('[')
            .map(|it| it.trim_start_matches(|it| matches!(it, '0'..='9' | ';')));
        keeps_colours && after.is_some_and(|after| after.starts_with('m'))
    };
    let mut kept = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        match character {
            '\n' | '\t' => kept.push(character),
            '\r' if text[at + 1..].starts_with('\n') => kept.push(character),
            '\x1b' if is_colour(&text[at + 1..]) => kept.push(character),
            _ if character.is_control() => kept.extend(character.escape_default()),
            _ => kept.push(character),
        }
    }
    kept
}

fn write(mut stream: impl Write, bytes: &[u8]) -> Result<(), String> {
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}
