use std::path::Path;

use pentaglot_core::FileError;

use super::plain::read_bytes;
use super::replace::{create, replace_if_unchanged};

/// No output is larger, so a larger file is none of ours.
const LARGEST_OUTPUT: usize = 512 << 20;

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
        // A link may lead to a file that is yet to be made.
        Err(FileError::Missing) => match path.read_link() {
            Ok(target) => create(&path.with_file_name("").join(target), content),
            Err(_) => create(path, content),
        },
        // Such as /dev/stdout, which holds nothing that could be lost.
        Err(FileError::NotAFile) if !path.is_dir() => std::fs::write(path, content),
        Ok(old) if old.is_empty() || (kind.recognises)(&old) => {
            replace_if_unchanged(path, &old, content)
        }
        Ok(_) | Err(FileError::TooLarge { .. }) => {
            return Err(format!(
                "{name} is left as it was: it is not {}; name another file",
                kind.noun
            ));
        }
        Err(error) => return Err(format!("{name} {error}")),
    };
    written.map_err(|error| format!("{name} cannot be written: {error}"))
}
