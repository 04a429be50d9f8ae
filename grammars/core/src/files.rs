use std::any::Any;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::{DataFile, FileError, Lines, Memory, Source, Span, limits};

/// A language's only way to other files. The server lays open buffers over the disk, and checks a
/// file again when anything that it asked about changes. No method blocks on a pipe or a device.
pub trait Files: Sync {
    /// What is at `path`, following links.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// A text file, decoded. The same value comes back until the file changes.
    fn read(&self, path: &Path) -> Result<Arc<TextFile>, FileError>;

    /// Like `read`, but only the first `limits::HEAD_BYTES` of a file of any size.
    fn read_head(&self, path: &Path) -> Result<Arc<TextFile>, FileError>;

    /// The exact bytes of a file of at most `most` bytes.
    fn read_bytes(&self, path: &Path, most: usize) -> Result<Vec<u8>, FileError>;

    /// What a folder holds, sorted by name; nothing if it cannot be read.
    fn list(&self, folder: &Path) -> Vec<FolderEntry>;

    fn home(&self) -> Option<PathBuf>;

    /// A file of any size and kind, as it is saved. The same value comes back until it changes.
    fn open(&self, path: &Path) -> Result<Arc<DataFile>, FileError> {
        let bytes = self.read_bytes(path, limits::FILE_BYTES)?;
        Ok(Arc::new(DataFile::of_bytes(path.to_owned(), bytes.into())))
    }

    /// The names in `folder`, sorted, that are one of `stems` in any letter case, with any extension.
    /// Unlike `list`, it is cheap at every keystroke, and other files in the folder do not matter.
    fn named(&self, folder: &Path, stems: &'static [&'static str]) -> Vec<String> {
        let names = self.list(folder).into_iter().map(|entry| entry.name);
        names.filter(|name| has_stem(name, stems)).collect()
    }

    /// `path` without `.` and `..`, as the system would follow it: up from where a link leads.
    fn normalise(&self, path: &Path) -> PathBuf {
        normalise_path(path)
    }

    /// See [`Context::remembered`](crate::Context::remembered).
    fn memory(&self) -> Option<&Memory> {
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
    /// A device, a pipe or a socket.
    Special,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FolderEntry {
    pub name: String,
    pub kind: FileKind,
}

/// A place in another file. Lines and columns count from 0, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub path: PathBuf,
    pub line: usize,
    pub columns: Range<usize>,
}

/// One version of an inventory, a module or another file that scripts depend on.
#[derive(Debug)]
pub struct TextFile {
    pub path: PathBuf,
    pub source: Source,
    lines: OnceLock<Lines>,
    parsed: Memory,
}

impl TextFile {
    pub fn new(path: PathBuf, saved: &str) -> Self {
        Self { path, source: Source::new(saved), lines: OnceLock::new(), parsed: Memory::default() }
    }

    pub fn text(&self) -> &str {
        self.source.text()
    }

    pub fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(self.text()))
    }

    /// The file's name, for messages.
    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The file as a `T`, parsed once for each version of the file and not at every keystroke.
    pub fn parsed<T: Any + Send + Sync>(&self, parse: impl FnOnce(&Self) -> T) -> Arc<T> {
        self.parsed.get_or_make(|| parse(self))
    }

    /// The first line of `span`.
    pub fn locate(&self, span: Span) -> Location {
        let (line, start) = self.lines().line_and_column(self.text(), span.start());
        let length = self.text()[span].chars().take_while(|&character| character != '\n').count();
        Location { path: self.path.clone(), line, columns: start..start + length }
    }
}

/// `path` without `.` and, where it can be told from the text, without `..`.
pub fn normalise_path(path: &Path) -> PathBuf {
    let mut normal = PathBuf::with_capacity(path.as_os_str().len());
    for component in path.components() {
        match (component, normal.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(normal.pop()),
            _ => normal.push(component),
        }
    }
    normal
}

/// See [`Files::named`].
pub fn has_stem(name: &str, stems: &[&str]) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(stem, _)| stems.iter().any(|it| it.eq_ignore_ascii_case(stem)))
}
