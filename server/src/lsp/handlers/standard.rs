//! The methods that tower-lsp knows.

use serde_json::Value;
use tower_lsp::LanguageServer;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::state::Handlers;
use crate::lsp::convert::Converter;
use crate::lsp::requests::{View, actions, completion, edits, navigation, structure, typing};
use crate::lsp::session::Session;
use crate::lsp::survey::Depth;
use crate::lsp::uris::path_of;
use crate::lsp::{commands, editor_process, offer};
use crate::positions::Positions;
use crate::settings::{FILE_NAME, assist};

impl Handlers {
    async fn at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        answer: impl FnOnce(&View, Position) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.view(place.text_document, move |view| answer(view, place.position)).await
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
        let session = self.session.get_or_init(|| {
            Session::new(self.client.clone(), self.output.clone(), &params, self.scratch.clone())
        });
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
