//! The files that a script reads and writes.

use std::sync::Arc;

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Context, Diagnostic, FileKind, lookalike, spelling};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::arguments::MOST_ITEMS;
use crate::codes;
use crate::model::Known;
use crate::options::{find, places, searched};
use crate::syntax::NodeId;

/// How many missing files get a search of their folder for a similar name.
const MOST_SEARCHES: usize = 16;

#[derive(Default)]
pub struct Paths {
    found: FxHashMap<String, Found>,
    /// What the script itself writes, and so may read later.
    outputs: FxHashSet<String>,
    missing_folders: FxHashSet<String>,
    searches: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Found {
    Is(FileKind),
    Missing,
    /// A URL, or a path in a buffer that has no folder.
    CannotTell,
}

impl Paths {
    fn look_up(&mut self, context: &Context, path: &str) -> Found {
        if let Some(&found) = self.found.get(path) {
            return found;
        }
        let places = places(context, path);
        let absent = if places.is_empty() { Found::CannotTell } else { Found::Missing };
        let found =
            places.iter().find_map(|place| context.files.kind(place)).map_or(absent, Found::Is);
        self.found.insert(path.to_owned(), found);
        found
    }

    /// The path of a file beside the missing one that has nearly its name.
    fn similar(&mut self, context: &Context, path: &str) -> Option<String> {
        self.searches += 1;
        if self.searches > MOST_SEARCHES {
            return None;
        }
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |at| at + 1));
        let entries = context.files.list(&find(context, folder)?);
        let names =
            || entries.iter().map(|entry| &*entry.name).filter(|name| !name.ends_with(".ngl"));
        let plain = lookalike::plain(name);
        let compressed = names().find(|it| *it == plain || it.strip_suffix(".gz") == Some(name));
        Some(format!("{folder}{}", compressed.or_else(|| spelling::nearest(name, names()))?))
    }
}

/// The columns of the functional map at `path`, if it is here as plain text.
pub fn map_columns(context: &Context, path: &str) -> Option<Arc<Columns>> {
    if [".gz", ".bz2", ".xz", ".zst", ".zstd"].iter().any(|ending| path.ends_with(ending)) {
        return None;
    }
    let file = context.files.read_head(&find(context, path)?).ok()?;
    let columns = file.parsed(|file| {
        // The header is the last of the comments at the top, or else the first line.
        let mut lines = file.text().split_inclusive('\n');
        let comments = lines.clone().take_while(|line| *line == "\n" || line.starts_with('#'));
        let header =
            comments.last().or_else(|| lines.next()).and_then(|line| line.strip_suffix('\n'));
        Columns(
            header
                .into_iter()
                .flat_map(|line| line.split('\t'))
                .skip(1)
                .map(str::to_owned)
                .collect(),
        )
    });
    (!columns.0.is_empty()).then_some(columns)
}

pub struct Columns(pub Vec<String>);

impl Checker<'_> {
    pub(super) fn input(&mut self, value: NodeId, is_folder: bool) {
        let Known::Text(span) = self.model.facts[value].known else { return };
        let path = &self.model.texts[span];
        if self.paths.outputs.contains(path) {
            return;
        }
        let noun = if is_folder { "folder" } else { "file" };
        let problem = match self.paths.look_up(self.context, path) {
            Found::Missing => "is not on this machine",
            Found::Is(FileKind::Folder) if !is_folder => "is a folder",
            Found::Is(FileKind::File) if is_folder => "is a file",
            _ => return,
        };
        let message = format!("the input {noun} {} {problem}", quote(path));
        let help = match searched(path) {
            Some(_) => "set `search-path` under `[ngless]` in pentaglot.toml",
            None if path.starts_with(['/', '~']) => "it must be there when the script runs",
            None => "paths are taken to start from the script's folder",
        };
        let fault = Diagnostic::new(&codes::MISSING_INPUT, self.place(value), message).help(help);
        let meant = self.paths.similar(self.context, path);
        self.report.push(self.suggest_text(fault, value, meant.as_deref()));
    }

    pub(super) fn output(&mut self, value: NodeId) {
        let known = self.model.facts[value].known;
        let (Known::Text(span) | Known::Prefix(span)) = known else { return };
        let path = &self.model.texts[span];
        if known == Known::Text(span) {
            self.paths.outputs.insert(path.to_owned());
        }
        let Some((folder, _)) = path.rsplit_once('/').filter(|(folder, _)| !folder.is_empty())
        else {
            return;
        };
        let is_missing = matches!(
            self.paths.look_up(self.context, folder),
            Found::Missing | Found::Is(FileKind::File)
        );
        if is_missing && self.paths.missing_folders.insert(folder.to_owned()) {
            let message = format!("the output folder {} is not on this machine", quote(folder));
            self.fault(
                &codes::MISSING_FOLDER,
                self.place(value),
                message,
                "NGLess does not create folders: make it before the run",
            );
        }
    }

    pub(super) fn map_features(&mut self, map: NodeId, features: NodeId) {
        let Some(columns) = self.text_of(map).and_then(|path| map_columns(self.context, path))
        else {
            return;
        };
        let names = || columns.0.iter().map(String::as_str);
        for &item in self.items(features).unwrap_or_default().iter().take(MOST_ITEMS) {
            let feature = self.model.text_of(self.model.facts[item]);
            let Some(feature) = feature.filter(|feature| !names().any(|name| name == *feature))
            else {
                continue;
            };
            let message = format!("the functional map has no column {}", quote(feature));
            let fault = Diagnostic::new(&codes::UNKNOWN_FEATURE, self.place(item), message)
                .help(format!("it has {}", list(names().map(quote), "and")));
            let meant = self.report.nearest(feature, names());
            self.report.push(self.suggest_text(fault, item, meant));
        }
    }
}
