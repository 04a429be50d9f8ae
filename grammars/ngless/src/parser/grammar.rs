//! One statement, without its block. It never fails: it recovers by argument, item and operand.
//! Arguments are read more freely than NGLess allows, so that the checker can say what is wrong.

use chumsky::prelude::*;
use pentaglot_core::Span;
use pentaglot_core::parse::{TokenParser, hole, lone_token, token, token_if};

use super::recovery::{assigned_name, closer, expected, gap, junk_until, span};
use super::tree::{Closer, Tree};
use crate::lexer::{Operator, Token, TokenKind};
use crate::syntax::{Argument, Call, Import, Link, NodeId, NodeKind, StatementKind, Using};

pub const VALUE: &str = "a value";
pub const CLOSE: &str = "`)`";
pub const CLOSE_SQUARE: &str = "`]`";
pub const COLON: &str = "`:`";
pub const QUOTED: &str = "a text in quotes";

/// A statement's kind and its value.
pub type Parsed = (StatementKind, Option<NodeId>);

pub fn statement<'t>(text: &'t str, tree: &'t Tree) -> impl TokenParser<'t, TokenKind, Parsed> {
    let expression = expression(tree);
    let colon = expected(TokenKind::Colon, COLON);
    let condition = token(TokenKind::If)
        .ignore_then(expression.clone())
        .then(junk_until(|it| it == TokenKind::Colon, Some(COLON), expression.clone()))
        .then_ignore(colon.clone())
        .map(|(value, junk)| (StatementKind::If, Some(tree.with_junk(value, junk))));
    let starts_a_block = |kind| matches!(kind, TokenKind::Using | TokenKind::Bar);
    let value = (assigned_name().then(expression.clone()))
        .then(junk_until(starts_a_block, None, expression.clone()))
        .then(using().or_not())
        .map(|(((target, value), junk), using)| {
            (StatementKind::Value { target, using }, Some(tree.before_junk(value, junk)))
        });
    let without_value = choice((
        token(TokenKind::Discard).or(token(TokenKind::Continue)).to(StatementKind::Leave),
        token(TokenKind::Else).then(colon).to(StatementKind::Else),
        header(text),
    ));
    let by_keyword = token_if(|it: Token| it.kind.only_starts_a_statement())
        .rewind()
        .ignore_then(condition.or(without_value.map(|kind| (kind, None))).boxed());
    by_keyword.or(value).then(junk_until(|_| false, None, expression)).map(|(parsed, junk)| {
        junk.into_iter().for_each(|junk| tree.spoil_from(junk.start()));
        parsed
    })
}

fn header<'t>(text: &'t str) -> impl TokenParser<'t, TokenKind, StatementKind> {
    let unclosed = span(TokenKind::UnclosedString).or(gap());
    let string = span(TokenKind::String).labelled(QUOTED).recover_with(via_parser(unclosed));
    let version_word = token_if(|it: Token| &text[it.span] == "version")
        .map(|token| token.span)
        .labelled("`version`")
        .recover_with(via_parser(gap()));
    let local = token(TokenKind::Local).ignore_then(expected(TokenKind::Import, "`import`"));
    let start = local.map(|word| (true, word)).or(span(TokenKind::Import).map(|it| (false, it)));
    let import = group((start, string.clone(), version_word, string.clone())).map(
        |((is_local, import_word), name, version_word, version)| {
            StatementKind::Import(Import { is_local, import_word, name, version_word, version })
        },
    );
    token(TokenKind::Ngless).ignore_then(string).map(StatementKind::Version).or(import)
}

fn using<'t>() -> impl TokenParser<'t, TokenKind, Using> {
    let bar = expected(TokenKind::Bar, "`|`");
    let name = expected(TokenKind::Name, "a name for the block's variable");
    let keyword = span(TokenKind::Using).recover_with(via_parser(span(TokenKind::Bar).rewind()));
    let clause = group((keyword, bar.clone(), name, bar, expected(TokenKind::Colon, COLON)));
    any().rewind().ignore_then(clause.boxed()).map(|(keyword, open, name, close, _)| {
        let is_sure = !(open.is_empty() || name.is_empty() || close.is_empty());
        Using { keyword, variable: is_sure.then_some(name) }
    })
}

