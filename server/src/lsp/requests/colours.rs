//! Semantic tokens.

use pentaglot_core::{Kind, Span};
use tower_lsp::lsp_types::*;

use super::View;

/// A kind's place here is its number in the legend. Constants are read-only variables.
const TYPES: [(Kind, SemanticTokenType); 14] = [
    (Kind::Comment, SemanticTokenType::COMMENT),
    (Kind::Keyword, SemanticTokenType::KEYWORD),
    (Kind::Operator, SemanticTokenType::OPERATOR),
    (Kind::Number, SemanticTokenType::NUMBER),
    (Kind::String, SemanticTokenType::STRING),
    (Kind::Regex, SemanticTokenType::REGEXP),
    (Kind::Function, SemanticTokenType::FUNCTION),
    (Kind::Method, SemanticTokenType::METHOD),
    (Kind::Parameter, SemanticTokenType::PARAMETER),
    (Kind::Property, SemanticTokenType::PROPERTY),
    (Kind::Variable, SemanticTokenType::VARIABLE),
    (Kind::Choice, SemanticTokenType::ENUM_MEMBER),
    (Kind::Type, SemanticTokenType::TYPE),
    (Kind::Module, SemanticTokenType::NAMESPACE),
];
const READ_ONLY: u32 = 1;

pub fn options() -> SemanticTokensOptions {
    let token_types = TYPES.map(|(_, name)| name).to_vec();
    SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types,
            token_modifiers: vec![SemanticTokenModifier::READONLY],
        },
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    }
}

pub fn tokens(view: &View, range: Option<Range>) -> SemanticTokens {
    let text = view.analysis.text();
    let wanted = range.map_or(Span::new(0, text.len()), |range| view.convert.span(range));
    let mut data = Vec::new();
    let mut previous = Position::default();
    for highlight in view.highlights().iter().filter(|highlight| highlight.span.meets(wanted)) {
        let (kind, token_modifiers_bitset) = match highlight.kind {
            Kind::Constant => (Kind::Variable, READ_ONLY),
            Kind::File | Kind::Folder => (Kind::String, 0),
            kind => (kind, 0),
        };
        let token_type =
            TYPES.iter().position(|(listed, _)| *listed == kind).unwrap_or_default() as u32;
        // Few editors take a token of several lines.
        let mut start = highlight.span.start();
        for part in text[highlight.span].split('\n') {
            let span = Span::new(start, start + part.len());
            start = span.end() + 1;
            if span.is_empty() || span.end() <= wanted.start() || span.start() >= wanted.end() {
                continue;
            }
            let at = view.convert.position(span.start());
            let delta_start =
                at.character - if at.line == previous.line { previous.character } else { 0 };
            let length = view.supports.unit.count(part) as u32;
            data.push(SemanticToken {
                delta_line: at.line - previous.line,
                delta_start,
                length,
                token_type,
                token_modifiers_bitset,
            });
            previous = at;
        }
    }
    SemanticTokens { result_id: None, data }
}
