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
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    LANGUAGES.iter().copied().find(|language| language.extensions().contains(&extension.as_str()))
}

/// The codes of every language, then those that belong to none.
pub fn all_codes() -> impl Iterator<Item = &'static Code> {
    let of_languages = LANGUAGES.iter().flat_map(|language| language.codes());
    of_languages.chain(pentaglot_core::codes::ALL).chain(crate::settings::codes::ALL).copied()
}
