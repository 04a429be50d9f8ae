use std::path::{Path, PathBuf};

use crate::languages;
use crate::settings::FILE_NAME;

/// The scripts and settings files under `folder`, in order, minding `.gitignore` and leaving out
/// hidden files and links to folders. An error is a folder that could not be read.
pub fn walk(folder: &Path) -> impl Iterator<Item = Result<PathBuf, String>> + use<> {
    let walker =
        ignore::WalkBuilder::new(folder).require_git(false).sort_by_file_name(Ord::cmp).build();
    walker.filter_map(|entry| match entry {
        Ok(entry) => {
            let is_ours =
                languages::by_extension(entry.path()).is_some() || entry.file_name() == FILE_NAME;
            (is_ours && !entry.path().is_dir()).then(|| Ok(entry.into_path()))
        }
        Err(error) => error.is_io().then(|| Err(error.to_string())),
    })
}
