//! One statement, without its block. Arguments are read more freely than NGLess allows, so that
//! the checker can say what is wrong with them.

use std::cell::RefCell;

use chumsky::prelude::*;
use pentaglot_core::Span;
use pentaglot_core::parse::{TokenParser, lone_token, token, token_if};

use crate::lexer::{Operator, Token, TokenKind};
use crate::syntax::{Argument, Call, Import, Link, Node, NodeId, NodeKind, StatementKind, Using};

pub const VALUE: &str = "a value";
pub const CLOSE: &str = "`)`";
pub const CLOSE_SQUARE: &str = "`]`";
pub const COLON: &str = "`:`";
pub const QUOTED: &str = "a text in quotes";

type Nodes = RefCell<Vec<Node>>;

pub fn statement<'t>(
    text: &'t str,
    nodes: &'t Nodes,
) -> impl TokenParser<'t, TokenKind, StatementKind> {
    let expression = expression(nodes);
    let string = span(TokenKind::String).labelled(QUOTED);
    let colon = token(TokenKind::Colon).labelled(COLON);
    let bar = token(TokenKind::Bar).labelled("`|`");
    let using = span(TokenKind::Using)
        .then_ignore(bar.clone())
        .then(span(TokenKind::Name).labelled("a name for the block's variable"))
        .then_ignore(bar)
        .then_ignore(colon.clone())
        .map(|(keyword, variable)| Using { keyword, variable: Some(variable) });
    let value = (name_and_assign().or_not())
        .then(expression.clone())
        .then(using.or_not())
        .map(|((target, _), using)| StatementKind::Value { target, using });
    // Ignoring the condition would make chumsky skip the closures that store its nodes.
    let condition =
        token(TokenKind::If).then(expression).then(colon.clone()).map(|_| StatementKind::If);
    let import = (token(TokenKind::Local).or_not())
        .then_ignore(token(TokenKind::Import).labelled("`import`"))
        .then(string.clone())
        .then_ignore(token_if(|it: Token| &text[it.span] == "version").labelled("`version`"))
        .then(string.clone())
        .map(|((local, name), version)| Import { is_local: local.is_some(), name, version });
    choice((
        value,
        condition,
        token(TokenKind::Discard).or(token(TokenKind::Continue)).to(StatementKind::Leave),
        token(TokenKind::Else).then(colon).to(StatementKind::Else),
        token(TokenKind::Ngless).ignore_then(string).map(StatementKind::Version),
        import.map(StatementKind::Import),
    ))
}

enum Suffix {
    Method(Span, Vec<Argument>),
    Index(NodeId),
    Slice([Option<NodeId>; 2]),
}

fn expression<'t>(nodes: &'t Nodes) -> impl TokenParser<'t, TokenKind, NodeId> {
    let add = move |kind: NodeKind, span: Span| {
        let mut nodes = nodes.borrow_mut();
        nodes.push(Node { kind, span });
        nodes.len() - 1
    };
    let span_of = move |node: NodeId| nodes.borrow()[node].span;
    recursive(move |expression| {
        let close = span(TokenKind::Close).labelled(CLOSE);
        let close_square = span(TokenKind::CloseSquare).labelled(CLOSE_SQUARE);
        let open = token(TokenKind::Open).labelled("`(`");
        let argument = (name_and_assign().or_not())
            .then(expression.clone())
            .map(|(name, value)| Argument { name, value });
        let arguments = (open.clone())
            .ignore_then(argument.separated_by(token(TokenKind::Comma)).allow_trailing().collect())
            .then(close.clone());

        let name_or_call =
            span(TokenKind::Name).then(arguments.clone().or_not()).map(move |(name, rest)| {
                let Some((arguments, end)) = rest else { return add(NodeKind::Name, name) };
                add(NodeKind::Call(Call { receiver: None, name, arguments }), name.to(end))
            });
        let literal = token_if(|it: Token| it.kind.is_literal())
            .map(move |it| add(NodeKind::Literal(it.kind), it.span));
        let items = expression.clone().separated_by(token(TokenKind::Comma)).allow_trailing();
        let list = group((span(TokenKind::OpenSquare), items.collect(), close_square.clone()))
            .map(move |(start, items, end)| add(NodeKind::List(items), start.to(end)));
        let bracketed = group((span(TokenKind::Open), expression.clone(), close.clone()))
            .map(move |(start, inner, end)| add(NodeKind::Group(inner), start.to(end)));
        let length = group((span(TokenKind::Len), open, expression.clone(), close))
            .map(move |(start, _, inner, end)| add(NodeKind::Length(inner), start.to(end)));
        let base = choice((name_or_call, literal, list, bracketed, length)).labelled(VALUE).boxed();

        let method = token(TokenKind::Dot)
            .ignore_then(span(TokenKind::Name).labelled("a method's name"))
            .then(arguments)
            .map(|(name, (arguments, end))| (Suffix::Method(name, arguments), end));
        let bound = expression.clone().or_not();
        let to = token(TokenKind::Colon).ignore_then(bound);
        let from = expression.clone().then(to.clone().or_not()).map(|(from, to)| match to {
            Some(to) => Suffix::Slice([Some(from), to]),
            None => Suffix::Index(from),
        });
        let index = token(TokenKind::OpenSquare)
            .ignore_then(from.or(to.map(|to| Suffix::Slice([None, to]))).labelled(VALUE))
            .then(close_square);
        let suffixed = base.foldl(method.or(index).repeated(), move |base, (suffix, end)| {
            let kind = match suffix {
                Suffix::Method(name, arguments) => {
                    NodeKind::Call(Call { receiver: Some(base), name, arguments })
                }
                Suffix::Index(index) => NodeKind::Index { base, index },
                Suffix::Slice(bounds) => NodeKind::Slice { base, bounds },
            };
            add(kind, span_of(base).to(end))
        });

        let negated = span(TokenKind::Operator(Operator::Subtract))
            .then(suffixed.clone())
            .map(move |(start, inner)| add(NodeKind::Negate(inner), start.to(span_of(inner))));
        let denied = span(TokenKind::Not)
            .then(expression)
            .map(move |(start, inner)| add(NodeKind::Not(inner), start.to(span_of(inner))));
        let operand = choice((suffixed, negated, denied)).labelled(VALUE).boxed();
        let operator =
            select! { Token { kind: TokenKind::Operator(operator), span } => (operator, span) };
        let link = operator.then(operand.clone()).map(|((operator, span), operand)| Link {
            operator,
            span,
            operand,
        });
        let chain = operand.then(link.repeated().collect::<Vec<_>>()).map(move |(first, links)| {
            let Some(last) = links.last().map(|link| span_of(link.operand)) else { return first };
            add(NodeKind::Chain(first, links), span_of(first).to(last))
        });
        let lone = lone_token(
            |kind: TokenKind| kind == TokenKind::Name || kind.is_literal(),
            |kind| kind.closes() || matches!(kind, TokenKind::Comma | TokenKind::Colon),
        );
        let lone = lone.map(move |it| match it.kind {
            TokenKind::Name => add(NodeKind::Name, it.span),
            kind => add(NodeKind::Literal(kind), it.span),
        });
        lone.or(chain)
    })
}

fn name_and_assign<'t>() -> impl TokenParser<'t, TokenKind, Span> {
    span(TokenKind::Name).then_ignore(token(TokenKind::Assign))
}

fn span<'t>(kind: TokenKind) -> impl TokenParser<'t, TokenKind, Span> {
    token(kind).map(|token| token.span)
}
