//! Braces that lack a partner.

use pentaglot_core::{Diagnostic, Edit, Lines, Span};

use super::builder::Builder;
use super::lines::Line;
use super::written::{Statement, Subject};
use crate::codes;
use crate::lexer::{Token, TokenKind};

impl Builder<'_, '_> {
    /// Tells of the braces that lack a partner, or else of the rules that are out of place.
    pub(super) fn tell_braces(&mut self, statements: &[Statement], lines: &[Line]) {
        let misplaced = std::mem::take(&mut self.current.misplaced);
        let faults = self.unpaired(statements, lines);
        if !faults.iter().any(|fault| self.report.stands(fault)) {
            misplaced.into_iter().for_each(|fault| self.fault(fault));
        }
        if faults.is_empty() {
            return;
        }
        self.current.faults += 1;
        self.current.is_misshapen = true;
        let hides_brace = |token: &Token| {
            let written = &self.text[token.span];
            token.kind == TokenKind::UnclosedLiteral && written.contains(['{', '}'])
                || token.kind == TokenKind::Character && written.starts_with(['{', '}'])
        };
        let is_other_bracket = |line: &Line| matches!(&self.text[line.span], "(" | ")" | "[" | "]");
        let is_hidden =
            lines.iter().any(|line| is_other_bracket(line) || line.tokens.iter().any(hides_brace));
        if !(is_hidden || self.current.braces_are_doubtful || self.outline_is_faulty) {
            faults.into_iter().for_each(|fault| self.line_fault(fault));
        }
    }

    fn unpaired(&self, statements: &[Statement], lines: &[Line]) -> Vec<Diagnostic> {
        let (text, unclosed, unopened) =
            (self.text, &self.current.unclosed, &self.current.unopened);
        // The brace that is left over may be sound, and its partner taken by the one at fault.
        match (&unclosed[..], &unopened[..]) {
            ([], []) => return Vec::new(),
            ([_], []) if let Some((open, close)) = askew(text, statements, &usize::gt) => {
                let above = Lines::around(text, close.start()).start() - 1;
                return vec![unclosed_block(text, open, above)];
            }
            // Some indent each `}` further than its `{`, as far as the rules between them.
            ([], &[stray])
                if let Some((open, close)) = askew(text, statements, &usize::lt)
                    && open < stray
                    && width(text, open) == width(text, stray) =>
            {
                return vec![unopened_block(close)];
            }
            _ => {}
        }
        let end = Lines::around(text, lines.last().map_or(0, |last| last.span.end())).end();
        let unclosed = unclosed.iter().rev().map(|&open| unclosed_block(text, open, end));
        unopened.iter().map(|&close| unopened_block(close)).chain(unclosed).collect()
    }
}

/// The first pair of braces to be closed whose indentations `differ`.
fn askew(
    text: &str,
    statements: &[Statement],
    differ: &dyn Fn(&usize, &usize) -> bool,
) -> Option<(Span, Span)> {
    statements.iter().find_map(|statement| {
        let Subject::Block { open, ref body, close } = statement.subject else { return None };
        askew(text, body, differ).or_else(|| {
            let close = close.filter(|_| body.last().is_some_and(|last| last.ends_line))?;
            differ(&width(text, open), &width(text, close)).then_some((open, close))
        })
    })
}

fn width(text: &str, brace: Span) -> usize {
    Lines::indentation(text, brace.start()).len()
}

/// `end` is the end of the block's last line.
fn unclosed_block(text: &str, open: Span, end: usize) -> Diagnostic {
    let closing = format!("\n{}}}", Lines::indentation(text, open.start()));
    Diagnostic::new(&codes::UNCLOSED_BLOCK, open, "this `{` is never closed")
        .help("end the block with `}`")
        .fix("Add `}` at the end", [Edit::insert(end, closing)])
}

fn unopened_block(close: Span) -> Diagnostic {
    Diagnostic::new(&codes::UNOPENED_BLOCK, close, "this `}` closes no block")
        .help("open the block with `{`, or remove this")
}
