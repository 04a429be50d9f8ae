//! What helps while typing: completion, hover, signatures and inlay hints.

use tower_lsp::lsp_types::*;

use super::View;
use crate::lsp::convert::{completion_kind, documentation, markup};
use crate::positions::Unit;

pub fn completion(
    view: &View,
    position: Position,
    trigger: Option<&str>,
) -> Option<CompletionResponse> {
    let offset = view.convert.offset(position);
    // After an indent or something that is closed, a list at every space would be in the way.
    let line = pentaglot_core::Lines::around(view.analysis.text(), offset);
    let before = view.analysis.text()[line.start()..offset].trim_end();
    if trigger == Some(" ") && (before.is_empty() || before.ends_with([')', ']', '}', '"', ':'])) {
        return None;
    }
    let found = view.analysis.complete(offset, &view.context);
    let (range, line_end) =
        (view.convert.range(found.span), view.analysed.checked.source.line_end());
    let items = found.items.into_iter().enumerate().map(|(rank, item)| {
        let (text, format) = match &item.snippet {
            Some(snippet) if view.supports.snippets => {
                (snippet.with_tab_stops(), Some(InsertTextFormat::SNIPPET))
            }
            Some(snippet) if !snippet.plain().is_empty() => (snippet.plain(), None),
            _ => (item.label.clone(), None),
        };
        CompletionItem {
            kind: Some(completion_kind(item.kind, &view.supports.completion_kinds)),
            detail: item.detail,
            documentation: documentation(
                &item.doc,
                view.language(),
                view.supports.markdown_completion,
            ),
            sort_text: Some(format!("{rank:04}")),
            insert_text_format: format,
            text_edit: Some(TextEdit::new(range, text.replace('\n', line_end)).into()),
            label: item.label,
            ..CompletionItem::default()
        }
    });
    Some(CompletionList { is_incomplete: found.incomplete, items: items.collect() }.into())
}

pub fn hover(view: &View, position: Position) -> Option<Hover> {
    let found = view.analysis.hover(view.convert.offset(position))?;
    let contents =
        HoverContents::Markup(markup(&found.doc, view.language(), view.supports.markdown_hover));
    Some(Hover { contents, range: Some(view.convert.range(found.span)) })
}

pub fn signature(view: &View, position: Position) -> Option<SignatureHelp> {
    let found = view.analysis.signature(view.convert.offset(position))?;
    let document = |doc| documentation(doc, view.language(), view.supports.markdown_signature);
    let parameters = found.parameters.iter().map(|parameter| {
        let units = |end: usize| Unit::Utf16.count(&found.label[..end]) as u32;
        let label = if view.supports.parameter_offsets {
            ParameterLabel::LabelOffsets([units(parameter.range.start), units(parameter.range.end)])
        } else {
            ParameterLabel::Simple(found.label[parameter.range.clone()].to_owned())
        };
        ParameterInformation { label, documentation: document(&parameter.doc) }
    });
    let signature = SignatureInformation {
        label: found.label.clone(),
        documentation: document(&found.doc),
        parameters: Some(parameters.collect()),
        active_parameter: None,
    };
    // Left out, editors would mark the first parameter.
    let active = found.active.unwrap_or(found.parameters.len());
    Some(SignatureHelp {
        signatures: vec![signature],
        active_signature: Some(0),
        active_parameter: Some(active as u32),
    })
}

pub fn inlay_hints(view: &View, range: Range) -> Vec<InlayHint> {
    let span = view.convert.span(range);
    let hints =
        view.analysis.inlay_hints(span).into_iter().filter(|hint| span.touches(hint.offset));
    let hints = hints.map(|hint| {
        let is_type = hint.label.starts_with(':');
        InlayHint {
            position: view.convert.position(hint.offset),
            label: hint.label.into(),
            kind: is_type.then_some(InlayHintKind::TYPE),
            padding_left: Some(!is_type),
            padding_right: None,
            text_edits: None,
            tooltip: None,
            data: None,
        }
    });
    hints.collect()
}
