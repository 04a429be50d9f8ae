//! Where commands and arguments end, also when a bracket or a comma is missing.

use std::ops::Range;

use pentaglot_core::{Lines, Span, limits};

use crate::lexer::Token;
use crate::lexer::TokenKind::{
    self, Close, CloseSquare, End, Equals, Label, Name, Open, OpenSquare, TooDeep,
};
use crate::library::Library;

/// The tokens of each command. Its `)` and the names of its arguments are marked.
pub fn commands(text: &str, tokens: &mut [Token], library: &Library) -> Vec<Range<usize>> {
    let (mut pieces, mut marker, mut start) = (Vec::new(), Marker::default(), 0);
    while start < tokens.len() {
        let end = start + command_length(text, &tokens[start..], library);
        marker.mark(&mut tokens[start..end]);
        pieces.push(start..end);
        start = end;
    }
    pieces
}

/// The tokens in `span`.
pub fn covered(tokens: &[Token], span: Span) -> Range<usize> {
    let up_to = |offset| tokens.partition_point(|token| token.span.start() < offset);
    up_to(span.start())..up_to(span.end())
}

/// Up to the closing bracket; where that is missing, up to the next command.
fn command_length(text: &str, tokens: &[Token], library: &Library) -> usize {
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

/// Keeps its lists from one command to the next, to spare their allocation.
#[derive(Default)]
struct Marker {
    labels: Vec<usize>,
    /// For each open bracket, the one that closes it and how many labels came before it.
    brackets: Vec<(TokenKind, usize)>,
}

impl Marker {
    /// Every `name =` starts an argument, unless it is inside brackets that are closed.
    fn mark(&mut self, command: &mut [Token]) {
        let Some(open) = command.iter().position(|token| token.kind == Open) else { return };
        let body = &mut command[open + 1..];
        if let Some(close) = body.last_mut().filter(|last| last.kind == Close) {
            close.kind = End;
        }
        for at in 0..body.len() {
            match body[at].kind {
                Equals if at > 0 && body[at - 1].kind == Name => self.labels.push(at - 1),
                kind @ (Open | OpenSquare) => {
                    if kind == OpenSquare && self.brackets.len() >= limits::NESTING {
                        body[at].kind = TooDeep;
                    }
                    self.brackets
                        .push((if kind == Open { Close } else { CloseSquare }, self.labels.len()));
                }
                kind @ (Close | CloseSquare) => {
                    if let Some((_, earlier)) = self.brackets.pop_if(|open| open.0 == kind) {
                        self.labels.truncate(earlier);
                    }
                }
                _ => {}
            }
        }
        self.brackets.clear();
        self.labels.drain(..).for_each(|at| body[at].kind = Label);
    }
}
