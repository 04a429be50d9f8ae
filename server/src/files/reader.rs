use std::any::Any;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use pentaglot_core::{DataFile, FileError, FileKind, Files, FolderEntry, Memory, TextFile, lock};
use rustc_hash::{FxHashMap, FxHashSet};

use super::disk::{Disk, Extent, Stamp, Stems};
use super::{paths, plain};

/// A script may name thousands of paths. Past this many, one that the previous version asked about
/// keeps its answer, which polling holds fresh, and costs no system call at each keystroke.
const FRESH_LOOKUPS: usize = 64;

/// The files of one analysis or run.
pub struct Reader<'a> {
    disk: &'a Disk,
    previous: Option<&'a Dependencies>,
    memory: Option<&'a Memory>,
    seen: Mutex<Dependencies>,
}

/// What an analysis was told of other files.
#[derive(Default)]
pub struct Dependencies {
    // By the path's text, which hashes several times as fast as a `Path`.
    kinds: FxHashMap<std::ffi::OsString, Option<FileKind>>,
    contents: FxHashMap<PathBuf, Stamp>,
    /// Of the files that were read as they are saved.
    saved: FxHashMap<PathBuf, Stamp>,
    named: FxHashMap<(PathBuf, Stems), Vec<String>>,
    refused: FxHashSet<PathBuf>,
    /// Keeps them in the cache. By address, so that each is here once.
    files: FxHashMap<usize, Arc<dyn Any + Send + Sync>>,
}

impl<'a> Reader<'a> {
    pub fn new(disk: &'a Disk) -> Self {
        Self::after(disk, None)
    }

    /// For the next version of a text whose last analysis had the dependencies `previous`.
    pub fn after(disk: &'a Disk, previous: Option<&'a Dependencies>) -> Self {
        Self { disk, previous, memory: None, seen: Mutex::default() }
    }

    /// For an open document, which keeps `memory` from one version to the next.
    pub fn remembering(self, memory: &'a Memory) -> Self {
        Self { memory: Some(memory), ..self }
    }

    pub fn into_dependencies(self) -> Dependencies {
        std::mem::take(&mut self.seen())
    }

    fn seen(&self) -> MutexGuard<'_, Dependencies> {
        lock(&self.seen)
    }

    /// Notes that a change to the content of `path` matters.
    pub fn depend_on(&self, path: &Path) -> Stamp {
        self.seen().contents.entry(path.to_owned()).or_insert_with(|| self.disk.stamp(path)).clone()
    }

    /// A lock or a lack of rights may end without any change to the file.
    fn noting<T>(&self, path: &Path, read: Result<T, FileError>) -> Result<T, FileError> {
        if matches!(read, Err(FileError::Unreadable(_))) && plain::open(path).is_err() {
            self.seen().refused.insert(path.to_owned());
        }
        read
    }

    fn read_text(&self, path: &Path, extent: Extent) -> Result<Arc<TextFile>, FileError> {
        let file = self.noting(path, self.disk.read(path, extent, &self.depend_on(path)))?;
        self.seen().files.insert(Arc::as_ptr(&file).addr(), file.clone());
        Ok(file)
    }
}

impl Files for Reader<'_> {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        let mut seen = self.seen();
        let previous = self.previous.filter(|_| seen.kinds.len() >= FRESH_LOOKUPS);
        *seen.kinds.entry(path.into()).or_insert_with(|| {
            let known = previous.and_then(|previous| previous.kinds.get(path.as_os_str()).copied());
            known.unwrap_or_else(|| self.disk.kind(path))
        })
    }

    fn read(&self, path: &Path) -> Result<Arc<TextFile>, FileError> {
        self.read_text(path, Extent::Whole)
    }

    fn read_head(&self, path: &Path) -> Result<Arc<TextFile>, FileError> {
        self.read_text(path, Extent::Head)
    }

    fn read_bytes(&self, path: &Path, most: usize) -> Result<Vec<u8>, FileError> {
        self.depend_on(path);
        self.noting(path, plain::read_whole(path, most))
    }

    fn open(&self, path: &Path) -> Result<Arc<DataFile>, FileError> {
        let stamp = self
            .seen()
            .saved
            .entry(path.to_owned())
            .or_insert_with(|| Disk::saved_stamp(path))
            .clone();
        let file = self.noting(path, self.disk.open(path, &stamp))?;
        self.seen().files.insert(Arc::as_ptr(&file).addr(), file.clone());
        Ok(file)
    }

    fn named(&self, folder: &Path, stems: Stems) -> Vec<String> {
        let mut seen = self.seen();
        seen.named
            .entry((folder.to_owned(), stems))
            .or_insert_with(|| self.disk.named(folder, stems))
            .clone()
    }

    fn normalise(&self, path: &Path) -> PathBuf {
        paths::normalise(path)
    }

    fn memory(&self) -> Option<&Memory> {
        self.memory
    }

    fn list(&self, folder: &Path) -> Vec<FolderEntry> {
        self.depend_on(folder);
        self.disk.list(folder)
    }

    fn home(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }
}

impl Dependencies {
    /// How long to wait before looking for changes again, so that looking takes little of a core.
    pub fn pause_after(looking: Duration) -> Duration {
        Duration::from_millis(300).max(looking * 20)
    }

    /// Whether any answer would be another now.
    pub fn have_changed(&self, disk: &Disk) -> bool {
        self.contents.iter().any(|(path, stamp)| disk.stamp(path) != *stamp)
            || self.saved.iter().any(|(path, stamp)| Disk::saved_stamp(path) != *stamp)
            || self.named.iter().any(|((folder, stems), names)| disk.named(folder, stems) != *names)
            || self.refused.iter().any(|path| plain::open(path).is_ok())
            || self.kinds.iter().any(|(path, kind)| disk.kind(Path::new(path)) != *kind)
    }

    /// Trusts no answer any more, but keeps the files in the cache.
    pub fn voided(&self) -> Self {
        Self { files: self.files.clone(), ..Self::default() }
    }

    /// Whether the file was read, and not only looked for.
    pub fn has_read(&self, path: &Path) -> bool {
        let wanted = paths::identity(path);
        self.contents.keys().any(|read| paths::identity(read) == wanted)
    }
}
