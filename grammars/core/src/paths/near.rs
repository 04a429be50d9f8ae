//! The name in a folder that a missing one was meant to be.

use super::written::quote_path;
use crate::{lookalike, spelling};

const COMPRESSIONS: [&str; 5] = [".gz", ".bz2", ".xz", ".zst", ".zstd"];

pub fn nearest<'a>(name: &str, names: impl Iterator<Item = &'a str> + Clone) -> Option<&'a str> {
    let plain = lookalike::plain(name);
    let is_same = |other: &&str| {
        *other == plain
            || spelling::differ_in_accents_alone(name, other)
            || uncompressed(other) == uncompressed(name)
    };
    names.clone().find(is_same).or_else(|| spelling::nearest(name, names))
}

/// Tells the user of the path that was `meant`, also where it looks like the `written` one.
pub fn advice(written: &str, meant: &str) -> String {
    if spelling::differ_in_accents_alone(written, meant) {
        return "a name there looks the same, but its accents are stored in another Unicode form, \
                as macOS does; copy that name, or rename the file"
            .to_owned();
    }
    format!("did you mean {}?", quote_path(meant))
}

fn uncompressed(name: &str) -> &str {
    COMPRESSIONS.iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(name)
}
