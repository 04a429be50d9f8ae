//! What follows `times`.

use pentaglot_core::parse::span_of;
use pentaglot_core::spelling::nearest;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Span};

use super::builder::Builder;
use super::faults;
use super::written::{CountForm, Part};
use crate::codes;
use crate::lexer::{Token, TokenKind, is_number};
use crate::library::Keyword;
use crate::syntax::Count;

impl Builder<'_, '_> {
    pub(super) fn count(&mut self, keyword: Span, written: Part<CountForm>) -> Count {
        let (text, tokens) = (self.text, written.tokens);
        let span = span_of(tokens).map_or(keyword, |rest| keyword.to(rest));
        // Without leading zeros, so zero is empty.
        let number = |at: usize| text[tokens[at].span].trim_start_matches('0');
        let (low, high) = match written.form {
            CountForm::Forever => ("1", None),
            CountForm::Exactly => (number(0), Some(number(0))),
            CountForm::AtLeast => (number(0), None),
            CountForm::Between => (number(0), Some(number(2))),
            CountForm::Hole => {
                self.hole(tokens, || unreadable(text, keyword, tokens));
                return Count { least: 1, most: Some(1), span };
            }
        };
        let mut before = keyword;
        for &token in tokens {
            self.require_one_space(before, token.span);
            self.require_lower_case(token);
            before = token.span;
        }
        let numbers = tokens[0].span.to(before);
        match (written.form, high) {
            _ if low.is_empty() => self.fault(zero(numbers, tokens.len() > 1)),
            (CountForm::Between, Some(high)) if (high.len(), high) <= (low.len(), low) => {
                self.fault(disordered(numbers, low, high));
            }
            (CountForm::Exactly, _) => self.check_after_number(span),
            _ => {}
        }
        let value = |digits: &str| digits.parse().unwrap_or(u32::MAX);
        Count { least: value(low), most: high.map(value), span }
    }

    /// After a number and a space, the regtracks package expects `to`.
    fn check_after_number(&mut self, count: Span) {
        let after = &self.text[count.end()..];
        let next = after.trim_start_matches(' ');
        let start = self.text.len() - next.len();
        if start == count.end() {
            return;
        }
        if next.starts_with('}') {
            self.report
                .push(faults::brace_refused(Span::new(start, start + 1), "a number and a space"));
        } else if next.starts_with('#') {
            let line = Lines::around(self.text, start);
            let comment = self.text[start..line.end()].trim_end();
            let above = format!("{}{comment}\n", Lines::indentation(self.text, count.start()));
            let edits = [
                Edit::insert(line.start(), above),
                Edit::delete(Span::new(count.end(), line.end())),
            ];
            let what = format!("a comment after {}", quote(&self.text[count]));
            let fault = faults::refused(Span::new(start, start + comment.len()), &what);
            self.report.push(
                fault.help("put it on a line of its own").safe_fix("Move the comment up", edits),
            );
        }
    }
}

fn zero(written: Span, is_range: bool) -> Diagnostic {
    let help = if is_range {
        "start at 1, and put `optionally` before the rule to allow none"
    } else {
        "to forbid the rule, put `not` before it instead"
    };
    Diagnostic::new(&codes::IMPOSSIBLE_COUNT, written, "a repetition has at least one round")
        .help(help)
}

fn disordered(written: Span, low: &str, high: &str) -> Diagnostic {
    let message = "the second number must be greater than the first";
    let fault = Diagnostic::new(&codes::IMPOSSIBLE_COUNT, written, message);
    match high {
        "" => fault,
        _ if low == high => fault.rewrite(low),
        _ => fault.suggest(Some(&format!("{high} to {low}"))),
    }
}

fn unreadable(text: &str, keyword: Span, tokens: &[Token]) -> Diagnostic {
    const FORMS: &str = "write `times 3`, `times 1 to 3`, `times 2 to forever` or `times forever`";
    let fault =
        |span, message: String| Diagnostic::new(&codes::MALFORMED_COUNT, span, message).help(FORMS);
    let Some(written) = span_of(tokens) else {
        return fault(keyword, "`times` does not say how many".to_owned());
    };
    let is_count = |token: &Token| {
        token.kind == TokenKind::Keyword(Keyword::Forever) || is_number(text, *token)
    };
    if let Some(at) = tokens.iter().position(|token| faults::starts_rule(token.kind))
        && at > 0
        && is_count(&tokens[at - 1])
    {
        return faults::second_rule(text, tokens[at - 1].span, tokens[at]);
    }
    let unread = |span: Span| fault(span, format!("{} is no number of times", quote(&text[span])));
    for token in tokens.iter().filter(|token| token.kind == TokenKind::Word && !is_count(token)) {
        if let Some(meant) = nearest(&text[token.span], ["to", "forever"]) {
            return unread(token.span).suggest(Some(meant));
        }
    }
    match tokens {
        [low, .., high] if is_number(text, *low) && is_count(high) => {
            let range = format!("{} to {}", &text[low.span], &text[high.span]);
            unread(written).suggest(Some(&range))
        }
        _ => unread(written),
    }
}
