use std::sync::{Arc, OnceLock};

use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::TextDocumentIdentifier;

use crate::lsp::requests::View;
use crate::lsp::scratch::Scratch;
use crate::lsp::session::Session;
use crate::lsp::transport::Output;

pub struct Handlers {
    pub(super) client: Client,
    pub(super) output: Arc<Output>,
    pub(super) scratch: Arc<Scratch>,
    pub(super) session: OnceLock<Arc<Session>>,
    /// Nothing may be shown before `initialized`.
    pub(super) early_warning: OnceLock<String>,
}

impl Handlers {
    pub fn new(client: Client, output: Arc<Output>, scratch: Arc<Scratch>) -> Self {
        Self { client, output, scratch, session: OnceLock::new(), early_warning: OnceLock::new() }
    }

    pub(super) fn session(&self) -> Result<&Arc<Session>> {
        self.session.get().ok_or_else(|| Error::new(ErrorCode::ServerError(-32002)))
    }

    pub(super) fn notify(&self, change: impl FnOnce(&Arc<Session>)) {
        self.session.get().map(change);
    }

    pub(super) async fn view<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl FnOnce(&View) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.session()?.view(&document.uri, answer).await
    }
}
