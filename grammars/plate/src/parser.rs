//! Each line is parsed alone, and any fields make a statement, so a fault spoils only its line.

use chumsky::prelude::*;
use pentaglot_core::parse::{TokenParser, lex, span_of, token, token_if};
use pentaglot_core::{Report, Span, lookalike};

use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::syntax::{Amount, Dialect, Letter, Line, Script, Statement, WellFields, number_after_p};

pub fn parse(text: &str, report: &mut Report) -> Script {
    let mut tokens: Vec<Token> = Vec::with_capacity(text.len() / 5);
    let (mut in_comment, mut line_ends) = (false, 0);
    for token in lex(text, TokenKind::Word) {
        match token.kind {
            TokenKind::Hash => {
                in_comment |= tokens.last().is_none_or(|last| last.kind == TokenKind::LineEnd)
            }
            // A blank line gives no token, so a file of them takes no room.
            TokenKind::LineEnd if tokens.last().is_none_or(|last| last.kind == token.kind) => {
                continue;
            }
            TokenKind::LineEnd => (in_comment, line_ends) = (false, line_ends + 1),
            TokenKind::OddSpace if in_comment => continue,
            TokenKind::OddSpace => {
                report.extend(lookalike::diagnose(&codes::ODD_SPACE, text, token.span));
                continue;
            }
            _ => {}
        }
        tokens.push(token);
    }
    let lines =
        || tokens.split(|token| token.kind == TokenKind::LineEnd).filter(|line| !line.is_empty());
    let dialect = dialect(text, lines());
    let grammar = statement(text, dialect).then(any().repeated().to_slice());
    let mut parsed = Vec::with_capacity(line_ends + 1);
    parsed.extend(lines().map(|tokens| {
        let (fields, comment) = split_comment(tokens);
        let (statement, extra) = match fields {
            [] => (Statement::Comment, fields),
            _ => grammar.parse(fields).into_output().unwrap_or((Statement::Unknown, &fields[1..])),
        };
        let head = tokens[0].span;
        let span = head.to(comment.unwrap_or(tokens[tokens.len() - 1].span));
        Line { span, head, statement, extra: span_of(extra), comment }
    }));
    Script { dialect, lines: parsed }
}

fn statement<'t>(text: &'t str, dialect: Dialect) -> impl TokenParser<'t, TokenKind, Statement> {
    // A letter in lower case is a fault, but what the line means is still clear.
    let letter = |letter: Letter| {
        let letter = letter.text().as_bytes();
        token_if(move |head: Token| text.as_bytes()[head.span.range()].eq_ignore_ascii_case(letter))
    };
    let field = any().or_not();
    let of_form = |fits: fn(TokenKind) -> bool| token_if(move |it: Token| fits(it.kind)).map(Some);
    // Taking `A1:H12` for both fields keeps the amount and the unit after it in their places.
    let block = token(TokenKind::Block)
        .then_ignore(of_form(TokenKind::is_rows).not())
        .map(|block| (Some(block), None));
    let wells = of_form(TokenKind::is_columns)
        .then(of_form(TokenKind::is_rows))
        .recover_with(via_parser(block.or(field.then(field))))
        .map(|(columns, rows)| WellFields { columns, rows });
    let amount = field.then(field).map(|(number, unit)| Amount { number, unit });

    let add = letter(Letter::Add)
        .ignore_then(group((field, wells.clone(), amount)))
        .map(|(reagent, wells, amount)| Statement::Add { reagent, wells, amount });

    let spaced_source =
        token_if(move |head: Token| dialect == Dialect::Numbered && &text[head.span] == "P")
            .then(token(TokenKind::Integer))
            .then_ignore(token_if(|next: Token| next.kind.is_rows()).not())
            .map(|(p, number)| Some(Token { kind: TokenKind::Word, span: p.span.to(number.span) }));
    let from =
        empty().filter(move |()| dialect == Dialect::Named).ignore_then(wells.clone()).or_not();
    let transfer = letter(Letter::Transfer)
        .ignore_then(group((spaced_source.or(field), from, wells, amount)))
        .map(|(source, from, wells, amount)| Statement::Transfer { source, from, wells, amount });

    let cycle = letter(Letter::Cycle)
        .ignore_then(group((field, field, field)))
        .map(|(steps, cycles, times)| Statement::Cycle { steps, cycles, times });

    let joined_plate = any()
        .map(move |head: Token| number_after_p(text, head.span))
        .filter(Option::is_some)
        .map(|number| number.map(|span| Token { kind: TokenKind::Integer, span }));
    let plate = letter(Letter::Plate).ignore_then(field).or(joined_plate).map(Statement::Plate);
    let version = letter(Letter::Version).ignore_then(field).map(Statement::Version);
    choice((add, transfer, plate, cycle, version))
}

fn split_comment(tokens: &[Token]) -> (&[Token], Option<Span>) {
    let starts_comment = |&(index, token): &(usize, &Token)| {
        // A name is any run of non-space characters, so `A #5 …` names a reagent.
        token.kind == TokenKind::Hash && (index != 1 || token.span.len() == 1)
    };
    let Some((index, hash)) = tokens.iter().enumerate().find(starts_comment) else {
        return (tokens, None);
    };
    (&tokens[..index], Some(hash.span.to(tokens[tokens.len() - 1].span)))
}

/// What the version line says; without one that can be read, what the first plate suggests.
fn dialect<'t>(text: &str, mut lines: impl Iterator<Item = &'t [Token]>) -> Dialect {
    let told = lines.find_map(|tokens| {
        let [head, value, ..] = tokens else { return None };
        let written = &text[value.span];
        match &text[head.span] {
            "V" | "v" if written.to_ascii_lowercase().starts_with("ve") => Some(Dialect::Named),
            "V" | "v" if written.parse() == Ok(1.0) => Some(Dialect::Numbered),
            "P" if value.kind == TokenKind::Integer => Some(Dialect::Numbered),
            "P" => Some(Dialect::Named),
            _ => None,
        }
    });
    told.unwrap_or(Dialect::Numbered)
}
