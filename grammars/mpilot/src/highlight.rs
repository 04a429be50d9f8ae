use pentaglot_core::{Highlight, Kind, Span};

use crate::document::MpilotAnalysis;
use crate::lexer::TokenKind;
use crate::library::{Parameter, Type};
use crate::syntax::CommandId;
use crate::syntax::{Value, ValueKind};

/// The tree says what each word is. A word that it lacks keeps the colour of its token.
pub fn highlights(analysis: &MpilotAnalysis) -> Vec<Highlight> {
    let program = &analysis.program;
    let mut roles = Vec::new();
    for (index, command) in program.ids().zip(&program.commands) {
        roles.extend(command.result.map(|span| (span, Kind::Variable)));
        roles.extend(command.name.map(|span| (span, Kind::Function)));
        for argument in program.arguments_of(index) {
            roles.push((argument.name, Kind::Parameter));
            let form = analysis.model.steps[index].form;
            let parameter = analysis
                .definition(index)
                .and_then(|definition| definition.parameter(&analysis.text[argument.name], form));
            let word = match parameter.map(|parameter| parameter.item) {
                Some(Type::Boolean) => Kind::Keyword,
                Some(Type::Choice(_)) => Kind::Choice,
                _ if parameter.is_some_and(Parameter::takes_results) => Kind::Variable,
                _ => Kind::String,
            };
            value_roles(analysis, index, &argument.value, word, &mut roles);
        }
    }
    let mut roles = roles.into_iter().peekable();
    let mut highlights: Vec<Highlight> =
        program.comments.iter().map(|&span| Highlight { span, kind: Kind::Comment }).collect();
    for token in &program.tokens {
        while roles.next_if(|(span, _)| span.end() <= token.span.start()).is_some() {}
        let kind = match (roles.peek(), token.kind) {
            (Some(&(span, kind)), _) if span.covers(token.span) => kind,
            (_, TokenKind::Equals) => Kind::Operator,
            (_, TokenKind::Number) => Kind::Number,
            (
                _,
                TokenKind::Text
                | TokenKind::TextWithQuote
                | TokenKind::Quoted
                | TokenKind::UnclosedQuote,
            ) => Kind::String,
            _ => continue,
        };
        highlights.push(Highlight { span: token.span, kind });
    }
    highlights.sort_by_key(|highlight| highlight.span);
    highlights
}

fn value_roles(
    analysis: &MpilotAnalysis,
    command: CommandId,
    value: &Value,
    word: Kind,
    roles: &mut Vec<(Span, Kind)>,
) {
    let is_result = || {
        analysis.model.steps[command].results().take(64).any(|result| result == value.span)
            || analysis.model.use_at(value.span.start()).is_some()
    };
    match &value.kind {
        ValueKind::List { items, .. } | ValueKind::Hole(items) => {
            items.iter().for_each(|item| value_roles(analysis, command, item, word, roles))
        }
        ValueKind::Pair(pair) => {
            roles.push((pair[0].span, Kind::Property));
            value_roles(analysis, command, &pair[1], Kind::String, roles);
        }
        ValueKind::Name if is_result() => roles.push((value.span, Kind::Variable)),
        ValueKind::Name => roles.push((value.span, word)),
        ValueKind::Text => roles.push((value.span, Kind::String)),
        ValueKind::Number | ValueKind::Quoted => {}
    }
}
