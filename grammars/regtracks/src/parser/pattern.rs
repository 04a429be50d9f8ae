//! A pattern and its blocks.

use pentaglot_core::{Diagnostic, Span, limits};

use super::assembly::Assembly;
use super::builder::Builder;
use super::faults;
use super::lines::{Line, LineKind};
use super::written::{Statement, Subject};
use crate::codes;
use crate::ids::NodeId;
use crate::lexer::TokenKind;
use crate::library::Keyword;
use crate::syntax::{Body, NodeKind};

impl<'t> Builder<'t, '_> {
    pub(super) fn pattern(&mut self, lines: &[Line<'t>], span: Span) -> Body {
        self.refuse_symbols(lines);
        let tokens = lines.first().zip(lines.last()).map_or(&[][..], |(first, last)| {
            &self.tokens[first.first..last.first + last.tokens.len()]
        });
        let root = self.grammar.pattern(tokens).and_then(|statements| {
            let root = self.sequence(&statements, span)?;
            self.tell_braces(&statements, lines);
            Ok(root)
        });
        Body::Pattern(root.unwrap_or_else(|deepest| {
            let message = format!("blocks and separators nest more than {} deep", limits::NESTING);
            let fault = Diagnostic::new(&codes::TOO_DEEP, deepest, message);
            self.fault(fault.help("move the inner ones to a pattern of their own"));
            self.assembly = Assembly::default();
            self.schema.add(NodeKind::Broken, span)
        }))
    }

    /// An error is where the nesting gets too deep.
    pub(super) fn block(
        &mut self,
        open: Span,
        body: &[Statement],
        close: Option<Span>,
    ) -> Result<NodeId, Span> {
        match (body.last(), close) {
            (_, None) => self.current.unclosed.push(open),
            (Some(last), Some(close)) if !last.ends_line => self.check_before_brace(last, close),
            (Some(_), _) => {}
            (None, _) => {
                let fault = Diagnostic::new(&codes::EMPTY_BLOCK, open, "this block has no rule");
                self.misplaced(fault.help("write one between `{` and `}`, or remove both"));
            }
        }
        self.sequence(body, open.to(close.or(body.last().map(Statement::span)).unwrap_or(open)))
    }

    fn sequence(&mut self, statements: &[Statement], span: Span) -> Result<NodeId, Span> {
        let around = self.assembly.open();
        let mut previous: Option<&Statement> = None;
        for statement in statements {
            if let Some(previous) = previous.filter(|previous| !previous.ends_line) {
                self.refuse_shared_line(previous, statement);
            }
            self.statement(statement)?;
            if self.assembly.nesting() > limits::NESTING + 1 {
                return Err(statement.last().span);
            }
            previous = Some(statement);
        }
        Ok(self.assembly.close(&mut self.schema, around, span))
    }

    fn refuse_shared_line(&mut self, first: &Statement, second: &Statement) {
        let is_stray = |statement: &Statement| matches!(statement.subject, Subject::StrayBrace(_));
        if !is_stray(first) && !is_stray(second) && second.tokens[0].kind != TokenKind::Gap {
            self.line_fault(faults::second_rule(self.text, first.last().span, second.tokens[0]));
            self.current.is_misshapen = true;
        }
    }

    fn refuse_symbols(&mut self, lines: &[Line]) {
        for (index, line) in lines.iter().enumerate() {
            let LineKind::Symbol(name) = line.kind else { continue };
            self.line_fault(faults::symbol_in_pattern(self.text, line.span, name));
            self.current.is_misshapen = true;
            self.doubt(&lines[index..=index]);
            // The next line may be the items of its set.
            lines[index..].iter().take(2).for_each(|line| self.pass_over(line.span));
        }
    }

    /// What the regtracks package refuses right before a `}`.
    fn check_before_brace(&mut self, last: &Statement, close: Span) {
        match (&last.subject, last.suffix) {
            (Subject::Block { .. }, Some(_)) => {
                self.report.push(faults::brace_refused(close, "`} as name`"));
            }
            (Subject::Single(anchor), None)
                if matches!(anchor.kind, TokenKind::Keyword(Keyword::Start | Keyword::End))
                    && anchor.span.end() == close.start() =>
            {
                self.report.push(faults::spacing(Span::at(close.start())));
            }
            _ => {}
        }
    }
}
