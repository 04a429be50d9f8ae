//! Helix: the languages and their server, and a grammar and queries for each.

use std::path::PathBuf;

use super::embedded::{HELIX_GRAMMARS, HELIX_QUERIES};
use super::folder::Folder;
use super::{compiler, helix_languages, system};

const LANGUAGES: &str = "languages.toml";

/// On macOS, which of the two Helix loads depends on its version.
const LIBRARY_ENDINGS: &[&str] = match (cfg!(windows), cfg!(target_os = "macos")) {
    (true, _) => &["dll"],
    (_, true) => &["so", "dylib"],
    _ => &["so"],
};

pub fn usual_folder() -> Option<PathBuf> {
    let configuration = match cfg!(windows) {
        true => system::folder_in("APPDATA"),
        false => system::folder_in("XDG_CONFIG_HOME").or_else(|| system::in_home(".config")),
    };
    Some(configuration?.join("helix"))
}

pub fn install(folder: &mut Folder, command: &str) -> Result<(), String> {
    add_languages(folder, command)?;
    for (name, content) in HELIX_QUERIES {
        folder.install(&format!("runtime/queries/{name}"), content)?;
    }
    add_grammars(folder)
}

fn add_languages(folder: &mut Folder, command: &str) -> Result<(), String> {
    let path = folder.path(LANGUAGES);
    let refusal = |reason: &str| format!("nothing was changed, since {} {reason}", path.display());
    let before = String::from_utf8(folder.read(LANGUAGES)?.unwrap_or_default())
        .map_err(|_| refusal("is not UTF-8"))?;
    let merged = helix_languages::merge(&before, command).map_err(|reason| refusal(&reason))?;
    if !merged.changed.is_empty() {
        let detail = format!(": {}", merged.changed.join(", "));
        folder.write(LANGUAGES, merged.text.as_bytes(), &detail)?;
    }
    if merged.command != system::NAME {
        folder.note(format!("Helix starts {}, as {LANGUAGES} says.", merged.command));
    }
    Ok(())
}

fn add_grammars(folder: &mut Folder) -> Result<(), String> {
    for (name, source) in HELIX_GRAMMARS {
        let Some(language) = name.strip_suffix("/parser.c") else { continue };
        let has_own_queries =
            folder.is_foreign(&format!("runtime/queries/{language}/highlights.scm"));
        for ending in LIBRARY_ENDINGS {
            let library = format!("runtime/grammars/{language}.{ending}");
            if has_own_queries && folder.is_foreign(&library) {
                folder.note_kept(&library);
            } else if !folder.has_built(&library, source) {
                match compiler::build_grammar(language) {
                    Ok(built) => folder.install_built(&library, source, &built)?,
                    Err(reason) => {
                        folder.note(without_colours(&reason));
                        return Ok(());
                    }
                }
            }
        }
    }
    Ok(())
}

fn without_colours(reason: &str) -> String {
    format!(
        "There are no colours, and blocks do not indent, since {reason}. All else works.\n\
         For those, install gcc or clang, or name a compiler in CC, and run this again."
    )
}
