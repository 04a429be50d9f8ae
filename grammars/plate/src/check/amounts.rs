//! Dilutions and cycling steps that no bench can carry out.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::{Checked, Checker};
use crate::lexer::TokenKind;
use crate::syntax::{Line, Statement};
use crate::{codes, dilution, number};

const HOTTEST: f64 = 120.0;

impl Checker<'_> {
    pub(super) fn zero_dilution(&mut self, line: &Line) -> Checked {
        let Statement::Transfer { amount, .. } = line.statement else { return Ok(()) };
        let (written, unit) = amount.texts(self.text);
        let is_zero = unit == dilution::UNIT && written.parse() == Ok(0.0);
        self.blame_any(amount.number.filter(|_| is_zero).map(|token| {
            Diagnostic::new(&codes::ZERO_DILUTION, token.span, "a dilution of 0 transfers nothing")
                .help("write a fold such as `20`, a fraction such as `0.05`, or `1` for undiluted")
        }))
    }

    pub(super) fn cycling(&mut self, line: &Line) -> Checked {
        let Statement::Cycle { steps, cycles, .. } = line.statement else { return Ok(()) };
        let steps = steps.filter(|token| token.kind == TokenKind::Steps);
        self.blame_any(steps.and_then(|steps| too_hot(self.text, steps.span)))?;
        let none = cycles.filter(|token| number::parse(&self.text[token.span]) == Some(0.0));
        self.blame_any(none.map(|token| {
            Diagnostic::new(&codes::NO_CYCLES, token.span, "with 0 cycles these steps never run")
                .help("write `1` to run them once, or remove the line")
        }))
    }
}

/// The first such step, with a fix for all that are sound the other way round.
fn too_hot(text: &str, steps: Span) -> Option<Diagnostic> {
    let is_too_hot = |degrees: &str| number::parse(degrees).is_none_or(|it| it > HOTTEST);
    let mut start = steps.start();
    let mut hot = text[steps].split(',').filter_map(|step| {
        let span = Span::new(start, start + step.len());
        start = span.end() + 1;
        step.split_once('@').filter(|(_, degrees)| is_too_hot(degrees)).map(|it| (span, it))
    });
    let first @ (span, (seconds, _)) = hot.next()?;
    let message = format!("the step {} is hotter than {HOTTEST} °C", quote(&text[span]));
    let fault = Diagnostic::new(&codes::TOO_HOT, span, message);
    if is_too_hot(seconds) {
        return Some(fault.help("a step is seconds `@` degrees, as in `30@95`"));
    }
    let swapped = [first].into_iter().chain(hot).filter(|(_, (seconds, _))| !is_too_hot(seconds));
    let edits: Vec<Edit> = swapped
        .map(|(span, (seconds, degrees))| Edit::replace(span, format!("{degrees}@{seconds}")))
        .collect();
    let help =
        format!("the seconds come before the degrees: did you mean {}?", quote(&edits[0].text));
    Some(fault.help(help).fix("Swap the seconds and the degrees", edits))
}
