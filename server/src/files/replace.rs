use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// Gives the file at `path` new content, all at once. Its permissions, its owner and the links to
/// it stay.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let target = fs::canonicalize(path)?;
    // Renaming would get round a file's being read-only.
    let mut original = OpenOptions::new().write(true).open(&target)?;
    let metadata = original.metadata()?;
    let mut replacement =
        NamedTempFile::with_prefix_in(".pentaglot-", target.parent().unwrap_or(&target))?;
    replacement.write_all(content)?;
    let can_rename = can_stand_in(replacement.as_file(), &metadata);
    replacement.as_file().set_permissions(metadata.permissions())?;
    replacement.as_file().sync_all()?;
    if can_rename {
        drop(original);
        return replacement.persist(&target).map(drop).map_err(io::Error::from);
    }
    // Written in place. The copy outlives a failure, so that nothing is lost.
    let written = original.write_all(content).and_then(|()| original.set_len(content.len() as u64));
    written.and_then(|()| original.sync_all()).map_err(|error| match replacement.keep() {
        Ok((_, copy)) => {
            io::Error::other(format!("{error}; the whole new text is in {}", copy.display()))
        }
        Err(_) => error,
    })
}

/// A new file cannot take over hard links, nor an owner that the user may not give it.
#[cfg(unix)]
fn can_stand_in(replacement: &fs::File, original: &fs::Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    original.nlink() == 1 && fchown(replacement, Some(original.uid()), Some(original.gid())).is_ok()
}

#[cfg(not(unix))]
fn can_stand_in(_replacement: &fs::File, _original: &fs::Metadata) -> bool {
    true
}
