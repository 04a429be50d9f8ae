//! What follows `times`.

use pentaglot_core::parse::span_of;
use pentaglot_core::spelling::nearest;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Span};

use super::{Parser, faults};
use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::library::Keyword;
use crate::syntax::Count;

const TO: TokenKind = TokenKind::Keyword(Keyword::To);
const FOREVER: TokenKind = TokenKind::Keyword(Keyword::Forever);

impl Parser<'_, '_> {
    pub(super) fn count(&mut self, keyword: Span, tokens: &[Token]) -> Count {
        let text = self.text;
        let span = span_of(tokens).map_or(keyword, |rest| keyword.to(rest));
        let (low, high) = match tokens {
            [only] if only.kind == FOREVER => (Some("1"), None),
            [only] => (digits(text, *only), digits(text, *only)),
            [low, to, high] if to.kind == TO && high.kind == FOREVER => (digits(text, *low), None),
            [low, to, high] if to.kind == TO && digits(text, *high).is_some() => {
                (digits(text, *low), digits(text, *high))
            }
            _ => (None, None),
        };
        let Some(low) = low else {
            self.fault(unreadable(text, keyword, tokens));
            return Count { least: 1, most: Some(1), span };
        };
        let mut before = keyword;
        for &token in tokens {
            self.require_one_space(before, token.span);
            self.require_lower_case(token);
            before = token.span;
        }
        let written = tokens[0].span.to(before);
        match (tokens.len(), high) {
            _ if low.is_empty() => self.fault(zero(written, tokens.len() > 1)),
            (3, Some(high)) if (high.len(), high) <= (low.len(), low) => {
                self.fault(disordered(written, low, high));
            }
            (1, Some(_)) => self.check_after_number(span),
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

/// Without leading zeros, so zero is empty.
fn digits(text: &str, token: Token) -> Option<&str> {
    let written = &text[token.span];
    written.bytes().all(|byte| byte.is_ascii_digit()).then(|| written.trim_start_matches('0'))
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
    let is_count = |token: &Token| token.kind == FOREVER || digits(text, *token).is_some();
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
        [low, .., high] if digits(text, *low).is_some() && is_count(high) => {
            let range = format!("{} to {}", &text[low.span], &text[high.span]);
            unread(written).suggest(Some(&range))
        }
        _ => unread(written),
    }
}
