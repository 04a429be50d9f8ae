//! One grammar for every argument. Whether its form fits its place is checked afterwards, which
//! gives better messages than a grammar for each place would.
//!
//! It always yields a tree: a missing operand and a spoilt argument become holes, and a missing
//! bracket is taken as read.

use std::vec::IntoIter;

use chumsky::prelude::*;
use pentaglot_core::Span;
use pentaglot_core::parse::{
    Brackets, TokenParser, closing, hole, lone_token, span_of, token, token_if,
};

use crate::lexer::{Level, Operator, Token, TokenKind};
use crate::syntax::{Call, Expr, ExprKind, Link};

/// A value, and the `!` and `-` before it.
type Operand<'t> = (&'t [Token], Expr);

/// The arguments of a whole command, whose first token is its name.
pub fn command<'t>() -> impl TokenParser<'t, TokenKind, Vec<Expr>> {
    let unbracketed =
        any().repeated().to_slice().map(|rest| (Vec::from_iter(junk(rest)), Span::default()));
    any()
        .ignore_then(arguments(expression()).recover_with(via_parser(unbracketed)))
        .then(any().repeated().to_slice())
        .map(|((mut arguments, _), rest)| {
            arguments.extend(junk(rest));
            arguments
        })
}

/// `(a, b = c)`, and where it ends.
fn arguments<'t>(
    expression: impl TokenParser<'t, TokenKind, Expr>,
) -> impl TokenParser<'t, TokenKind, (Vec<Expr>, Span)> {
    let value = token(TokenKind::Assign).then(expression.clone()).or_not();
    let argument = expression.then(value).map(|(target, value)| match value {
        None => target,
        Some((sign, value)) => Expr {
            span: target.span.to(value.span),
            kind: ExprKind::Assign { target: target.into(), sign: sign.span, value: value.into() },
        },
    });
    let none = token(TokenKind::Close).map(|close| (Vec::new(), close.span));
    let some = list(argument).then(closing(TokenKind::Close, "`)`"));
    token(TokenKind::Open).labelled("`(`").ignore_then(none.or(some))
}

fn list<'t>(
    value: impl TokenParser<'t, TokenKind, Expr>,
) -> impl TokenParser<'t, TokenKind, Vec<Expr>> {
    const USUAL: usize = 3;
    let item = item(value);
    let push = |mut items: Vec<Expr>, item: Expr| {
        items.push(item);
        items
    };
    item.clone()
        .map(move |first| push(Vec::with_capacity(USUAL), first))
        .foldl(token(TokenKind::Comma).ignore_then(item).repeated(), push)
}

/// A value that reaches to a comma or the closing bracket. If more follows, all of it is a hole.
fn item<'t>(value: impl TokenParser<'t, TokenKind, Expr>) -> impl TokenParser<'t, TokenKind, Expr> {
    let ends = |kind: TokenKind| kind == TokenKind::Comma || kind.closes();
    let lone = lone_token(TokenKind::is_plain_value, ends).map(Expr::of_token);
    let ending = token_if(move |next: Token| ends(next.kind)).ignored().or(end()).rewind();
    let rest = ending.map(|()| None).recover_with(via_parser(hole(ends).to_slice().map(junk)));
    lone.or(value.then(rest).map(|(value, rest)| match rest {
        None => value,
        Some(rest) => Expr::hole(value.span.to(rest.span), vec![value, rest]),
    }))
}

/// A hole that keeps the names among `tokens`.
pub fn junk(tokens: &[Token]) -> Option<Expr> {
    let names = tokens.iter().filter(|token| token.kind.name().is_some());
    Some(Expr::hole(span_of(tokens)?, names.copied().map(Expr::of_token).collect()))
}

