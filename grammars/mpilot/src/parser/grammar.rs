use chumsky::prelude::*;
use pentaglot_core::parse::{TokenParser, span_of, token, token_if};

use crate::lexer::{Token, TokenKind};
use crate::syntax::{Value, ValueKind};

/// What follows an argument's `=`.
pub fn value<'t>() -> impl TokenParser<'t, TokenKind, Value> {
    let list = recursive(|list| {
        let paired = token(TokenKind::Colon).ignore_then(scalar(TokenKind::is_plain));
        let item = scalar(TokenKind::is_word).then(paired.or_not()).map(|parts| match parts {
            (item, None) => item,
            (key, Some(value)) => Value {
                span: key.span.to(value.span),
                kind: ValueKind::Pair(Box::new([key, value])),
            },
        });
        let items = item.or(list).separated_by(token(TokenKind::Comma)).allow_trailing().collect();
        group((token(TokenKind::OpenSquare), items, token(TokenKind::CloseSquare))).map(
            |(open, items, close)| Value {
                span: open.span.to(close.span),
                kind: ValueKind::List(items),
            },
        )
    });
    scalar(TokenKind::is_plain).or(list)
}

/// A string in quotes, or a run of tokens that are each a `part`.
fn scalar<'t>(part: impl Fn(TokenKind) -> bool + Clone) -> impl TokenParser<'t, TokenKind, Value> {
    let run = token_if(move |token: Token| part(token.kind)).repeated().at_least(1).to_slice();
    run.or(token(TokenKind::Quoted).to_slice()).map(joined)
}

pub fn joined(tokens: &[Token]) -> Value {
    let kind = match tokens {
        [Token { kind: TokenKind::Name, .. }] => ValueKind::Name,
        [Token { kind: TokenKind::Number, .. }] => ValueKind::Number,
        [Token { kind: TokenKind::Quoted, .. }] => ValueKind::Quoted,
        _ => ValueKind::Text,
    };
    Value { span: span_of(tokens).unwrap_or_default(), kind }
}
