//! When a list opens, and what is in it. It is filtered and ranked here, since some editors take
//! the first item as it comes.

use pentaglot_core::{Completion, Completions, Kind};
use tower_lsp::lsp_types::*;

use crate::lsp::convert::{Converter, completion_kind, documentation};

/// How well an item goes on from what is typed. The best sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Whole,
    Start,
    StartInAnotherCase,
    Inside,
    /// It starts alike, and has the other letters in order.
    Abbreviation,
}

/// `asked` is none from a client that does not say why it asks.
pub fn list(
    found: Completions,
    offset: usize,
    asked: Option<&CompletionContext>,
    convert: Converter,
    language: &str,
) -> CompletionResponse {
    let (text, supports) = (convert.source().text(), convert.supports());
    let typed = text.get(found.span.start()..offset).unwrap_or_default();
    let mut items: Vec<(Fit, Completion)> =
        found.items.into_iter().filter_map(|item| Some((fit(typed, &item)?, item))).collect();
    items.sort_by_key(|(fit, _)| *fit);
    let ends_word = offset == found.span.end();
    if asked.is_some_and(|asked| is_in_the_way(asked, &items, typed, ends_word, &text[..offset])) {
        items.clear();
    }
    let (range, line_end) = (convert.range(found.span), convert.source().line_end());
    let items = items.into_iter().enumerate().map(|(rank, (fit, item))| {
        let (inserted, format) = match &item.snippet {
            // Accepting a finished word by accident must change nothing.
            _ if fit == Fit::Whole && asked.is_some() => (item.label.clone(), None),
            Some(snippet) if supports.snippets => {
                (snippet.with_tab_stops(), Some(InsertTextFormat::SNIPPET))
            }
            _ => (plain(&item), None),
        };
        CompletionItem {
            kind: Some(completion_kind(item.kind, &supports.completion_kinds)),
            documentation: documentation(&item.doc, language, supports.markdown_completion),
            sort_text: Some(format!("{rank:04}")),
            // Without it Neovim filters nothing. An editor matches it with all that is replaced.
            filter_text: Some(if label_fit(typed, &item.label).is_some() {
                item.label.clone()
            } else {
                plain(&item)
            }),
            insert_text_format: format,
            text_edit: Some(TextEdit::new(range, inserted.replace('\n', line_end)).into()),
            detail: item.detail,
            label: item.label,
            ..CompletionItem::default()
        }
    });
    let items: Vec<CompletionItem> = items.collect();
    // The editor then asks at each key, so the list can close when the word is finished.
    let is_incomplete = found.incomplete || asked.is_some() && !items.is_empty();
    CompletionList { is_incomplete, items }.into()
}

/// A list that opens by itself must be one of choices. One of all that could be written next, or of
/// a word that is there already, only stands between the user and the next key.
fn is_in_the_way(
    asked: &CompletionContext,
    items: &[(Fit, Completion)],
    typed: &str,
    ends_word: bool,
    before: &str,
) -> bool {
    let has_fit = |wanted: Fit| items.iter().any(|(fit, _)| *fit == wanted);
    let has_kind = |kinds: &[Kind]| items.iter().any(|(_, item)| kinds.contains(&item.kind));
    if ends_word && has_fit(Fit::Whole) && !has_fit(Fit::Start) {
        return true;
    }
    if asked.trigger_kind == CompletionTriggerKind::INVOKED {
        return false;
    }
    match before.chars().next_back() {
        Some(last) if last.is_whitespace() => true,
        Some('(' | '[' | '=' | '$') => {
            typed.is_empty()
                && has_kind(&[Kind::Keyword])
                && !has_kind(&[Kind::Parameter, Kind::Variable])
        }
        _ => typed.is_empty() && has_kind(&[Kind::Keyword, Kind::Function, Kind::Variable]),
    }
}

fn plain(item: &Completion) -> String {
    let inserted = item.snippet.as_ref().map(|snippet| snippet.plain());
    inserted.filter(|text| !text.is_empty()).unwrap_or_else(|| item.label.clone())
}

/// What is typed may start with a quote or a bracket that only the inserted text has.
fn fit(typed: &str, item: &Completion) -> Option<Fit> {
    label_fit(typed, &item.label).or_else(|| {
        let is_marked = typed.starts_with(|first: char| !first.is_alphanumeric());
        label_fit(typed, &plain(item)).filter(|&fit| is_marked || fit <= Fit::StartInAnotherCase)
    })
}

fn label_fit(typed: &str, label: &str) -> Option<Fit> {
    if let Some(rest) = label.strip_prefix(typed) {
        return Some(if rest.is_empty() { Fit::Whole } else { Fit::Start });
    }
    let (typed, label) = (typed.to_lowercase(), label.to_lowercase());
    match label.find(&typed) {
        Some(0) => Some(Fit::StartInAnotherCase),
        Some(_) => Some(Fit::Inside),
        None => {
            let mut letters = label.chars();
            let is_in_order = typed.chars().all(|wanted| letters.any(|letter| letter == wanted));
            (is_in_order && typed.chars().next() == label.chars().next())
                .then_some(Fit::Abbreviation)
        }
    }
}
