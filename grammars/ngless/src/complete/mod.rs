//! Completion by place and by type.

mod choices;
mod completer;
mod places;
mod strings;
mod values;

use pentaglot_core::parse::word_at;
use pentaglot_core::{Completions, Context};

use crate::checked::NglessAnalysis;
use crate::lexer::{Token, TokenKind};
use completer::Completer;

pub fn complete(analysis: &NglessAnalysis, offset: usize, context: &Context) -> Completions {
    let (text, script) = (&*analysis.text, &analysis.script);
    let around = |tokens: &[Token]| {
        let last = tokens[..tokens.partition_point(|token| token.span.start() < offset)]
            .last()
            .copied()?;
        let is_closed = last.kind == TokenKind::String || text[last.span].ends_with("*/");
        (offset < last.span.end() + usize::from(!is_closed)).then_some(last)
    };
    if around(&script.trivia).is_some_and(|token| token.kind.is_comment()) {
        return Completions::default();
    }
    let span = match around(&script.tokens) {
        Some(token) if token.kind.is_string() => {
            return strings::complete(analysis, token, offset, context);
        }
        Some(Token { kind: TokenKind::Symbol | TokenKind::BrokenSymbol, span }) => span,
        Some(Token { kind: TokenKind::Integer | TokenKind::Double, .. }) => {
            return Completions::default();
        }
        _ => word_at(text, offset),
    };
    let (start, completions) = (span.start(), Completions::new(span, []));
    let mut completer =
        Completer { analysis, context, start, typed: &text[start..offset], completions };
    completer.by_place();
    completer.completions
}
