//! The tokens are cut into statements, and each is parsed alone, so a fault spoils only its own.

mod blocks;
mod cut;
mod faults;
mod grammar;
mod layout;
mod recovery;
mod spacing;
mod tree;

use chumsky::Parser;
use pentaglot_core::limits;
use pentaglot_core::parse::span_of;

use crate::findings::Findings;
use crate::lexer::{Lexed, Token, TokenKind};
use crate::syntax::{Script, Statement, StatementId, StatementKind};
use tree::Tree;

pub fn parse(text: &str, lexed: Lexed, report: &mut Findings) -> Script {
    let tree = Tree::with_capacity(lexed.tokens.len() / 3);
    let statements = statements(text, &lexed, &tree, report);
    let nodes = tree.take_nodes();
    let Lexed { tokens, leads, trivia } = lexed;
    let mut script = Script { tokens, leads, trivia, statements, nodes };
    spacing::check(text, &script, report);
    blocks::nest(text, &mut script, report);
    layout::check(text, &script, report);
    script
}

fn statements<'t>(
    text: &'t str,
    lexed: &'t Lexed,
    tree: &'t Tree,
    report: &mut Findings,
) -> Vec<Statement> {
    let grammar = grammar::statement(text, tree);
    let mut statements = Vec::with_capacity(lexed.tokens.len() / 8);
    let mut open_braces = 0;
    for piece in cut::pieces(lexed) {
        let tokens = &lexed.tokens[piece.tokens.clone()];
        let span = span_of(tokens).unwrap_or_default();
        let (first_node, deepest) = (tree.next_id(), too_deep(tokens));
        let readable = &tokens[..deepest.unwrap_or(tokens.len())];
        let (parsed, errors) = grammar.parse(readable).into_output_errors();
        let is_whole = errors.is_empty() && piece.bare_break.is_none();
        if let Some(deepest) = deepest {
            tree.spoil_from(span.start());
            report.push(faults::too_deep(tokens[deepest].span));
        } else if !errors.is_empty() {
            // The brace that closes a block in another language's way is no second mistake.
            let closes_block = &text[tokens[0].span] == "}" && open_braces > 0;
            open_braces -= usize::from(closes_block);
            open_braces += usize::from(text[tokens[tokens.len() - 1].span].trim_end() == "{");
            if !closes_block {
                report.extend(faults::stuck(text, tokens, &errors));
            }
        } else if let Some(at) = piece.bare_break {
            tree.spoil_from(span.start());
            report.push(faults::bare_break(text, &lexed.tokens, at));
        }
        let unread = (StatementKind::Value { target: None, using: None }, None);
        let (kind, value) = parsed.unwrap_or(unread);
        statements.push(Statement {
            kind,
            span,
            tokens: piece.tokens,
            nodes: first_node..tree.next_id(),
            value,
            is_whole: is_whole && deepest.is_none(),
            depth: 0,
            end: StatementId::new(statements.len() + 1),
        });
    }
    statements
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
