//! Says what is wrong with a statement that did not parse, in its author's terms.

use pentaglot_core::parse::Stuck;
use pentaglot_core::{Diagnostic, Edit, Span, limits};

use super::grammar::{CLOSE, CLOSE_SQUARE, COLON, VALUE};
use super::stop::{Fault, syntax};
use crate::lexer::{Token, TokenKind};
use crate::{codes, library};

/// How many syntax errors of one statement are reported.
const MOST_ERRORS: usize = 8;

pub fn too_deep(span: Span) -> Diagnostic {
    let message = format!("this is nested more than {} deep", limits::NESTING);
    Diagnostic::new(&codes::TOO_DEEP, span, message).help("give the inner parts names of their own")
}

pub fn bare_version(span: Span) -> Diagnostic {
    syntax(span, "`ngless` must come before the version")
        .fix("Add `ngless`", [Edit::insert(span.start(), "ngless ")])
}

pub fn bare_break(text: &str, tokens: &[Token], at: usize) -> Diagnostic {
    let last = tokens[at - 1].span;
    let gap = Span::new(last.end(), tokens[at].span.start());
    let fault = syntax(last, "a statement can go on to the next line only inside brackets");
    if text[gap].trim().is_empty() {
        fault.fix("Join the lines", [Edit::replace(gap, " ")])
    } else {
        fault.help("move the comment, and join the lines")
    }
}

/// The first error of a statement. Where its brackets and quotes are in order, also the first of
/// each later argument or item: otherwise those may just follow from it.
pub fn stuck(text: &str, tokens: &[Token], errors: &[Stuck]) -> Vec<Diagnostic> {
    let fault = |it: Stuck| Fault { text, tokens, at: it.at.min(tokens.len()), wanted: it.wanted };
    let (mut faults, mut last) = (Vec::new(), fault(errors[0]));
    faults.push(last.diagnose());
    let is_bad_string = |it: &Token| it.kind.is_string() && it.kind != TokenKind::String;
    if last.balance() != 0 || tokens.iter().any(is_bad_string) {
        return faults;
    }
    for next in errors[1..].iter().take(4 * MOST_ERRORS).map(|&error| fault(error)) {
        let between = tokens.get(last.at + 1..next.at).unwrap_or_default();
        let is_apart = between.iter().any(|token| token.kind == TokenKind::Comma)
            && last.open_bracket().is_some_and(|open| Some(open) == next.open_bracket());
        if is_apart && faults.len() < MOST_ERRORS {
            faults.push(next.diagnose());
        }
        last = next;
    }
    faults
}

impl Fault<'_> {
    fn diagnose(&self) -> Diagnostic {
        (self.tokens.iter().find_map(|&token| self.in_string(token)))
            .or_else(|| self.foreign_statement())
            .or_else(|| self.unfinished_line())
            .or_else(|| self.unquoted_text())
            .or_else(|| self.bad_token())
            .or_else(|| self.misused_word())
            .or_else(|| self.missing_mark())
            .unwrap_or_else(|| self.unexpected())
    }

    fn missing_mark(&self) -> Option<Diagnostic> {
        let (found, before) = (self.found(), self.before()?);
        let add = |fault: Diagnostic, mark: &str| {
            fault.fix(format!("Add `{mark}`"), [Edit::insert(before.span.end(), mark)])
        };
        let Some(open) = self.open_bracket() else {
            let fault = syntax(before.span, "a `:` must end the line that opens a block");
            return (found.is_none() && self.wanted == Some(COLON)).then(|| add(fault, ":"));
        };
        let closer = if open.kind == TokenKind::Open { ")" } else { "]" };
        match found.map(|found| found.kind) {
            Some(kind) if kind.starts_a_value() && self.follows_argument_name() => Some(add(
                syntax(before.span, format!("`=` must follow {}", self.quoted(before))),
                "=",
            )),
            Some(kind) if kind.starts_a_value() && before.kind.ends_a_value() => {
                let message =
                    format!("a comma or an operator is missing before {}", self.quoted(found?));
                Some(add(syntax(found?.span, message), ","))
            }
            None
            | Some(
                TokenKind::Using | TokenKind::Close | TokenKind::CloseSquare | TokenKind::Colon,
            ) if matches!(self.wanted, Some(CLOSE | CLOSE_SQUARE)) && self.balance() > 0 => {
                let message = format!("this {} is never closed", self.quoted(open));
                let fault = Diagnostic::new(&codes::UNCLOSED, open.span, message);
                Some(add(fault.help(format!("add `{closer}`")), closer))
            }
            _ => None,
        }
    }

    fn follows_argument_name(&self) -> bool {
        let is_known = |name: Token| library::is_argument(&self.text[name.span]);
        self.at >= 2
            && self.kind(self.at - 2) == Some(TokenKind::Comma)
            && self.before().is_some_and(is_known)
    }

    fn unexpected(&self) -> Diagnostic {
        let Some(found) = self.found() else {
            let last = self.tokens[self.tokens.len() - 1];
            let wanted = self.wanted.unwrap_or(VALUE);
            return syntax(last.span, format!("{wanted} must follow {}", self.quoted(last)));
        };
        let written = self.quoted(found);
        let Some(before) = self.before() else {
            return syntax(found.span, format!("a statement cannot start with {written}"));
        };
        let is_outside = self.open_bracket().is_none();
        match self.wanted {
            _ if found.kind.closes() && is_outside && before.kind.ends_a_value() => {
                syntax(found.span, format!("this {written} closes nothing"))
                    .fix("Remove it", [Edit::delete(found.span)])
            }
            _ if is_outside && before.kind.ends_a_value() && self.balance() < 0 => {
                syntax(found.span, format!("{written} stands outside any bracket"))
                    .help("a `(` is missing before it, or a `)` comes too early")
            }
            None | Some("`(`") if is_outside && before.kind.ends_a_value() => {
                syntax(found.span, format!("{written} cannot follow {}", self.quoted(before)))
                    .help("a line holds one statement; look for a missing `=`, bracket or operator")
            }
            Some(CLOSE | CLOSE_SQUARE) if !before.kind.ends_a_value() => {
                syntax(found.span, format!("{VALUE} is needed here, not {written}"))
            }
            Some(wanted) => syntax(found.span, format!("{wanted} is needed here, not {written}")),
            None => syntax(found.span, format!("{written} cannot follow {}", self.quoted(before))),
        }
    }
}
