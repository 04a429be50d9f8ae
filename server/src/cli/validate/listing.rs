//! The files of a folder of data. What cannot be read is listed too, so that it is named later.

use std::fs;
use std::path::{Path, PathBuf};

/// Links can make folders endless.
const DEEPEST: usize = 16;
const MOST_FOLDERS: usize = 200_000;

/// What a folder holds, in order and without hidden entries.
pub fn entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut entries: Vec<PathBuf> =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    entries
        .retain(|path| !path.file_name().unwrap_or_default().as_encoded_bytes().starts_with(b"."));
    entries.sort();
    Ok(entries)
}

/// All under `folder` that is no folder, and the folders that cannot be listed.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    search(folder, |_| false)
}

/// As `files_under`, but a folder that `is_whole` is listed itself, and not entered.
pub fn search(folder: &Path, is_whole: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
    let (mut found, mut waiting, mut seen) = (Vec::new(), vec![(folder.to_owned(), 0)], 0);
    while let Some((path, depth)) = waiting.pop() {
        let may_enter = depth < DEEPEST && seen < MOST_FOLDERS && path.is_dir() && !is_whole(&path);
        match may_enter.then(|| entries(&path)) {
            Some(Ok(inside)) => {
                seen += 1;
                waiting.extend(inside.into_iter().rev().map(|path| (path, depth + 1)));
            }
            _ if depth == 0 && path.symlink_metadata().is_err() => {}
            _ => found.push(path),
        }
    }
    found
}
