//! Most commands have only the simplest arguments. Reading those off the tokens is much faster
//! than the grammar, and gives the same tree.

use crate::lexer::{Operator, Token, TokenKind};
use crate::syntax::{Call, Expr, ExprKind, Link, Name};

/// The arguments of a whole command; none if it needs the grammar.
pub fn arguments(command: &[Token]) -> Option<Vec<Expr>> {
    let [_, Token { kind: TokenKind::Open, .. }, inside @ .., Token { kind: TokenKind::Close, .. }] =
        command
    else {
        return None;
    };
    let given = inside.split(|token| matches!(token.kind, TokenKind::Comma));
    let mut arguments = Vec::with_capacity(given.clone().count());
    for tokens in given {
        arguments.push(argument(tokens)?);
    }
    Some(arguments)
}

#[inline]
fn argument(tokens: &[Token]) -> Option<Expr> {
    let plain = |token: Token| token.kind.is_plain_value().then(|| Expr::of_token(token));
    let (first, last) = (*tokens.first()?, *tokens.last()?);
    let call = |keyword, arguments: Vec<Expr>| {
        let has_brackets = !arguments.is_empty();
        ExprKind::Call(
            Call { keyword: Some(keyword), head: first.span, has_brackets, arguments }.into(),
        )
    };
    let kind = match (first.kind, &tokens[1..]) {
        (TokenKind::Keyword(keyword), []) => call(keyword, Vec::new()),
        (_, []) => return plain(first),
        (TokenKind::Operator(Operator::Subtract), [value]) => {
            ExprKind::Negate(plain(*value)?.into())
        }
        (_, &[Token { kind: TokenKind::Operator(operator), span }, value]) => ExprKind::Chain(
            plain(first)?.into(),
            vec![Link { operator, sign: span, operand: plain(value)? }],
        ),
        (head, &[open, inner, close]) => match (head, open.kind, close.kind) {
            (TokenKind::Keyword(keyword), TokenKind::Open, TokenKind::Close) => {
                call(keyword, vec![plain(inner)?])
            }
            (TokenKind::Name(id), TokenKind::OpenSquare, TokenKind::CloseSquare) => {
                ExprKind::Variable {
                    name: Name { id, span: first.span },
                    indices: vec![plain(inner)?],
                }
            }
            _ => return None,
        },
        _ => return None,
    };
    Some(Expr { span: first.span.to(last.span), kind })
}

#[cfg(test)]
mod tests {
    use chumsky::Parser;

    use crate::lexer::Lexed;
    use crate::parser::grammar;

    #[test]
    fn it_agrees_with_the_grammar_wherever_it_applies() {
        const PIECES: [&str; 12] =
            ["a", "1", "\"s\"", "SPACE", "-", "<", "!", ",", "(", ")", "[", "]"];
        let mut applied = 0;
        for length in 1..=4 {
            for number in 0..PIECES.len().pow(length) {
                let pieces =
                    (0..length).map(|at| PIECES[number / PIECES.len().pow(at) % PIECES.len()]);
                let text = format!("INT({})", pieces.collect::<Vec<_>>().join(" "));
                let mut lexed = Lexed::default();
                lexed.update("", &text);
                let tokens = lexed.tokens;
                let Some(quick) = super::arguments(&tokens) else { continue };
                let slow = grammar::command().parse(&tokens[..]).into_result();
                assert_eq!(format!("{slow:?}"), format!("Ok({quick:?})"), "{text}");
                applied += 1;
            }
        }
        assert!(applied > 50, "{applied}");
    }
}
