use std::path::Path;

use pentaglot_core::{Code, Language};

/// Every language. A new one needs a line here and nothing else in the server.
pub static LANGUAGES: &[&dyn Language] = &[
    &pentaglot_plate::Plate,
    &pentaglot_regtracks::RegTracks,
    &pentaglot_ngless::Ngless,
    &pentaglot_mpilot::Mpilot,
    &pentaglot_checktestdata::Checktestdata,
];

pub fn by_id(id: &str) -> Option<&'static dyn Language> {
    LANGUAGES.iter().copied().find(|language| language.id() == id)
}

pub fn by_extension(path: &Path) -> Option<&'static dyn Language> {
    with_extension(LANGUAGES.iter().copied(), path)
}

/// The language that files of another, such as JavaScript, may hold.
pub fn guest_by_id(id: &str) -> Option<&'static dyn Language> {
    guests().find(|guest| guest.host().is_some_and(|host| host.ids.contains(&id)))
}

pub fn guest_by_extension(path: &Path) -> Option<&'static dyn Language> {
    with_extension(guests(), path)
}

/// For a file that the user has named.
pub fn own_or_guest(path: &Path) -> Option<&'static dyn Language> {
    by_extension(path).or_else(|| guest_by_extension(path))
}

/// Whether `text` is of another language, and holds nothing of `language`.
pub fn is_absent_guest(language: &dyn Language, text: &[u8]) -> bool {
    language.host().is_some_and(|host| memchr::memmem::find(text, host.mark.as_bytes()).is_none())
}

fn guests() -> impl Iterator<Item = &'static dyn Language> {
    LANGUAGES.iter().filter_map(|language| language.guest())
}

fn with_extension(
    mut languages: impl Iterator<Item = &'static dyn Language>,
    path: &Path,
) -> Option<&'static dyn Language> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    languages.find(|language| language.extensions().contains(&extension.as_str()))
}

/// The codes of every language, then those that belong to none.
pub fn all_codes() -> impl Iterator<Item = &'static Code> {
    let of_languages = LANGUAGES.iter().flat_map(|language| language.codes());
    of_languages.chain(pentaglot_core::codes::ALL).chain(crate::settings::codes::ALL).copied()
}
