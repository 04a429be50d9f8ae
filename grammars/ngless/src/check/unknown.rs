//! A name that no variable has: what it was meant to be, or why an earlier fault explains it.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::Checker;
use crate::codes;
use crate::lexer::TokenKind;
use crate::library::{self, CONSTANTS};
use crate::model::Fact;

impl Checker<'_> {
    pub fn unknown_variable(&mut self, span: Span) -> Fact {
        let name = &self.text[span];
        let is_in_broken_block = self.block.is_some_and(|block| block.variable.is_none());
        let (code, is_unfinished) =
            (&codes::UNKNOWN_VARIABLE, self.is_unfinished(span) || self.may_lack_a_mark(span));
        if is_in_broken_block || is_unfinished || !self.is_first_fault(code, span) {
            self.fallout.unknown_in = Some(self.statement);
            return Fact::default();
        }
        if self.fallout.lost_names > 0 {
            self.fallout.lost_names -= 1;
            self.fallout.unknown_in = Some(self.statement);
            return Fact::default();
        }
        let fault = Diagnostic::new(
            &codes::UNKNOWN_VARIABLE,
            span,
            format!("no variable is called {}", quote(name)),
        );
        let built_in =
            CONSTANTS.iter().map(|it| it.name).chain(["True", "False", "discard", "continue"]);
        let fault = if let Some(fault) = self.missing_equals_sign(span) {
            fault
        } else if let Some(&block) = self.history.block_variables.get(name) {
            self.fallout.has_left_block |= self.block.is_none();
            let message = format!("{} exists only inside its block", quote(name));
            Diagnostic { message, ..fault }.related(block, "the block")
        } else if let Some(meant) =
            self.report.nearest(code, span, name, self.names.keys().copied().chain(built_in))
        {
            fault.suggest(Some(meant))
        } else if library::is_symbol(name) && self.is_item_or_named_value(span) {
            fault.suggest(Some(&format!("{{{name}}}")))
        } else {
            let fault = fault.help("assign it first, or put it in quotes if it is a text");
            fault.fix("Add quotes", Edit::surround(span, "\"", "\""))
        };
        if self.report.report().stands(&fault) {
            self.fallout.unknown_in = Some(self.statement);
        }
        self.report.push(fault);
        Fact::default()
    }

    /// Whether a name of a broken statement may be a known one that has lost the bracket or the `=`
    /// after it.
    pub fn may_lack_a_mark(&self, span: Span) -> bool {
        let name = &self.text[span];
        let is_known = |start: &str| {
            self.names.contains_key(start)
                || self.library.function(start).is_some()
                || library::constant(start).is_some()
        };
        let mut starts = name.char_indices().skip(2).take(64).map(|(at, _)| &name[..at]);
        !self.current().is_whole() && (library::is_argument(name) || starts.any(is_known))
    }

    /// Whether a broken statement ends in this name, and that is no slip for a variable's.
    fn is_unfinished(&mut self, span: Span) -> bool {
        let (statement, name) = (self.current(), &self.text[span]);
        let names = self.names.keys().copied();
        !statement.is_whole()
            && statement.span.end() == span.end()
            && (self.report.nearest(&codes::UNKNOWN_VARIABLE, span, name, names))
                .is_none_or(|meant| meant.starts_with(name))
    }

    fn is_item_or_named_value(&self, span: Span) -> bool {
        let before = self.text[..span.start()].trim_end();
        before.ends_with(['=', '[']) || before.ends_with("flag(") || before.ends_with("qcstats(")
    }

    /// A name that was meant to be given a value: `x == 1` as a statement, or `ofile["a"]`.
    fn missing_equals_sign(&self, span: Span) -> Option<Diagnostic> {
        let (statement, tokens) = (self.current(), &self.script.tokens);
        let at = tokens.partition_point(|token| token.span < span);
        let next = *tokens[..statement.tokens.end].get(at + 1)?;
        let is_doubled = &self.text[next.span] == "==";
        let is_meant = match at == statement.tokens.start {
            true => is_doubled,
            false => {
                tokens[at - 1].kind == TokenKind::Comma
                    && library::is_argument(&self.text[span])
                    && (is_doubled || next.kind.opens())
            }
        };
        let edit = Edit::replace(if is_doubled { next.span } else { Span::at(span.end()) }, "=");
        let fault = || {
            Diagnostic::new(
                &codes::SYNTAX,
                span,
                format!("a single `=` must follow {}", self.quoted(span)),
            )
        };
        is_meant.then(|| fault().fix("Write `=`", [edit]))
    }
}
