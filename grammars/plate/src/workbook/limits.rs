//! Why a workbook is not read. A small file can stand for billions of cells.

use pentaglot_core::FileError;
use pentaglot_core::limits::FILE_BYTES;

pub const UNPACKED_BYTES: usize = 64 << 20;
pub const CELLS: usize = 2_000_000;

/// It reads on from the file's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unreadable {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("is not a workbook, though it is named as one")]
    NoWorkbook,
    #[error("is damaged")]
    Damaged,
    #[error("is protected by a password")]
    Password,
    #[error("unpacks to more than the limit of {} MiB", UNPACKED_BYTES >> 20)]
    UnpacksTooFar,
    #[error("has more than the limit of {} million cells", CELLS / 1_000_000)]
    TooManyCells,
    #[error("has more than the limit of {0} sheets")]
    TooManySheets(usize),
    #[error("holds more than the limit of {} MiB of text", FILE_BYTES >> 20)]
    TooMuchText,
}

impl Unreadable {
    /// The libraries' own words, about records and XML, are of no use at the bench.
    pub fn damaged<E>(_: E) -> Self {
        Self::Damaged
    }

    pub fn advice(&self) -> Option<&'static str> {
        match self {
            Self::File(_) => None,
            Self::NoWorkbook | Self::Damaged => Some("open it in a spreadsheet and save it again"),
            Self::Password => Some("save a copy without the password"),
            _ => Some("copy the names to a workbook of their own"),
        }
    }
}

/// How much of one workbook has been read.
#[derive(Default)]
pub struct Budget {
    cells: usize,
    bytes: usize,
}

impl Budget {
    pub fn spend(&mut self, cells: usize, bytes: usize) -> Result<(), Unreadable> {
        self.cells = self.cells.saturating_add(cells);
        self.bytes = self.bytes.saturating_add(bytes);
        if self.cells > CELLS {
            Err(Unreadable::TooManyCells)
        } else if self.bytes > FILE_BYTES {
            Err(Unreadable::TooMuchText)
        } else {
            Ok(())
        }
    }
}
