use std::path::Path;

use pentaglot_core::FileError;

use super::disk::read_bytes;
use super::replace::replace;

/// No output is larger, so a larger file is none of ours.
const LARGEST_OUTPUT: usize = 1 << 30;

/// What a command writes.
pub struct OutputKind {
    /// With its article: `an SVG picture`.
    pub noun: &'static str,
    /// Whether a file with these bytes is an earlier output of this kind, which may be replaced.
    pub recognises: fn(&[u8]) -> bool,
}

/// Writes a command's output all at once, unless that would destroy a file of another kind.
pub fn write_output(path: &Path, kind: &OutputKind, content: &[u8]) -> Result<(), String> {
    let name = path.display();
    let written = match read_bytes(path, LARGEST_OUTPUT) {
        Err(FileError::Missing) => std::fs::write(path, content),
        Ok(old) if old.is_empty() || (kind.recognises)(&old) => replace(path, content),
        Ok(_) => return Err(format!("{name} is left as it was: it is not {}", kind.noun)),
        Err(error) => return Err(format!("{name} {error}")),
    };
    written.map_err(|error| format!("{name} cannot be written: {error}"))
}
