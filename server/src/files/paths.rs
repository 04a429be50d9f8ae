//! What a path means on this system.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};
use std::sync::LazyLock;

use dashmap::DashSet;
use pentaglot_core::normalise_path;

/// The computers that the user has named: by opening a file there, or in the settings.
static TRUSTED_SERVERS: LazyLock<DashSet<String>> = LazyLock::new(DashSet::new);

/// `path` without `.` and `..`. Unix goes up from where a link leads, and Windows from the link.
pub fn normalise(path: &Path) -> PathBuf {
    if cfg!(windows) || !path.components().any(|part| part == Component::ParentDir) {
        return normalise_path(path);
    }
    let mut followed = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir && followed.is_symlink() {
            followed = followed.canonicalize().unwrap_or(followed);
        }
        followed.push(part);
        if part == Component::ParentDir {
            followed = normalise_path(&followed);
        }
    }
    normalise_path(&followed)
}

/// The same for every spelling of one file's name.
pub fn identity(path: &Path) -> Cow<'_, Path> {
    match path.to_str() {
        Some(name) if cfg!(windows) => Cow::Owned(name.to_lowercase().into()),
        _ => Cow::Borrowed(path),
    }
}

/// Allows the computer that `path` is on to be contacted.
pub fn trust(path: &Path) {
    if let Some(server) = server_on_windows(path) {
        TRUSTED_SERVERS.insert(server);
    }
}

/// Whether `path` is on a computer that only a script names. Merely looking at such a path makes
/// Windows send the user's credentials there.
pub fn is_foreign(path: &Path) -> bool {
    server_on_windows(path).is_some_and(|server| !TRUSTED_SERVERS.contains(&server))
}

fn server_on_windows(path: &Path) -> Option<String> {
    cfg!(windows).then(|| server_of(&path.to_string_lossy())).flatten()
}

/// The computer or device that a Windows path names, if it is not on a drive.
fn server_of(path: &str) -> Option<String> {
    let path = path.replace('/', "\\").to_lowercase();
    let rest =
        path.strip_prefix(r"\\").or(path.strip_prefix('\\').filter(|it| it.starts_with("??")))?;
    match rest.split('\\').collect::<Vec<_>>()[..] {
        ["?" | "." | "??", drive, ..] if drive.len() == 2 && drive.ends_with(':') => None,
        ["?" | "." | "??", "unc", server, ..] | [server, ..] => Some(server.to_owned()),
        [] => None,
    }
}

/// The files that `*` and `?` stand for, since Windows's shells expand nothing. A path that exists,
/// or that matches nothing, stands for itself.
pub fn expand(path: &Path) -> Vec<PathBuf> {
    let is_pattern = |text: &&str| text.trim_start_matches(r"\\?\").contains(['*', '?']);
    let pattern = path.to_str().filter(is_pattern).filter(|_| path.symlink_metadata().is_err());
    let options = glob::MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    let found = pattern.and_then(|text| glob::glob_with(&text.replace('[', "[[]"), options).ok());
    let found: Vec<PathBuf> = found.into_iter().flatten().flatten().collect();
    if found.is_empty() { vec![path.to_owned()] } else { found }
}

#[cfg(test)]
mod tests {
    use super::server_of;

    #[test]
    fn every_form_of_a_network_path_names_its_server() {
        for path in
            [r"\\Lab\s\a", "//lab/s", r"\/lab", r"\\?\UNC\lab\s", r"\\.\unc\lab", r"\??\UNC\lab"]
        {
            assert_eq!(server_of(path).as_deref(), Some("lab"), "{path}");
        }
        assert!(server_of(r"\\?\GLOBALROOT\Device\Mup\lab").is_some());
        for path in [r"C:\lab", r"\\?\C:\lab", r"\lab", "lab"] {
            assert_eq!(server_of(path), None, "{path}");
        }
    }
}