fn expression<'t>() -> impl TokenParser<'t, TokenKind, Expr> {
    recursive(|expression| {
        let indices = token(TokenKind::OpenSquare)
            .ignore_then(list(expression.clone()))
            .then(closing(TokenKind::CloseSquare, "`]`"));
        let variable = token_if(|name: Token| name.kind.name().is_some())
            .then(indices.or_not())
            .map(|(name, given)| {
                let mut variable = Expr::of_token(name);
                if let (ExprKind::Variable { indices, .. }, Some((given, close))) =
                    (&mut variable.kind, given)
                {
                    variable.span = name.span.to(close);
                    *indices = given;
                }
                variable
            });
        let literal = token_if(|value: Token| value.kind.is_plain_value()).map(Expr::of_token);
        let call = select! { Token { kind: TokenKind::Keyword(keyword), span } => (keyword, span) }
            .then(arguments(expression.clone()).or_not())
            .map(|((keyword, head), given)| {
                let has_brackets = given.is_some();
                let (arguments, close) = given.unwrap_or((Vec::new(), head));
                let span = head.to(close);
                let call = Call { keyword: Some(keyword), head, has_brackets, arguments };
                Expr { span, kind: ExprKind::Call(call.into()) }
            });
        let group = token(TokenKind::Open)
            .then(item(expression))
            .then(closing(TokenKind::Close, "`)`").map_with(|end, passed| (end, passed.slice())))
            .map(|((open, inner), (end, passed)): ((Token, Expr), (Span, &[Token]))| {
                let span = open.span.to(end);
                match junk(passed).filter(|_| passed.len() > 1) {
                    None => Expr { span, kind: ExprKind::Group(inner.into()) },
                    Some(rest) => Expr::hole(span, vec![inner, rest]),
                }
            });
        let is_prefix = |sign: Token| {
            matches!(sign.kind, TokenKind::Not | TokenKind::Operator(Operator::Subtract))
        };
        let atom = choice((variable, literal, call, group))
            .labelled("a value")
            .recover_with(via_parser(missing_operand()));
        let operand = token_if(is_prefix).repeated().to_slice().then(atom).boxed();
        let sign =
            select! { Token { kind: TokenKind::Operator(operator), span } => (operator, span) };
        let links = sign.then(operand.clone()).repeated().collect::<Vec<_>>();
        operand.then(links).map(|(first, links)| grouped(first, &mut links.into_iter(), None))
    })
}

/// A string with faulty quotes, or else nothing: an empty hole after the token before.
fn missing_operand<'t>() -> impl TokenParser<'t, TokenKind, Expr> {
    let is_string = |kind| matches!(kind, TokenKind::UnclosedString | TokenKind::MisquotedString);
    let nothing = hole(|_| true);
    let string = token_if(move |found: Token| is_string(found.kind)).map(|found| found.span);
    string.or(nothing).map(|span| Expr::hole(span, Vec::new()))
}

/// `first`, with as many of the links as bind tighter than `floor`. This is several times as fast
/// as chumsky's `pratt`, which tries every operator after every value.
fn grouped<'t>(
    (prefixes, value): Operand<'t>,
    links: &mut IntoIter<((Operator, Span), Operand<'t>)>,
    floor: Option<Level>,
) -> Expr {
    let mut first = match prefixes.split_first() {
        None => value,
        Some((sign, rest)) => {
            // As in the C++ tool, `!` takes all that follows, and `-` a whole power.
            let is_not = sign.kind == TokenKind::Not;
            let inner =
                Box::new(grouped((rest, value), links, (!is_not).then_some(Level::Product)));
            let span = sign.span.to(inner.span);
            Expr { span, kind: if is_not { ExprKind::Not(inner) } else { ExprKind::Negate(inner) } }
        }
    };
    while links.as_slice().first().is_some_and(|((next, _), _)| Some(next.level()) > floor)
        && let Some((sign, operand)) = links.next()
    {
        first = chain(first, sign, grouped(operand, links, Some(sign.0.level())));
    }
    first
}

fn chain(mut first: Expr, (operator, sign): (Operator, Span), operand: Expr) -> Expr {
    let span = first.span.to(operand.span);
    let link = Link { operator, sign, operand };
    if let ExprKind::Chain(_, links) = &mut first.kind
        && links[0].operator.level() == operator.level()
    {
        links.push(link);
        return Expr { span, ..first };
    }
    Expr { span, kind: ExprKind::Chain(first.into(), vec![link]) }
}
