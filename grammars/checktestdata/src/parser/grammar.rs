//! One grammar for every argument. Whether its form fits its place is checked afterwards, which
//! gives better messages than a grammar for each place would.

use std::vec::IntoIter;

use chumsky::prelude::*;
use pentaglot_core::Span;
use pentaglot_core::parse::{TokenParser, lone_token, token, token_if};

use crate::lexer::{Level, Operator, Token, TokenKind};
use crate::syntax::{Call, Expr, ExprKind, Link};

/// A value, and the `!` and `-` before it.
type Operand<'t> = (&'t [Token], Expr);

/// `(a, b = c)`, and the span of the closing bracket.
pub fn arguments<'t>(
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
    token(TokenKind::Open)
        .labelled("`(`")
        .ignore_then(argument.separated_by(token(TokenKind::Comma)).collect())
        .then(token(TokenKind::Close).labelled("`)`").map(|close| close.span))
}

pub fn expression<'t>() -> impl TokenParser<'t, TokenKind, Expr> {
    recursive(|expression| {
        let literal = select! {
            Token { kind: TokenKind::Integer, span } => Expr { span, kind: ExprKind::Integer },
            Token { kind: TokenKind::Float, span } => Expr { span, kind: ExprKind::Float },
            Token { kind: TokenKind::String, span } => Expr { span, kind: ExprKind::String },
            Token { kind: TokenKind::Constant, span } => Expr { span, kind: ExprKind::Constant },
        };
        let indices = token(TokenKind::OpenSquare)
            .ignore_then(
                expression.clone().separated_by(token(TokenKind::Comma)).at_least(1).collect(),
            )
            .then(token(TokenKind::CloseSquare).labelled("`]`"));
        let variable =
            token_if(|name: Token| matches!(name.kind, TokenKind::Name | TokenKind::Word))
                .then(indices.or_not())
                .map(|(name, indices)| {
                    let (indices, last) = indices.unwrap_or((Vec::new(), name));
                    let kind = ExprKind::Variable { name: name.span, indices };
                    Expr { span: name.span.to(last.span), kind }
                });
        let call = select! { Token { kind: TokenKind::Keyword(keyword), span } => (keyword, span) }
            .then(arguments(expression.clone()).or_not())
            .map(|((keyword, head), given)| {
                let has_brackets = given.is_some();
                let (arguments, last) = given.unwrap_or((Vec::new(), head));
                let call = Call { keyword: Some(keyword), head, has_brackets, arguments };
                Expr { span: head.to(last), kind: ExprKind::Call(call.into()) }
            });
        let group = token(TokenKind::Open)
            .then(expression)
            .then(token(TokenKind::Close).labelled("`)`"))
            .map(|((open, inner), close): ((Token, Expr), Token)| Expr {
                span: open.span.to(close.span),
                kind: ExprKind::Group(inner.into()),
            });
        let is_prefix = |sign: Token| {
            matches!(sign.kind, TokenKind::Not | TokenKind::Operator(Operator::Subtract))
        };
        let atom = choice((literal, variable, call, group)).labelled("a value");
        let operand = token_if(is_prefix).repeated().to_slice().then(atom).boxed();
        let sign =
            select! { Token { kind: TokenKind::Operator(operator), span } => (operator, span) };
        let links = sign.then(operand.clone()).repeated().collect::<Vec<_>>();
        let whole =
            operand.then(links).map(|(first, links)| grouped(first, &mut links.into_iter(), None));
        let lone = lone_token(
            |kind| matches!(kind, TokenKind::Name | TokenKind::Integer),
            |kind: TokenKind| kind.closes() || matches!(kind, TokenKind::Comma | TokenKind::Assign),
        );
        let lone = lone.map(|Token { kind, span }| match kind {
            TokenKind::Name => {
                Expr { span, kind: ExprKind::Variable { name: span, indices: Vec::new() } }
            }
            _ => Expr { span, kind: ExprKind::Integer },
        });
        lone.or(whole)
    })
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
