//! What helps while typing: hover, signatures and inlay hints.

use tower_lsp::lsp_types::*;

use super::view::View;
use crate::lsp::convert::{Converter, documentation, markup};
use crate::positions::Unit;

pub fn hover(view: &View, position: Position) -> Option<Hover> {
    let found = view.analysis.hover(view.convert.offset(position))?;
    Some(converted_hover(&found, view.convert, view.language()))
}

pub fn converted_hover(found: &pentaglot_core::Hover, convert: Converter, language: &str) -> Hover {
    let contents =
        HoverContents::Markup(markup(&found.doc, language, convert.supports().markdown_hover));
    Hover { contents, range: Some(convert.range(found.span)) }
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
