//! An editor's folder, in which Pentaglot's files lie among the user's own.
//!
//! A record in the folder has the checksum of each file as it was installed. A file that differs
//! from it is the user's, and is neither replaced nor removed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Component, Path, PathBuf};

use pentaglot_core::{FileError, limits};

use crate::files;

const RECORD: &str = ".pentaglot-setup";

/// Helix's queries as the install script of 0.1.0 copied them, which kept no record.
const UNRECORDED: [u64; 5] = [
    0x9e57_ca17_a815_1e4f,
    0xfe8e_0646_ead0_62e8,
    0xc521_8373_b98a_d702,
    0xe015_fed4_26e4_cd8a,
    0x4c54_3b48_ecb0_e5e4,
];

/// Names in it are relative, with `/`.
pub struct Folder {
    root: PathBuf,
    record: BTreeMap<String, u64>,
    /// The files that this version has.
    current: BTreeSet<String>,
    changes: Vec<String>,
    notes: Vec<String>,
}

impl Folder {
    pub fn open(root: &Path) -> Result<Self, String> {
        let mut folder = Self {
            root: root.to_owned(),
            record: BTreeMap::new(),
            current: BTreeSet::new(),
            changes: Vec::new(),
            notes: Vec::new(),
        };
        let record = folder.read(RECORD)?.unwrap_or_default();
        folder.record = String::from_utf8_lossy(&record).lines().filter_map(record_entry).collect();
        Ok(folder)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name.split('/').collect::<PathBuf>())
    }

    /// `None` if there is no such file.
    pub fn read(&self, name: &str) -> Result<Option<Vec<u8>>, String> {
        match files::read_bytes(&self.path(name), limits::FILE_BYTES) {
            Ok(content) => Ok(Some(content)),
            Err(FileError::Missing) => Ok(None),
            Err(error) => Err(format!("{} {error}", self.path(name).display())),
        }
    }

    /// Writes a file of Pentaglot's, unless the user has one of that name.
    pub fn install(&mut self, name: &str, content: &[u8]) -> Result<(), String> {
        self.current.insert(name.to_owned());
        match self.read(name)? {
            Some(found) if found == content => {}
            Some(found) if !self.is_as_installed(name, &found) => {
                self.note_kept(name);
                return Ok(());
            }
            _ => self.write(name, content, "")?,
        }
        self.record.insert(name.to_owned(), checksum(content));
        Ok(())
    }

    /// Whether `name` is there, and was made from `source`.
    pub fn has_built(&self, name: &str, source: &[u8]) -> bool {
        self.record.get(name) == Some(&checksum(source)) && self.path(name).is_file()
    }

    /// The record gets the checksum of the source, since two builds of it may differ.
    pub fn install_built(&mut self, name: &str, source: &[u8], built: &[u8]) -> Result<(), String> {
        self.write(name, built, "")?;
        self.record.insert(name.to_owned(), checksum(source));
        Ok(())
    }

    /// Whether there is such a file that Pentaglot never wrote.
    pub fn is_foreign(&self, name: &str) -> bool {
        !self.record.contains_key(name) && self.path(name).exists()
    }

    /// Writes whatever is there. `detail` follows the name in the list of changes.
    pub fn write(&mut self, name: &str, content: &[u8], detail: &str) -> Result<(), String> {
        let verb = if self.path(name).exists() { "changed" } else { "added" };
        self.write_quietly(name, content)?;
        self.changes.push(format!("{verb} {name}{detail}"));
        Ok(())
    }

    /// Removes the files that only an earlier version had.
    pub fn remove_outdated(&mut self) -> Result<(), String> {
        let names = self.record.keys().filter(|name| !self.current.contains(*name));
        for name in names.cloned().collect::<Vec<_>>() {
            if self.read(&name)?.is_some_and(|found| self.is_as_installed(&name, &found)) {
                let path = self.path(&name);
                fs::remove_file(&path)
                    .map_err(|error| format!("{} cannot be removed: {error}", path.display()))?;
                self.record.remove(&name);
                self.changes.push(format!("removed {name}"));
            }
        }
        Ok(())
    }

    pub fn save_record(&self) -> Result<(), String> {
        let line = |(name, checksum)| format!("{checksum:016x} {name}\n");
        let record: String = self.record.iter().map(line).collect();
        if self.read(RECORD)?.unwrap_or_default() == record.as_bytes() {
            return Ok(());
        }
        self.write_quietly(RECORD, record.as_bytes())
    }

    pub fn note(&mut self, sentence: String) {
        self.notes.push(sentence);
    }

    pub fn note_kept(&mut self, name: &str) {
        self.note(format!(
            "Your own {name} is kept. For Pentaglot's, remove it and run this again."
        ));
    }

    pub fn changes(&self) -> &[String] {
        &self.changes
    }

    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    fn is_as_installed(&self, name: &str, content: &[u8]) -> bool {
        let found = checksum(content);
        self.record.get(name) == Some(&found) || UNRECORDED.contains(&found)
    }

    fn write_quietly(&self, name: &str, content: &[u8]) -> Result<(), String> {
        let path = self.path(name);
        let written = match path.exists() {
            true => files::replace(&path, content),
            false => fs::create_dir_all(path.parent().unwrap_or(&self.root))
                .and_then(|()| files::create(&path, content)),
        };
        written.map_err(|error| format!("{} cannot be written: {error}", path.display()))
    }
}

/// A name that leads out of the folder is no entry.
fn record_entry(line: &str) -> Option<(String, u64)> {
    let (checksum, name) = line.split_once(' ')?;
    let is_inside = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
    is_inside.then_some((name.to_owned(), u64::from_str_radix(checksum, 16).ok()?))
}

/// FNV-1a: unlike the hashers of tables, it is the same in every version and on every system.
fn checksum(content: &[u8]) -> u64 {
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    content.iter().fold(0xcbf2_9ce4_8422_2325, step)
}
