//! Looks over the workspace's unopened scripts, within a budget, for their symbols and errors.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use pentaglot_core::{RunControl, Severity, Source, limits, lock};
use rustc_hash::FxHashMap;

use super::convert::Converter;
use super::index::Script;
use super::lanes::Cancellation;
use super::requests::structure::flat_symbols;
use super::session::Session;
use super::snapshot::Snapshot;
use crate::checked::{Checked, Place};
use crate::files::{self, Disk, Reader, Stamp, Walk};
use crate::languages;
use crate::positions::Positions;

const MOST_FILES_SEEN: usize = 500_000;
const MOST_SCRIPTS: usize = 20_000;
const MOST_BYTES: u64 = 256 << 20;
const MOST_BROKEN_SHOWN: usize = 500;
const MOST_PROBLEMS_OF_A_FILE: usize = 50;

/// The file that the user opens comes first.
const FIRST_WAIT: Duration = Duration::from_secs(1);
const SHORTEST_PAUSE: Duration = Duration::from_secs(3);
/// Looking for changes takes at most one part in this many of a core.
const IDLE_SHARE: u32 = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Enough for symbols.
    OwnText,
    /// Inventories, data and settings too.
    Surroundings,
}

impl Session {
    pub async fn keep_surveying(self: Arc<Self>) {
        loop {
            tokio::time::sleep(FIRST_WAIT).await;
            let session = self.clone();
            let survey = self.lanes.index.run(move |cancellation| {
                let looking = session.survey(Depth::Surroundings, cancellation);
                session.publish_unopened();
                looking
            });
            let pause = SHORTEST_PAUSE.max(survey.await.unwrap_or_default() * IDLE_SHARE);
            let _ = tokio::time::timeout(pause, self.index.alarm.notified()).await;
        }
    }

    /// Brings the index up to date, and returns how long it took to find what had changed.
    pub fn survey(&self, depth: Depth, cancellation: &Cancellation) -> Duration {
        let began = Instant::now();
        let mut found = self.find_scripts(cancellation);
        if cancellation.is_cancelled() {
            return Duration::ZERO;
        }
        let mut scripts = lock(&self.index.scripts);
        scripts.retain(|path, _| found.contains(path));
        found.retain(|path| {
            let is_current = |script: &Script| {
                script.stamp == Disk::saved_stamp(path)
                    && (depth == Depth::OwnText || self.is_in_same_surroundings(path, script))
            };
            self.documents.at_path(path).is_none() && !scripts.get(path).is_some_and(is_current)
        });
        let looking = began.elapsed();
        for path in found.into_iter().take_while(|_| !cancellation.is_cancelled()) {
            match self.read_script(&path) {
                Some(script) => scripts.insert(path, script),
                None => scripts.remove(&path),
            };
        }
        looking
    }

    fn is_in_same_surroundings(&self, path: &Path, script: &Script) -> bool {
        Arc::ptr_eq(&script.editor, &self.environment.workspace.around(Some(path)).1)
            && !script.dependencies.have_changed(&self.environment.disk)
    }

    fn find_scripts(&self, cancellation: &Cancellation) -> BTreeSet<PathBuf> {
        let files = self
            .environment
            .workspace
            .roots()
            .into_iter()
            .flat_map(|(root, _)| Walk::new(&root).flatten());
        let (mut found, mut bytes) = (BTreeSet::new(), 0);
        for (seen, path) in files.enumerate().take_while(|_| !cancellation.is_cancelled()) {
            let is_script = languages::by_extension(&path).is_some();
            if is_script
                && let Stamp::Saved { length, .. } = Disk::saved_stamp(&path)
                && length <= limits::FILE_BYTES as u64
            {
                bytes += length;
                found.insert(path);
            }
            if seen >= MOST_FILES_SEEN || found.len() > MOST_SCRIPTS || bytes > MOST_BYTES {
                self.warn_of_budget(format!(
                    "it looked at only the first {} scripts, among {seen} files",
                    found.len()
                ));
                break;
            }
        }
        found
    }

    fn warn_of_budget(&self, what: String) {
        if !self.index.has_warned.swap(true, Ordering::Relaxed) {
            self.warn(format!(
                "The workspace is too large for Pentaglot to cover: {what}. Open files are not affected, and `pentaglot check` covers all."
            ));
        }
    }

    fn read_script(&self, path: &Path) -> Option<Script> {
        let (stamp, uri) = (Disk::saved_stamp(path), self.uri_of(path)?);
        let text = files::read_text(path).ok()?;
        let (files, editor) =
            (Reader::new(&self.environment.disk), self.environment.workspace.around(Some(path)).1);
        let place = Place::of_file(languages::by_extension(path)?, path);
        let checked = Checked::new(place, Source::new(&text), &files, &editor);
        let positions = Positions::new(&checked.source, self.supports.unit);
        let convert = Converter::new(self, &uri, &positions);
        let mut problems = checked.diagnostics(&[]);
        let is_broken = problems.iter().any(|found| found.severity == Severity::Error);
        problems.retain(|found| is_broken && found.severity <= Severity::Warning);
        problems.sort_by_key(|found| found.severity);
        let outline = checked.analysis().map(|analysis| analysis.structure().outline);
        Some(Script {
            stamp,
            editor,
            dependencies: files.into_dependencies(),
            symbols: flat_symbols(&outline.unwrap_or_default(), convert),
            problems: problems
                .iter()
                .take(MOST_PROBLEMS_OF_A_FILE)
                .map(|found| convert.diagnostic(found))
                .collect(),
        })
    }

    /// They are pushed to every editor, since none pulls for a file that is not open.
    fn publish_unopened(&self) {
        let scripts = lock(&self.index.scripts);
        let mut shown = lock(&self.publisher.shown_unopened);
        let is_unopened = |path: &Path| self.documents.at_path(path).is_none();
        let mut broken = scripts
            .iter()
            .filter(|(path, script)| !script.problems.is_empty() && is_unopened(path));
        let wanted: FxHashMap<_, _> = broken
            .by_ref()
            .take(MOST_BROKEN_SHOWN)
            .map(|(path, script)| (path.clone(), script.problems.clone()))
            .collect();
        if broken.next().is_some() {
            self.warn_of_budget(format!(
                "it shows the errors of only {MOST_BROKEN_SHOWN} unopened files"
            ));
        }
        let paths: BTreeSet<&PathBuf> = shown.keys().chain(wanted.keys()).collect();
        for path in paths.into_iter().filter(|&path| shown.get(path) != wanted.get(path)) {
            // An open file's pushed diagnostics have taken the place of these.
            if let Some(uri) =
                self.uri_of(path).filter(|_| is_unopened(path) || self.supports.pulls_diagnostics)
            {
                self.output.publish(uri, wanted.get(path).cloned().unwrap_or_default(), None);
            }
        }
        *shown = wanted;
    }

    /// Takes back what was shown of a script before it was opened.
    pub fn withdraw_unopened(&self, opened: &Snapshot) {
        let mut shown = lock(&self.publisher.shown_unopened);
        if opened.path.as_ref().and_then(|path| shown.remove(path)).is_some()
            && self.supports.pulls_diagnostics
        {
            self.output.publish(opened.uri.clone(), Vec::new(), None);
        }
    }
}
