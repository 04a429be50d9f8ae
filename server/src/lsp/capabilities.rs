//! What the editor says that it supports.

use serde_json::Value;
use tower_lsp::lsp_types::*;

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
    /// Helix changes another file in a buffer that it neither saves nor tells the server of.
    pub hides_other_buffers: bool,
    /// It has a preview, which wants facets and news of changes.
    pub previews: bool,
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
        // The transport has put them all there.
        let all = params.capabilities.experimental.as_ref().unwrap_or(&Value::Null);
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
        let refresh_diagnostics = is("/workspace/diagnostics/refreshSupport")
            || is("/workspace/diagnostic/refreshSupport");
        let is_called = |name: &str| {
            params.client_info.as_ref().is_some_and(|client| client.name.eq_ignore_ascii_case(name))
        };
        // Neovim 0.11 would pull only after edits, and miss a changed inventory and the results of runs.
        let would_go_stale = !refresh_diagnostics && is_called("Neovim");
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
            hides_other_buffers: is_called("helix"),
            previews: is("/experimental/pentaglotPictures"),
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
}

pub fn encoding(unit: Unit) -> PositionEncodingKind {
    match unit {
        Unit::Utf8 => PositionEncodingKind::UTF8,
        Unit::Utf16 => PositionEncodingKind::UTF16,
        Unit::Utf32 => PositionEncodingKind::UTF32,
    }
}
