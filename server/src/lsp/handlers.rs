//! Routes each LSP method. No handler blocks, and each does what depends on the order of messages
//! before its first await.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use super::convert::Converter;
use super::lanes::{failure, in_background};
use super::requests::{
    View, actions, colours, completion, edits, navigation, picture, structure, typing,
};
use super::scratch::Scratch;
use super::session::Session;
use super::survey::Depth;
use super::transport::Written;
use super::uris::path_of;
use super::{commands, editor_process, offer};
use crate::explanation;
use crate::positions::Positions;
use crate::settings::{FILE_NAME, assist};

pub struct Handlers {
    client: Client,
    scratch: Arc<Scratch>,
    session: OnceLock<Arc<Session>>,
    /// Nothing may be shown before `initialized`.
    early_warning: OnceLock<String>,
}

#[derive(Deserialize)]
pub struct ExplainParams {
    code: String,
}

/// The methods that tower-lsp lacks, and those whose answers are [`Written`].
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
        self.whole_file(params.text_document, structure::document_symbols).await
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
}

impl Handlers {
    pub fn new(client: Client, scratch: Arc<Scratch>) -> Self {
        Self { client, scratch, session: OnceLock::new(), early_warning: OnceLock::new() }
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

    /// For what belongs to the tools of a host language, if the file has one.
    async fn whole_file<T: Serialize>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl FnOnce(&View) -> T + Send + 'static,
    ) -> Result<Option<Written>> {
        self.view(document, |view| Written::new(&view.owns_file().then(|| answer(view))?)).await
    }

    /// What `answer` makes of an offset, if the document is an open `pentaglot.toml`.
    fn in_settings<T>(
        &self,
        place: &TextDocumentPositionParams,
        answer: impl FnOnce(Converter, usize) -> T,
    ) -> Option<T> {
        let (session, uri) = (self.session.get()?, &place.text_document.uri);
        let open = session
            .documents
            .get(uri)
            .filter(|open| open.path.as_ref().is_some_and(|path| path.ends_with(FILE_NAME)))?;
        let source = pentaglot_core::Source::new(&String::from(open.text.as_ref()?));
        let positions = Positions::of_buffer(&source, session.supports.unit);
        let convert = Converter::new(session, uri, &positions);
        Some(answer(convert, convert.offset(place.position)))
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let session = self
            .session
            .get_or_init(|| Session::new(self.client.clone(), &params, self.scratch.clone()));
        if let Some(ClientInfo { name, version }) = &params.client_info {
            tracing::info!("serving {name} {}", version.as_deref().unwrap_or_default());
        }
        if let Some(editor) = params.process_id {
            editor_process::end_with(editor, self.scratch.clone());
        }
        if let Some(warning) = params
            .initialization_options
            .and_then(|options| session.take_initial_settings(&options))
        {
            self.early_warning.get_or_init(|| warning);
        }
        tokio::spawn(session.clone().poll_files());
        let server = ServerInfo {
            name: "pentaglot".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        };
        Ok(InitializeResult {
            capabilities: offer::offer(&session.supports),
            server_info: Some(server),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        let Ok(session) = self.session() else { return };
        self.early_warning.get().into_iter().for_each(|warning| session.warn(warning.clone()));
        tokio::spawn(session.clone().keep_surveying());
        session.ask_for_settings(false).await;
    }

    async fn shutdown(&self) -> Result<()> {
        self.notify(|session| session.documents.all().iter().for_each(|open| open.retire()));
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, language_id, version, text } = params.text_document;
        self.notify(|session| session.open(&uri, &language_id, version, Some(&text)));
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
        self.notify(|session| {
            session.look_for_changes();
            session.index.wake();
        });
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let Ok(session) = self.session() else { return };
        let roots = |folders: Vec<WorkspaceFolder>| -> Vec<_> {
            folders
                .into_iter()
                .filter_map(|folder| Some((path_of(&folder.uri)?, folder.uri)))
                .collect()
        };
        session
            .environment
            .workspace
            .change_roots(roots(params.event.added), &roots(params.event.removed));
        session.renew(|_| true);
        session.index.wake();
        session.ask_for_settings(false).await;
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        if let Ok(session) = self.session() {
            session.take_changed_settings(&params.settings).await;
        }
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let (place, asked) = (params.text_document_position, params.context);
        let of_settings = self.in_settings(&place, |convert, offset| {
            completion::list(
                assist::complete(convert.source().text(), offset),
                offset,
                asked.as_ref(),
                convert,
                "toml",
            )
        });
        if of_settings.is_some() {
            return Ok(of_settings);
        }
        self.at(place, move |view, at| {
            let offset = view.convert.offset(at);
            let found = view.analysis.complete(offset, &view.context);
            Some(completion::list(found, offset, asked.as_ref(), view.convert, view.language()))
        })
        .await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let place = params.text_document_position_params;
        let of_settings = self.in_settings(&place, |convert, offset| {
            Some(typing::converted_hover(
                &assist::hover(convert.source().text(), offset)?,
                convert,
                "toml",
            ))
        });
        match of_settings {
            Some(hover) => Ok(hover),
            None => self.at(place, typing::hover).await,
        }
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

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        let session = self.session()?.clone();
        let search = move |cancellation: &_| {
            session.survey(Depth::OwnText, cancellation);
            Some(structure::workspace_symbols(&session, &params.query))
        };
        self.session()?.lanes.index.run(search).await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        self.view(params.text_document, move |view| {
            view.owns_file().then(|| structure::selections(view, &params.positions))?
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
        commands::execute(self.session()?, params).await.map(Some)
    }
}
