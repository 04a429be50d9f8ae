//! Symbols, folds and selections.

use pentaglot_core::features::{self, OutlineNode};
use pentaglot_core::wording::shorten;
use pentaglot_core::{Files, OutlineItem};
use tower_lsp::lsp_types::*;

use super::View;
use crate::checked::{Checked, Place};
use crate::files::{self, Reader};
use crate::languages;
use crate::lsp::convert::{Converter, symbol_kind};
use crate::lsp::session::Session;
use crate::positions::Positions;

const MOST_WORKSPACE_SYMBOLS: usize = 500;
const MOST_WORKSPACE_FILES: usize = 5_000;
const LONGEST_NAME: usize = 200;

pub fn document_symbols(view: &View) -> DocumentSymbolResponse {
    let tree = features::outline_tree(view.analysis.structure().outline);
    if view.supports.symbol_tree {
        return DocumentSymbolResponse::Nested(
            tree.iter().map(|node| nested(view, node)).collect(),
        );
    }
    let mut symbols = Vec::new();
    flatten(&tree, None, &mut |item, container| {
        symbols.push(flat(view.session, view.convert, item, container))
    });
    DocumentSymbolResponse::Flat(symbols)
}

/// The outline items whose names hold the letters of `query` in order: those of the open scripts,
/// then those of the other scripts in the workspace.
pub fn workspace_symbols(session: &Session, query: &str) -> Vec<SymbolInformation> {
    let query = query.to_lowercase();
    let mut symbols = Vec::new();
    let mut search = |checked: &Checked, convert: Converter| {
        let outline =
            checked.analysis().map(|analysis| analysis.structure().outline).unwrap_or_default();
        flatten(&features::outline_tree(outline), None, &mut |item, container| {
            let name = item.name.to_lowercase();
            let mut letters = name.chars();
            if symbols.len() < MOST_WORKSPACE_SYMBOLS
                && query.chars().all(|wanted| letters.any(|letter| letter == wanted))
            {
                symbols.push(flat(session, convert, item, container));
            }
        });
        symbols.len() < MOST_WORKSPACE_SYMBOLS
    };
    for open in session.documents.all() {
        if let Some(analysed) = open.analysed(session) {
            search(&analysed.checked, Converter::new(session, &open.uri, &analysed.positions));
        }
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let found = session
        .workspace
        .roots()
        .into_iter()
        .flat_map(|root| files::walk(&root).flatten())
        .take(MOST_WORKSPACE_FILES);
    for path in
        found.filter(|path| session.documents.at_path(path).is_none() && seen.insert(path.clone()))
    {
        let reader = Reader::new(&session.disk);
        let (Some(language), Ok(file), Some(uri)) =
            (languages::by_extension(&path), reader.read(&path), session.uri_of(&path))
        else {
            continue;
        };
        let (_, editor) = session.workspace.around(Some(&path));
        let checked =
            Checked::new(Place::of_file(language, &path), file.source.clone(), &reader, &editor);
        if !search(
            &checked,
            Converter::new(session, &uri, &Positions::new(&file.source, session.supports.unit)),
        ) {
            break;
        }
    }
    symbols
}

fn flatten(
    nodes: &[OutlineNode],
    container: Option<&str>,
    visit: &mut impl FnMut(&OutlineItem, Option<&str>),
) {
    for node in nodes {
        visit(&node.item, container);
        flatten(&node.children, Some(&node.item.name), visit);
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its `deprecated` field")]
fn flat(
    session: &Session,
    convert: Converter,
    item: &OutlineItem,
    container: Option<&str>,
) -> SymbolInformation {
    SymbolInformation {
        name: shorten(&item.name, LONGEST_NAME),
        kind: symbol_kind(item.kind, &session.supports.symbol_kinds),
        location: Location::new(convert.uri.clone(), convert.range(item.span)),
        container_name: container.map(|name| shorten(name, LONGEST_NAME)),
        tags: None,
        deprecated: None,
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its `deprecated` field")]
fn nested(view: &View, OutlineNode { item, children }: &OutlineNode) -> DocumentSymbol {
    DocumentSymbol {
        name: shorten(&item.name, LONGEST_NAME),
        detail: item.detail.as_ref().map(|detail| shorten(detail, LONGEST_NAME)),
        kind: symbol_kind(item.kind, &view.supports.symbol_kinds),
        range: view.convert.range(item.span),
        selection_range: view.convert.range(item.name_span),
        children: (!children.is_empty())
            .then(|| children.iter().map(|child| nested(view, child)).collect()),
        tags: None,
        deprecated: None,
    }
}

pub fn folds(view: &View) -> Vec<FoldingRange> {
    let folds =
        features::folds(view.analysis.text(), &view.analysis.structure(), view.highlights());
    let folds = folds.into_iter().take(view.supports.most_folds).map(|fold| FoldingRange {
        start_line: fold.first_line as u32,
        end_line: fold.last_line as u32,
        kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    });
    folds.collect()
}

pub fn selections(view: &View, positions: &[Position]) -> Option<Vec<SelectionRange>> {
    let structure = view.analysis.structure();
    let chain = |&position: &Position| {
        let spans = features::selection_ranges(
            view.analysis.text(),
            &structure,
            view.highlights(),
            view.convert.offset(position),
        );
        spans.into_iter().rfold(None, |parent: Option<SelectionRange>, span| {
            Some(SelectionRange { range: view.convert.range(span), parent: parent.map(Box::new) })
        })
    };
    positions.iter().map(chain).collect()
}
