//! The server's state from `initialize` on, and what changes it.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use ropey::Rope;
use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::lsp_types::*;

use super::capabilities::Supports;
use super::documents::{Documents, apply_change, path_of};
use super::publish::Publisher;
use super::runs::Runs;
use super::snapshot::Snapshot;
use super::workspace::Workspace;
use crate::files::{Dependencies, Disk};
use crate::languages;

pub struct Session {
    pub client: Client,
    pub supports: Supports,
    pub documents: Documents,
    pub disk: Disk,
    pub workspace: Workspace,
    pub publisher: Publisher,
    pub runs: Runs,
}

impl Session {
    pub fn new(client: Client, params: &InitializeParams) -> Arc<Self> {
        let folders = params.workspace_folders.iter().flatten().map(|folder| &folder.uri);
        let mut roots: Vec<_> = folders.chain(&params.root_uri).filter_map(path_of).collect();
        roots.dedup();
        Arc::new(Self {
            client,
            supports: Supports::new(params),
            documents: Documents::default(),
            disk: Disk::default(),
            workspace: Workspace::new(roots),
            publisher: Publisher::default(),
            runs: Runs::default(),
        })
    }

    pub fn open(self: &Arc<Self>, item: TextDocumentItem) {
        let language = languages::by_id(&item.language_id)
            .or_else(|| languages::by_extension(Path::new(item.uri.path())));
        let snapshot =
            Snapshot::opened(item.uri.clone(), language, item.version, Rope::from_str(&item.text));
        if let Some(twin) = self.documents.insert(snapshot) {
            twin.retire();
            self.publish(&twin.uri);
        }
        self.buffer_changed(self.documents.get(&item.uri));
    }

    pub fn change(self: &Arc<Self>, params: DidChangeTextDocumentParams) {
        self.buffer_changed(self.documents.update(&params.text_document.uri, |last| {
            let mut text = last.text.clone();
            params
                .content_changes
                .iter()
                .for_each(|change| apply_change(&mut text, change, self.supports.unit));
            last.edited(params.text_document.version, text)
        }));
    }

    pub fn save(self: &Arc<Self>, uri: &Url) {
        if let Some(saved) = self.documents.update(uri, Snapshot::saved) {
            self.publish(&saved.uri);
        }
        self.look_for_changes();
    }

    pub fn close(self: &Arc<Self>, uri: &Url) {
        let Some(closed) = self.documents.remove(uri) else { return };
        closed.retire();
        if let Some(path) = &closed.path {
            self.disk.remove_buffer(path);
            self.renew_readers_of(path);
        }
        self.publish(&closed.uri);
    }

    fn buffer_changed(self: &Arc<Self>, snapshot: Option<Arc<Snapshot>>) {
        let Some(snapshot) = snapshot else { return };
        if let Some(path) = snapshot.path.as_ref().filter(|_| snapshot.language.is_none()) {
            self.disk.set_buffer(path, snapshot.text.clone());
            self.renew_readers_of(path);
        }
        self.publish(&snapshot.uri);
    }

    fn renew_readers_of(self: &Arc<Self>, path: &Path) {
        self.renew(|snapshot| {
            snapshot.surroundings().is_some_and(|known| known.dependencies.has_read(path))
        });
    }

    /// Checks the open scripts that are `affected` again.
    pub fn renew(self: &Arc<Self>, affected: impl Fn(&Snapshot) -> bool) {
        let mut scripts = self.documents.all();
        scripts.retain(|snapshot| snapshot.language.is_some() && affected(snapshot));
        for snapshot in &scripts {
            self.documents.update(&snapshot.uri, Snapshot::renewed);
            self.publish_if_changed(&snapshot.uri);
        }
        if !scripts.is_empty() {
            self.ask_to_refresh();
        }
    }

    /// Tells the editor that what it has pulled is out of date, though no text has changed.
    pub fn ask_to_refresh(self: &Arc<Self>) {
        let (client, supports) = (self.client.clone(), &self.supports);
        let (diagnostics, hints) =
            (supports.pulls_diagnostics && supports.refresh_diagnostics, supports.refresh_hints);
        tokio::spawn(async move {
            if diagnostics {
                let _ = client.workspace_diagnostic_refresh().await;
            }
            if hints {
                let _ = client.inlay_hint_refresh().await;
            }
        });
    }

    pub fn look_for_changes(self: &Arc<Self>) -> tokio::task::JoinHandle<()> {
        let session = self.clone();
        tokio::task::spawn_blocking(move || {
            session.renew(|snapshot| snapshot.is_stale(&session));
            session.disk.forget_unused();
        })
    }

    /// Neovim and Helix watch no files, and no editor watches above its workspace.
    pub async fn poll_files(self: Arc<Self>) {
        loop {
            let began = Instant::now();
            let _ = self.look_for_changes().await;
            tokio::time::sleep(Dependencies::pause_after(began.elapsed())).await;
        }
    }

    /// Takes the editor's settings, and returns a message about their faults.
    pub fn configure(self: &Arc<Self>, sent: &Value) -> Option<String> {
        let faults = self.workspace.configure(sent)?;
        self.renew(|_| true);
        (!faults.is_empty())
            .then(|| format!("In the editor's settings for Pentaglot, {}.", faults.join("; ")))
    }

    pub async fn ask_for_settings(self: &Arc<Self>) -> Option<String> {
        if !self.supports.configuration {
            return None;
        }
        let section = ConfigurationItem { scope_uri: None, section: Some("pentaglot".to_owned()) };
        self.configure(self.client.configuration(vec![section]).await.ok()?.first()?)
    }
}
