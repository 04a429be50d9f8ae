//! Where the cursor is, told from the tokens alone so that it holds on half-typed text.

use crate::lexer::TokenKind;
use crate::library::{Keyword, Takes, Word};
use crate::syntax::Program;

/// The innermost brackets of a keyword around the cursor.
pub struct Place {
    pub word: &'static Word,
    pub argument: usize,
    /// What fits at the cursor, which in an index or after `=` is not what the parameter takes.
    pub takes: Option<Takes>,
}

/// None between commands.
pub fn place(program: &Program, offset: usize) -> Option<Place> {
    let before = program.commands.partition_point(|command| command.span.start() < offset);
    let command = &program.commands[before.checked_sub(1)?];
    let tokens = &program.tokens[command.tokens.clone()];
    let mut open: Vec<(Option<Keyword>, usize, Option<Takes>)> = Vec::new();
    let takes = |keyword: Keyword, argument: usize| Some(keyword.word().parameter(argument)?.takes);
    for (at, token) in
        tokens.iter().enumerate().skip(1).take_while(|(_, token)| token.span.end() <= offset)
    {
        let outer = open.last().and_then(|&(.., takes)| takes);
        match (token.kind, tokens[at - 1].kind, open.last_mut()) {
            (TokenKind::Open, TokenKind::Keyword(keyword), _) => {
                open.push((Some(keyword), 0, takes(keyword, 0)))
            }
            (TokenKind::Open, ..) if at == 1 => {
                open.push((command.call.keyword, 0, takes(command.call.keyword?, 0)))
            }
            (TokenKind::Open, ..) => open.push((None, 0, outer)),
            (TokenKind::OpenSquare, ..) => open.push((None, 0, Some(Takes::Integer))),
            (TokenKind::Close | TokenKind::CloseSquare, ..) => drop(open.pop()),
            (TokenKind::Comma, _, Some((Some(keyword), argument, wanted))) => {
                *argument += 1;
                *wanted = takes(*keyword, *argument);
            }
            (TokenKind::Assign, _, Some((.., wanted))) => *wanted = Some(Takes::AnyValue),
            _ => {}
        }
    }
    let &(.., takes) = open.last()?;
    let (keyword, argument) =
        open.iter().rev().find_map(|&(keyword, argument, _)| Some((keyword?, argument)))?;
    Some(Place { word: keyword.word(), argument, takes })
}
