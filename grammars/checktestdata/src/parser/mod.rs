//! The tokens are cut into commands, and each is parsed alone, so a fault spoils only its command.

mod blocks;
mod faults;
mod forms;
mod grammar;

use chumsky::Parser;
use pentaglot_core::parse::span_of;
use pentaglot_core::{Lines, Report, Span, limits};

use crate::lexer::{self, Level, Operator, Token, TokenKind};
use crate::library::{Class, Keyword};
use crate::syntax::{Call, Command, Expr, Program};

pub fn parse(text: &str, report: &mut Report) -> Program {
    let (tokens, comments) = lexer::tokens(text);
    report.extend(comments.iter().filter_map(|&comment| faults::foreign_comment(text, comment)));
    let mut commands = commands(text, &tokens, report);
    faults::illegal_names(text, &tokens, &commands, report);
    blocks::pair(text, &tokens, &mut commands, report);
    Program { tokens, comments, commands }
}

/// `text` as one expression, if it is one.
pub fn expression(text: &str) -> Option<Expr> {
    let (tokens, _) = lexer::tokens(text);
    too_deep(&tokens).is_none().then(|| grammar::expression().parse(&tokens[..]).into_output())?
}

fn commands(text: &str, tokens: &[Token], report: &mut Report) -> Vec<Command> {
    let arguments = grammar::arguments(grammar::expression());
    let mut commands: Vec<Command> = Vec::with_capacity(tokens.len() / 5);
    let mut start = 0;
    while let Some(&head) = tokens.get(start) {
        let keyword = match head.kind {
            TokenKind::Keyword(keyword) => Some(keyword).filter(|keyword| keyword.is_command()),
            TokenKind::Name | TokenKind::Word => faults::meant_command(&text[head.span]),
            _ => None,
        };
        let piece = &tokens[start..start + command_length(text, &tokens[start..], keyword)];
        let span = span_of(piece).unwrap_or(head.span);
        let mut call =
            Call { keyword, head: head.span, has_brackets: piece.len() > 1, arguments: Vec::new() };
        let parsed = match piece {
            _ if keyword.map(TokenKind::Keyword) != Some(head.kind) => {
                Err(faults::no_command(text, piece, keyword))
            }
            [_] => Ok(Vec::new()),
            _ if let Some(deepest) = too_deep(piece) => Err(faults::too_deep(deepest)),
            _ => (arguments.parse(&piece[1..]).into_result())
                .map(|(arguments, _)| arguments)
                .map_err(|errors| faults::stuck(text, piece, errors[0])),
        };
        let fault = parsed.and_then(|arguments| {
            call.arguments = arguments;
            forms::check_call(text, &call, span)
        });
        let is_whole = fault.is_ok();
        if let Err(fault) = fault {
            call.arguments.clear();
            // What is left of a broken command, after a keyword inside it, is no second mistake.
            let lacks_bracket = piece.get(1).is_none_or(|next| next.kind != TokenKind::Open);
            let is_remainder = (keyword.is_none() || lacks_bracket)
                && &text[head.span] != ";"
                && commands.iter().rev().take(2).any(|earlier| {
                    let is_near =
                        !Lines::break_in(text, Span::new(earlier.span.end(), head.span.start()));
                    !earlier.is_whole && (is_near || head.kind.closes())
                });
            report.extend((!is_remainder).then_some(*fault));
        }
        let tokens = start..start + piece.len();
        start = tokens.end;
        commands.push(Command { call, span, tokens, is_whole, depth: 0, block: None });
    }
    commands
}

/// Up to the closing bracket; where that is missing, up to the next command.
fn command_length(text: &str, tokens: &[Token], keyword: Option<Keyword>) -> usize {
    let is_loop = keyword.is_some_and(|keyword| keyword.word().class == Class::Loop);
    let next = tokens.get(1).map(|token| token.kind);
    if keyword.is_some_and(|keyword| keyword.word().required == 0) && next != Some(TokenKind::Open)
    {
        return 1;
    }
    let mut depth = 0usize;
    for (at, token) in tokens.iter().enumerate().skip(1) {
        let previous = tokens[at - 1];
        match token.kind {
            TokenKind::Keyword(inner) if inner.is_command() => {
                let is_argument = tokens.get(at + 1).is_some_and(|next| {
                    next.kind.closes()
                        || matches!(next.kind, TokenKind::Comma | TokenKind::Operator(_))
                });
                let separates =
                    is_loop && previous.kind == TokenKind::Comma && inner.may_separate();
                if depth == 0 || !(separates || is_argument) {
                    return at;
                }
            }
            TokenKind::Open => depth += 1,
            TokenKind::Close
                if depth == 1 && (keyword.is_some() || next == Some(TokenKind::Open)) =>
            {
                return at + 1;
            }
            TokenKind::Close => depth = depth.saturating_sub(1),
            TokenKind::UnclosedString => return at + 1,
            _ if depth == 0 && Lines::break_in(text, previous.span.to(token.span)) => return at,
            _ => {}
        }
    }
    tokens.len()
}

/// Where brackets and prefix operators first nest beyond the limit.
fn too_deep(tokens: &[Token]) -> Option<Span> {
    if tokens.len() <= limits::NESTING {
        return None;
    }
    // `!` reaches to the end of its argument, and `-` to the end of its power.
    let (mut outer, mut base, mut nots, mut signs) = (Vec::new(), 0, 0, 0);
    for pair in tokens.windows(2) {
        match pair[1].kind {
            kind if kind.opens() => {
                outer.push((base, nots, signs));
                (base, nots, signs) = (base + nots + signs + 1, 0, 0);
            }
            kind if kind.closes() => (base, nots, signs) = outer.pop().unwrap_or_default(),
            TokenKind::Comma => (nots, signs) = (0, 0),
            TokenKind::Not => (nots, signs) = (nots + signs + 1, 0),
            TokenKind::Operator(Operator::Subtract) if !pair[0].kind.ends_a_value() => signs += 1,
            TokenKind::Operator(operator) if operator.level() != Level::Power => signs = 0,
            _ => {}
        }
        if base + nots + signs > limits::NESTING {
            return Some(pair[1].span);
        }
    }
    None
}
