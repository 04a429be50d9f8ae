//! Pushes the diagnostics of open scripts and of settings files.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use pentaglot_core::{Source, Span, codes, lock};
use rustc_hash::FxHashMap;
use tower_lsp::lsp_types::{Diagnostic, Url};

use super::convert::Converter;
use super::publisher::Reason;
use super::session::Session;
use super::snapshot::Snapshot;
use crate::files::Reader;
use crate::positions::Positions;
use crate::settings::{FILE_NAME, SettingsFile};

impl Session {
    pub fn publish(self: &Arc<Self>, uri: &Url) {
        self.schedule(uri, Reason::Buffer);
    }

    pub fn publish_if_changed(self: &Arc<Self>, uri: &Url) {
        self.schedule(uri, Reason::Surroundings);
    }

    fn schedule(self: &Arc<Self>, uri: &Url, reason: Reason) {
        if !self.publisher.add_task(uri, reason) {
            return;
        }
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
                self.withdraw_unopened(&snapshot);
                if self.supports.pulls_diagnostics {
                    // Ready for the pull, and its settings file known.
                    snapshot.analysed(&self.environment);
                } else {
                    self.push(&snapshot, reason);
                }
                self.run_samples(&snapshot);
            }
            Some(_) => {}
            None => {
                lock(&self.publisher.shown).remove(uri);
                if !self.supports.pulls_diagnostics && !uri.path().ends_with(FILE_NAME) {
                    self.output.publish(uri.clone(), Vec::new(), None);
                }
                self.index.wake();
            }
        }
        self.publish_settings_files();
    }

    fn push(self: &Arc<Self>, snapshot: &Arc<Snapshot>, reason: Reason) {
        let found = self.found_in(snapshot);
        if self.documents.get(&snapshot.uri).is_none_or(|newest| !Arc::ptr_eq(&newest, snapshot)) {
            return self.schedule(&snapshot.uri, reason);
        }
        let before = lock(&self.publisher.shown).insert(snapshot.uri.clone(), found.clone());
        if reason == Reason::Buffer || before.as_ref() != Some(&found) {
            let diagnostics = self.converted(snapshot, &found);
            self.output.publish(snapshot.uri.clone(), diagnostics, Some(snapshot.version));
        }
    }

    pub fn diagnostics_of(&self, snapshot: &Snapshot) -> Vec<Diagnostic> {
        self.converted(snapshot, &self.found_in(snapshot))
    }

    fn found_in(&self, snapshot: &Snapshot) -> Arc<Vec<pentaglot_core::Diagnostic>> {
        let analysed = snapshot.analysed(&self.environment);
        analysed.map(|analysed| snapshot.diagnostics(analysed)).unwrap_or_default()
    }

    fn converted(
        &self,
        snapshot: &Snapshot,
        found: &[pentaglot_core::Diagnostic],
    ) -> Vec<Diagnostic> {
        if let Some(analysed) = snapshot.analysed(&self.environment) {
            let converter = Converter::new(self, &snapshot.uri, &analysed.positions);
            return found.iter().map(|found| converter.diagnostic(found)).collect();
        }
        let message = "the file is not checked: the editor sent a text that is too large to read";
        let lost = pentaglot_core::Diagnostic::new(&codes::TOO_LARGE, Span::at(0), message)
            .help("undo the change, or make the file smaller and save it");
        let positions = Positions::new(&Source::new(""), self.supports.unit);
        let is_ours = snapshot.language.is_some_and(|language| language.host().is_none());
        Vec::from_iter(
            is_ours.then(|| Converter::new(self, &snapshot.uri, &positions).diagnostic(&lost)),
        )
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
                    (
                        SettingsFile::read(path, &Reader::new(&self.environment.disk)),
                        Some(snapshot.version),
                    ),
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
                self.output.publish(uri.clone(), diagnostics, *version);
            }
        }
        for uri in shown
            .keys()
            .filter(|path| !in_use.contains_key(*path))
            .filter_map(|path| self.uri_of(path))
        {
            self.output.publish(uri, Vec::new(), None);
        }
        *shown = in_use;
    }
}
