//! One grammar for every argument. Whether its form fits its place is checked afterwards, which
//! gives better messages than a grammar for each place would.

use chumsky::pratt::{infix, left, prefix};
use chumsky::prelude::*;
use pentaglot_core::Span;
use pentaglot_core::parse::{TokenParser, token, token_if};

use crate::lexer::{Level, Operator, Token, TokenKind};
use crate::syntax::{Call, Expr, ExprKind, Link};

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
        let sign = |level: Level| {
            select! { Token { kind: TokenKind::Operator(operator), span } if operator.level() == level => (operator, span) }
        };
        let binary = |power: u16, level: Level| {
            infix(left(power), sign(level), |first, sign, operand, _| chain(first, sign, operand))
        };
        let unary = |power: u16, kind: TokenKind, wrap: fn(Box<Expr>) -> ExprKind| {
            prefix(power, token(kind), move |sign: Token, operand: Expr, _| Expr {
                span: sign.span.to(operand.span),
                kind: wrap(operand.into()),
            })
        };
        choice((literal, variable, call, group)).labelled("a value").pratt((
            // As in the C++ tool, `!` takes all that follows, and `&&` ranks with `||`.
            unary(0, TokenKind::Not, ExprKind::Not),
            binary(1, Level::Logic),
            binary(2, Level::Comparison),
            binary(3, Level::Sum),
            binary(4, Level::Product),
            unary(5, TokenKind::Operator(Operator::Subtract), ExprKind::Negate),
            binary(6, Level::Power),
        ))
    })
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
