//! The disk with open buffers laid over it, and a cache of the files that analyses share.

use std::fs::{self, Metadata, OpenOptions};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, SystemTime};

use dashmap::DashMap;
use pentaglot_core::{DataFile, FileError, FileKind, FolderEntry, TextFile, limits};
use ropey::Rope;

use super::Encoding;

const MOST_ENTRIES: usize = 100_000;

/// Two writes this close together may leave the same time on a file.
const CLOCK_GRAIN: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Disk {
    buffers: DashMap<PathBuf, (u64, Rope)>,
    revisions: AtomicU64,
    cache: DashMap<(PathBuf, Extent), (Stamp, Arc<TextFile>)>,
    data: DashMap<PathBuf, (Stamp, Arc<DataFile>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extent {
    Whole,
    Head,
}

/// Differs when a file's content may.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stamp {
    Missing,
    Buffer(u64),
    /// A new file's stamp changes once more as it ages, which catches a second write in the same tick.
    Saved {
        length: u64,
        modified: Option<SystemTime>,
        is_new: bool,
    },
}

impl Disk {
    pub fn set_buffer(&self, path: &Path, text: Rope) {
        self.buffers
            .insert(path.to_owned(), (self.revisions.fetch_add(1, Ordering::Relaxed), text));
    }

    pub fn remove_buffer(&self, path: &Path) {
        self.buffers.remove(path);
    }

    /// Frees the cached files that no analysis depends on.
    pub fn forget_unused(&self) {
        self.cache.retain(|_, (_, file)| Arc::strong_count(file) > 1);
        self.data.retain(|_, (_, file)| Arc::strong_count(file) > 1);
    }

    pub fn kind(&self, path: &Path) -> Option<FileKind> {
        if self.buffers.contains_key(path) {
            return Some(FileKind::File);
        }
        fs::metadata(path).ok().as_ref().map(kind_of)
    }

    pub fn stamp(&self, path: &Path) -> Stamp {
        if let Some(buffer) = self.buffers.get(path) {
            return Stamp::Buffer(buffer.0);
        }
        Self::saved_stamp(path)
    }

    /// Of the file on the disk, whatever buffer lies over it.
    pub fn saved_stamp(path: &Path) -> Stamp {
        let Ok(metadata) = fs::metadata(path) else { return Stamp::Missing };
        let modified = metadata.modified().ok();
        let is_new =
            modified.and_then(|time| time.elapsed().ok()).is_some_and(|age| age < CLOCK_GRAIN);
        Stamp::Saved { length: metadata.len(), modified, is_new }
    }

    /// The file at `path`, whose stamp is now `stamp`.
    pub fn read(
        &self,
        path: &Path,
        extent: Extent,
        stamp: &Stamp,
    ) -> Result<Arc<TextFile>, FileError> {
        let key = (path.to_owned(), extent);
        let cached = self.cache.get(&key).map(|entry| entry.clone());
        if let Some((_, file)) = cached.as_ref().filter(|(known, _)| known == stamp) {
            return Ok(file.clone());
        }
        let buffer = self.buffers.get(path).map(|buffer| buffer.1.clone());
        let text = match (buffer, extent) {
            (Some(buffer), _) if buffer.len_bytes() <= limits::FILE_BYTES => buffer.to_string(),
            (_, Extent::Whole) => Encoding::decode(read_bytes(path, limits::FILE_BYTES)?, false)?.0,
            (_, Extent::Head) => Encoding::decode(read_start(path, limits::HEAD_BYTES)?, true)?.0,
        };
        let unchanged = cached.map(|(_, file)| file).filter(|file| file.source.saved() == text);
        let file = unchanged.unwrap_or_else(|| Arc::new(TextFile::new(path.to_owned(), &text)));
        self.cache.insert(key, (stamp.clone(), file.clone()));
        Ok(file)
    }

    /// The saved file at `path`, whose stamp is now `stamp`.
    pub fn open(&self, path: &Path, stamp: &Stamp) -> Result<Arc<DataFile>, FileError> {
        if let Some(entry) = self.data.get(path).filter(|entry| entry.0 == *stamp) {
            return Ok(entry.1.clone());
        }
        let (length, opened) = (open_plain(path)?.1, path.to_owned());
        let file = Arc::new(DataFile::new(path.to_owned(), length, move || {
            Ok(Box::new(open_plain(&opened)?.0))
        }));
        self.data.insert(path.to_owned(), (stamp.clone(), file.clone()));
        Ok(file)
    }

    pub fn list(&self, folder: &Path) -> Vec<FolderEntry> {
        let entries =
            fs::read_dir(folder).into_iter().flatten().map_while(Result::ok).take(MOST_ENTRIES);
        let entry = |entry: fs::DirEntry| {
            let kind = match entry.file_type().ok()? {
                plain if plain.is_file() => FileKind::File,
                _ => self.kind(&entry.path())?,
            };
            Some(FolderEntry { name: entry.file_name().into_string().ok()?, kind })
        };
        let mut entries: Vec<FolderEntry> = entries.filter_map(entry).collect();
        entries.sort_by(|a, b| a.name.cmp(&b.name));
        entries
    }
}

/// The whole of a plain file of at most `most` bytes.
pub fn read_bytes(path: &Path, most: usize) -> Result<Vec<u8>, FileError> {
    let is_too_large = |length: u64| length > most as u64;
    if fs::metadata(path).is_ok_and(|metadata| is_too_large(metadata.len())) {
        return Err(FileError::TooLarge { most });
    }
    // A file may grow, or lie about its size as those in /proc do.
    let bytes = read_start(path, most.saturating_add(1))?;
    if is_too_large(bytes.len() as u64) { Err(FileError::TooLarge { most }) } else { Ok(bytes) }
}

/// A plain file, and its length.
fn open_plain(path: &Path) -> Result<(fs::File, u64), FileError> {
    let metadata = fs::metadata(path).map_err(file_error)?;
    if !metadata.is_file() {
        return Err(FileError::NotAFile);
    }
    let mut options = OpenOptions::new();
    // A pipe may have taken the file's place since, and some of the kernel's files wait too.
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, libc::O_NONBLOCK);
    Ok((options.read(true).open(path).map_err(file_error)?, metadata.len()))
}

fn read_start(path: &Path, most: usize) -> Result<Vec<u8>, FileError> {
    let (file, length) = open_plain(path)?;
    let mut bytes = Vec::new();
    let expected = length.min(most as u64) as usize;
    bytes.try_reserve_exact(expected).map_err(|error| file_error(error.into()))?;
    file.take(most as u64).read_to_end(&mut bytes).map_err(file_error)?;
    Ok(bytes)
}

fn kind_of(metadata: &Metadata) -> FileKind {
    match metadata.file_type() {
        kind if kind.is_file() => FileKind::File,
        kind if kind.is_dir() => FileKind::Folder,
        _ => FileKind::Special,
    }
}

fn file_error(error: io::Error) -> FileError {
    match error.kind() {
        io::ErrorKind::NotFound => FileError::Missing,
        _ => FileError::Unreadable(error.to_string()),
    }
}
