//! Symbols, folds and selections.

use pentaglot_core::features;
use pentaglot_core::wording::shorten;
use pentaglot_core::{OutlineItem, lock};
use tower_lsp::lsp_types::*;

use super::symbol_tree::{self, LONGEST_NAME};
use super::view::View;
use crate::lsp::convert::{Converter, symbol_kind};
use crate::lsp::index::Symbol;
use crate::lsp::session::Session;
use crate::lsp::transport::Written;

const MOST_WORKSPACE_SYMBOLS: usize = 500;

pub fn document_symbols(view: &View) -> Option<Written> {
    if view.supports.symbol_tree {
        return Some(symbol_tree::written(view));
    }
    let symbols = flat_symbols(&view.structure().outline, view.convert);
    Written::new(&Vec::from_iter(symbols.iter().map(|symbol| located(symbol, view.convert.uri))))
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
            Some(view.analysed.memory.get_or_make(|| flat_symbols(outline, view.convert)))
        });
        search(&symbols.unwrap_or_default(), &|| Some(open.uri.clone()));
    }
    let scripts = lock(&session.index.scripts);
    for (path, script) in
        scripts.iter().filter(|(path, _)| session.documents.at_path(path).is_none())
    {
        search(&script.symbols, &|| session.uri_of(path));
    }
    if found.len() == MOST_WORKSPACE_SYMBOLS {
        tracing::info!("only the first {MOST_WORKSPACE_SYMBOLS} workspace symbols are returned");
    }
    found
}

pub fn flat_symbols(outline: &[OutlineItem], convert: Converter) -> Vec<Symbol> {
    let mut around: Vec<&str> = Vec::new();
    let symbols = features::outline_depths(outline).map(|(depth, item)| {
        around.truncate(depth);
        let container = around.last().map(|name| shorten(name, LONGEST_NAME));
        around.push(&item.name);
        Symbol {
            name: shorten(&item.name, LONGEST_NAME),
            kind: symbol_kind(item.kind, &convert.supports().symbol_kinds),
            range: convert.range(item.span),
            container,
        }
    });
    symbols.collect()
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
