//! From URIs to paths.

use std::path::{Component, PathBuf};

use tower_lsp::lsp_types::Url;

use super::transport::UNPARSED;
use crate::files::paths;

/// None unless the URI names a file: a `git:` URI has a path too, but not that file's content.
pub fn path_of(uri: &Url) -> Option<PathBuf> {
    let path = match uri.as_str().strip_prefix(UNPARSED) {
        Some(rest) if cfg!(windows) => on_share(rest)?,
        _ => uri.to_file_path().ok().filter(|_| uri.scheme() == "file")?,
    };
    let path = paths::normalise(&path);
    let is_drive =
        |part: &Component| matches!(part.as_os_str().as_encoded_bytes(), [b'a'..=b'z', b':']);
    let parts = path.components().enumerate();
    let spelt = |(index, part): (usize, Component)| match part.as_os_str() {
        drive if index < 2 && is_drive(&part) => drive.to_ascii_uppercase(),
        other => other.to_owned(),
    };
    Some(parts.map(spelt).collect())
}

/// `\\srv@SSL\x` from `srv%40SSL/x`, which is decoded as if it were on a drive.
fn on_share(rest: &str) -> Option<PathBuf> {
    let on_drive = Url::parse(&format!("file:///C:/{rest}")).ok()?.to_file_path().ok()?;
    Some(format!(r"\{}", on_drive.to_str()?.strip_prefix("C:")?).into())
}
