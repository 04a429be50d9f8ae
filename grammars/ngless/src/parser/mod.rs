//! The tokens are cut into statements, and each is parsed alone, so a fault spoils only its own.

mod blocks;
mod cut;
mod faults;
mod grammar;
mod layout;

use std::cell::RefCell;

use chumsky::Parser;
use pentaglot_core::parse::span_of;
use pentaglot_core::{Report, Span, limits};

use crate::lexer::{self, Token, TokenKind};
use crate::syntax::{Script, Statement, StatementKind, Using};

pub fn parse(text: &str, report: &mut Report) -> Script {
    let lexed = lexer::tokens(text);
    report.extend(faults::in_trivia(text, &lexed.trivia));
    let nodes = RefCell::new(Vec::with_capacity(lexed.tokens.len() / 3));
    let mut statements = Vec::with_capacity(lexed.tokens.len() / 6);
    {
        let grammar = grammar::statement(text, &nodes);
        let mut open_braces = 0;
        for piece in cut::pieces(&lexed) {
            let tokens = &lexed.tokens[piece.tokens.clone()];
            let first_node = nodes.borrow().len();
            let parsed = match too_deep(tokens) {
                Some(deepest) => Err(Box::new(faults::too_deep(deepest))),
                None => match (grammar.parse(tokens).into_result(), piece.bare_break) {
                    (Ok(kind), None) => Ok(kind),
                    (Ok(_), Some(at)) => Err(Box::new(faults::bare_break(&lexed.tokens, at))),
                    (Err(errors), _) => Err(Box::new(faults::stuck(text, tokens, errors[0]))),
                },
            };
            let is_whole = parsed.is_ok();
            let kind = parsed.unwrap_or_else(|fault| {
                // The brace that closes a block in another language's way is no second mistake.
                let closes_block = &text[tokens[0].span] == "}" && open_braces > 0;
                open_braces -= usize::from(closes_block);
                open_braces += usize::from(text[tokens[tokens.len() - 1].span].trim_end() == "{");
                report.extend((!closes_block).then_some(*fault));
                nodes.borrow_mut().truncate(first_node);
                guess(tokens)
            });
            statements.push(Statement {
                kind,
                span: span_of(tokens).unwrap_or_default(),
                tokens: piece.tokens,
                nodes: first_node..nodes.borrow().len(),
                is_whole,
                depth: 0,
                end: statements.len() + 1,
            });
        }
    }
    let lexer::Lexed { tokens, leads, trivia } = lexed;
    let mut script = Script { tokens, leads, trivia, statements, nodes: nodes.into_inner() };
    blocks::nest(text, &mut script, report);
    layout::check(text, &script, report);
    script
}

/// What a broken statement was meant to be, so that its name and its block still count.
fn guess(tokens: &[Token]) -> StatementKind {
    use TokenKind::*;
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    match kind(0) {
        Some(If) if kind(1) != Some(Assign) => return StatementKind::If,
        Some(Else) => return StatementKind::Else,
        Some(Ngless | Import | Local) => return StatementKind::Unknown,
        _ => {}
    }
    let first = |wanted| tokens.iter().position(|token| token.kind == wanted);
    let using = first(Using).or_else(|| first(Bar)).filter(|&at| at > 0).map(|at| {
        let names = (at..tokens.len()).filter(|&name| kind(name) == Some(Name));
        let mut beside_a_bar = names.filter(|&name| kind(name - 1) == Some(Bar));
        let variable = beside_a_bar.next().map(|name| tokens[name].span);
        self::Using { keyword: tokens[at].span, variable }
    });
    let is_assignment = kind(0) == Some(Name) && kind(1) == Some(Assign);
    match (is_assignment.then(|| tokens[0].span), using) {
        (None, None) => StatementKind::Unknown,
        (target, using) => StatementKind::Value { target, using },
    }
}

/// Where brackets and `not` first nest beyond the limit.
fn too_deep(tokens: &[Token]) -> Option<Span> {
    if tokens.len() <= limits::NESTING {
        return None;
    }
    // `not` reaches to the next comma or closing bracket.
    let (mut outer, mut depth) = (Vec::new(), 0);
    tokens.iter().find_map(|token| {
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
        (depth > limits::NESTING).then_some(token.span)
    })
}
