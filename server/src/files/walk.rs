use std::fs;
use std::path::{Path, PathBuf};

use super::ignored::Rules;
use super::paths;

/// The files under a folder, in order, minding `.gitignore` and leaving out hidden files and links
/// to folders. An error is a folder or a rule file that could not be read.
pub struct Walk {
    /// The next is last.
    waiting: Vec<Entry>,
    faults: Vec<String>,
}

enum Entry {
    File(PathBuf),
    Folder { path: PathBuf, absolute: PathBuf, rules: Rules },
}

impl Walk {
    pub fn new(folder: &Path) -> Self {
        let absolute = paths::normalise(&std::path::absolute(folder).unwrap_or(folder.to_owned()));
        let mut faults = Vec::new();
        let rules = Rules::above(&absolute, &mut faults);
        Self { waiting: vec![Entry::Folder { path: folder.to_owned(), absolute, rules }], faults }
    }

    fn enter(&mut self, folder: &Path, absolute: &Path, rules: Rules) {
        let mut entries: Vec<fs::DirEntry> = match fs::read_dir(folder) {
            Ok(entries) => entries.map_while(Result::ok).collect(),
            Err(error) => {
                return self.faults.push(format!("{} cannot be read: {error}", folder.display()));
            }
        };
        entries.sort_by_cached_key(fs::DirEntry::file_name);
        let rules = rules.within(absolute, &mut self.faults);
        for entry in entries.into_iter().rev() {
            let Ok(kind) = entry.file_type() else { continue };
            let (path, absolute) = (entry.path(), absolute.join(entry.file_name()));
            if rules.leave_out(&absolute, kind.is_dir()) || kind.is_symlink() && path.is_dir() {
                continue;
            }
            self.waiting.push(match kind.is_dir() {
                true => Entry::Folder { path, absolute, rules: rules.clone() },
                false => Entry::File(path),
            });
        }
    }
}

impl Iterator for Walk {
    type Item = Result<PathBuf, String>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(fault) = self.faults.pop() {
                return Some(Err(fault));
            }
            match self.waiting.pop()? {
                Entry::File(path) => return Some(Ok(path)),
                Entry::Folder { path, absolute, rules } => self.enter(&path, &absolute, rules),
            }
        }
    }
}
