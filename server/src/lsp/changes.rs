//! What happens when a buffer, or a file around it, changes.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use ropey::Rope;
use serde_json::{Value, json};
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::lsp_types::*;

use super::buffer::Buffer;
use super::session::Session;
use super::snapshot::Snapshot;
use crate::files::{self, Dependencies, paths};
use crate::languages;

/// The picture of a document has changed, though its text has not.
enum PictureChanged {}

impl Notification for PictureChanged {
    type Params = Value;
    const METHOD: &'static str = "pentaglot/pictureChanged";
}

impl Session {
    /// `text` is none if it was too long to read.
    pub fn open(self: &Arc<Self>, uri: &Url, language_id: &str, version: i32, text: Option<&str>) {
        let name = Path::new(uri.path());
        let language = (languages::by_id(language_id).or_else(|| languages::by_extension(name)))
            .or_else(|| languages::guest_by_id(language_id))
            .or_else(|| languages::guest_by_extension(name));
        let buffer = Buffer::new(version, text.map(Rope::from_str), self.supports.unit);
        let snapshot = Snapshot::opened(uri.clone(), language, buffer);
        if let Some(path) = &snapshot.path {
            paths::trust(path);
        }
        if let Some(twin) = self.documents.insert(snapshot) {
            twin.retire();
            self.publish(&twin.uri);
        }
        self.buffer_changed(self.documents.get(uri));
    }

    pub fn change(self: &Arc<Self>, params: DidChangeTextDocumentParams) {
        let VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        self.edit(&uri, |buffer| buffer.change(version, params.content_changes));
    }

    /// Takes what is left of an opening or a change that was too long to read.
    pub fn miss(self: &Arc<Self>, params: &Value) -> Option<()> {
        let document = &params["textDocument"];
        let uri = Url::parse(document["uri"].as_str()?).ok()?;
        let version = i32::try_from(document["version"].as_i64()?).ok()?;
        match document["languageId"].as_str() {
            Some(language_id) => self.open(&uri, language_id, version, None),
            None => self.edit(&uri, |buffer| buffer.miss(version, &params["contentChanges"])),
        }
        let name = self
            .documents
            .get(&uri)?
            .path
            .as_deref()
            .and_then(Path::file_name)
            .map(|name| name.display().to_string());
        self.warn(format!(
            "Pentaglot cannot follow {}: the editor sent a text that is too large to read. Undo the change, or make the file smaller and save it.",
            name.as_deref().unwrap_or("an unsaved file")
        ));
        Some(())
    }

    pub fn save(self: &Arc<Self>, uri: &Url) {
        if let Some(lost) = self.documents.get(uri).filter(|open| open.text.is_none())
            && let Some(text) = lost.path.as_deref().and_then(|it| files::read_text(it).ok())
        {
            let text = Rope::from_str(text.trim_start_matches('\u{feff}'));
            self.edit(uri, |buffer| {
                *buffer = Buffer::new(lost.version, Some(text), self.supports.unit)
            });
        }
        self.buffer_changed(self.documents.update(uri, Snapshot::saved));
        self.look_for_changes();
        self.index.wake();
    }

    pub fn close(self: &Arc<Self>, uri: &Url) {
        let Some(closed) = self.documents.remove(uri) else { return };
        closed.retire();
        if let Some(path) = &closed.path {
            self.environment.disk.remove_buffer(path);
            self.renew_readers_of(path);
        }
        self.publish(&closed.uri);
    }

    fn edit(self: &Arc<Self>, uri: &Url, edit: impl FnOnce(&mut Buffer)) {
        self.buffer_changed(self.documents.update(uri, |last| last.edited(edit)));
    }

    fn buffer_changed(self: &Arc<Self>, snapshot: Option<Arc<Snapshot>>) {
        let Some(snapshot) = snapshot else { return };
        if let Some(path) = snapshot.path.as_ref().filter(|_| snapshot.language.is_none()) {
            match snapshot.text.clone() {
                Some(text) => self.environment.disk.set_buffer(path, text, snapshot.is_saved),
                None => self.environment.disk.remove_buffer(path),
            }
            self.renew_readers_of(path);
        }
        self.publish(&snapshot.uri);
    }

    /// A first analysis that is still under way may have read it too.
    fn renew_readers_of(self: &Arc<Self>, path: &Path) {
        self.renew(|snapshot| {
            snapshot.surroundings().is_none_or(|known| known.dependencies.has_read(path))
        });
    }

    /// Checks the open scripts that are `affected` again.
    pub fn renew(self: &Arc<Self>, affected: impl Fn(&Snapshot) -> bool) {
        let mut scripts = self.documents.all();
        scripts.retain(|snapshot| snapshot.language.is_some() && affected(snapshot));
        for snapshot in &scripts {
            self.documents.update(&snapshot.uri, Snapshot::renewed);
            self.publish_if_changed(&snapshot.uri);
            if self.supports.previews {
                let (client, params) = (self.client.clone(), json!({ "uri": snapshot.uri }));
                tokio::spawn(
                    async move { client.send_notification::<PictureChanged>(params).await },
                );
            }
        }
        if !scripts.is_empty() {
            self.ask_to_refresh();
        }
    }

    pub fn look_for_changes(self: &Arc<Self>) -> tokio::task::JoinHandle<()> {
        let session = self.clone();
        tokio::task::spawn_blocking(move || {
            session.renew(|snapshot| snapshot.is_stale(&session.environment.disk));
            session.environment.disk.forget_unused();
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
}
