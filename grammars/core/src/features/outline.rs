use std::cmp::Reverse;

use crate::{Highlight, Kind, Lines, OutlineItem, Span, Structure};

/// Editors' JSON readers refuse much deeper trees and chains.
const DEEPEST: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct OutlineNode {
    pub item: OutlineItem,
    pub children: Vec<OutlineNode>,
}

/// Nests each item in the one whose span covers it.
pub fn outline_tree(items: Vec<OutlineItem>) -> Vec<OutlineNode> {
    let mut roots: Vec<OutlineNode> = Vec::new();
    for (depth, item) in outline_depths(&items) {
        let siblings = (0..depth).fold(&mut roots, |siblings, _| {
            let last = siblings.len() - 1;
            &mut siblings[last].children
        });
        siblings.push(OutlineNode { item: item.clone(), children: Vec::new() });
    }
    roots
}

/// The items of [`outline_tree`] from top to bottom, each with how many others it is nested in.
pub fn outline_depths(items: &[OutlineItem]) -> impl Iterator<Item = (usize, &OutlineItem)> {
    let mut ordered: Vec<&OutlineItem> = items.iter().collect();
    ordered.sort_by_key(|item| (item.span.start(), Reverse(item.span.end())));
    let mut around: Vec<Span> = Vec::new();
    ordered.into_iter().map(move |item| {
        let depth = around.iter().take(DEEPEST).take_while(|it| it.covers(item.span)).count();
        around.truncate(depth);
        around.push(item.span);
        (depth, item)
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub first_line: usize,
    pub last_line: usize,
    pub is_comment: bool,
}

/// The blocks and the runs of comments that take several lines, at most one from a line.
pub fn folds(text: &str, structure: &Structure, highlights: &[Highlight]) -> Vec<Fold> {
    let lines = Lines::new(text);
    let fold = |span: Span, is_comment: bool| Fold {
        first_line: lines.line_of(span.start()),
        last_line: lines.line_of(span.end().saturating_sub(1).max(span.start())),
        is_comment,
    };
    let mut folds: Vec<Fold> = Vec::new();
    for comment in highlights.iter().filter(|found| found.kind == Kind::Comment) {
        let next = fold(comment.span, true);
        let before = &text[lines.span(next.first_line).start()..comment.span.start()];
        match folds.last_mut() {
            _ if !before.trim_end().is_empty() => {}
            Some(run) if run.last_line + 1 == next.first_line => run.last_line = next.last_line,
            _ => folds.push(next),
        }
    }
    let blocks = structure.outline.iter().map(|item| &item.span).chain(&structure.blocks);
    folds.extend(blocks.filter(|&&it| Lines::break_in(text, it)).map(|&it| fold(it, false)));
    folds.retain(|fold| fold.first_line < fold.last_line);
    folds.sort_by_key(|fold| (fold.first_line, Reverse(fold.last_line)));
    folds.dedup_by_key(|fold| fold.first_line);
    folds
}

/// Ever larger spans around `offset`, from its token to the whole text.
pub fn selection_ranges(
    text: &str,
    structure: &Structure,
    highlights: &[Highlight],
    offset: usize,
) -> Vec<Span> {
    let tokens = highlights.iter().map(|token| token.span);
    let items = structure.outline.iter().map(|item| item.span);
    let nodes = structure.nodes.iter().chain(&structure.blocks).copied();
    let mut around: Vec<Span> =
        tokens.chain(items).chain(nodes).filter(|span| span.touches(offset)).collect();
    // Between two tokens, the cursor belongs to the one that starts there.
    let starts_here = highlights.iter().any(|token| token.span.start() == offset);
    around.retain(|span| !starts_here || span.end() > offset);
    around.sort_by_key(|span| span.len());
    let mut chain: Vec<Span> = Vec::new();
    for span in around.into_iter().take(DEEPEST).chain([Span::new(0, text.len())]) {
        if chain.last().is_none_or(|&inner| span != inner && span.covers(inner)) {
            chain.push(span);
        }
    }
    chain
}
