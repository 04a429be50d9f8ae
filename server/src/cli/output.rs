//! Writing to the terminal. A reader that has gone, as in `check | head`, is no error.

use std::io::{self, Write};

use super::Status;

/// Exactly these bytes, to standard output.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), String> {
    write(io::stdout().lock(), bytes.as_ref())
}

/// To standard output, with its colours only on a terminal.
pub fn print_coloured(text: &str) -> Result<(), String> {
    write(anstream::stdout().lock(), text.as_bytes())
}

/// To standard error, with its colours only on a terminal.
pub fn tell(text: &str) {
    // There is nowhere left to report a failure.
    let _ = write(anstream::stderr().lock(), text.as_bytes());
}

/// Says why something could not be done.
pub fn refuse(reason: &str) -> Status {
    tell(&format!("pentaglot: {reason}\n"));
    Status::CouldNotRun
}

fn write(mut stream: impl Write, bytes: &[u8]) -> Result<(), String> {
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}
