use std::io::{Cursor, Read, Seek};
use std::path::PathBuf;
use std::sync::Arc;

use crate::{FileError, Memory};

/// The bytes of a [`DataFile`]. It is not buffered, and may end early if the file shrinks.
pub trait DataReader: Read + Seek + Send {}

impl<T: Read + Seek + Send> DataReader for T {}

type Opener = Box<dyn Fn() -> Result<Box<dyn DataReader>, FileError> + Send + Sync>;

/// One version of a file of any size that is not read as text: a workbook, a grid, an archive.
///
/// It holds the file open only while a reader lives, so that Windows lets other programs save it.
pub struct DataFile {
    pub path: PathBuf,
    /// In bytes, when it was opened.
    pub length: u64,
    /// What has been worked out from this version.
    pub memory: Memory,
    open: Opener,
}

impl DataFile {
    pub fn new(
        path: PathBuf,
        length: u64,
        open: impl Fn() -> Result<Box<dyn DataReader>, FileError> + Send + Sync + 'static,
    ) -> Self {
        Self { path, length, memory: Memory::default(), open: Box::new(open) }
    }

    pub fn of_bytes(path: PathBuf, bytes: Arc<[u8]>) -> Self {
        Self::new(path, bytes.len() as u64, move || Ok(Box::new(Cursor::new(bytes.clone()))))
    }

    /// The file's name, for messages.
    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// A reader at the first byte.
    pub fn reader(&self) -> Result<Box<dyn DataReader>, FileError> {
        (self.open)()
    }

    /// The whole of a file of at most `most` bytes.
    pub fn bytes(&self, most: usize) -> Result<Vec<u8>, FileError> {
        if self.length > most as u64 {
            return Err(FileError::TooLarge { most });
        }
        let mut bytes = Vec::with_capacity(self.length as usize);
        let read = self.reader()?.take((most as u64).saturating_add(1)).read_to_end(&mut bytes);
        match read.map_err(|error| FileError::Unreadable(error.to_string()))? {
            length if length > most => Err(FileError::TooLarge { most }),
            _ => Ok(bytes),
        }
    }
}

impl std::fmt::Debug for DataFile {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} ({} bytes)", self.path.display(), self.length)
    }
}
