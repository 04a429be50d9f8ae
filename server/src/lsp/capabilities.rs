//! What the editor says that it supports, and what the server offers in return.

use serde_json::Value;
use tower_lsp::lsp_types::*;

use super::{commands, requests};
use crate::positions::Unit;

#[derive(Clone, Debug)]
pub struct Supports {
    pub unit: Unit,
    pub markdown_hover: bool,
    pub markdown_completion: bool,
    pub markdown_signature: bool,
    pub snippets: bool,
    pub parameter_offsets: bool,
    pub symbol_tree: bool,
    /// More kinds than the first version of LSP had.
    pub completion_kinds: Vec<CompletionItemKind>,
    pub symbol_kinds: Vec<SymbolKind>,
    pub related_information: bool,
    pub diagnostic_tags: bool,
    pub action_literals: bool,
    pub preferred_actions: bool,
    pub versioned_edits: bool,
    pub create_files: bool,
    pub apply_edit: bool,
    /// Pentaglot's own editor plugins save an inventory that an action has changed.
    pub save_files: bool,
    pub prepare_rename: bool,
    pub most_folds: usize,
    pub configuration: bool,
    pub progress: bool,
    pub show_document: bool,
    pub pulls_diagnostics: bool,
    pub refresh_diagnostics: bool,
    pub refresh_hints: bool,
}

impl Supports {
    pub fn new(params: &InitializeParams) -> Self {
        let all = serde_json::to_value(&params.capabilities).unwrap_or_default();
        let at = |path: &str| all.pointer(path).unwrap_or(&Value::Null);
        let is = |path: &str| at(path) == true;
        let lists = |path: &str, item: &str| {
            at(path).as_array().is_some_and(|items| items.iter().any(|found| found == item))
        };
        let mut units = at("/general/positionEncodings").as_array().into_iter().flatten();
        let unit = units.find_map(|name| {
            [Unit::Utf8, Unit::Utf16, Unit::Utf32]
                .into_iter()
                .find(|&unit| name == encoding(unit).as_str())
        });
        let refresh_diagnostics = is("/workspace/diagnostic/refreshSupport");
        // Neovim 0.11 would pull only after edits, and miss a changed inventory and the results of runs.
        let would_go_stale = !refresh_diagnostics
            && params.client_info.as_ref().is_some_and(|client| client.name == "Neovim");
        Self {
            unit: unit.unwrap_or(Unit::Utf16),
            markdown_hover: lists("/textDocument/hover/contentFormat", "markdown"),
            markdown_completion: lists(
                "/textDocument/completion/completionItem/documentationFormat",
                "markdown",
            ),
            markdown_signature: lists(
                "/textDocument/signatureHelp/signatureInformation/documentationFormat",
                "markdown",
            ),
            snippets: is("/textDocument/completion/completionItem/snippetSupport"),
            parameter_offsets: is(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            symbol_tree: is("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            completion_kinds: serde_json::from_value(
                at("/textDocument/completion/completionItemKind/valueSet").clone(),
            )
            .unwrap_or_default(),
            symbol_kinds: serde_json::from_value(
                at("/textDocument/documentSymbol/symbolKind/valueSet").clone(),
            )
            .unwrap_or_default(),
            related_information: is("/textDocument/publishDiagnostics/relatedInformation"),
            diagnostic_tags: !at("/textDocument/publishDiagnostics/tagSupport").is_null(),
            action_literals: !at("/textDocument/codeAction/codeActionLiteralSupport").is_null(),
            preferred_actions: is("/textDocument/codeAction/isPreferredSupport"),
            versioned_edits: is("/workspace/workspaceEdit/documentChanges"),
            create_files: lists("/workspace/workspaceEdit/resourceOperations", "create"),
            apply_edit: is("/workspace/applyEdit"),
            save_files: is("/experimental/pentaglotSaveFiles"),
            prepare_rename: is("/textDocument/rename/prepareSupport"),
            most_folds: at("/textDocument/foldingRange/rangeLimit")
                .as_u64()
                .map_or(usize::MAX, |most| most as usize),
            configuration: is("/workspace/configuration"),
            progress: is("/window/workDoneProgress"),
            show_document: is("/window/showDocument/support"),
            pulls_diagnostics: !at("/textDocument/diagnostic").is_null() && !would_go_stale,
            refresh_diagnostics,
            refresh_hints: is("/workspace/inlayHint/refreshSupport"),
        }
    }

    pub fn offer(&self) -> ServerCapabilities {
        let characters = |characters: &str| Some(characters.chars().map(String::from).collect());
        let rename = RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        };
        let actions = CodeActionOptions {
            code_action_kinds: Some(requests::actions::KINDS.to_vec()),
            ..Default::default()
        };
        let diagnostics = DiagnosticOptions {
            identifier: Some("pentaglot".to_owned()),
            inter_file_dependencies: true,
            ..Default::default()
        };
        let folders = WorkspaceFoldersServerCapabilities {
            supported: Some(true),
            change_notifications: Some(OneOf::Left(true)),
        };
        ServerCapabilities {
            position_encoding: Some(encoding(self.unit)),
            text_document_sync: Some(TextDocumentSyncCapability::Options(
                TextDocumentSyncOptions {
                    open_close: Some(true),
                    change: Some(TextDocumentSyncKind::INCREMENTAL),
                    save: Some(TextDocumentSyncSaveOptions::Supported(true)),
                    ..Default::default()
                },
            )),
            completion_provider: Some(CompletionOptions {
                trigger_characters: characters(" .({[\"/=$"),
                ..Default::default()
            }),
            hover_provider: Some(true.into()),
            signature_help_provider: Some(SignatureHelpOptions {
                trigger_characters: characters("(,"),
                ..Default::default()
            }),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            rename_provider: Some(if self.prepare_rename {
                OneOf::Right(rename)
            } else {
                OneOf::Left(true)
            }),
            document_symbol_provider: Some(OneOf::Left(true)),
            workspace_symbol_provider: Some(OneOf::Left(true)),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            document_link_provider: Some(DocumentLinkOptions {
                resolve_provider: None,
                work_done_progress_options: Default::default(),
            }),
            semantic_tokens_provider: Some(requests::colours::options().into()),
            inlay_hint_provider: Some(OneOf::Left(true)),
            code_action_provider: Some(if self.action_literals {
                actions.into()
            } else {
                true.into()
            }),
            code_lens_provider: Some(CodeLensOptions { resolve_provider: None }),
            document_formatting_provider: Some(OneOf::Left(true)),
            execute_command_provider: Some(ExecuteCommandOptions {
                commands: commands::ALL.map(String::from).to_vec(),
                ..Default::default()
            }),
            diagnostic_provider: self
                .pulls_diagnostics
                .then_some(DiagnosticServerCapabilities::Options(diagnostics)),
            workspace: Some(WorkspaceServerCapabilities {
                workspace_folders: Some(folders),
                file_operations: None,
            }),
            ..Default::default()
        }
    }
}

fn encoding(unit: Unit) -> PositionEncodingKind {
    match unit {
        Unit::Utf8 => PositionEncodingKind::UTF8,
        Unit::Utf16 => PositionEncodingKind::UTF16,
        Unit::Utf32 => PositionEncodingKind::UTF32,
    }
}
