use pentaglot_core::{Highlight, Kind};

use crate::NglessAnalysis;
use crate::lexer::TokenKind;
use crate::model::is_constant_name;
use crate::syntax::Usage;

pub fn highlights(analysis: &NglessAnalysis) -> Vec<Highlight> {
    let script = &analysis.script;
    let comments = script.trivia.iter().filter(|token| token.kind.is_comment());
    let mut highlights: Vec<_> =
        comments.map(|it| Highlight { span: it.span, kind: Kind::Comment }).collect();
    for statement in &script.statements {
        for index in statement.tokens.clone() {
            let span = script.tokens[index].span;
            let kind = match script.tokens[index].kind {
                TokenKind::Name => match script.usage(statement, index) {
                    Usage::Function => Kind::Function,
                    Usage::Method => Kind::Method,
                    Usage::Argument => Kind::Parameter,
                    Usage::Keyword => Kind::Keyword,
                    Usage::Variable if is_constant_name(&analysis.text[span]) => Kind::Constant,
                    Usage::Variable => Kind::Variable,
                },
                TokenKind::Integer | TokenKind::Double => Kind::Number,
                TokenKind::Symbol | TokenKind::BrokenSymbol => Kind::Choice,
                TokenKind::Operator(_) | TokenKind::Assign => Kind::Operator,
                kind if kind.is_string() => Kind::String,
                kind if kind.is_keyword() => Kind::Keyword,
                _ => continue,
            };
            highlights.push(Highlight { span, kind });
        }
    }
    highlights.sort_by_key(|highlight| highlight.span);
    highlights
}
