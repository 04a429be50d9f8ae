//! Where a cursor is, told from tokens alone so that it holds in half-typed text.

use std::ops::Range;

use crate::NglessAnalysis;
use crate::lexer::TokenKind;
use crate::library::{self, Function, Parameter};
use crate::model::Variable;
use crate::types::Type;

/// The innermost call around a place.
pub struct CallSite<'a> {
    pub function: &'a Function,
    /// How many arguments come before this one.
    pub position: usize,
    /// This argument's name, if the place is after its `=`.
    pub name: Option<&'a str>,
    /// The place is inside a list that is the argument.
    pub is_in_list: bool,
    /// The index of the call's `(`.
    open: usize,
    statement_end: usize,
}

impl<'a> CallSite<'a> {
    pub fn parameter(&self) -> Option<&'a Parameter> {
        self.function.parameter(self.name, self.position)
    }

    /// The names of all the call's arguments, each with the index of its token.
    pub fn names(&self, analysis: &'a NglessAnalysis) -> Vec<(&'a str, usize)> {
        let (tokens, mut depth) = (&analysis.script.tokens, 0);
        let inside = (self.open..self.statement_end).map_while(|at| {
            depth += tokens[at].kind.nesting();
            (depth > 0).then_some((at, depth))
        });
        let assigns =
            inside.filter(|&(at, depth)| depth == 1 && tokens[at].kind == TokenKind::Assign);
        assigns.map(|(at, _)| (&analysis.text[tokens[at - 1].span], at - 1)).collect()
    }
}

impl NglessAnalysis {
    /// The tokens of the statement at `offset` that end at or before it. Empty where a new
    /// statement would start.
    pub(crate) fn tokens_before(&self, offset: usize) -> Range<usize> {
        let Some(statement) = self.script.statement_before(offset) else { return 0..0 };
        let statement = &self.script.statements[statement];
        let tokens = self.script.tokens_of(statement);
        let before = &tokens[..tokens.partition_point(|token| token.span.end() <= offset)];
        let is_past_the_end = offset > statement.span.end()
            && self.text[statement.span.end()..offset].contains(['\n', ';']);

        let goes_on = before.iter().map(|token| token.kind.nesting()).sum::<i32>() > 0
            && before.last().is_some_and(|last| last.kind == TokenKind::Comma || last.kind.opens());
        let count = if is_past_the_end && !goes_on { 0 } else { before.len() };
        statement.tokens.start..statement.tokens.start + count
    }

    pub(crate) fn call_site(&self, offset: usize) -> Option<CallSite<'_>> {
        let (tokens, before) = (&self.script.tokens, self.tokens_before(offset));
        let (mut closed, mut position, mut name, mut is_in_list) = (0, 0, None, false);
        for at in (before.start + 1..before.end).rev() {
            let previous = tokens[at - 1];
            match tokens[at].kind {
                kind if kind.closes() => closed += 1,
                kind if kind.opens() && closed > 0 => closed -= 1,
                _ if closed > 0 => {}
                TokenKind::Open if previous.kind == TokenKind::Name => {
                    let statement =
                        &self.script.statements[self.script.statement_before(offset)?];
                    let (function, statement_end) =
                        (self.function_at(at - 1)?, statement.tokens.end);
                    return Some(CallSite {
                        function,
                        position,
                        name,
                        is_in_list,
                        open: at,
                        statement_end,
                    });
                }
                TokenKind::Open if previous.kind == TokenKind::Len => return None,
                TokenKind::OpenSquare if previous.kind.ends_a_value() => return None,
                kind if kind.opens() => {
                    (position, name, is_in_list) = (0, None, kind == TokenKind::OpenSquare)
                }
                TokenKind::Comma => position += 1,
                TokenKind::Assign if position == 0 => name = Some(&self.text[previous.span]),
                _ => {}
            }
        }
        None
    }

    /// The function or method whose name is the token at `index`.
    pub(crate) fn function_at(&self, index: usize) -> Option<&Function> {
        let name = &self.text[self.script.tokens[index].span];
        match index.checked_sub(2) {
            Some(receiver) if self.script.kind_of(index - 1) == Some(TokenKind::Dot) => {
                library::method(name, self.type_of_word(receiver))
            }
            _ => self.model.library.function(name),
        }
    }

    /// The type of the value whose last token is at `index`.
    pub(crate) fn type_ending_at(&self, index: usize) -> Type {
        let tokens = &self.script.tokens;
        let mut depth = 0;
        let start = (1..=index).rev().find(|&at| {
            depth -= tokens[at].kind.nesting();
            depth <= 0
        });
        match start.map(|at| (at - 1, tokens[at].kind)) {
            Some((name, TokenKind::Open)) => {
                self.function_at(name).map_or(Type::UNKNOWN, |it| it.result)
            }
            Some((name, TokenKind::OpenSquare)) => {
                let of = self.type_of_word(name);
                of.item().unwrap_or(of)
            }
            _ => self.type_of_word(index),
        }
    }

    fn type_of_word(&self, index: usize) -> Type {
        let token = self.script.tokens[index];
        match token.kind {
            TokenKind::Integer => Type::INTEGER,
            TokenKind::Double => Type::DOUBLE,
            TokenKind::String => Type::STRING,
            _ => match self.model.use_at(token.span) {
                Some(found) => self.model.variables[found.variable].of,
                None => library::constant(&self.text[token.span]).map_or(Type::UNKNOWN, |it| it.of),
            },
        }
    }

    /// The statement whose `using` block a line at `offset` belongs to.
    pub(crate) fn block_at(&self, offset: usize) -> Option<usize> {
        let indentation = |offset| pentaglot_core::Lines::indentation(&self.text, offset).len();
        let last = self.script.statement_before(offset)?;
        let statements = &self.script.statements;
        let start = if self.tokens_before(offset).is_empty() {
            offset
        } else {
            statements[last].span.start()
        };
        let mut limit = indentation(start);
        for (index, statement) in statements[..=last].iter().enumerate().rev() {
            let width = indentation(statement.span.start());
            if width < limit && statement.using().is_some() {
                return Some(index);
            }
            limit = limit.min(width);
            if limit == 0 {
                break;
            }
        }
        None
    }

    /// The variables that can be read at `offset`, the newest first.
    pub(crate) fn variables_at(&self, offset: usize) -> impl Iterator<Item = &Variable> {
        let (block, before) = (self.block_at(offset), self.tokens_before(offset));
        let start = self.script.tokens[before].first().map_or(offset, |first| first.span.start());
        let earlier = self.model.variables.iter().rev().filter(move |it| it.name.start() < start);
        earlier.filter(move |variable| variable.block.is_none() || variable.block == block)
    }
}
