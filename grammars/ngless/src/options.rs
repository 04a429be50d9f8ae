use std::path::{Path, PathBuf};

use pentaglot_core::{Section, Setting};

pub const SETTINGS: &[Setting] = &[Setting {
    key: "search-path",
    summary: "Folders that hold `Modules`, and that `<name>/…` in a path stands for. `name=folder` \
              serves that name alone. NGLess's own configuration and the script's folder count too.",
    values: &["[\"/opt/ngless\", \"references=/data/references\"]"],
}];

/// The `[ngless]` table of the settings.
#[derive(Debug, Default)]
pub struct NglessOptions {
    pub search_path: Vec<SearchFolder>,
}

#[derive(Debug)]
pub struct SearchFolder {
    /// If it has one, it serves only paths that start with `<name>`.
    pub name: Option<String>,
    pub folder: String,
    /// Where `folder` starts from.
    pub base: PathBuf,
}

impl NglessOptions {
    pub fn read(section: &mut Section) -> Self {
        let entries = section.texts("search-path");
        let base = section.folder("search-path");
        Self { search_path: entries.iter().map(|entry| SearchFolder::new(entry, base)).collect() }
    }
}

impl SearchFolder {
    /// From `folder` or `name=folder`.
    pub fn new(entry: &str, base: &Path) -> Self {
        let named = entry.split_once('=');
        Self {
            name: named.map(|(name, _)| name.to_owned()),
            folder: named.map_or(entry, |(_, folder)| folder).to_owned(),
            base: base.to_owned(),
        }
    }
}
