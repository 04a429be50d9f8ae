//! What is known of the workspace's scripts that are not open.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use tokio::sync::Notify;
use tower_lsp::lsp_types::{Diagnostic, Range, SymbolKind};

use crate::files::{Dependencies, Stamp};
use crate::settings::EditorSettings;

#[derive(Default)]
pub struct Index {
    pub scripts: Mutex<BTreeMap<PathBuf, Script>>,
    /// The user has been told that the workspace is past the budget.
    pub has_warned: AtomicBool,
    pub alarm: Notify,
}

/// All that is kept of one analysis.
pub struct Script {
    pub stamp: Stamp,
    pub editor: Arc<EditorSettings>,
    pub dependencies: Dependencies,
    pub symbols: Vec<Symbol>,
    /// Its errors and warnings, if it has errors.
    pub problems: Vec<Diagnostic>,
}

pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    pub range: Range,
    pub container: Option<String>,
}

impl Index {
    /// Has the workspace looked over again soon.
    pub fn wake(&self) {
        self.alarm.notify_one();
    }
}
