use std::path::PathBuf;

use pentaglot_core::{Context, Section, normalise_path};

/// The `[ngless]` table of the settings.
#[derive(Debug, Default)]
pub struct NglessOptions {
    search_path: Vec<SearchFolder>,
}

#[derive(Debug)]
struct SearchFolder {
    /// If it has one, it serves only paths that start with `<name>`.
    name: Option<String>,
    folder: String,
    base: PathBuf,
}

impl NglessOptions {
    pub fn read(section: &mut Section) -> Self {
        let entries = section.texts("search-path");
        let read = |entry: &String| {
            let named = entry.split_once('=');
            SearchFolder {
                name: named.map(|(name, _)| name.to_owned()),
                folder: named.map_or(&**entry, |(_, folder)| folder).to_owned(),
                base: section.folder("search-path").to_owned(),
            }
        };
        Self { search_path: entries.iter().map(read).collect() }
    }
}

/// The folders of the search path that serve `<name>`, or all of them; then the script's own.
pub fn search_folders(context: &Context, name: Option<&str>) -> Vec<PathBuf> {
    let options = context.options::<NglessOptions>();
    let serving = (options.search_path.iter())
        .filter(|entry| name.is_none() || entry.name.is_none() || entry.name.as_deref() == name);
    let folders = serving.filter_map(|entry| {
        Context { folder: Some(&entry.base), ..*context }.resolve(&entry.folder)
    });
    folders.chain(context.folder.map(PathBuf::from)).collect()
}

/// Every place that a path in a script may mean. Empty where that cannot be told.
pub fn places(context: &Context, written: &str) -> Vec<PathBuf> {
    if written.contains("://") {
        return Vec::new();
    }
    let Some((name, rest)) = searched(written) else {
        return context.resolve(written).into_iter().collect();
    };
    let folders = search_folders(context, Some(name));
    folders.iter().map(|folder| normalise_path(&folder.join(rest))).collect()
}

/// The first of [`places`] that exists.
pub fn find(context: &Context, written: &str) -> Option<PathBuf> {
    places(context, written).into_iter().find(|place| context.files.kind(place).is_some())
}

/// The name and the rest of `<name>/rest`.
pub fn searched(written: &str) -> Option<(&str, &str)> {
    let (name, rest) = written.strip_prefix('<')?.split_once('>')?;
    Some((name, rest.trim_start_matches('/')))
}