/// Whether no value can reach past a token of this kind.
fn ends_a_list(kind: TokenKind) -> bool {
    kind.closes() || matches!(kind, TokenKind::Colon | TokenKind::Using | TokenKind::Bar)
}

fn ends_an_item(kind: TokenKind) -> bool {
    kind == TokenKind::Comma || ends_a_list(kind)
}

enum Suffix {
    Method(Span, Option<(Vec<Argument>, Closer)>),
    Index(NodeId, Closer),
    Slice([Option<NodeId>; 2], Closer),
}

fn expression<'t>(tree: &'t Tree) -> impl TokenParser<'t, TokenKind, NodeId> {
    recursive(move |expression| {
        let arguments = arguments(tree, expression.clone()).boxed();
        let base = base(tree, expression.clone(), arguments.clone());
        let suffixed = base
            .foldl(suffix(tree, expression.clone(), arguments).repeated(), |base, suffix| {
                let start = tree.span(base);
                match suffix {
                    Suffix::Method(name, None) => {
                        tree.spoilt(NodeKind::Member { receiver: base, name }, start.to(name))
                    }
                    Suffix::Method(name, Some((_, Closer(end)))) if name.is_empty() => {
                        tree.spoilt(NodeKind::Member { receiver: base, name }, start.to(end))
                    }
                    Suffix::Method(name, Some((arguments, end))) => {
                        let call = Call { receiver: Some(base), name, arguments: arguments.into() };
                        tree.bracketed(NodeKind::Call(call), start, end)
                    }
                    Suffix::Index(index, end) => {
                        tree.bracketed(NodeKind::Index { base, index }, start, end)
                    }
                    Suffix::Slice(bounds, end) => {
                        tree.bracketed(NodeKind::Slice { base, bounds }, start, end)
                    }
                }
            })
            .boxed();

        let hole = hole(|it| ends_an_item(it) || it.starts_a_value() || it.is_operator())
            .map(|span| tree.add(NodeKind::Hole, span));
        let prefixed = move |kind: fn(NodeId) -> NodeKind, (start, inner): (Span, NodeId)| {
            tree.add(kind(inner), start.to(tree.span(inner)))
        };
        let negated = span(TokenKind::Operator(Operator::Subtract))
            .then(suffixed.clone().labelled(VALUE).recover_with(via_parser(hole.clone())))
            .map(move |parts| prefixed(NodeKind::Negate, parts));
        let denied =
            span(TokenKind::Not).then(expression).map(move |parts| prefixed(NodeKind::Not, parts));
        let operand = choice((suffixed, negated, denied))
            .labelled(VALUE)
            .recover_with(via_parser(hole))
            .boxed();

        let operator =
            select! { Token { kind: TokenKind::Operator(operator), span } => (operator, span) };
        let link = operator.then(operand.clone()).map(|((operator, span), operand)| Link {
            operator,
            span,
            operand,
        });
        let chain = operand.then(link.repeated().collect::<Vec<_>>()).map(|(first, links)| {
            let Some(last) = links.last().map(|it| tree.span(it.operand)) else { return first };
            tree.add(NodeKind::Chain(first, links), tree.span(first).to(last))
        });
        lone_word(tree).or(chain)
    })
}

/// A name or a literal that is a whole value, as most are.
fn lone_word<'t>(tree: &'t Tree) -> impl TokenParser<'t, TokenKind, NodeId> {
    lone_token(|kind: TokenKind| kind == TokenKind::Name || kind.is_literal(), ends_an_item)
        .map(|token| tree.word(token))
}

/// A value in brackets, up to a token that `ends` it.
fn enclosed<'t>(
    tree: &'t Tree,
    expression: impl TokenParser<'t, TokenKind, NodeId> + 't,
    ends: impl Fn(TokenKind) -> bool + Copy + 't,
    closer: &'static str,
) -> impl TokenParser<'t, TokenKind, NodeId> {
    (expression.clone().then(junk_until(ends, Some(closer), expression)))
        .map(|(value, junk)| tree.with_junk(value, junk))
}

/// Reads nothing, and succeeds if an argument or an item comes next.
fn before_item<'t>() -> impl TokenParser<'t, TokenKind, Token> {
    token_if(|it: Token| !ends_a_list(it.kind)).rewind()
}

