//! The spaces and the letter case that the specification or the regtracks package insists on.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::builder::Builder;
use super::faults;
use crate::codes;
use crate::lexer::{Token, TokenKind};

impl Builder<'_, '_> {
    #[inline]
    pub(super) fn require_space(&mut self, before: Span, after: Span) {
        if self.text.as_bytes()[before.end()] != b' ' {
            self.check_odd_gap(before, after);
        }
    }

    fn check_odd_gap(&mut self, before: Span, after: Span) {
        let gap = Span::new(before.end(), after.start());
        if gap.is_empty() {
            let (first, second) = (quote(&self.text[before]), quote(&self.text[after]));
            let message = format!("a space must come between {first} and {second}");
            let fault = Diagnostic::new(&codes::MISSING_SPACE, before.to(after), message);
            self.fault(fault.safe_fix("Add a space", [Edit::insert(gap.start(), " ")]));
        } else if self.text[gap].bytes().all(|byte| byte == b'\t') {
            self.report.push(faults::spacing(gap));
        }
    }

    pub(super) fn require_one_space(&mut self, before: Span, after: Span) {
        let gap = Span::new(before.end(), after.start());
        if gap.len() > 1 && self.text[gap].is_ascii() {
            self.report.push(faults::spacing(gap));
        } else {
            self.require_space(before, after);
        }
    }

    /// `to` or `forever`, which the regtracks package knows only in lower case.
    pub(super) fn require_lower_case(&mut self, word: Token) {
        if let TokenKind::Keyword(keyword) = word.kind
            && &self.text[word.span] != keyword.name()
        {
            let what = format!("{} in capitals", quote(keyword.name()));
            self.report.push(faults::refused(word.span, &what).rewrite(keyword.name()));
        }
    }
}
