//! Semantic tokens.

use std::sync::{Arc, Mutex};

use pentaglot_core::{Kind, Span, lock};
use tower_lsp::lsp_types::*;

use super::view::View;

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
const NUMBERS_OF_A_TOKEN: u32 = 5;

pub fn options() -> SemanticTokensOptions {
    let token_types = TYPES.map(|(_, name)| name).to_vec();
    SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types,
            token_modifiers: vec![SemanticTokenModifier::READONLY],
        },
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
        ..Default::default()
    }
}

/// The tokens that a document was last sent, and the number that names them.
#[derive(Default)]
struct Sent(Mutex<(u64, Arc<Vec<SemanticToken>>)>);

pub fn in_range(view: &View, range: Range) -> SemanticTokens {
    SemanticTokens { result_id: None, data: tokens(view, view.convert.span(range)) }
}

/// Only what has changed, if the editor has the tokens that were sent last.
pub fn whole(view: &View, editor_has: Option<&str>) -> SemanticTokensFullDeltaResult {
    let new = Arc::new(tokens(view, Span::new(0, view.analysis.text().len())));
    let sent = view.snapshot.memory.get::<Sent>();
    let mut sent = lock(&sent.0);
    let next = (sent.0 + 1, new.clone());
    let (number, old) = std::mem::replace(&mut *sent, next);
    let result_id = Some((number + 1).to_string());
    if number == 0 || editor_has != Some(&number.to_string()) {
        return SemanticTokens { result_id, data: new.to_vec() }.into();
    }
    let before = old.iter().zip(&*new).take_while(|(old, new)| old == new).count();
    let rests = old[before..].iter().rev().zip(new[before..].iter().rev());
    let after = rests.take_while(|(old, new)| old == new).count();
    let edit = SemanticTokensEdit {
        start: NUMBERS_OF_A_TOKEN * before as u32,
        delete_count: NUMBERS_OF_A_TOKEN * (old.len() - before - after) as u32,
        data: Some(new[before..new.len() - after].to_vec()),
    };
    SemanticTokensDelta { result_id, edits: Vec::from_iter((old != new).then_some(edit)) }.into()
}

fn tokens(view: &View, wanted: Span) -> Vec<SemanticToken> {
    let highlights = view.highlights();
    let first = highlights.partition_point(|highlight| highlight.span.end() <= wanted.start());
    let highlights = &highlights[first..];
    let highlights = &highlights[..highlights.partition_point(|it| it.span.start() < wanted.end())];
    let mut data = Vec::with_capacity(highlights.len());
    let mut previous = Position::default();
    let mut cursor = view.analysed.positions.cursor();
    for highlight in highlights {
        let (kind, token_modifiers_bitset) = match highlight.kind {
            Kind::Constant => (Kind::Variable, READ_ONLY),
            Kind::File | Kind::Folder => (Kind::String, 0),
            kind => (kind, 0),
        };
        let token_type =
            TYPES.iter().position(|(listed, _)| *listed == kind).unwrap_or_default() as u32;
        // Few editors take a token of several lines.
        let mut start = highlight.span.start();
        while start < highlight.span.end().min(wanted.end()) {
            let (line, column) = cursor.line_and_column(start);
            let span = Span::new(start, highlight.span.end().min(cursor.line_end()));
            start = span.end() + 1;
            if span.is_empty() || span.end() <= wanted.start() {
                continue;
            }
            let at = Position::new(line as u32, column as u32);
            let delta_start =
                at.character - if at.line == previous.line { previous.character } else { 0 };
            let length = (cursor.line_and_column(span.end()).1 - column) as u32;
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
    data
}
