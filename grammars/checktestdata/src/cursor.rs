//! Which argument of which call the cursor is in.

use pentaglot_core::Span;
use pentaglot_core::parse::Brackets;

use crate::lexer::TokenKind;
use crate::library::{Takes, Word};
use crate::syntax::{Call, Expr, ExprKind, Program};

/// The innermost brackets of a keyword around the cursor.
#[derive(Clone, Copy)]
pub struct Place {
    pub word: &'static Word,
    pub argument: usize,
    /// What fits at the cursor, which in an index or after `=` is not what the parameter takes.
    pub takes: Option<Takes>,
}

/// None between commands.
pub fn place(program: &Program, offset: usize) -> Option<Place> {
    let before = program.commands.partition_point(|command| command.span.start() < offset);
    let command = &program.commands[before.checked_sub(1)?];
    Cursor { program, offset }.in_call(&command.call, command.span)
}

struct Cursor<'a> {
    program: &'a Program,
    offset: usize,
}

impl Cursor<'_> {
    fn in_call(&self, call: &Call, span: Span) -> Option<Place> {
        let word = call.keyword.filter(|_| call.has_brackets)?.word();
        let argument = self.item(call.head, &call.arguments, span)?;
        let takes = word.parameter(argument).map(|parameter| parameter.takes);
        let place = Place { word, argument, takes };
        Some(call.arguments.get(argument).map_or(place, |given| self.refined(given, place)))
    }

    fn refined(&self, value: &Expr, outer: Place) -> Place {
        match &value.kind {
            ExprKind::Call(call) => self.in_call(call, value.span).unwrap_or(outer),
            ExprKind::Variable { name, indices } if !indices.is_empty() => {
                let index = Place { takes: Some(Takes::Integer), ..outer };
                let at = self.item(name.span, indices, value.span);
                at.map_or(outer, |at| self.refined(&indices[at], index))
            }
            ExprKind::Assign { sign, value, .. } if sign.end() <= self.offset => {
                self.refined(value, Place { takes: Some(Takes::AnyValue), ..outer })
            }
            ExprKind::Group(inner) if self.is_past(value.span, Some(inner)) => outer,
            _ => {
                let mut last = None;
                value.for_each_child(|child| {
                    last = (child.span.start() <= self.offset).then_some(child).or(last);
                });
                last.map_or(outer, |child| self.refined(child, outer))
            }
        }
    }

    /// Which of the `items` in the brackets after `head` the cursor is in.
    fn item(&self, head: Span, items: &[Expr], whole: Span) -> Option<usize> {
        let has_passed = |span: Span, fits: fn(TokenKind) -> bool| {
            let next = self.program.token_after(span);
            next.is_some_and(|next| fits(next.kind) && next.span.end() <= self.offset)
        };
        let is_inside = has_passed(head, TokenKind::opens) && !self.is_past(whole, items.last());
        let ended = items.iter().filter(|item| has_passed(item.span, |k| k == TokenKind::Comma));
        is_inside.then(|| ended.count().min(items.len().saturating_sub(1)))
    }

    /// Whether `whole` has a closing bracket after its `last` part, and the cursor is beyond it.
    fn is_past(&self, whole: Span, last: Option<&Expr>) -> bool {
        whole.end() <= self.offset && last.is_none_or(|last| last.span.end() < whole.end())
    }
}
