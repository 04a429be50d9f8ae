//! Where the cursor is, in the tree.

use pentaglot_core::parse::token_at;
use pentaglot_core::{Lines, Span};

use crate::lexer::TokenKind::{self, Quoted, UnclosedQuote};
use crate::syntax::{CommandId, Program, Value, ValueKind};

pub struct Cursor {
    /// The word around the cursor, or what is inside the quotes around it.
    pub word: Span,
    pub is_quoted: bool,
    /// The token after the word.
    pub next: Option<TokenKind>,
    pub place: Place,
}

pub enum Place {
    BetweenCommands,
    CommandName,
    ParameterName {
        command: CommandId,
    },
    /// `parameter` is the span of its name.
    Value {
        command: CommandId,
        parameter: Span,
        slot: Slot,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Whole,
    Item,
    /// After a value, or in one that has a colon or a space.
    Other,
}

pub fn locate(text: &str, program: &Program, offset: usize) -> Option<Cursor> {
    if program.comments.iter().any(|comment| comment.start() < offset && offset <= comment.end()) {
        return None;
    }
    let is_typed = |kind: TokenKind| kind.is_word() || matches!(kind, Quoted | UnclosedQuote);
    let tokens = &program.tokens;
    let typed = token_at(tokens, offset, is_typed)
        .map(|at| tokens[at])
        .filter(|token| is_typed(token.kind));
    let outer = typed.map_or(Span::at(offset), |token| token.span);
    let word = match typed.map(|token| token.kind) {
        Some(Quoted) => Span::new(outer.start() + 1, outer.end() - 1),
        Some(UnclosedQuote) => Span::new(outer.start() + 1, outer.end()),
        _ => outer,
    };
    if !word.touches(offset) || Lines::break_in(text, word) {
        return None;
    }
    let next = tokens.get(tokens.partition_point(|token| token.span.start() < outer.end()));
    let place = place(text, program, outer.start());
    Some(Cursor { word, is_quoted: word != outer, next: next.map(|token| token.kind), place })
}

fn place(text: &str, program: &Program, start: usize) -> Place {
    let Some(command) = program.command_before(start) else { return Place::BetweenCommands };
    let syntax = &program.commands[command];
    let has_passed = |sign: Option<Span>| sign.is_some_and(|sign| sign.end() <= start);
    if !has_passed(syntax.open) {
        let is_name =
            has_passed(syntax.equals) && syntax.name.is_none_or(|name| start <= name.start());
        return if is_name { Place::CommandName } else { Place::BetweenCommands };
    }
    if has_passed(syntax.close) {
        return Place::BetweenCommands;
    }
    let argument = program.arguments_of(command).iter().rfind(|it| has_passed(Some(it.equals)));
    let value = argument.filter(|argument| !has_passed(argument.comma)).and_then(|argument| {
        let slot = slot(text, &argument.value, start)?;
        Some(Place::Value { command, parameter: argument.name, slot })
    });
    value.unwrap_or(Place::ParameterName { command })
}

/// None on a new line after the value, where the next argument starts without its comma.
fn slot(text: &str, value: &Value, start: usize) -> Option<Slot> {
    if start <= value.span.start() || value.span.is_empty() {
        return Some(Slot::Whole);
    }
    if let ValueKind::List { items, is_closed } = &value.kind
        && (start < value.span.end() || !is_closed)
    {
        let earlier = items.iter().rfind(|item| item.span.start() < start);
        let is_over = |item: &Value| text[item.span.end().min(start)..start].contains(',');
        return Some(if earlier.is_none_or(is_over) { Slot::Item } else { Slot::Other });
    }
    let before = text[..start].trim_end_matches([' ', '\t']);
    (!before.ends_with('\n') || before.trim_end().ends_with(':')).then_some(Slot::Other)
}
