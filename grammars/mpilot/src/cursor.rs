//! Where the cursor is, told from the tokens before it, since the tree may be incomplete there.

use pentaglot_core::parse::token_at;
use pentaglot_core::{Lines, Span};

use crate::lexer::TokenKind::{
    self, Close, CloseSquare, Colon, Comma, Equals, Open, OpenSquare, Quoted, UnclosedQuote,
};
use crate::syntax::Program;

pub struct Cursor {
    /// The word around the cursor, or what is inside the quotes around it.
    pub word: Span,
    pub is_quoted: bool,
    /// The token after the word.
    pub next: Option<TokenKind>,
    pub place: Place,
}

pub enum Place {
    BetweenCommands,
    CommandName,
    ParameterName {
        command: usize,
    },
    /// `parameter` is the span of its name.
    Value {
        command: usize,
        parameter: Span,
        slot: Slot,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Whole,
    Item,
    /// After a value, or in one that has a colon or a space.
    Other,
}

pub fn locate(text: &str, program: &Program, offset: usize) -> Option<Cursor> {
    if program.comments.iter().any(|comment| comment.start() < offset && offset <= comment.end()) {
        return None;
    }
    let is_typed = |kind: TokenKind| kind.is_word() || matches!(kind, Quoted | UnclosedQuote);
    let tokens = &program.tokens;
    let typed = token_at(tokens, offset, is_typed)
        .map(|at| tokens[at])
        .filter(|token| is_typed(token.kind));
    let outer = typed.map_or(Span::at(offset), |token| token.span);
    let word = match typed.map(|token| token.kind) {
        Some(Quoted) => Span::new(outer.start() + 1, outer.end() - 1),
        Some(UnclosedQuote) => Span::new(outer.start() + 1, outer.end()),
        _ => outer,
    };
    if !word.touches(offset) || Lines::break_in(text, word) {
        return None;
    }
    let next = tokens.get(tokens.partition_point(|token| token.span.start() < outer.end()));
    let place = place(text, program, outer.start());
    Some(Cursor { word, is_quoted: word != outer, next: next.map(|token| token.kind), place })
}

fn place(text: &str, program: &Program, start: usize) -> Place {
    let Some(command) = program.command_before(start) else { return Place::BetweenCommands };
    let tokens = program.tokens_of(command);
    let before = &tokens[..tokens.partition_point(|token| token.span.end() <= start)];
    let (mut calls, mut lists, mut parameter) = (0usize, 0usize, None);
    for (at, token) in before.iter().enumerate() {
        match token.kind {
            Open => (calls, parameter) = (calls + 1, None),
            Close => calls = calls.saturating_sub(1),
            OpenSquare => lists += 1,
            CloseSquare => lists = lists.saturating_sub(1),
            Comma if lists == 0 => parameter = None,
            Equals if at > 0 => (parameter, lists) = (Some(before[at - 1].span), 0),
            _ => {}
        }
    }
    let Some(previous) = before.last() else { return Place::BetweenCommands };
    let starts_line = Lines::break_in(text, Span::new(previous.span.end(), start));
    let slot = match previous.kind {
        Equals if calls == 0 => return Place::CommandName,
        _ if calls == 0 => return Place::BetweenCommands,
        Equals => Slot::Whole,
        OpenSquare | Comma => Slot::Item,
        kind if kind != Colon && lists == 0 && starts_line => {
            return Place::ParameterName { command };
        }
        _ => Slot::Other,
    };
    parameter.map_or(Place::ParameterName { command }, |parameter| Place::Value {
        command,
        parameter,
        slot,
    })
}