fn arguments<'t>(
    tree: &'t Tree,
    expression: impl TokenParser<'t, TokenKind, NodeId> + 't,
) -> impl TokenParser<'t, TokenKind, (Vec<Argument>, Closer)> {
    let value = lone_word(tree).or(enclosed(tree, expression, ends_an_item, CLOSE));
    let argument = group((before_item(), assigned_name(), value, span(TokenKind::Comma).or_not()))
        .map(|(_, name, value, comma)| Argument { name, value, comma });
    token(TokenKind::Open)
        .ignore_then(argument.repeated().collect())
        .then(closer(TokenKind::Close, CLOSE))
}

fn base<'t>(
    tree: &'t Tree,
    expression: impl TokenParser<'t, TokenKind, NodeId> + 't,
    arguments: impl TokenParser<'t, TokenKind, (Vec<Argument>, Closer)>,
) -> impl TokenParser<'t, TokenKind, NodeId> {
    let name_or_call = span(TokenKind::Name).then(arguments.or_not()).map(|(name, rest)| {
        let Some((arguments, end)) = rest else { return tree.add(NodeKind::Name, name) };
        tree.bracketed(
            NodeKind::Call(Call { receiver: None, name, arguments: arguments.into() }),
            name,
            end,
        )
    });
    let literal = token_if(|it: Token| it.kind.is_literal()).map(|token| tree.word(token));
    let item = before_item()
        .ignore_then(enclosed(tree, expression.clone(), ends_an_item, CLOSE_SQUARE))
        .then_ignore(token(TokenKind::Comma).or_not());
    let list = span(TokenKind::OpenSquare)
        .then(item.repeated().collect())
        .then(closer(TokenKind::CloseSquare, CLOSE_SQUARE))
        .map(|((start, items), end)| tree.bracketed(NodeKind::List(items), start, end));
    let rest = enclosed(tree, expression, ends_a_list, CLOSE)
        .then(closer(TokenKind::Close, CLOSE))
        .boxed();
    let bracketed = span(TokenKind::Open)
        .then(rest.clone())
        .map(|(start, (inner, end))| tree.bracketed(NodeKind::Group(inner), start, end));
    let measured = token(TokenKind::Open).labelled("`(`").ignore_then(rest).map(Some);
    let length = span(TokenKind::Len)
        .then(measured.recover_with(via_parser(empty().to(None))))
        .map(|(start, rest)| match rest {
            Some((inner, end)) => tree.bracketed(NodeKind::Length(inner), start, end),
            None => tree.add(NodeKind::Hole, start),
        });
    choice((name_or_call, literal, list.boxed(), bracketed, length))
}

fn suffix<'t>(
    tree: &'t Tree,
    expression: impl TokenParser<'t, TokenKind, NodeId> + 't,
    arguments: impl TokenParser<'t, TokenKind, (Vec<Argument>, Closer)> + 't,
) -> impl TokenParser<'t, TokenKind, Suffix> {
    let method = token(TokenKind::Dot)
        .ignore_then(expected(TokenKind::Name, "a method's name"))
        .then(arguments.labelled("`(`").map(Some).recover_with(via_parser(empty().map(|()| None))))
        .map(|(name, arguments)| Suffix::Method(name, arguments));
    let position = enclosed(tree, expression, ends_a_list, CLOSE_SQUARE).boxed();
    let to =
        token(TokenKind::Colon).ignore_then(before_item().ignore_then(position.clone()).or_not());
    let bounds = to.clone().map(|to| (None, Some(to))).or(position.map(Some).then(to.or_not()));
    let index = token(TokenKind::OpenSquare)
        .ignore_then(bounds)
        .then(closer(TokenKind::CloseSquare, CLOSE_SQUARE))
        .map(|(bounds, end)| match bounds {
            (Some(index), None) => Suffix::Index(index, end),
            (from, to) => Suffix::Slice([from, to.flatten()], end),
        });
    let starts_one = |it: Token| matches!(it.kind, TokenKind::Dot | TokenKind::OpenSquare);
    token_if(starts_one).rewind().ignore_then(method.or(index).boxed())
}
