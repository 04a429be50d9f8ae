//! The queue of publications. Each URI has at most one worker, which always takes the newest text:
//! a burst of edits is analysed once, and publications cannot overtake each other.

use std::collections::hash_map::Entry;
use std::path::PathBuf;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use pentaglot_core::{Diagnostic, lock};
use rustc_hash::FxHashMap;
use tower_lsp::lsp_types::Url;

use crate::settings::SettingsFile;

/// How long a worker waits for the next keystroke. If each had a new thread, every thread's heap
/// would come to hold an analysis.
const LINGERING: Duration = Duration::from_secs(10);

#[derive(Default)]
pub struct Publisher {
    /// The URIs that have a worker, and what each worker has yet to do.
    pending: Mutex<FxHashMap<Url, Option<Reason>>>,
    has_task: Condvar,
    /// Held by the one worker that may wait, so that the other threads are left for answers.
    lingering: Mutex<()>,
    /// What the editor shows for each script.
    pub shown: Mutex<FxHashMap<Url, Arc<Vec<Diagnostic>>>>,
    /// The unopened scripts whose errors it shows. Held while those are published.
    pub shown_unopened: Mutex<FxHashMap<PathBuf, Vec<tower_lsp::lsp_types::Diagnostic>>>,
    pub shown_settings: Mutex<FxHashMap<PathBuf, ShownSettings>>,
}

/// A settings file whose faults the editor shows, and its buffer's version if it is open.
type ShownSettings = (Arc<SettingsFile>, Option<i32>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    /// Published only if the diagnostics differ.
    Surroundings,
    Buffer,
}

impl Publisher {
    /// True if the URI has no worker, so that the caller must start one.
    pub fn add_task(&self, uri: &Url, reason: Reason) -> bool {
        let needs_worker = match lock(&self.pending).entry(uri.clone()) {
            Entry::Occupied(mut pending) => {
                *pending.get_mut() = Some(reason).max(*pending.get());
                false
            }
            Entry::Vacant(idle) => idle.insert(Some(reason)).is_some(),
        };
        // Woken while the lock is held, the worker would go straight back to sleep.
        self.has_task.notify_all();
        needs_worker
    }

    /// None ends the worker.
    pub fn next_task(&self, uri: &Url) -> Option<Reason> {
        let mut pending = lock(&self.pending);
        if let Ok(_turn) = self.lingering.try_lock() {
            let is_idle = |pending: &mut FxHashMap<Url, _>| matches!(pending.get(uri), Some(None));
            let waited = self.has_task.wait_timeout_while(pending, LINGERING, is_idle);
            pending = waited.unwrap_or_else(PoisonError::into_inner).0;
        }
        let reason = pending.get_mut(uri)?.take();
        if reason.is_none() {
            pending.remove(uri);
        }
        reason
    }
}
