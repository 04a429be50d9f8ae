//! The workspace's folders, and the editor's settings for each.

use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

use serde_json::Value;

use crate::settings::EditorSettings;

/// The editor's own part of the `pentaglot` section: which binary to start, and its log.
const EDITOR_KEYS: [&str; 2] = ["server", "trace"];

pub struct Workspace {
    state: RwLock<State>,
}

#[derive(Default)]
struct State {
    table: Value,
    roots: Vec<PathBuf>,
    /// One for each root, and a last one for when there is no root.
    settings: Vec<Arc<EditorSettings>>,
}

impl Workspace {
    pub fn new(roots: Vec<PathBuf>) -> Self {
        let mut state = State { roots, ..State::default() };
        state.rebuild();
        Self { state: RwLock::new(state) }
    }

    pub fn roots(&self) -> Vec<PathBuf> {
        self.state.read().unwrap_or_else(PoisonError::into_inner).roots.clone()
    }

    /// The innermost root that holds `path`, else the first; and the editor's settings there.
    pub fn around(&self, path: Option<&Path>) -> (Option<PathBuf>, Arc<EditorSettings>) {
        let state = self.state.read().unwrap_or_else(PoisonError::into_inner);
        let holding = state
            .roots
            .iter()
            .enumerate()
            .filter(|(_, root)| path.is_some_and(|path| path.starts_with(root)));
        let index =
            holding.max_by_key(|(_, root)| root.as_os_str().len()).map_or(0, |(index, _)| index);
        (state.roots.get(index).cloned(), state.settings[index].clone())
    }

    pub fn change_roots(&self, added: Vec<PathBuf>, removed: &[PathBuf]) {
        let mut state = self.state.write().unwrap_or_else(PoisonError::into_inner);
        state.roots.retain(|root| !removed.contains(root));
        state.roots.extend(added);
        state.rebuild();
    }

    /// Takes the settings bare or under `pentaglot`. Returns their faults; none if nothing changed.
    pub fn configure(&self, sent: &Value) -> Option<Vec<String>> {
        let mut table = sent.get("pentaglot").unwrap_or(sent).as_object()?.clone();
        table.retain(|key, _| !EDITOR_KEYS.contains(&key.as_str()));
        let mut state = self.state.write().unwrap_or_else(PoisonError::into_inner);
        if state.table.as_object().map_or(table.is_empty(), |known| *known == table) {
            return None;
        }
        state.table = table.into();
        state.rebuild();
        Some(state.settings[0].faults())
    }
}

impl State {
    fn rebuild(&mut self) {
        let folders =
            self.roots.iter().cloned().chain([std::env::current_dir().unwrap_or_default()]);
        self.settings =
            folders.map(|folder| EditorSettings::new(self.table.clone(), folder)).collect();
    }
}
