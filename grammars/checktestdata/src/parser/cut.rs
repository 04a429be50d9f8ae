//! Finds where commands end.

use pentaglot_core::Lines;
use pentaglot_core::parse::{Brackets, Change};

use super::faults;
use crate::lexer::{Shift, Token, TokenKind};
use crate::library::{Class, Keyword};
use crate::syntax::{Call, Command};

/// How many tokens after a command have a say in where it ends.
const LOOK_AHEAD: usize = 2;

/// Cuts the changed tokens anew, until a cut falls where an earlier one did. The new commands have
/// no arguments yet, and do not count as whole.
pub fn update(text: &str, tokens: &[Token], commands: &mut Vec<Command>, shift: &Shift) {
    let change = shift.tokens;
    let first = commands.partition_point(|it| it.tokens.end + LOOK_AHEAD <= change.start);
    let mut start = commands[..first].last().map_or(0, |last| last.tokens.end);
    let mut kept = commands.partition_point(|it| it.tokens.start < change.old_end);
    let mut new = Vec::with_capacity((change.new_end - change.start) / 5);
    loop {
        let old_start = |at: usize| Some(change.moved(commands.get(at)?.tokens.start));
        while old_start(kept).is_some_and(|old| old < start) {
            kept += 1;
        }
        if start == tokens.len() || old_start(kept) == Some(start) {
            break;
        }
        let command = command_at(text, tokens, start);
        start = command.tokens.end;
        new.push(command);
    }
    commands[kept..].iter_mut().for_each(|command| command.shift(shift));
    Change { start: first, old_end: kept, new_end: first + new.len() }.apply(commands, new);
}

fn command_at(text: &str, tokens: &[Token], start: usize) -> Command {
    let head = tokens[start];
    let keyword = match head.kind {
        TokenKind::Keyword(keyword) => Some(keyword).filter(|keyword| keyword.is_command()),
        TokenKind::Name(_) | TokenKind::Word(_) => faults::meant_command(&text[head.span]),
        _ => None,
    };
    let end = start + command_length(text, &tokens[start..], keyword);
    Command {
        call: Call { keyword, head: head.span, has_brackets: false, arguments: Vec::new() },
        span: head.span.to(tokens[end - 1].span),
        tokens: start..end,
        is_whole: false,
        hides_a_name: false,
        depth: 0,
        block: None,
    }
}

/// Up to the closing bracket; where that is missing, up to the next command.
fn command_length(text: &str, tokens: &[Token], keyword: Option<Keyword>) -> usize {
    let is_loop = keyword.is_some_and(|keyword| keyword.word().class == Class::Loop);
    let next = tokens.get(1).map(|token| token.kind);
    if keyword.is_some_and(|keyword| keyword.word().required == 0)
        && !matches!(next, Some(TokenKind::Open))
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
