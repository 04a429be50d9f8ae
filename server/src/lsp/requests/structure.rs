//! Symbols, folds and selections.

use pentaglot_core::OutlineItem;
use pentaglot_core::features::{self, OutlineNode};
use pentaglot_core::wording::shorten;
use tower_lsp::lsp_types::*;

use super::view::View;
use crate::lsp::convert::{Converter, symbol_kind};
use crate::lsp::index::Symbol;
use crate::lsp::lanes::lock;
use crate::lsp::session::Session;

const MOST_WORKSPACE_SYMBOLS: usize = 500;
const LONGEST_NAME: usize = 200;

pub fn document_symbols(view: &View) -> DocumentSymbolResponse {
    let outline = view.structure().outline.clone();
    if view.supports.symbol_tree {
        let tree = features::outline_tree(outline);
        return DocumentSymbolResponse::Nested(
            tree.iter().map(|node| nested(view, node)).collect(),
        );
    }
    let symbols = flat_symbols(outline, view.convert);
    DocumentSymbolResponse::Flat(
        symbols.iter().map(|symbol| located(symbol, view.convert.uri)).collect(),
    )
}

/// The outline items whose names hold the letters of `query` in order: those of the open scripts,
/// then those of the index.
pub fn workspace_symbols(session: &Session, query: &str) -> Vec<SymbolInformation> {
    let query = query.to_lowercase();
    let fits = |symbol: &&Symbol| {
        let mut letters = symbol.name.chars().flat_map(char::to_lowercase);
        query.chars().all(|wanted| letters.any(|letter| letter == wanted))
    };
    let mut found = Vec::new();
    let mut search = |symbols: &[Symbol], uri: &dyn Fn() -> Option<Url>| {
        let fitting = symbols.iter().filter(fits).take(MOST_WORKSPACE_SYMBOLS - found.len());
        found.extend(fitting.filter_map(|symbol| Some(located(symbol, &uri()?))));
    };
    for open in session.documents.all() {
        let symbols = session.view_of(&open, &open.uri, |view| {
            let outline = view.owns_file().then(|| &view.structure().outline)?;
            Some(view.analysed.memory.get_or_make(|| flat_symbols(outline.clone(), view.convert)))
        });
        search(&symbols.unwrap_or_default(), &|| Some(open.uri.clone()));
    }
    let scripts = lock(&session.index.scripts);
    for (path, script) in
        scripts.iter().filter(|(path, _)| session.documents.at_path(path).is_none())
    {
        search(&script.symbols, &|| session.uri_of(path));
    }
    found
}

pub fn flat_symbols(outline: Vec<OutlineItem>, convert: Converter) -> Vec<Symbol> {
    fn add(
        nodes: &[OutlineNode],
        container: Option<&str>,
        convert: Converter,
        all: &mut Vec<Symbol>,
    ) {
        for OutlineNode { item, children } in nodes {
            all.push(Symbol {
                name: shorten(&item.name, LONGEST_NAME),
                kind: symbol_kind(item.kind, &convert.supports().symbol_kinds),
                range: convert.range(item.span),
                container: container.map(|name| shorten(name, LONGEST_NAME)),
            });
            add(children, Some(&item.name), convert, all);
        }
    }
    let mut all = Vec::with_capacity(outline.len());
    add(&features::outline_tree(outline), None, convert, &mut all);
    all
}

#[expect(deprecated, reason = "the struct cannot be built without its `deprecated` field")]
fn located(symbol: &Symbol, uri: &Url) -> SymbolInformation {
    SymbolInformation {
        name: symbol.name.clone(),
        kind: symbol.kind,
        location: Location::new(uri.clone(), symbol.range),
        container_name: symbol.container.clone(),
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
    let folds = features::folds(view.analysis.text(), view.structure(), view.highlights());
    let folds = folds.into_iter().take(view.supports.most_folds).map(|fold| FoldingRange {
        start_line: fold.first_line as u32,
        end_line: fold.last_line as u32,
        kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    });
    folds.collect()
}

pub fn selections(view: &View, positions: &[Position]) -> Option<Vec<SelectionRange>> {
    let chain = |&position: &Position| {
        let spans = features::selection_ranges(
            view.analysis.text(),
            view.structure(),
            view.highlights(),
            view.convert.offset(position),
        );
        spans.into_iter().rfold(None, |parent: Option<SelectionRange>, span| {
            Some(SelectionRange { range: view.convert.range(span), parent: parent.map(Box::new) })
        })
    };
    positions.iter().map(chain).collect()
}
