//! Git's rules for the files to leave out. The `ignore` crate matches them; its own walker would
//! read a rule file that is a pipe, or of any size.

use std::path::Path;
use std::sync::Arc;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use pentaglot_core::FileError;

use super::plain::read_bytes;

/// The later of two wins.
const RULE_FILES: [&str; 3] = [".git/info/exclude", ".gitignore", ".ignore"];
const RULE_BYTES: usize = 1 << 20;
const MOST_RULES: usize = 10_000;

/// The rules that hold in one folder, the outermost first.
#[derive(Clone)]
pub struct Rules(Vec<Arc<Gitignore>>);

impl Rules {
    /// The user's own, and those from the top of the repository down to the parent of `folder`.
    pub fn above(folder: &Path, faults: &mut Vec<String>) -> Self {
        let below_top = folder.ancestors().take_while(|folder| !folder.join(".git").exists());
        let parents: Vec<&Path> = below_top.filter_map(Path::parent).collect();
        let own = Self(vec![Arc::new(Gitignore::global().0)]);
        parents.into_iter().rfold(own, |rules, parent| rules.within(parent, faults))
    }

    /// These and those of `folder`, which is absolute. A rule file that is not used is a fault.
    pub fn within(mut self, folder: &Path, faults: &mut Vec<String>) -> Self {
        for path in RULE_FILES.map(|name| folder.join(name)).into_iter().filter(|it| it.exists()) {
            match read(folder, &path) {
                Ok(rules) => self.0.push(Arc::new(rules)),
                Err(_) if path.is_dir() => {}
                Err(error) => {
                    faults.push(format!("{} {error}, so its rules are not used", path.display()))
                }
            }
        }
        self
    }

    /// A hidden file is left out too, unless a rule lets it in.
    pub fn leave_out(&self, path: &Path, is_folder: bool) -> bool {
        let mut verdicts = self.0.iter().rev().map(|rules| rules.matched(path, is_folder));
        match verdicts.find(|verdict| !verdict.is_none()) {
            Some(verdict) => verdict.is_ignore(),
            None => path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")),
        }
    }
}

fn read(folder: &Path, path: &Path) -> Result<Gitignore, FileError> {
    let bytes = read_bytes(path, RULE_BYTES)?;
    let text = String::from_utf8_lossy(&bytes);
    if text.lines().count() > MOST_RULES {
        return Err(FileError::Unreadable(format!("it has more than {MOST_RULES} lines")));
    }
    let mut builder = GitignoreBuilder::new(folder);
    for line in text.trim_start_matches('\u{feff}').lines() {
        // Git too passes over a pattern that it cannot read.
        let _ = builder.add_line(None, line);
    }
    builder.build().map_err(|error| FileError::Unreadable(error.to_string()))
}
