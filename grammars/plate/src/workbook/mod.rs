//! Reads a workbook's sheets as text, each cell as the spreadsheet shows it.

mod limits;
mod ods;
mod tab;
mod xls;
mod xlsx;

use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::{Arc, OnceLock};

use pentaglot_core::limits::FILE_BYTES;
use pentaglot_core::{DataFile, Files};
use zip::ZipArchive;

pub use limits::Unreadable;
pub use tab::Tab;

use limits::{Budget, UNPACKED_BYTES};

pub const EXTENSIONS: [&str; 4] = ["xlsx", "xlsm", "xls", "ods"];

const ZIP_MARK: &[u8] = b"PK";
const COMPOUND_FILE_MARK: &[u8] = b"\xD0\xCF\x11\xE0";

type Tabs = Result<Vec<Arc<Tab>>, Unreadable>;

pub fn is_workbook(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// The sheets in their order. They are read once for each version of the file.
pub fn open(files: &dyn Files, path: &Path) -> Tabs {
    let file = files.open(path)?;
    let known = file.memory.get::<OnceLock<Tabs>>();
    if let Some(tabs) = known.get() {
        return tabs.clone();
    }
    // A failure here is not kept: it may pass while the file stays the same, as a lock does.
    let bytes = file.bytes(FILE_BYTES)?;
    // A library's panic on a damaged file must not cost the script its other checks.
    let guarded = || catch_unwind(AssertUnwindSafe(|| read(&file, &bytes)));
    known.get_or_init(|| guarded().unwrap_or(Err(Unreadable::Damaged))).clone()
}

/// The content decides the format, since workbooks are often renamed.
fn read(file: &DataFile, bytes: &[u8]) -> Tabs {
    let mut budget = Budget::default();
    let sheets = if bytes.starts_with(ZIP_MARK) {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(Unreadable::damaged)?;
        check_unpacked_size(&mut archive)?;
        if ods::has_password(&mut archive) {
            return Err(Unreadable::Password);
        }
        match archive.by_name("content.xml") {
            Ok(content) => ods::read(bytes, content, &mut budget)?,
            Err(_) => xlsx::read(bytes, &mut budget)?,
        }
    } else if bytes.starts_with(COMPOUND_FILE_MARK) {
        xls::read(bytes, &mut budget)?
    } else {
        return Err(Unreadable::NoWorkbook);
    };
    sheets.into_iter().map(|cells| cells.finish(&file.path, &mut budget).map(Arc::new)).collect()
}

/// Unpacks every part to nowhere, since an archive may lie about their sizes.
fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), Unreadable> {
    let mut left = UNPACKED_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(Unreadable::damaged)?;
        let size = io::copy(&mut part.take(left + 1), &mut io::sink());
        left = left
            .checked_sub(size.map_err(Unreadable::damaged)?)
            .ok_or(Unreadable::UnpacksTooFar)?;
    }
    Ok(())
}
