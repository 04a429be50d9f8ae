//! Pushes diagnostics. Each URI has at most one worker, which always takes the newest text: a burst
//! of edits is analysed once, and publications cannot overtake each other.

use std::collections::hash_map::Entry;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use futures::executor::block_on;
use rustc_hash::FxHashMap;
use tower_lsp::lsp_types::{Diagnostic, Url};

use super::convert::Converter;
use super::session::Session;
use super::snapshot::Snapshot;
use crate::files::Reader;
use crate::positions::Positions;
use crate::settings::{FILE_NAME, SettingsFile};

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
    shown: Mutex<FxHashMap<Url, Vec<Diagnostic>>>,
    shown_settings: Mutex<FxHashMap<PathBuf, ShownSettings>>,
}

/// A settings file whose faults the editor shows, and its buffer's version if it is open.
type ShownSettings = (Arc<SettingsFile>, Option<i32>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    /// Published only if the diagnostics differ.
    Surroundings,
    Buffer,
}

impl Session {
    pub fn publish(self: &Arc<Self>, uri: &Url) {
        self.schedule(uri, Reason::Buffer);
    }

    pub fn publish_if_changed(self: &Arc<Self>, uri: &Url) {
        self.schedule(uri, Reason::Surroundings);
    }

    fn schedule(self: &Arc<Self>, uri: &Url, reason: Reason) {
        match lock(&self.publisher.pending).entry(uri.clone()) {
            Entry::Occupied(mut pending) => {
                *pending.get_mut() = Some(reason).max(*pending.get());
                return self.publisher.has_task.notify_all();
            }
            Entry::Vacant(idle) => idle.insert(Some(reason)),
        };
        let (session, uri) = (self.clone(), uri.clone());
        tokio::task::spawn_blocking(move || {
            while let Some(reason) = session.publisher.next_task(&uri) {
                // A panic must not leave the URI with a worker that no longer works.
                let _ = catch_unwind(AssertUnwindSafe(|| session.publish_now(&uri, reason)));
            }
        });
    }

    fn publish_now(self: &Arc<Self>, uri: &Url, reason: Reason) {
        match self.documents.get(uri).filter(|snapshot| snapshot.uri == *uri) {
            Some(snapshot) if snapshot.language.is_some() => {
                if self.supports.pulls_diagnostics {
                    // Ready for the pull, and its settings file known.
                    snapshot.analysed(self);
                } else {
                    self.push(&snapshot, reason);
                }
                self.run_samples(&snapshot);
            }
            Some(_) => {}
            None => {
                lock(&self.publisher.shown).remove(uri);
                if !self.supports.pulls_diagnostics && !uri.path().ends_with(FILE_NAME) {
                    block_on(self.client.publish_diagnostics(uri.clone(), Vec::new(), None));
                }
            }
        }
        self.publish_settings_files();
    }

    fn push(self: &Arc<Self>, snapshot: &Arc<Snapshot>, reason: Reason) {
        let diagnostics = self.diagnostics_of(snapshot);
        if self.documents.get(&snapshot.uri).is_none_or(|newest| !Arc::ptr_eq(&newest, snapshot)) {
            return self.schedule(&snapshot.uri, reason);
        }
        let before = lock(&self.publisher.shown).insert(snapshot.uri.clone(), diagnostics.clone());
        if reason == Reason::Buffer || before.as_ref() != Some(&diagnostics) {
            block_on(self.client.publish_diagnostics(
                snapshot.uri.clone(),
                diagnostics,
                Some(snapshot.version),
            ));
        }
    }

    pub fn diagnostics_of(&self, snapshot: &Snapshot) -> Vec<Diagnostic> {
        let Some(analysed) = snapshot.analysed(self) else { return Vec::new() };
        let from_run = snapshot.run().diagnostics.clone();
        let converter = Converter::new(self, &snapshot.uri, &analysed.positions);
        analysed
            .checked
            .diagnostics(&from_run)
            .iter()
            .map(|found| converter.diagnostic(found))
            .collect()
    }

    /// Shows the faults of each settings file that is open or that an open script uses. They are
    /// pushed to every editor, since none pulls for a file that is not open.
    fn publish_settings_files(&self) {
        let mut shown = lock(&self.publisher.shown_settings);
        let mut in_use = FxHashMap::default();
        for snapshot in self.documents.all() {
            if let Some(path) = snapshot.path.as_ref().filter(|path| path.ends_with(FILE_NAME)) {
                in_use.insert(
                    path.clone(),
                    (SettingsFile::read(path, &Reader::new(&self.disk)), Some(snapshot.version)),
                );
            } else if let Some(file) =
                snapshot.surroundings().and_then(|known| known.settings_file.clone())
                && !file.diagnostics.is_empty()
            {
                in_use.entry(file.path.clone()).or_insert((file, None));
            }
        }
        for (path, (file, version)) in &in_use {
            let is_shown = shown
                .get(path)
                .is_some_and(|(known, at)| at == version && known.diagnostics == file.diagnostics);
            if let Some(uri) = self.uri_of(path).filter(|_| !is_shown) {
                let positions = Positions::of_buffer(&file.source, self.supports.unit);
                let converter = Converter::new(self, &uri, &positions);
                let diagnostics =
                    file.diagnostics.iter().map(|found| converter.diagnostic(found)).collect();
                block_on(self.client.publish_diagnostics(uri.clone(), diagnostics, *version));
            }
        }
        for uri in shown
            .keys()
            .filter(|path| !in_use.contains_key(*path))
            .filter_map(|path| self.uri_of(path))
        {
            block_on(self.client.publish_diagnostics(uri, Vec::new(), None));
        }
        *shown = in_use;
    }
}

impl Publisher {
    /// None ends the worker.
    fn next_task(&self, uri: &Url) -> Option<Reason> {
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

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
