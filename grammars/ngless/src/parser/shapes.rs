//! A statement's tree depends on the kinds of its tokens alone, and a script has few different
//! sequences of those. So the grammar reads each sequence once, and later ones copy its tree.

use pentaglot_core::Span;

use super::grammar::Parsed;
use super::moves::Move;
use super::tree::Tree;
use crate::lexer::{Token, TokenKind};
use crate::syntax::{NodeId, NodeKind, StatementKind};

/// A longer statement is seldom repeated.
const MOST_TOKENS: usize = 64;

/// How many shapes of one length are kept.
const MOST_OF_A_LENGTH: usize = 48;

#[derive(Default)]
pub struct Shapes {
    by_length: Vec<Vec<Shape>>,
}

/// A tree whose nodes count from 0, and whose spans hold the indices of their first and last token.
struct Shape {
    kinds: Vec<TokenKind>,
    parsed: Parsed,
    nodes: Vec<(NodeKind, Span)>,
}

impl Shapes {
    /// Adds the nodes of `tokens` to the tree, if a whole statement of their shape has been read.
    pub fn copy(&self, tokens: &[Token], tree: &Tree) -> Option<Parsed> {
        let fits =
            |shape: &&Shape| shape.kinds.iter().zip(tokens).all(|(kind, it)| *kind == it.kind);
        let shape = self.by_length.get(tokens.len())?.iter().find(fits)?;
        let first = tree.next_id().index();
        let moved = Move {
            node: |node: NodeId| NodeId::new(first + node.index()),
            span: |at: Span| {
                Span::new(tokens[at.start()].span.start(), tokens[at.end()].span.end())
            },
        };
        tree.extend(shape.nodes.iter().cloned().map(|(mut kind, mut span)| {
            moved.node(&mut kind, &mut span);
            (kind, span)
        }));
        let (mut kind, mut value) = shape.parsed;
        moved.statement(&mut kind, &mut value);
        Some((kind, value))
    }

    /// Keeps the tree of the whole statement that `copy` did not know. Its nodes start at `first`.
    pub fn learn(&mut self, tokens: &[Token], mut parsed: Parsed, tree: &Tree, first: NodeId) {
        // An import also depends on the text of its word `version`.
        let is_header = matches!(parsed.0, StatementKind::Version(_) | StatementKind::Import(_));
        self.by_length.resize_with(MOST_TOKENS + 1, Vec::new);
        let shapes = self.by_length.get_mut(tokens.len());
        let Some(shapes) = shapes.filter(|it| !is_header && it.len() < MOST_OF_A_LENGTH) else {
            return;
        };
        let index = |offset: usize| tokens.partition_point(|token| token.span.end() <= offset);
        let moved = Move {
            node: |node: NodeId| NodeId::new(node.index() - first.index()),
            span: |span: Span| Span::new(index(span.start()), index(span.end() - 1)),
        };
        let mut nodes = tree.map_from(first, |node| (node.kind.clone(), node.span));
        nodes.iter_mut().for_each(|(kind, span)| moved.node(kind, span));
        moved.statement(&mut parsed.0, &mut parsed.1);
        shapes.push(Shape {
            kinds: tokens.iter().map(|token| token.kind).collect(),
            parsed,
            nodes,
        });
    }
}

#[cfg(test)]
mod tests {
    use chumsky::Parser;
    use pentaglot_core::fixture::for_damaged;

    use super::super::{cut, grammar};
    use super::*;
    use crate::lexer;

    const SAMPLE: &str = "a = f(-b, c=[1, (2)], d=not x) using |r|:\n    if len(r[1:]) < r.g(z[0]) + 2:\n\
                          \x20       discard\nelse:\nh('é' </> é, r[:3],)\n";

    #[test]
    fn a_copied_tree_equals_a_parsed_one() {
        for_damaged(&[SAMPLE], 300, |text| {
            // Wider spaces give the second half the same shapes at other distances.
            let text = format!("{text}\n{}", text.replace(' ', "  "));
            let (lexed, mut shapes) = (lexer::tokens(&text), Shapes::default());
            let (parsed, copied) = (Tree::with_capacity(0), Tree::with_capacity(0));
            let grammars = [&parsed, &copied].map(|tree| grammar::statement(&text, tree));
            for piece in cut::pieces(&text, &lexed, std::iter::empty()) {
                let (tokens, first) = (&lexed.tokens[piece.tokens], copied.next_id());
                let own = shapes.copy(tokens, &copied).or_else(|| {
                    let (own, errors) = grammars[1].parse(tokens).into_output_errors();
                    own.filter(|_| errors.is_empty())
                        .inspect(|&it| shapes.learn(tokens, it, &copied, first));
                    own
                });
                assert_eq!(own, grammars[0].parse(tokens).into_output());
            }
            assert_eq!(copied.take_nodes(), parsed.take_nodes());
        });
    }
}
