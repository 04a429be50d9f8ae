//! Strings, and the regular expressions in them.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::{Checker, Fixed, Known, Types};
use crate::codes;
use crate::regex::{self, Finding};
use crate::strings::{self, Decoded};
use crate::syntax::{Expr, ExprKind};

/// A longer string is not decoded again for each comparison.
const LONGEST_FOLDED: usize = 256;

impl<'a> Checker<'a, '_> {
    pub(super) fn string_literal(&mut self, literal: Span) -> Known {
        if self.text[literal].contains('\\') {
            for escape in strings::decode(self.text, literal, self.constants).bad_escapes {
                let message =
                    format!("`{}` is above `\\377`, the largest byte", &self.text[escape]);
                self.report.push(Diagnostic::new(&codes::BAD_ESCAPE, escape, message));
            }
        }
        Known { types: Types::STRING, fixed: Some(Fixed::Text(literal)) }
    }

    /// The literal that `value` always is, if there is one.
    pub(super) fn string(&mut self, value: &'a Expr, rule: &str) -> Option<Span> {
        let known = self.value(value);
        if !known.types.may_be(Types::STRING) {
            let fault = Diagnostic::new(
                &codes::WRONG_TYPE,
                value.span,
                format!("{rule}, and this is a number"),
            );
            self.report.push(match value.kind {
                ExprKind::Variable { .. } | ExprKind::Call(_) => {
                    fault.help("only `REGEX` and quotes make a string")
                }
                _ => fault
                    .help("put it in quotes")
                    .fix("Add quotes", Edit::surround(value.span, "\"", "\"")),
            });
        }
        if let Some(Fixed::Text(literal)) = known.fixed { Some(literal) } else { None }
    }

    pub(super) fn short_text(&self, literal: Span) -> Option<Vec<u8>> {
        let decoded = (literal.len() <= LONGEST_FOLDED)
            .then(|| strings::decode(self.text, literal, self.constants))?;
        decoded.unknown_constants.is_empty().then_some(decoded.bytes)
    }

    pub(super) fn pattern(&mut self, pattern: &'a Expr) {
        let Some(literal) = self.string(pattern, "`REGEX` takes a string") else { return };
        if literal != pattern.span && !self.patterns.insert(literal) {
            return;
        }
        let decoded = strings::decode(self.text, literal, self.constants);
        if !decoded.unknown_constants.is_empty() {
            return decoded
                .unknown_constants
                .into_iter()
                .for_each(|span| drop(self.constant(span)));
        }
        let findings =
            regex::parse(&decoded.bytes).map_or_else(|fault| vec![*fault], |(_, doubts)| doubts);
        self.report
            .extend(findings.into_iter().map(|finding| diagnostic(self.text, &decoded, finding)));
    }
}

fn diagnostic(text: &str, decoded: &Decoded, finding: Finding) -> Diagnostic {
    let span = decoded.span(text, finding.range);
    let fault = Diagnostic {
        help: finding.help.map(str::to_owned),
        ..Diagnostic::new(finding.code, span, finding.message)
    };
    match finding.better {
        // Within a constant, the place is only that of its name.
        Some(_) if text[span].contains("{{") => fault,
        Some(better) if finding.code == &codes::PERL_CLASS || text[span].starts_with("[:") => {
            fault.rewrite(&better)
        }
        Some(better) => fault.help(format!("write {}", quote(&better))).change(span, &better),
        None => fault,
    }
}
