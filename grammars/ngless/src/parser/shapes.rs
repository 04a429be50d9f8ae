//! A statement's tree depends on the kinds of its tokens alone, and a script has few different
//! sequences of those. So the grammar reads each sequence once, and later ones copy its tree.

use pentaglot_core::Span;

use super::grammar::Parsed;
use super::tree::Tree;
use crate::lexer::{Token, TokenKind};
use crate::syntax::{Argument, Call, Link, NodeId, NodeKind, StatementKind, Using};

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
        tree.extend(shape.nodes.iter().map(|(kind, span)| (moved.kind(kind), (moved.span)(*span))));
        Some(moved.parsed(shape.parsed))
    }

    /// Keeps the tree of the whole statement that `copy` did not know. Its nodes start at `first`.
    pub fn learn(&mut self, tokens: &[Token], parsed: Parsed, tree: &Tree, first: NodeId) {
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
        let nodes = tree.map_from(first, |node| (moved.kind(&node.kind), (moved.span)(node.span)));
        let kinds = tokens.iter().map(|token| token.kind).collect();
        shapes.push(Shape { kinds, parsed: moved.parsed(parsed), nodes });
    }
}

/// Gives a tree other ids and spans.
struct Move<N, S> {
    node: N,
    span: S,
}

impl<N: Fn(NodeId) -> NodeId, S: Fn(Span) -> Span> Move<N, S> {
    fn parsed(&self, (kind, value): Parsed) -> Parsed {
        let kind = match kind {
            StatementKind::Value { target, using } => StatementKind::Value {
                target: target.map(&self.span),
                using: using.map(|using| Using {
                    keyword: (self.span)(using.keyword),
                    variable: using.variable.map(&self.span),
                }),
            },
            other => other,
        };
        (kind, value.map(&self.node))
    }

    fn kind(&self, kind: &NodeKind) -> NodeKind {
        let Self { node, span } = self;
        match *kind {
            NodeKind::Hole => NodeKind::Hole,
            NodeKind::Literal(kind) => NodeKind::Literal(kind),
            NodeKind::Name => NodeKind::Name,
            NodeKind::List(ref items) => NodeKind::List(items.iter().copied().map(node).collect()),
            NodeKind::Group(inner) => NodeKind::Group(node(inner)),
            NodeKind::Negate(inner) => NodeKind::Negate(node(inner)),
            NodeKind::Not(inner) => NodeKind::Not(node(inner)),
            NodeKind::Length(inner) => NodeKind::Length(node(inner)),
            NodeKind::Chain(first, ref links) => {
                let link =
                    |it: &Link| Link { span: span(it.span), operand: node(it.operand), ..*it };
                NodeKind::Chain(node(first), links.iter().map(link).collect())
            }
            NodeKind::Call(ref call) => {
                let argument = |it: &Argument| Argument {
                    name: it.name.map(span),
                    value: node(it.value),
                    comma: it.comma.map(span),
                };
                NodeKind::Call(Call {
                    receiver: call.receiver.map(node),
                    name: span(call.name),
                    arguments: call.arguments.iter().map(argument).collect(),
                })
            }
            NodeKind::Member { receiver, name } => {
                NodeKind::Member { receiver: node(receiver), name: span(name) }
            }
            NodeKind::Index { base, index } => {
                NodeKind::Index { base: node(base), index: node(index) }
            }
            NodeKind::Slice { base, bounds } => {
                NodeKind::Slice { base: node(base), bounds: bounds.map(|bound| bound.map(node)) }
            }
        }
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
            for piece in cut::pieces(&text, &lexed) {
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
