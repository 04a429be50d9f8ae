//! The temporary files that an editor is asked to show. They go when the server ends.

use std::fs;
use std::io;
use std::path::PathBuf;
use std::sync::Mutex;

use pentaglot_core::lock;
use tempfile::TempDir;

#[derive(Default)]
pub struct Scratch {
    folder: Mutex<Option<TempDir>>,
}

impl Scratch {
    /// A later file of the same name replaces it.
    pub fn write(&self, name: &str, content: &str) -> io::Result<PathBuf> {
        let mut folder = lock(&self.folder);
        let folder = match &mut *folder {
            Some(folder) if folder.path().is_dir() => folder,
            absent => absent.insert(private_folder()?),
        };
        let plain = name.replace(|it: char| !it.is_alphanumeric() && !".-_".contains(it), "-");
        let path = folder.path().join(plain);
        fs::write(&path, content).map(|()| path)
    }

    pub fn clear(&self) {
        lock(&self.folder).take();
    }
}

fn private_folder() -> io::Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix("pentaglot-").tempdir()
}
