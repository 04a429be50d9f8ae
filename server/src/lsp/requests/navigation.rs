//! Definitions, references, renaming and links.

use pentaglot_core::{Occurrence, Role, Target, features};
use rustc_hash::FxHashMap;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::edits;
use super::view::View;
use crate::lsp::lanes::failure;

pub fn definition(view: &View, position: Position) -> Option<GotoDefinitionResponse> {
    let offset = view.convert.offset(position);
    let mut targets = features::definitions(view.names(), offset);
    if targets.is_empty() {
        // Neovim and Helix do not show links, but go to definitions.
        let link = view
            .analysis
            .links(&view.context)
            .into_iter()
            .find(|link| link.span.touches(offset))?;
        targets.push(Target::Elsewhere(pentaglot_core::Location {
            path: link.path,
            line: 0,
            columns: 0..0,
        }));
    }
    Some(GotoDefinitionResponse::Array(
        targets.iter().filter_map(|target| view.convert.location(target)).collect(),
    ))
}

pub fn references(
    view: &View,
    position: Position,
    with_definitions: bool,
) -> Option<Vec<Location>> {
    let places = occurrences(view, position)?
        .filter(|place| with_definitions || place.role != Role::Definition);
    places.map(|place| view.convert.location(&Target::Here(place.span))).collect()
}

pub fn highlights(view: &View, position: Position) -> Option<Vec<DocumentHighlight>> {
    let highlight = |place: Occurrence| DocumentHighlight {
        range: view.convert.range(place.span),
        kind: Some(if place.role == Role::Read {
            DocumentHighlightKind::READ
        } else {
            DocumentHighlightKind::WRITE
        }),
    };
    Some(occurrences(view, position)?.map(highlight).collect())
}

fn occurrences(view: &View, position: Position) -> Option<impl Iterator<Item = Occurrence>> {
    let found = view.names().at(view.convert.offset(position))?;
    Some(view.names().occurrences_of(found.symbol).into_iter())
}

pub fn prepare_rename(view: &View, position: Position) -> Option<Result<PrepareRenameResponse>> {
    let found =
        features::prepare_rename(view.names(), view.convert.offset(position)).transpose()?;
    Some(found.map_err(failure).map(|found| PrepareRenameResponse::RangeWithPlaceholder {
        range: view.convert.range(found.span),
        placeholder: view.analysis.text()[found.span].to_owned(),
    }))
}

pub fn rename(view: &View, position: Position, name: &str) -> Result<WorkspaceEdit> {
    let changes =
        features::rename(view.analysis, view.names(), view.convert.offset(position), name)
            .map_err(failure)?;
    Ok(edits::workspace_edit(view, &changes, &[]))
}

pub fn links(view: &View) -> Vec<DocumentLink> {
    let links = view.analysis.links(&view.context).into_iter();
    let mut targets = FxHashMap::default();
    let link = |link: pentaglot_core::Link| DocumentLink {
        range: view.convert.range(link.span),
        target: (targets.entry(link.path.into_os_string()))
            .or_insert_with_key(|path| view.session.uri_of(path.as_ref()))
            .clone(),
        tooltip: None,
        data: None,
    };
    links.map(link).collect()
}
