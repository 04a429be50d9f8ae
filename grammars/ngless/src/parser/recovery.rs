//! The pieces with which the grammar goes on after a syntax error.

use chumsky::prelude::*;
use pentaglot_core::Span;
use pentaglot_core::parse::{Stuck, TokenParser, hole, token, token_if};

use super::tree::Closer;
use crate::lexer::{Token, TokenKind};
use crate::syntax::NodeId;

pub fn span<'t>(kind: TokenKind) -> impl TokenParser<'t, TokenKind, Span> {
    token(kind).map(|token| token.span)
}

/// Reads nothing, and gives the empty span after the last token.
pub fn gap<'t>() -> impl TokenParser<'t, TokenKind, Span> {
    hole(|_| true)
}

/// A token that must come next. If it does not, that is an error, and its span is empty.
pub fn expected<'t>(kind: TokenKind, label: &'static str) -> impl TokenParser<'t, TokenKind, Span> {
    span(kind).labelled(label).recover_with(via_parser(gap()))
}

/// Takes nothing else in the bracket's place: `using` or a `:` may follow where it is missing.
pub fn closer<'t>(kind: TokenKind, label: &'static str) -> impl TokenParser<'t, TokenKind, Closer> {
    expected(kind, label).map(Closer)
}

/// The `name =` of an assignment or an argument, if that comes next.
pub fn assigned_name<'t>() -> impl TokenParser<'t, TokenKind, Option<Span>> {
    custom(|input| {
        let tokens: &[Token] = input.full_slice();
        let next: usize = *input.cursor().inner();
        let [Token { kind: TokenKind::Name, span }, Token { kind: TokenKind::Assign, .. }, ..] =
            tokens[next..]
        else {
            return Ok(None);
        };
        input.skip();
        input.skip();
        Ok(Some(span))
    })
}

/// Expects the end of the statement, or a token that `ends` what was read. Anything before that is
/// one error, and is read for the sake of its names and brackets. Gives the span of that junk.
pub fn junk_until<'t>(
    ends: impl Fn(TokenKind) -> bool + Copy + 't,
    wanted: Option<&'static str>,
    expression: impl TokenParser<'t, TokenKind, NodeId> + 't,
) -> impl TokenParser<'t, TokenKind, Option<Span>> {
    let is_at_end = custom(move |input| match input.peek() {
        Some(Token { kind, .. }) if !ends(kind) => {
            Err(Stuck { at: *input.cursor().inner(), wanted })
        }
        _ => Ok(None),
    });
    let starts_a_value = token_if(|it: Token| it.kind.starts_a_value()).rewind();
    let part = choice((
        assigned_name().filter(Option::is_some).map(|_| None),
        // Ignoring the value would make chumsky skip the closures that store its nodes.
        starts_a_value.ignore_then(expression).map(Some),
        token_if(move |it: Token| !ends(it.kind)).map(|_| None),
    ));
    let junk = gap()
        .foldl(part.repeated(), |start, _| start)
        .then(gap())
        .map(|(start, end)| Some(start.to(end)));
    is_at_end.recover_with(via_parser(junk.boxed()))
}
