//! Changes to this document and to other files, in the form that the editor supports.

use pentaglot_core::features::format_edits;
use pentaglot_core::{Edit, FileChange, Files};
use tower_lsp::lsp_types::*;

use super::view::View;
use crate::files::Reader;
use crate::lsp::convert::Converter;
use crate::positions::Positions;

/// None for a file with syntax errors, which are on the screen already.
pub fn formatting(view: &View) -> Option<Vec<TextEdit>> {
    view.owns_file()
        .then(|| format_edits(view.analysis))?
        .ok()
        .map(|edits| view.convert.edits(&edits))
}

/// `files` may create files only if the editor can.
pub fn workspace_edit(view: &View, edits: &[Edit], files: &[FileChange]) -> WorkspaceEdit {
    let mut creations = Vec::new();
    let mut changes = Vec::new();
    if !edits.is_empty() {
        changes.push((
            view.convert.uri.clone(),
            Some(view.snapshot.version),
            view.convert.edits(edits),
        ));
    }
    for change in files {
        let Some(uri) = view.session.uri_of(change.path()) else { continue };
        let edits = match change {
            FileChange::Create { text, .. } => {
                let creation = CreateFile { uri: uri.clone(), options: None, annotation_id: None };
                creations.push(DocumentChangeOperation::Op(ResourceOp::Create(creation)));
                vec![TextEdit::new(Range::default(), text.clone())]
            }
            FileChange::Append { path, text } => {
                let Ok(file) = Reader::new(&view.session.environment.disk).read(path) else {
                    continue;
                };
                let positions = Positions::new(&file.source, view.supports.unit);
                // Before the last line end, past which Neovim's buffers have no place.
                let edit = match file.text().strip_suffix('\n').zip(text.strip_suffix('\n')) {
                    Some((kept, added)) => Edit::insert(kept.len(), format!("\n{added}")),
                    None => Edit::insert(file.text().len(), text),
                };
                Converter::new(view.session, &uri, &positions).edits(&[edit])
            }
        };
        changes.push((uri, None, edits));
    }
    if creations.is_empty() && !view.supports.versioned_edits {
        return WorkspaceEdit::new(
            changes.into_iter().map(|(uri, _, edits)| (uri, edits)).collect(),
        );
    }
    creations.extend(changes.into_iter().map(|(uri, version, edits)| {
        DocumentChangeOperation::Edit(TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
            edits: edits.into_iter().map(OneOf::Left).collect(),
        })
    }));
    WorkspaceEdit {
        document_changes: Some(DocumentChanges::Operations(creations)),
        ..WorkspaceEdit::default()
    }
}
