//! Paths as text.

use crate::wording::shorten;

/// Files travel between systems, so both count everywhere.
pub const SEPARATORS: [char; 2] = ['/', '\\'];

/// The folder, with its last separator, and the name.
pub fn split(written: &str) -> (&str, &str) {
    written.split_at(written.rfind(SEPARATORS).map_or(0, |at| at + 1))
}

/// Like [`quote`](crate::wording::quote), but a long path loses its middle and keeps its name.
pub fn quote_path(written: &str) -> String {
    const MOST: usize = 60;
    const LONGEST_NAME: usize = 255;
    let (folder, name) = written.split_at(split(written.trim_end_matches(SEPARATORS)).0.len());
    let room = MOST.saturating_sub(name.chars().count());
    let separator = if folder.chars().count() > room { &folder[folder.len() - 1..] } else { "" };
    format!("`{}{separator}{}`", shorten(folder, room), shorten(name, LONGEST_NAME))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_path_keeps_its_name() {
        assert_eq!(quote_path("data/a.fq"), "`data/a.fq`");
        let quoted = quote_path(&format!("/{}/sample.fq", "é".repeat(80)));
        assert_eq!(quoted, format!("`/{}…/sample.fq`", "é".repeat(50)));
    }
}
