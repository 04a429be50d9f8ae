//! The disk with open buffers laid over it, and a cache of the files that analyses share.

use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, SystemTime};

use dashmap::DashMap;
use pentaglot_core::{DataFile, FileError, FileKind, FolderEntry, TextFile, has_stem, limits};
use ropey::Rope;

use super::encoding::Encoding;
use super::paths::{self, identity};
use super::plain::{self, read_start, read_whole};

const MOST_ENTRIES: usize = 100_000;

/// Two writes this close together may leave the same time on a file.
const CLOCK_GRAIN: Duration = Duration::from_secs(2);

pub type Stems = &'static [&'static str];

#[derive(Default)]
pub struct Disk {
    buffers: DashMap<PathBuf, Buffer>,
    revisions: AtomicU64,
    cache: DashMap<(PathBuf, Extent), (Stamp, Arc<TextFile>)>,
    data: DashMap<PathBuf, (Stamp, Arc<DataFile>)>,
    named: DashMap<(PathBuf, Stems), (Stamp, Vec<String>)>,
}

#[derive(Clone)]
struct Buffer {
    revision: u64,
    text: Rope,
    /// It holds only what the file did, so it is void once the file is deleted.
    mirrors_file: bool,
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
        /// Changes with the permissions too.
        status: Option<(i64, i64)>,
    },
}

impl Disk {
    /// `is_saved` if the buffer has not been edited since it was opened or saved.
    pub fn set_buffer(&self, path: &Path, text: Rope, is_saved: bool) {
        let revision = self.revisions.fetch_add(1, Ordering::Relaxed);
        let buffer = Buffer { revision, text, mirrors_file: is_saved && path.exists() };
        self.buffers.insert(identity(path).into_owned(), buffer);
    }

    pub fn remove_buffer(&self, path: &Path) {
        self.buffers.remove(&*identity(path));
    }

    pub fn has_buffer(&self, path: &Path) -> bool {
        self.buffer(path).is_some()
    }

    fn buffer(&self, path: &Path) -> Option<Buffer> {
        let buffer = self.buffers.get(&*identity(path))?.clone();
        (!buffer.mirrors_file || path.exists()).then_some(buffer)
    }

    /// Frees the cached files that no analysis depends on.
    pub fn forget_unused(&self) {
        self.cache.retain(|_, (_, file)| Arc::strong_count(file) > 1);
        self.data.retain(|_, (_, file)| Arc::strong_count(file) > 1);
    }

    pub fn kind(&self, path: &Path) -> Option<FileKind> {
        if self.has_buffer(path) {
            return Some(FileKind::File);
        }
        plain::metadata(path).ok().as_ref().map(kind_of)
    }

    pub fn stamp(&self, path: &Path) -> Stamp {
        if let Some(buffer) = self.buffer(path) {
            return Stamp::Buffer(buffer.revision);
        }
        Self::saved_stamp(path)
    }

    /// Of the file on the disk, whatever buffer lies over it.
    pub fn saved_stamp(path: &Path) -> Stamp {
        let Ok(metadata) = plain::metadata(path) else { return Stamp::Missing };
        let modified = metadata.modified().ok();
        let is_new =
            modified.and_then(|time| time.elapsed().ok()).is_some_and(|age| age < CLOCK_GRAIN);
        Stamp::Saved { length: metadata.len(), modified, is_new, status: status_time(&metadata) }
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
        let buffer = self.buffer(path).map(|buffer| buffer.text);
        let text = match (buffer, extent) {
            (Some(buffer), _) if buffer.len_bytes() <= limits::FILE_BYTES => buffer.to_string(),
            (_, Extent::Whole) => Encoding::decode(read_whole(path, limits::FILE_BYTES)?, false)?.0,
            (_, Extent::Head) => Encoding::decode(read_start(path, limits::HEAD_BYTES)?, true)?.0,
        };
        let unchanged = cached.map(|(_, file)| file).filter(|file| file.source.saved() == text);
        if unchanged.is_none() && !matches!(stamp, Stamp::Buffer(_)) {
            tracing::info!("read {}", path.display());
        }
        let file = unchanged.unwrap_or_else(|| Arc::new(TextFile::new(path.to_owned(), &text)));
        self.cache.insert(key, (stamp.clone(), file.clone()));
        Ok(file)
    }

    /// The saved file at `path`, whose stamp is now `stamp`.
    pub fn open(&self, path: &Path, stamp: &Stamp) -> Result<Arc<DataFile>, FileError> {
        if let Some(entry) = self.data.get(path).filter(|entry| entry.0 == *stamp) {
            return Ok(entry.1.clone());
        }
        let (length, opened) = (plain::open(path)?.1, path.to_owned());
        let file = Arc::new(DataFile::new(path.to_owned(), length, move || {
            Ok(Box::new(plain::open(&opened)?.0))
        }));
        tracing::info!("opened {}", path.display());
        self.data.insert(path.to_owned(), (stamp.clone(), file.clone()));
        Ok(file)
    }

    /// The folder is read again only when it has changed.
    pub fn named(&self, folder: &Path, stems: Stems) -> Vec<String> {
        let (key, stamp) = ((folder.to_owned(), stems), Self::saved_stamp(folder));
        let known =
            self.named.get(&key).filter(|known| known.0 == stamp).map(|known| known.1.clone());
        let mut names = known.unwrap_or_else(|| {
            let entries = (stamp != Stamp::Missing).then(|| fs::read_dir(folder).ok()).flatten();
            let entries = entries.into_iter().flatten().map_while(Result::ok).take(MOST_ENTRIES);
            let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
            let names: Vec<String> = names.filter(|name| has_stem(name, stems)).collect();
            self.named.insert(key, (stamp, names.clone()));
            names
        });
        let folder = identity(folder);
        let unsaved = self.buffers.iter().filter(|it| {
            it.key().parent() == Some(&*folder) && !it.key().exists() && !it.mirrors_file
        });
        let unsaved = unsaved.filter_map(|it| Some(it.key().file_name()?.to_str()?.to_owned()));
        names.extend(unsaved.filter(|name| has_stem(name, stems)));
        names.sort();
        names
    }

    pub fn list(&self, folder: &Path) -> Vec<FolderEntry> {
        if paths::is_foreign(folder) {
            return Vec::new();
        }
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

fn kind_of(metadata: &Metadata) -> FileKind {
    match metadata.file_type() {
        kind if kind.is_file() => FileKind::File,
        kind if kind.is_dir() => FileKind::Folder,
        _ => FileKind::Special,
    }
}

#[cfg(unix)]
fn status_time(metadata: &Metadata) -> Option<(i64, i64)> {
    use std::os::unix::fs::MetadataExt;
    Some((metadata.ctime(), metadata.ctime_nsec()))
}

#[cfg(not(unix))]
fn status_time(_metadata: &Metadata) -> Option<(i64, i64)> {
    None
}
