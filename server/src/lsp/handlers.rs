//! Routes each LSP method. No handler blocks, and each does what depends on the order of messages
//! before its first await.

use std::sync::{Arc, OnceLock};

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use super::commands;
use super::documents::path_of;
use super::requests::{
    View, actions, colours, edits, in_background, navigation, picture, structure, typing,
};
use super::session::Session;

pub struct Handlers {
    client: Client,
    session: OnceLock<Arc<Session>>,
    /// Nothing may be shown before `initialized`.
    early_warning: OnceLock<String>,
}

impl Handlers {
    pub fn new(client: Client) -> Self {
        Self { client, session: OnceLock::new(), early_warning: OnceLock::new() }
    }

    pub async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        self.notify(|session| session.runs.cancel(&params.token));
    }

    pub async fn picture(
        &self,
        params: picture::PictureParams,
    ) -> Result<Option<picture::PictureResult>> {
        self.view(params.text_document, |view| Some(picture::answer(view))).await
    }

    fn session(&self) -> Result<&Arc<Session>> {
        self.session.get().ok_or_else(|| Error::new(ErrorCode::ServerError(-32002)))
    }

    fn notify(&self, change: impl FnOnce(&Arc<Session>)) {
        self.session.get().map(change);
    }

    async fn view<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl FnOnce(&View) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.session()?.view(&document.uri, answer).await
    }

    async fn at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        answer: impl FnOnce(&View, Position) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.view(place.text_document, move |view| answer(view, place.position)).await
    }

    async fn warn(&self, warning: Option<String>) {
        if let Some(warning) = warning {
            self.client.show_message(MessageType::WARNING, warning).await;
        }
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let session = self.session.get_or_init(|| Session::new(self.client.clone(), &params));
        if let Some(warning) =
            params.initialization_options.and_then(|options| session.configure(&options))
        {
            self.early_warning.get_or_init(|| warning);
        }
        tokio::spawn(session.clone().poll_files());
        let server = ServerInfo {
            name: "pentaglot".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        };
        Ok(InitializeResult { capabilities: session.supports.offer(), server_info: Some(server) })
    }

    async fn initialized(&self, _: InitializedParams) {
        let Ok(session) = self.session() else { return };
        self.warn(self.early_warning.get().cloned()).await;
        self.warn(session.ask_for_settings().await).await;
    }

    async fn shutdown(&self) -> Result<()> {
        self.notify(|session| session.documents.all().iter().for_each(|open| open.retire()));
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.notify(|session| session.open(params.text_document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.notify(|session| session.change(params));
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.notify(|session| session.save(&params.text_document.uri));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.notify(|session| session.close(&params.text_document.uri));
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.notify(|session| drop(session.look_for_changes()));
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |folders: &[WorkspaceFolder]| {
            folders.iter().filter_map(|folder| path_of(&folder.uri)).collect::<Vec<_>>()
        };
        self.notify(|session| {
            session
                .workspace
                .change_roots(paths(&params.event.added), &paths(&params.event.removed));
            session.renew(|_| true);
        });
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        let Ok(session) = self.session() else { return };
        // Some editors send the settings, and some only the news that they have changed.
        let is_sent = params
            .settings
            .as_object()
            .is_some_and(|sent| !sent.is_empty() || !session.supports.configuration);
        self.warn(if is_sent {
            session.configure(&params.settings)
        } else {
            session.ask_for_settings().await
        })
        .await;
    }

    async fn diagnostic(
        &self,
        params: DocumentDiagnosticParams,
    ) -> Result<DocumentDiagnosticReportResult> {
        let session = self.session()?.clone();
        let snapshot = session.documents.get(&params.text_document.uri);
        let items = in_background(move || {
            snapshot.map(|open| session.diagnostics_of(&open)).unwrap_or_default()
        })
        .await?;
        let full_document_diagnostic_report =
            FullDocumentDiagnosticReport { result_id: None, items };
        Ok(DocumentDiagnosticReport::Full(RelatedFullDocumentDiagnosticReport {
            related_documents: None,
            full_document_diagnostic_report,
        })
        .into())
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let trigger = params.context.and_then(|context| context.trigger_character);
        self.at(params.text_document_position, move |view, at| {
            typing::completion(view, at, trigger.as_deref())
        })
        .await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.at(params.text_document_position_params, typing::hover).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.at(params.text_document_position_params, typing::signature).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.view(params.text_document, move |view| Some(typing::inlay_hints(view, params.range)))
            .await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.at(params.text_document_position_params, navigation::definition).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let with_definitions = params.context.include_declaration;
        self.at(params.text_document_position, move |view, at| {
            navigation::references(view, at, with_definitions)
        })
        .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.at(params.text_document_position_params, navigation::highlights).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.at(params, navigation::prepare_rename).await?.transpose()
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        self.at(params.text_document_position, move |view, at| {
            Some(navigation::rename(view, at, &params.new_name))
        })
        .await?
        .transpose()
    }

    async fn document_link(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.view(params.text_document, |view| Some(navigation::links(view))).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.view(params.text_document, |view| Some(structure::document_symbols(view))).await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        let session = self.session()?.clone();
        in_background(move || Some(structure::workspace_symbols(&session, &params.query))).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.view(params.text_document, |view| Some(structure::folds(view))).await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        self.view(params.text_document, move |view| structure::selections(view, &params.positions))
            .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.view(params.text_document, |view| Some(colours::tokens(view, None).into())).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.view(params.text_document, move |view| {
            Some(colours::tokens(view, Some(params.range)).into())
        })
        .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.view(params.text_document, move |view| {
            Some(actions::actions(view, params.range, &params.context))
        })
        .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.view(params.text_document, |view| Some(actions::lenses(view))).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.view(params.text_document, edits::formatting).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(self.session()?, params).await
    }
}
