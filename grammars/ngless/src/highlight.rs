use pentaglot_core::{Highlight, Kind};

use crate::checked::NglessAnalysis;
use crate::cursor::Word;
use crate::lexer::{Token, TokenKind};
use crate::model::is_constant_name;

pub fn highlights(analysis: &NglessAnalysis) -> Vec<Highlight> {
    let script = &analysis.script;
    let comments = script.trivia.iter().filter(|token| token.kind.is_comment());
    let mut comments =
        comments.map(|it| Highlight { span: it.span, kind: Kind::Comment }).peekable();
    let mut highlights = Vec::with_capacity(script.tokens.len());
    for statement in &script.statements {
        let first = highlights.len();
        for &token in script.tokens_of(statement) {
            while let Some(comment) = comments.next_if(|it| it.span < token.span) {
                highlights.push(comment);
            }
            highlights.extend(
                kind(&analysis.text, token).map(|kind| Highlight { span: token.span, kind }),
            );
        }
        let own = &mut highlights[first..];
        analysis.words(statement).for_each(|(span, word)| {
            if let Ok(at) = own.binary_search_by_key(&span, |highlight| highlight.span) {
                own[at].kind = match word {
                    Word::Function => Kind::Function,
                    Word::Method { .. } => Kind::Method,
                    Word::Argument(_) => Kind::Parameter,
                    Word::Keyword => Kind::Keyword,
                };
            }
        });
    }
    highlights.extend(comments);
    highlights
}

/// Takes each name for a variable.
fn kind(text: &str, token: Token) -> Option<Kind> {
    Some(match token.kind {
        TokenKind::Name if is_constant_name(&text[token.span]) => Kind::Constant,
        TokenKind::Name => Kind::Variable,
        TokenKind::Integer | TokenKind::Double => Kind::Number,
        TokenKind::Symbol | TokenKind::BrokenSymbol => Kind::Choice,
        TokenKind::Operator(_) | TokenKind::Assign => Kind::Operator,
        kind if kind.is_string() => Kind::String,
        kind if kind.is_keyword() => Kind::Keyword,
        _ => return None,
    })
}
