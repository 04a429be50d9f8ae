//! The open buffers.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use dashmap::DashMap;
use pentaglot_core::normalise_path;
use ropey::Rope;
use tower_lsp::lsp_types::{Position, TextDocumentContentChangeEvent, Url};

use super::snapshot::Snapshot;
use crate::positions::Unit;

/// The newest version of each.
#[derive(Default)]
pub struct Documents {
    open: DashMap<Key, Arc<Snapshot>>,
}

/// One file has many URIs, such as with `c%3A` and `C:`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Key {
    File(PathBuf),
    Other(Url),
}

impl Documents {
    pub fn get(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.open.get(&Key::of(uri)).map(|entry| entry.clone())
    }

    pub fn at_path(&self, path: &Path) -> Option<Arc<Snapshot>> {
        self.open.get(&Key::File(path.to_owned())).map(|entry| entry.clone())
    }

    pub fn all(&self) -> Vec<Arc<Snapshot>> {
        self.open.iter().map(|entry| entry.clone()).collect()
    }

    pub fn insert(&self, snapshot: Snapshot) -> Option<Arc<Snapshot>> {
        self.open.insert(Key::of(&snapshot.uri), Arc::new(snapshot))
    }

    pub fn remove(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.open.remove(&Key::of(uri)).map(|(_, snapshot)| snapshot)
    }

    /// Puts the version that `next` makes in place of the newest, and returns the new one.
    pub fn update(
        &self,
        uri: &Url,
        next: impl FnOnce(&Snapshot) -> Snapshot,
    ) -> Option<Arc<Snapshot>> {
        let mut entry = self.open.get_mut(&Key::of(uri))?;
        *entry = Arc::new(next(&entry));
        Some(entry.clone())
    }
}

impl Key {
    fn of(uri: &Url) -> Self {
        path_of(uri).map_or_else(|| Self::Other(uri.clone()), Self::File)
    }
}

/// None unless the URI names a file: a `git:` URI has a path too, but not that file's content.
pub fn path_of(uri: &Url) -> Option<PathBuf> {
    let path = normalise_path(&uri.to_file_path().ok().filter(|_| uri.scheme() == "file")?);
    let is_drive =
        |part: &Component| matches!(part.as_os_str().as_encoded_bytes(), [b'a'..=b'z', b':']);
    let parts = path.components().enumerate();
    let spelt = |(index, part): (usize, Component)| match part.as_os_str() {
        drive if index < 2 && is_drive(&part) => drive.to_ascii_uppercase(),
        other => other.to_owned(),
    };
    Some(parts.map(spelt).collect())
}

pub fn apply_change(text: &mut Rope, change: &TextDocumentContentChangeEvent, unit: Unit) {
    let Some(range) = change.range else {
        *text = Rope::from_str(&change.text);
        return;
    };
    let (start, end) = (char_index(text, range.start, unit), char_index(text, range.end, unit));
    text.remove(start.min(end)..start.max(end));
    text.insert(start.min(end), &change.text);
}

/// A place past the end of a line or of the text is that end.
fn char_index(text: &Rope, position: Position, unit: Unit) -> usize {
    let Some(line) = text.get_line(position.line as usize) else { return text.len_chars() };
    let line_end = line
        .chars_at(line.len_chars())
        .reversed()
        .take_while(|&last| matches!(last, '\n' | '\r'))
        .count();
    let (line, column) = (line.slice(..line.len_chars() - line_end), position.character as usize);
    text.line_to_char(position.line as usize)
        + match unit {
            Unit::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            Unit::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            Unit::Utf32 => column.min(line.len_chars()),
        }
}
