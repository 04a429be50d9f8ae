//! One command. A faulty head, argument or item becomes a hole, and the parse goes on after it.

use chumsky::prelude::*;
use pentaglot_core::Span;
use pentaglot_core::parse::{Stuck, TokenParser, lone_token, span_of, token, token_if};

use crate::lexer::Token;
use crate::lexer::TokenKind::{
    self, Close, CloseSquare, Colon, Comma, End, Equals, Label, Name, Number, Open, OpenSquare,
    Quoted, Text, TooDeep,
};
use crate::syntax::{Argument, Value, ValueKind};

pub struct Parsed<'t> {
    /// All before the `(`, as a hole if it is not `result = Name` or `Name`.
    pub head: Result<&'t [Token], &'t [Token]>,
    pub body: Option<Body>,
}

pub struct Body {
    pub open: Token,
    pub entries: Vec<Entry>,
    pub close: Option<Token>,
}

pub enum Entry {
    Argument(Argument),
    /// What stands between commas without a name. Where nothing does, the second comma.
    Stray(Span),
}

pub fn command<'t>() -> impl TokenParser<'t, TokenKind, Parsed<'t>> {
    let name = token(Name).then(token(Equals).then(token(Name)).or_not());
    let head = name.to_slice().then_ignore(token(Open).rewind()).map(Ok);
    let before_open = token_if(|token: Token| token.kind != Open).repeated().to_slice();
    let body = group((token(Open), entry().repeated().collect(), closer(End)))
        .map(|(open, entries, close)| Body { open, entries, close });
    head.recover_with(via_parser(before_open.map(Err)))
        .then(body.or_not())
        .map(|(head, body)| Parsed { head, body })
}

fn entry<'t>() -> impl TokenParser<'t, TokenKind, Entry> {
    let comma = || token(Comma).or_not();
    let argument = group((token(Label), token(Equals), value(), comma())).map(
        |(name, equals, value, comma)| {
            let after_sign = Span::at(equals.span.end());
            let span = if value.span.is_empty() { after_sign } else { value.span };
            Entry::Argument(Argument {
                span: name.span.to(span),
                name: name.span,
                equals: equals.span,
                value: Value { span, ..value },
                comma: comma.map(|comma| comma.span),
                is_guess: false,
            })
        },
    );
    let stray = skipped(ends_value).then(comma()).try_map(|(tokens, comma), span: SimpleSpan| {
        let stray = span_of(tokens).or(comma.map(|comma| comma.span));
        stray.map(Entry::Stray).ok_or(Stuck { at: span.start, wanted: None })
    });
    argument.or(stray)
}

/// What follows an argument's `=`.
fn value<'t>() -> impl TokenParser<'t, TokenKind, Value> {
    let lone = lone_token(is_scalar, ends_value).map(|token| joined(&[token]));
    let longer = scalar(is_plain).or(list()).then_ignore(before(ends_value));
    lone.or(longer.recover_with(via_parser(skipped(ends_value).map(hole))))
}

fn list<'t>() -> impl TokenParser<'t, TokenKind, Value> {
    recursive(|list| {
        let lone = lone_token(is_scalar, ends_item).map(|token| joined(&[token]));
        let paired = token(Colon).ignore_then(scalar(is_plain));
        let single_or_pair = scalar(is_bare).then(paired.or_not()).map(|parts| match parts {
            (item, None) => item,
            (key, Some(value)) => Value {
                span: key.span.to(value.span),
                kind: ValueKind::Pair(Box::new([key, value])),
            },
        });
        // After the last item there is no other, not even a hole.
        let more = token_if(|token: Token| token.kind == Comma || !ends_item(token.kind)).rewind();
        let spoilt = more.then(skipped(ends_item)).map(|(next, tokens)| match tokens {
            [] => Value { span: Span::at(next.span.start()), ..hole(tokens) },
            _ => hole(tokens),
        });
        let longer = single_or_pair.or(list).then_ignore(before(ends_item));
        let item = lone.or(longer.recover_with(via_parser(spoilt)));
        let items = item.separated_by(token(Comma)).allow_trailing().collect();
        group((token(OpenSquare), items, closer(CloseSquare))).map_with(
            |(_, items, close), extra| Value {
                span: span_of(extra.slice()).unwrap_or_default(),
                kind: ValueKind::List { items, is_closed: close.is_some() },
            },
        )
    })
}

/// A string in quotes, or a run of tokens that are each a `part`.
fn scalar<'t>(part: impl Fn(TokenKind) -> bool + Clone) -> impl TokenParser<'t, TokenKind, Value> {
    let run = token_if(move |token: Token| part(token.kind)).repeated().at_least(1).to_slice();
    run.or(token(Quoted).to_slice()).map(joined)
}

/// A closing bracket, or an error and none.
fn closer<'t>(kind: TokenKind) -> impl TokenParser<'t, TokenKind, Option<Token>> {
    token(kind).map(Some).recover_with(via_parser(empty().to(None)))
}

/// Takes nothing, and fails unless the tokens run out or the next one `ends` something.
fn before<'t>(ends: impl Fn(TokenKind) -> bool + Clone) -> impl TokenParser<'t, TokenKind, ()> {
    token_if(move |token: Token| ends(token.kind)).ignored().rewind().or(end())
}

/// Up to a token outside brackets that `ends` something. No bracket reaches past its argument.
fn skipped<'t>(
    ends: impl Fn(TokenKind) -> bool + Clone,
) -> impl TokenParser<'t, TokenKind, &'t [Token]> {
    let skip = custom(move |input| {
        let mut depth = 0_usize;
        while let Some(Token { kind, .. }) = input.peek() {
            match kind {
                Label | End => break,
                _ if depth == 0 && ends(kind) => break,
                Open | OpenSquare | TooDeep => depth += 1,
                Close | CloseSquare => depth = depth.saturating_sub(1),
                _ => {}
            }
            input.skip();
        }
        Ok(())
    });
    skip.to_slice()
}

fn is_bare(kind: TokenKind) -> bool {
    matches!(kind, Name | Number | Text)
}

fn is_plain(kind: TokenKind) -> bool {
    is_bare(kind) || kind == Colon
}

fn is_scalar(kind: TokenKind) -> bool {
    is_bare(kind) || kind == Quoted
}

fn ends_value(kind: TokenKind) -> bool {
    matches!(kind, Comma | Label | End)
}

fn ends_item(kind: TokenKind) -> bool {
    ends_value(kind) || kind == CloseSquare
}

fn joined(tokens: &[Token]) -> Value {
    let kind = match tokens {
        [Token { kind: Name, .. }] => ValueKind::Name,
        [Token { kind: Number, .. }] => ValueKind::Number,
        [Token { kind: Quoted, .. }] => ValueKind::Quoted,
        _ => ValueKind::Text,
    };
    Value { span: span_of(tokens).unwrap_or_default(), kind }
}

/// It keeps the names, so that they can still be followed and renamed.
fn hole(tokens: &[Token]) -> Value {
    let names = tokens.chunks(1).filter(|token| token[0].kind == Name).map(joined);
    Value { span: span_of(tokens).unwrap_or_default(), kind: ValueKind::Hole(names.collect()) }
}
