//! Where commands and arguments end, also when a bracket or a comma is missing.

use pentaglot_core::Lines;

use crate::lexer::Token;
use crate::lexer::TokenKind::{Close, CloseSquare, Comma, Equals, Name, Open, OpenSquare};
use crate::library::Library;

/// Up to the closing bracket; where that is missing, up to the next command.
pub fn command_length(text: &str, tokens: &[Token], library: &Library) -> usize {
    let ends_line = |at: usize| {
        tokens.get(at + 1).is_none_or(|next| Lines::break_in(text, tokens[at].span.to(next.span)))
    };
    let mut depth = 0usize;
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Open => depth += 1,
            Close if depth == 1 || (depth == 0 && ends_line(at)) => return at + 1,
            Close => depth = depth.saturating_sub(1),
            Name if at > 0 && starts_command(text, tokens, at, depth > 0, library) => return at,
            _ => {}
        }
    }
    tokens.len()
}

fn starts_command(
    text: &str,
    tokens: &[Token],
    at: usize,
    is_inside: bool,
    library: &Library,
) -> bool {
    let is = |ahead: usize, kind| tokens.get(at + ahead).is_some_and(|token| token.kind == kind);
    let name = match () {
        _ if is(3, Open) && is(1, Equals) && is(2, Name) => 2,
        _ if is(1, Open) && tokens[at - 1].kind != Equals => 0,
        _ => return false,
    };
    let starts_line = Lines::break_in(text, tokens[at - 1].span.to(tokens[at].span));
    if !is_inside {
        return starts_line || !tokens[0].kind.is_word();
    }
    // Brackets inside a command may also be those of `rain (mm)`, or of a call used as a value.
    let is_at_margin = text[..tokens[at].span.start()].ends_with('\n');
    let is_call = (is(name + 2, Name) && is(name + 3, Equals))
        || library.find(&text[tokens[at + name].span]).is_some();
    let is_value =
        if name == 0 { !starts_line } else { library.has_parameter(&text[tokens[at].span]) };
    is_at_margin || (is_call && !is_value)
}

/// Which `[` of a command's tokens are closed: for each, how many tokens its list has.
pub fn list_lengths(tokens: &[Token], lengths: &mut Vec<u32>, open: &mut Vec<usize>) {
    lengths.clear();
    lengths.resize(tokens.len(), 0);
    open.clear();
    for (at, token) in tokens.iter().enumerate() {
        if token.kind == OpenSquare {
            open.push(at);
        } else if token.kind == CloseSquare
            && let Some(start) = open.pop()
        {
            lengths[start] = (at + 1 - start) as u32;
        }
    }
}

/// Up to a comma outside brackets, or to the next `name =`.
pub fn argument_length(tokens: &[Token], list_lengths: &[u32]) -> usize {
    let (mut at, mut in_unclosed_list, mut calls) = (0, false, 0usize);
    while let Some(token) = tokens.get(at) {
        let is_named = || tokens.get(at + 1).is_some_and(|next| next.kind == Equals);
        match token.kind {
            Open => calls += 1,
            Close => calls = calls.saturating_sub(1),
            _ if calls > 0 => {}
            Comma if !in_unclosed_list => return at,
            Name if at > 1 && is_named() => return at - usize::from(tokens[at - 1].kind == Comma),
            OpenSquare if list_lengths[at] == 0 => in_unclosed_list = true,
            OpenSquare => at += list_lengths[at] as usize - 1,
            _ => {}
        }
        at += 1;
    }
    tokens.len()
}
