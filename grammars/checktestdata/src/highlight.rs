use pentaglot_core::{Highlight, Kind};

use crate::constants;
use crate::lexer::TokenKind;
use crate::library::{Class, Keyword, Word};
use crate::syntax::Script;

pub fn highlights(script: &Script) -> Vec<Highlight> {
    let (text, program) = (&*script.text, &script.program);
    let mut highlights = Vec::with_capacity(program.tokens.len());
    for (at, token) in program.tokens.iter().enumerate() {
        let kind = match token.kind {
            TokenKind::Keyword(keyword) => kind_of(keyword.word()),
            TokenKind::Name(_) => Kind::Variable,
            TokenKind::Integer | TokenKind::Float => Kind::Number,
            TokenKind::Constant => Kind::Constant,
            TokenKind::Operator(_) | TokenKind::Assign | TokenKind::Not => Kind::Operator,
            TokenKind::String | TokenKind::UnclosedString | TokenKind::MisquotedString => {
                let is_pattern =
                    at >= 2 && program.tokens[at - 2].kind == TokenKind::Keyword(Keyword::Regex);
                let inner = constants::within(text, token.span)
                    .map(|span| Highlight { span, kind: Kind::Constant });
                highlights.extend(Highlight::split(
                    token.span,
                    if is_pattern { Kind::Regex } else { Kind::String },
                    inner,
                ));
                continue;
            }
            _ => continue,
        };
        highlights.push(Highlight { span: token.span, kind });
    }
    highlights.extend(
        program
            .comments
            .iter()
            .map(|comment| Highlight { span: comment.span, kind: Kind::Comment }),
    );
    highlights.sort_by_key(|highlight| highlight.span);
    highlights
}

pub fn kind_of(word: &Word) -> Kind {
    match word.class {
        Class::Loop | Class::Control => Kind::Keyword,
        Class::Notation => Kind::Choice,
        _ => Kind::Function,
    }
}
