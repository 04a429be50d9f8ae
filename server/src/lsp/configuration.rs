//! Takes the editor's settings, in whichever way they come.

use std::sync::Arc;

use pentaglot_core::spelling;
use serde_json::Value;
use tower_lsp::lsp_types::ConfigurationItem;

use super::session::Session;
use super::workspace::Sources;
use crate::settings::tables;

const SECTION: &str = "pentaglot";

/// The editor's own part of the section: which binary to start, and its log.
const EDITOR_KEYS: [&str; 2] = ["server", "trace"];

impl Session {
    /// Returns a message about their faults, since nothing may be shown before `initialized`.
    pub fn take_initial_settings(self: &Arc<Self>, options: &Value) -> Option<String> {
        self.configure(|sources| sources.initial = ours(options))
    }

    /// Some editors send the settings, some another server's too or alone, and some only the news.
    pub async fn take_changed_settings(self: &Arc<Self>, settings: &Value) {
        let sent = ours(settings);
        let is_news = settings.as_object().is_none_or(|keys| keys.is_empty());
        let must_ask = sent.is_none() || self.environment.workspace.roots().len() > 1;
        let warning = self.configure(|sources| {
            sources.revision += 1;
            if sent.is_some() {
                sources.replies.clear();
                sources.sent = sent;
            }
        });
        warning.into_iter().for_each(|warning| self.warn(warning));
        if must_ask {
            self.ask_for_settings(is_news).await;
        }
    }

    /// With `voids_sent`, the reply also stands in place of what the editor has sent before. Helix
    /// sends its settings bare, and replies `null` for any section.
    pub async fn ask_for_settings(self: &Arc<Self>, voids_sent: bool) {
        if !self.supports.configuration {
            return;
        }
        let workspace = &self.environment.workspace;
        let (revision, roots) = (workspace.revision(), workspace.roots().into_iter());
        let (folders, scopes): (Vec<_>, Vec<_>) = [(None, None)]
            .into_iter()
            .chain(roots.map(|(root, uri)| (Some(root), Some(uri))))
            .unzip();
        let item = |scope_uri| ConfigurationItem { scope_uri, section: Some(SECTION.to_owned()) };
        let Ok(replies) = self.client.configuration(scopes.into_iter().map(item).collect()).await
        else {
            return;
        };
        let warning = self.configure(|sources| {
            if sources.revision == revision {
                let replies =
                    folders.into_iter().zip(replies).filter(|(_, reply)| reply.is_object());
                sources.replies = replies
                    .map(|(folder, reply)| (folder, section(reply.get(SECTION).unwrap_or(&reply))))
                    .collect();
                sources.sent.take_if(|_| voids_sent);
            }
        });
        warning.into_iter().for_each(|warning| self.warn(warning));
    }

    fn configure(self: &Arc<Self>, change: impl FnOnce(&mut Sources)) -> Option<String> {
        let faults = self.environment.workspace.configure(change)?;
        tracing::info!(
            "the editor's settings are {}",
            self.environment.workspace.around(None).1.table()
        );
        self.renew(|_| true);
        self.index.wake();
        (!faults.is_empty())
            .then(|| format!("In the editor's settings for Pentaglot, {}.", faults.join("; ")))
    }
}

/// Pentaglot's part of `settings`, which may be bare or under its name.
fn ours(settings: &Value) -> Option<Value> {
    if let Some(own) = settings.get(SECTION) {
        return Some(section(own));
    }
    let mut bare = settings.as_object()?.clone();
    bare.retain(|key, _| {
        tables().any(|table| table == key) || spelling::nearest(key, tables()).is_some()
    });
    (!bare.is_empty()).then(|| bare.into())
}

fn section(own: &Value) -> Value {
    let mut table = own.as_object().cloned().unwrap_or_default();
    table.retain(|key, _| !EDITOR_KEYS.contains(&key.as_str()));
    table.into()
}
