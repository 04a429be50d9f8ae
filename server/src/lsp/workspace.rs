//! The workspace's folders, and the editor's settings for each.

use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard};

use rustc_hash::FxHashMap;
use serde_json::Value;
use tower_lsp::lsp_types::Url;

use crate::files::paths::{self, identity};
use crate::settings::EditorSettings;

/// A folder, and its URI as the editor gave it.
pub type Root = (PathBuf, Url);

pub struct Workspace {
    state: RwLock<State>,
}

/// The editor's settings, from each of the ways in which they come. The first that is there counts.
#[derive(Clone, Default, PartialEq)]
pub struct Sources {
    /// Replies to `workspace/configuration`: for a folder, and without one for the whole window.
    pub replies: FxHashMap<Option<PathBuf>, Value>,
    /// From `workspace/didChangeConfiguration`.
    pub sent: Option<Value>,
    /// From `initialize`.
    pub initial: Option<Value>,
    /// Counts the changes, so that a reply to an older question is known as such.
    pub revision: u64,
}

#[derive(Default)]
struct State {
    sources: Sources,
    roots: Vec<Root>,
    /// One for each root, and a last one for when there is no root.
    settings: Vec<Arc<EditorSettings>>,
    /// What those were made from.
    tables: Vec<(PathBuf, Value)>,
}

impl Workspace {
    pub fn new(roots: Vec<Root>) -> Self {
        let workspace = Self { state: RwLock::default() };
        workspace.change_roots(roots, &[]);
        workspace
    }

    pub fn roots(&self) -> Vec<Root> {
        self.state().roots.clone()
    }

    /// The innermost root that holds `path`, else the first; and the editor's settings there.
    pub fn around(&self, path: Option<&Path>) -> (Option<PathBuf>, Arc<EditorSettings>) {
        let state = self.state();
        let holds =
            |root: &Path| path.is_some_and(|path| identity(path).starts_with(identity(root)));
        let holding = state.roots.iter().enumerate().filter(|(_, (root, _))| holds(root));
        let index = holding
            .max_by_key(|(_, (root, _))| root.as_os_str().len())
            .map_or(0, |(index, _)| index);
        (state.roots.get(index).map(|(root, _)| root.clone()), state.settings[index].clone())
    }

    pub fn change_roots(&self, added: Vec<Root>, removed: &[Root]) {
        let mut state = self.state.write().unwrap_or_else(PoisonError::into_inner);
        state.roots.retain(|(root, _)| removed.iter().all(|(gone, _)| gone != root));
        for root in added {
            paths::trust(&root.0);
            if state.roots.iter().all(|(known, _)| *known != root.0) {
                state.roots.push(root);
            }
        }
        state.rebuild();
    }

    pub fn revision(&self) -> u64 {
        self.state().sources.revision
    }

    /// Returns the faults of the settings; none if they are what they were.
    pub fn configure(&self, change: impl FnOnce(&mut Sources)) -> Option<Vec<String>> {
        let mut state = self.state.write().unwrap_or_else(PoisonError::into_inner);
        change(&mut state.sources);
        state.rebuild().then(|| {
            let mut faults: Vec<String> =
                state.settings.iter().flat_map(|it| it.faults()).collect();
            faults.sort();
            faults.dedup();
            faults
        })
    }

    fn state(&self) -> RwLockReadGuard<'_, State> {
        self.state.read().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    /// False if nothing has changed.
    fn rebuild(&mut self) -> bool {
        let Sources { replies, sent, initial, .. } = &self.sources;
        let general = replies.get(&None).or(sent.as_ref()).or(initial.as_ref());
        let folders = self.roots.iter().map(|(root, _)| Some(root.clone())).chain([None]);
        let tables = folders.map(|folder| {
            let table = replies
                .get(&folder)
                .or(general)
                .cloned()
                .unwrap_or(Value::Object(Default::default()));
            (folder.unwrap_or_else(|| std::env::current_dir().unwrap_or_default()), table)
        });
        let tables: Vec<(PathBuf, Value)> = tables.collect();
        if tables == self.tables {
            return false;
        }
        self.settings = tables
            .iter()
            .map(|(folder, table)| EditorSettings::new(table.clone(), folder.clone()))
            .collect();
        self.tables = tables;
        true
    }
}
