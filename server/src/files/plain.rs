//! Reads plain files. Nothing here waits on a pipe or a device, or contacts a foreign computer.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Read};
use std::path::Path;

use pentaglot_core::{FileError, limits};

use super::encoding::Encoding;
use super::paths;

/// The whole of a plain file of at most `most` bytes. The user has named it, so its computer may be
/// contacted.
pub fn read_bytes(path: &Path, most: usize) -> Result<Vec<u8>, FileError> {
    paths::trust(path);
    read_whole(path, most)
}

/// A script that the user has named, as it is saved.
pub fn read_text(path: &Path) -> Result<String, FileError> {
    Ok(Encoding::decode(read_bytes(path, limits::FILE_BYTES)?, false)?.0)
}

/// Like [`read_bytes`], for a path that a script names and the user has not.
pub fn read_whole(path: &Path, most: usize) -> Result<Vec<u8>, FileError> {
    let is_too_large = |length: u64| length > most as u64;
    if is_too_large(metadata(path)?.len()) {
        return Err(FileError::TooLarge { most });
    }
    // A file may grow, or lie about its size as those in /proc do.
    let bytes = read_start(path, most.saturating_add(1))?;
    if is_too_large(bytes.len() as u64) { Err(FileError::TooLarge { most }) } else { Ok(bytes) }
}

pub fn read_start(path: &Path, most: usize) -> Result<Vec<u8>, FileError> {
    let (file, length) = open(path)?;
    let mut bytes = Vec::new();
    let expected = length.min(most as u64) as usize;
    bytes.try_reserve_exact(expected).map_err(|error| file_error(error.into()))?;
    file.take(most as u64).read_to_end(&mut bytes).map_err(file_error)?;
    Ok(bytes)
}

/// The file, and its length.
pub fn open(path: &Path) -> Result<(File, u64), FileError> {
    let metadata = metadata(path)?;
    if !metadata.is_file() {
        return Err(FileError::NotAFile);
    }
    let mut options = OpenOptions::new();
    // A pipe may have taken the file's place since, and some of the kernel's files wait too.
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, libc::O_NONBLOCK);
    Ok((options.read(true).open(path).map_err(file_error)?, metadata.len()))
}

pub fn metadata(path: &Path) -> Result<Metadata, FileError> {
    if paths::is_foreign(path) {
        let reason = "it is on another computer, which is contacted only if the settings name it";
        return Err(FileError::Unreadable(reason.to_owned()));
    }
    fs::metadata(path).map_err(file_error)
}

fn file_error(error: io::Error) -> FileError {
    match error.kind() {
        io::ErrorKind::NotFound => FileError::Missing,
        _ => FileError::Unreadable(error.to_string()),
    }
}
