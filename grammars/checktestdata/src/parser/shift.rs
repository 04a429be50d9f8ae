//! Moves the tree of a command that lies after an edit.

use crate::lexer::Shift;
use crate::syntax::{Call, Command, Expr, ExprKind};

impl Command {
    pub fn shift(&mut self, by: &Shift) {
        self.span = by.text.moved_span(self.span);
        self.tokens = by.tokens.moved(self.tokens.start)..by.tokens.moved(self.tokens.end);
        // A broken one is parsed again.
        if self.is_whole {
            self.call.shift(by);
        }
    }
}

impl Call {
    #[inline]
    fn shift(&mut self, by: &Shift) {
        self.head = by.text.moved_span(self.head);
        self.arguments.iter_mut().for_each(|argument| argument.shift(by));
    }
}

impl Expr {
    fn shift(&mut self, by: &Shift) {
        self.span = by.text.moved_span(self.span);
        match &mut self.kind {
            ExprKind::Integer | ExprKind::Float | ExprKind::String | ExprKind::Constant => {}
            ExprKind::Variable { name, indices } => {
                name.span = by.text.moved_span(name.span);
                name.id = by.names[name.id.index()].unwrap_or(name.id);
                indices.iter_mut().for_each(|index| index.shift(by));
            }
            ExprKind::Call(call) => call.shift(by),
            ExprKind::Group(inner) | ExprKind::Negate(inner) | ExprKind::Not(inner) => {
                inner.shift(by)
            }
            ExprKind::Chain(first, links) => {
                first.shift(by);
                for link in links {
                    link.sign = by.text.moved_span(link.sign);
                    link.operand.shift(by);
                }
            }
            ExprKind::Assign { target, sign, value } => {
                *sign = by.text.moved_span(*sign);
                target.shift(by);
                value.shift(by);
            }
            ExprKind::Hole(parts) => parts.iter_mut().for_each(|part| part.shift(by)),
        }
    }
}
