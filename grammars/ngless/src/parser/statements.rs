//! Parses the statements that an edit has touched, and moves those after them.

use std::ops::Range;

use chumsky::Parser;
use pentaglot_core::parse::{Change, span_of};
use pentaglot_core::{Span, limits};

use super::cut::{self, Piece};
use super::grammar;
use super::moves::Move;
use super::shapes::Shapes;
use super::tree::Tree;
use crate::lexer::{Lexed, Token, TokenKind};
use crate::syntax::{Flaw, Node, NodeId, Statement, StatementId, StatementKind};

pub fn update(
    text: &str,
    lexed: &Lexed,
    [of_text, of_tokens]: [Change; 2],
    statements: &mut Vec<Statement>,
    nodes: &mut Vec<Node>,
) {
    // One bracket can move every later cut, so all are made again.
    let mut pieces = Vec::with_capacity(statements.len() + 1);
    let untouched = statements.iter().filter(|it| it.is_whole()).filter_map(|it| match it.tokens {
        Range { start, end } if end <= of_tokens.start => Some(start..end),
        Range { start, end } if start >= of_tokens.old_end => {
            Some(of_tokens.moved(start)..of_tokens.moved(end))
        }
        _ => None,
    });
    pieces.extend(cut::pieces(text, lexed, untouched));
    let change = changed(statements, &pieces, of_tokens);
    let first_node =
        |at: usize| statements.get(at).map_or(nodes.len(), |it| it.nodes.start.index());
    let (start, old_end) = (first_node(change.start), first_node(change.old_end));

    let (mut new, mut new_nodes) = parse(text, lexed, &pieces[change.start..change.new_end]);
    if start > 0 {
        shift(&mut new, &mut new_nodes, |node| start + node, |span| span);
    }
    let of_nodes = Change { start, old_end, new_end: start + new_nodes.len() };
    let later = &mut statements[change.old_end..];
    shift(
        later,
        &mut nodes[old_end..],
        |node| of_nodes.moved(node),
        |span| of_text.moved_span(span),
    );
    for (statement, piece) in later.iter_mut().zip(&pieces[change.new_end..]) {
        statement.tokens = piece.tokens.clone();
    }
    change.apply(statements, new);
    of_nodes.apply(nodes, new_nodes);
}

/// The statements whose tokens or cuts are not what they were.
fn changed(statements: &[Statement], pieces: &[Piece], of_tokens: Change) -> Change {
    let is_alike = |old: &Statement, new: &Piece| {
        old.tokens.len() == new.tokens.len()
            && old.flaw.as_ref().and_then(|flaw| flaw.bare_break) == new.bare_break
    };
    let start = (statements.iter().zip(pieces))
        .take_while(|(old, new)| old.tokens.end <= of_tokens.start && is_alike(old, new))
        .count();
    // The first statement is read in a way of its own.
    let most = statements.len().min(pieces.len()).saturating_sub(start.max(1));
    let kept = (statements.iter().rev().zip(pieces.iter().rev()).take(most))
        .take_while(|(old, new)| old.tokens.start >= of_tokens.old_end && is_alike(old, new))
        .count();
    Change { start, old_end: statements.len() - kept, new_end: pieces.len() - kept }
}

fn shift(
    statements: &mut [Statement],
    nodes: &mut [Node],
    index: impl Fn(usize) -> usize,
    span: impl Fn(Span) -> Span,
) {
    let moved = Move { node: |node: NodeId| NodeId::new(index(node.index())), span };
    nodes.iter_mut().for_each(|node| moved.node(&mut node.kind, &mut node.span));
    for statement in statements {
        moved.statement(&mut statement.kind, &mut statement.value);
        statement.span = (moved.span)(statement.span);
        statement.nodes = (moved.node)(statement.nodes.start)..(moved.node)(statement.nodes.end);
    }
}

/// The nodes count from 0.
fn parse(text: &str, lexed: &Lexed, pieces: &[Piece]) -> (Vec<Statement>, Vec<Node>) {
    let tree = Tree::with_capacity(pieces.iter().map(|it| it.tokens.len()).sum::<usize>() / 2);
    let (grammar, mut shapes) = (grammar::statement(text, &tree), Shapes::default());
    let statement = |piece: &Piece| {
        let tokens = &lexed.tokens[piece.tokens.clone()];
        let (span, first_node) = (span_of(tokens).unwrap_or_default(), tree.next_id());
        let mut flaw = Flaw { too_deep: None, stuck: Vec::new(), bare_break: piece.bare_break };
        let (kind, value) = shapes.copy(tokens, &tree).unwrap_or_else(|| {
            flaw.too_deep = too_deep(tokens);
            let readable = &tokens[..flaw.too_deep.unwrap_or(tokens.len())];
            let parsed;
            (parsed, flaw.stuck) = grammar.parse(readable).into_output_errors();
            let parsed =
                parsed.unwrap_or((StatementKind::Value { target: None, using: None }, None));
            if flaw.too_deep.is_none() && flaw.stuck.is_empty() {
                shapes.learn(tokens, parsed, &tree, first_node);
            }
            parsed
        });
        let is_bare_version = piece.tokens == (0..1) && tokens[0].kind == TokenKind::String;
        let is_spoilt = flaw.too_deep.is_some()
            || flaw.stuck.is_empty() && (is_bare_version || piece.bare_break.is_some());
        if is_spoilt {
            tree.spoil_from(span.start());
        }
        let is_whole = !is_spoilt && flaw.stuck.is_empty();
        Statement {
            kind,
            span,
            tokens: piece.tokens.clone(),
            nodes: first_node..tree.next_id(),
            value,
            flaw: (!is_whole).then(|| flaw.into()),
            depth: 0,
            end: StatementId::new(0),
        }
    };
    (pieces.iter().map(statement).collect(), tree.take_nodes())
}

/// Where brackets and `not` first nest beyond the limit.
fn too_deep(tokens: &[Token]) -> Option<usize> {
    if tokens.len() <= limits::NESTING {
        return None;
    }
    // `not` reaches to the next comma or closing bracket.
    let (mut outer, mut depth) = (Vec::new(), 0);
    tokens.iter().position(|token| {
        match token.kind {
            kind if kind.opens() => {
                outer.push(depth);
                depth += 1;
            }
            kind if kind.closes() => depth = outer.pop().unwrap_or(depth),
            TokenKind::Comma => depth = outer.last().map_or(depth, |before| before + 1),
            TokenKind::Not => depth += 1,
            _ => {}
        }
        depth > limits::NESTING
    })
}
