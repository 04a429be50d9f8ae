//! The server's state from `initialize` on.

use std::sync::Arc;

use dashmap::DashMap;
use tower_lsp::Client;
use tower_lsp::lsp_types::*;

use super::capabilities::Supports;
use super::documents::Documents;
use super::environment::Environment;
use super::index::Index;
use super::lanes::{Cancellation, Lane};
use super::publisher::Publisher;
use super::scratch::Scratch;
use super::transport::Output;
use super::uris::path_of;
use super::workspace::Workspace;
use crate::files::Disk;

pub struct Session {
    pub client: Client,
    pub output: Arc<Output>,
    pub supports: Supports,
    pub documents: Documents,
    pub environment: Environment,
    pub publisher: Publisher,
    pub index: Index,
    pub lanes: Lanes,
    /// Of each run that has a progress bar.
    pub cancellations: DashMap<ProgressToken, Cancellation>,
    pub scratch: Arc<Scratch>,
}

#[derive(Default)]
pub struct Lanes {
    pub samples: Lane,
    pub all_data: Lane,
    pub pictures: Lane,
    /// Exports and examples.
    pub commands: Lane,
    pub index: Lane,
}

impl Session {
    pub fn new(
        client: Client,
        output: Arc<Output>,
        params: &InitializeParams,
        scratch: Arc<Scratch>,
    ) -> Arc<Self> {
        let folders = params.workspace_folders.iter().flatten().map(|folder| &folder.uri);
        let roots =
            folders.chain(&params.root_uri).filter_map(|uri| Some((path_of(uri)?, uri.clone())));
        let (supports, workspace) = (Supports::new(params), Workspace::new(roots.collect()));
        Arc::new(Self {
            client,
            output,
            documents: Documents::default(),
            environment: Environment { disk: Disk::default(), workspace, unit: supports.unit },
            supports,
            publisher: Publisher::default(),
            index: Index::default(),
            lanes: Lanes::default(),
            cancellations: DashMap::new(),
            scratch,
        })
    }

    /// Tells the editor that what it has pulled is out of date, though no text has changed.
    pub fn ask_to_refresh(&self) {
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

    /// Shows a message without waiting, and logs it.
    pub fn warn(&self, message: String) {
        tracing::warn!("{message}");
        let client = self.client.clone();
        tokio::spawn(async move { client.show_message(MessageType::WARNING, message).await });
    }
}
