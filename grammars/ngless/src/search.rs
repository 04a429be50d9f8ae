//! Where a path leads that starts with `<references>` or the like.

use std::path::{Path, PathBuf};

use pentaglot_core::{Context, TextFile};

use crate::options::{NglessOptions, SearchFolder};

/// NGLess's own configuration files. A key in an earlier one overrides that in a later one.
const CONFIGURATION_FILES: [&str; 3] =
    ["/etc/ngless.conf", "~/.ngless.conf", "~/.config/ngless.conf"];

/// The values of `key` in NGLess's configuration.
pub fn configured(context: &Context, key: &str) -> Vec<String> {
    let paths = CONFIGURATION_FILES.iter().filter_map(|name| context.resolve(name));
    let files = paths.filter_map(|path| context.files.read(&path).ok());
    files.into_iter().find_map(|file| values(&file, key)).unwrap_or_default()
}

/// `key = word`, `key = "text"` or `key = ["text", …]`.
fn values(file: &TextFile, key: &str) -> Option<Vec<String>> {
    let lines = file.text().lines().filter(|line| !line.trim_start().starts_with('#'));
    let lines: Vec<&str> = lines.collect();
    let (at, value) = lines.iter().enumerate().rev().find_map(|(at, line)| {
        Some((at, line.trim_start().strip_prefix(key)?.trim_start().strip_prefix('=')?.trim()))
    })?;
    if !value.contains('"') && value != "[" {
        let words = value.split('#').next()?.trim_matches(['[', ']', ' ']).split(',');
        return Some(words.map(|it| it.trim().to_owned()).filter(|it| !it.is_empty()).collect());
    }
    let mut texts = Vec::new();
    for line in [value].iter().chain(&lines[at + 1..]) {
        for (index, part) in line.split('"').enumerate() {
            if index % 2 == 1 {
                texts.push(part.to_owned());
            } else if part.split('#').next()?.contains(']') {
                return Some(texts);
            } else if part.contains('#') {
                break;
            }
        }
        if !value.starts_with('[') {
            break;
        }
    }
    Some(texts)
}

/// The folders of the search path that serve `<name>`, or all of them.
pub fn search_path(context: &Context, name: Option<&str>) -> Vec<PathBuf> {
    let options = context.options::<NglessOptions>();
    let base = context.folder.unwrap_or(Path::new(""));
    let own: Vec<SearchFolder> =
        configured(context, "search-path").iter().map(|it| SearchFolder::new(it, base)).collect();
    let serving = (options.search_path.iter().chain(&own))
        .filter(|entry| name.is_none() || entry.name.is_none() || entry.name.as_deref() == name);
    let resolved = |entry: &SearchFolder| {
        Context { folder: Some(&entry.base), ..*context }.resolve(&entry.folder)
    };
    serving.filter_map(resolved).collect()
}

/// Where a path in a script leads, if that can be told. Of several places on the search path it is
/// the first that exists; the script's folder is tried last.
pub fn resolve(context: &Context, written: &str) -> Option<PathBuf> {
    if written.contains("://") {
        return None;
    }
    let Some((name, rest)) = searched(written) else { return context.resolve(written) };
    let folders = search_path(context, Some(name));
    let places = || folders.iter().map(|folder| context.files.normalise(&folder.join(rest)));
    let beside = context.resolve(rest).filter(|_| !rest.is_empty());
    let found = places().chain(beside).find(|place| context.files.kind(place).is_some());
    // With no folder to stand for it, `<name>` is itself a folder that is not here.
    found.or_else(|| places().next()).or_else(|| context.resolve(written))
}

/// The name and the rest of `<name>/rest`.
pub fn searched(written: &str) -> Option<(&str, &str)> {
    let (name, rest) = written.strip_prefix('<')?.split_once('>')?;
    Some((name, rest.trim_start_matches('/')))
}
