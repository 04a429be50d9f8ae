//! The one writer. Whatever fails, a file keeps its old content or has all of the new.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;

use super::plain::read_bytes;
use super::staged::Staged;

/// Makes a file that must not exist yet.
pub fn create(path: &Path, content: &[u8]) -> io::Result<()> {
    let mut staged = Staged::beside(path)?;
    staged.write(content)?;
    Ok(staged.named()?.persist_noclobber(path)?)
}

/// [`replace_if_unchanged`], whatever the file holds now.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    replace_if_unchanged(path, &fs::read(path)?, content)
}

/// Gives `new` to a file that still holds `old`. Its permissions, owner, extended attributes and
/// the links to it stay.
pub fn replace_if_unchanged(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    // Renaming would get round a file's being read-only.
    let mut original = OpenOptions::new().write(true).open(path)?;
    if let Some((mut staged, target)) = stand_in(&original, path) {
        staged.write(new)?;
        // Writing may have cleared some.
        staged.file.set_permissions(original.metadata()?.permissions())?;
        ensure_unchanged(&target, old)?;
        // A file that is mounted by itself cannot be renamed over.
        if staged.named()?.persist(&target).is_ok() {
            return Ok(());
        }
    }
    ensure_unchanged(path, old)?;
    overwrite(&mut original, old, new)
}

fn ensure_unchanged(path: &Path, old: &[u8]) -> io::Result<()> {
    match read_bytes(path, old.len()) {
        Ok(now) if now == old => Ok(()),
        _ => {
            Err(io::Error::other("another program has changed it meanwhile; run the command again"))
        }
    }
}

/// The file grows first, so that a full disk is met before any old byte is gone.
fn overwrite(file: &mut File, old: &[u8], new: &[u8]) -> io::Result<()> {
    let (start, growth) = new.split_at(old.len().min(new.len()));
    let write_at = |file: &mut File, at: usize, bytes: &[u8]| {
        file.seek(SeekFrom::Start(at as u64))?;
        file.write_all(bytes)
    };
    if let Err(error) = write_at(file, start.len(), growth) {
        let _ = file.set_len(old.len() as u64);
        return Err(error);
    }
    let finish = |file: &mut File, bytes: &[u8], length: usize| {
        write_at(file, 0, bytes)?;
        file.set_len(length as u64)?;
        file.sync_all()
    };
    finish(file, start, new.len()).map_err(|error| match finish(file, old, old.len()) {
        Ok(()) => error,
        Err(_) => rescue(old, error),
    })
}

fn rescue(old: &[u8], error: io::Error) -> io::Error {
    let kept = tempfile::NamedTempFile::with_prefix("pentaglot-rescued-").and_then(|mut copy| {
        copy.write_all(old)?;
        Ok(copy.keep()?.1)
    });
    match kept {
        Ok(copy) => io::Error::other(format!("{error}; what it held is in {}", copy.display())),
        Err(_) => error,
    }
}

/// An empty file that is like `original` in all else, and the path that it is to take. None with
/// hard links, in a folder that may not be written to, or if an owner or attribute cannot be given.
#[cfg(target_os = "linux")]
fn stand_in(original: &File, path: &Path) -> Option<(Staged, std::path::PathBuf)> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    let metadata = original.metadata().ok().filter(|metadata| metadata.nlink() == 1)?;
    let target = fs::canonicalize(path).ok()?;
    let staged = Staged::beside(&target).ok()?;
    fchown(&staged.file, Some(metadata.uid()), Some(metadata.gid())).ok()?;
    staged.file.set_permissions(metadata.permissions()).ok()?;
    // An access control list is one of these, and the folder may have handed one down.
    for name in [&staged.file, original].into_iter().flat_map(|file| file.list_xattr()).flatten() {
        match (original.get_xattr(&name).ok()?, staged.file.get_xattr(&name).ok()?) {
            (wanted, given) if wanted == given => {}
            (Some(wanted), _) => staged.file.set_xattr(&name, &wanted).ok()?,
            (None, _) => staged.file.remove_xattr(&name).ok()?,
        }
    }
    Some((staged, target))
}

/// Elsewhere only the file itself has its access control list, its streams and its hard links, and
/// Windows renames nothing over a file that is open.
#[cfg(not(target_os = "linux"))]
fn stand_in(_original: &File, _path: &Path) -> Option<(Staged, std::path::PathBuf)> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_save_that_came_between_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let (single, linked) = (folder.path().join("single"), folder.path().join("linked"));
        fs::write(&single, "saved").unwrap();
        fs::write(&linked, "saved").unwrap();
        fs::hard_link(&linked, folder.path().join("twin")).unwrap();
        for path in [single, linked] {
            assert!(replace_if_unchanged(&path, b"older", b"formatted").is_err());
            assert_eq!(fs::read(&path).unwrap(), b"saved");
            for (old, new) in [("saved", "much longer"), ("much longer", "less")] {
                replace_if_unchanged(&path, old.as_bytes(), new.as_bytes()).unwrap();
                assert_eq!(fs::read_to_string(&path).unwrap(), new);
            }
        }
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
    }
}
