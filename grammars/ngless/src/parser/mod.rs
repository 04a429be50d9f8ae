//! The tokens are cut into statements, and each is parsed alone, so a fault spoils only its own.

mod blocks;
mod cut;
mod faults;
mod grammar;
mod layout;
mod recovery;
mod shapes;
mod slips;
mod spacing;
mod stop;
mod tree;

use chumsky::Parser;
use pentaglot_core::limits;
use pentaglot_core::parse::span_of;

use crate::findings::Findings;
use crate::lexer::{Lexed, Token, TokenKind};
use crate::syntax::{Script, Statement, StatementId, StatementKind};
use shapes::Shapes;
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

fn statements(text: &str, lexed: &Lexed, tree: &Tree, report: &mut Findings) -> Vec<Statement> {
    let grammar = grammar::statement(text, tree);
    let mut statements = Vec::with_capacity(lexed.tokens.len() / 8);
    let (mut shapes, mut open_braces) = (Shapes::default(), 0);
    for piece in cut::pieces(text, lexed) {
        let tokens = &lexed.tokens[piece.tokens.clone()];
        let (span, first_node) = (span_of(tokens).unwrap_or_default(), tree.next_id());
        let mut is_whole = true;
        let (kind, value) = shapes.copy(tokens, tree).unwrap_or_else(|| {
            let deepest = too_deep(tokens);
            let readable = &tokens[..deepest.unwrap_or(tokens.len())];
            let (parsed, errors) = grammar.parse(readable).into_output_errors();
            let parsed =
                parsed.unwrap_or((StatementKind::Value { target: None, using: None }, None));
            is_whole = deepest.is_none() && errors.is_empty();
            if is_whole {
                shapes.learn(tokens, parsed, tree, first_node);
            } else if let Some(deepest) = deepest {
                tree.spoil_from(span.start());
                report.push(faults::too_deep(tokens[deepest].span));
            } else if !closes_a_brace(text, tokens, &mut open_braces) {
                report.extend(faults::stuck(text, tokens, &errors));
            }
            parsed
        });
        let is_bare_version =
            statements.is_empty() && tokens[0].kind == TokenKind::String && tokens.len() == 1;
        if is_whole && (is_bare_version || piece.bare_break.is_some()) {
            is_whole = false;
            tree.spoil_from(span.start());
            report.push(match piece.bare_break {
                Some(at) => faults::bare_break(text, &lexed.tokens, at),
                None => faults::bare_version(span),
            });
        }
        let (nodes, end) = (first_node..tree.next_id(), StatementId::new(statements.len() + 1));
        statements.push(Statement {
            kind,
            span,
            tokens: piece.tokens,
            nodes,
            value,
            is_whole,
            depth: 0,
            end,
        });
    }
    statements
}

/// The brace that closes a block in another language's way is no second mistake.
fn closes_a_brace(text: &str, tokens: &[Token], open_braces: &mut usize) -> bool {
    let closes = &text[tokens[0].span] == "}" && *open_braces > 0;
    *open_braces -= usize::from(closes);
    *open_braces += usize::from(text[tokens[tokens.len() - 1].span].trim_end() == "{");
    closes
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
