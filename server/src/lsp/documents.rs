//! The open buffers.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dashmap::DashMap;
use tower_lsp::lsp_types::Url;

use super::snapshot::Snapshot;
use super::uris::path_of;
use crate::files::paths::identity;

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
        self.open.get(&Key::File(identity(path).into_owned())).map(|entry| entry.clone())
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
        path_of(uri).map_or_else(
            || Self::Other(uri.clone()),
            |path| Self::File(identity(&path).into_owned()),
        )
    }
}
