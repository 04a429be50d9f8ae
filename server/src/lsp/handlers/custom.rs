//! The methods that tower-lsp lacks, and those whose answers are [`Written`].

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::state::Handlers;
use crate::explanation;
use crate::lsp::lanes::{failure, in_background};
use crate::lsp::requests::{View, colours, navigation, picture, structure};
use crate::lsp::transport::Written;

#[derive(Deserialize)]
pub struct ExplainParams {
    code: String,
}

impl Handlers {
    pub async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        self.notify(|session| {
            drop(session.cancellations.get(&params.token).inspect(|run| run.cancel()))
        });
    }

    pub async fn too_long(&self, params: Value) {
        self.notify(|session| _ = session.miss(&params));
    }

    pub async fn picture(
        &self,
        params: picture::PictureParams,
    ) -> Result<Option<picture::PictureResult>> {
        self.session()?.picture(params.text_document.uri, params.show.unwrap_or_default()).await
    }

    pub async fn explain(&self, params: ExplainParams) -> Result<Value> {
        let code = explanation::find(&params.code).map_err(failure)?;
        Ok(json!({ "markdown": explanation::markdown(code, 1) }))
    }

    pub async fn pull_diagnostics(
        &self,
        params: DocumentDiagnosticParams,
    ) -> Result<Option<Written>> {
        let session = self.session()?.clone();
        let snapshot = session.documents.get(&params.text_document.uri);
        in_background(move || {
            let items = snapshot.map(|open| session.diagnostics_of(&open)).unwrap_or_default();
            Written::new(&DocumentDiagnosticReportKind::Full(FullDocumentDiagnosticReport {
                result_id: None,
                items,
            }))
        })
        .await
    }

    pub async fn outline(&self, params: DocumentSymbolParams) -> Result<Option<Written>> {
        let symbols = |view: &View| view.owns_file().then(|| structure::document_symbols(view))?;
        self.view(params.text_document, symbols).await
    }

    pub async fn folds(&self, params: FoldingRangeParams) -> Result<Option<Written>> {
        self.whole_file(params.text_document, structure::folds).await
    }

    pub async fn links(&self, params: DocumentLinkParams) -> Result<Option<Written>> {
        self.whole_file(params.text_document, navigation::links).await
    }

    pub async fn all_tokens(&self, params: SemanticTokensParams) -> Result<Option<Written>> {
        self.whole_file(params.text_document, |view| colours::whole(view, None)).await
    }

    pub async fn changed_tokens(
        &self,
        params: SemanticTokensDeltaParams,
    ) -> Result<Option<Written>> {
        let editor_has = params.previous_result_id;
        self.whole_file(params.text_document, move |view| colours::whole(view, Some(&editor_has)))
            .await
    }

    pub async fn tokens_in_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<Written>> {
        self.whole_file(params.text_document, move |view| colours::in_range(view, params.range))
            .await
    }

    /// For what belongs to the tools of a host language, if the file has one.
    async fn whole_file<T: Serialize>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl FnOnce(&View) -> T + Send + 'static,
    ) -> Result<Option<Written>> {
        self.view(document, |view| Written::new(&view.owns_file().then(|| answer(view))?)).await
    }
}
