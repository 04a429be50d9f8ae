use std::any::Any;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::{Files, Memory, Options, Policy};

/// Where a file is, and what lies around it.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// Absolute. An unsaved buffer has none.
    pub path: Option<&'a Path>,
    /// The file's folder; for an unsaved buffer, the workspace's, if there is one.
    pub folder: Option<&'a Path>,
    pub files: &'a dyn Files,
    /// What [`Language::configure`](crate::Language::configure) returned, alone or in a [`Policy`].
    pub options: &'a Options,
}

impl Context<'_> {
    pub fn options<T: Any + Send + Sync + Default>(&self) -> Arc<T> {
        let own = self.policy().map_or(self.options, |policy| &policy.options);
        Arc::clone(own).downcast().unwrap_or_default()
    }

    pub(crate) fn policy(&self) -> Option<&Policy> {
        self.options.downcast_ref()
    }

    /// The `T` that is kept for this document from one version to the next, while it is open.
    pub fn remembered<T: Any + Send + Sync + Default>(&self) -> Arc<T> {
        self.files.memory().map(Memory::get).unwrap_or_default()
    }

    /// A path that the file names, made absolute; none if there is nowhere to start from.
    pub fn resolve(&self, written: &str) -> Option<PathBuf> {
        let path = match written.strip_prefix("~/") {
            Some(in_home) => self.files.home()?.join(in_home),
            None if Path::new(written).is_absolute() => PathBuf::from(written),
            None => self.folder?.join(written),
        };
        Some(self.files.normalise(&path))
    }

    /// The nearest file with one of `names`, beside this file or in a folder above it.
    pub fn nearest(&self, names: &[&str]) -> Option<PathBuf> {
        let folders = self.folder.into_iter().flat_map(Path::ancestors);
        let mut paths = folders.flat_map(|folder| names.iter().map(|name| folder.join(name)));
        paths.find(|path| self.files.kind(path).is_some())
    }
}
