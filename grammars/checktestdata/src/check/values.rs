//! Types and constant values of expressions.

use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Diagnostic, Edit, Span};

use super::{Checker, Fact, Known, Types};
use crate::constants::{self, Constants};
use crate::lexer::{Level, Operator};
use crate::number::{ArithmeticFault, Number};
use crate::syntax::{Expr, ExprKind, Link};
use crate::{codes, names};

impl<'a> Checker<'a, '_> {
    pub(super) fn value(&mut self, value: &'a Expr) -> Known {
        let known = match &value.kind {
            ExprKind::Integer | ExprKind::Float => self.literal(value),
            ExprKind::String => self.string_literal(value.span),
            ExprKind::Constant => self.constant(value.span),
            ExprKind::Variable { name, indices } => self.variable(*name, indices),
            ExprKind::Group(inner) => self.value(inner),
            ExprKind::Negate(inner) => {
                let known = self.number(inner, "only a number has a sign");
                known.number().map_or(known.types.into(), |number| number.negated().into())
            }
            ExprKind::Chain(first, links) => self.arithmetic(first, links),
            ExprKind::Call(call) => {
                let measured = call
                    .arguments
                    .first()
                    .and_then(|text| self.string(text, "`STRLEN` takes a string"));
                let bytes = measured.and_then(|literal| self.short_text(literal));
                bytes.map_or(Types::INTEGER.into(), |bytes| Number::Int(bytes.len() as i64).into())
            }
            ExprKind::Not(_) | ExprKind::Assign { .. } => Types::ANY.into(),
        };
        self.note(value.span, &known);
        known
    }

    pub(super) fn number(&mut self, value: &'a Expr, rule: &str) -> Known {
        let known = self.value(value);
        if !known.types.may_be(Types::NUMBER) {
            self.report.push(not_a_number(value, rule));
            return Types::NUMBER.into();
        }
        known
    }

    pub(super) fn integer(&mut self, value: &'a Expr, rule: &str) -> Known {
        let known = self.value(value);
        if known.types.may_be(Types::INTEGER) {
            known
        } else {
            self.refuse_as_integer(value, &known, rule)
        }
    }

    pub(super) fn refuse_as_integer(&mut self, value: &Expr, known: &Known, rule: &str) -> Known {
        let fault = match known.types.may_be(Types::FLOAT) {
            true => self
                .with_integers(Diagnostic::new(&codes::INTEGER_EXPECTED, value.span, rule), value),
            false => not_a_number(value, rule),
        };
        self.report.push(fault);
        Types::INTEGER.into()
    }

    /// Adds a fix that writes the floats in `value` as integers, if their values are whole.
    fn with_integers(&self, fault: Diagnostic, value: &Expr) -> Diagnostic {
        let fault = fault.label("this is a float");
        let (mut edits, mut is_plain) = (Some(Vec::new()), true);
        value.walk(&mut |part| match &part.kind {
            ExprKind::Float => {
                let whole = Number::literal(&self.text[part.span], 0)
                    .and_then(|number| number.as_integer_text());
                let binds_tighter =
                    self.text[..part.span.start()].trim_end().ends_with(['^', '/', '%'])
                        || self.text[part.span.end()..].trim_start().starts_with('^');
                edits = edits.take().zip(whole).map(|(mut edits, whole)| {
                    let needs_brackets = binds_tighter && whole.contains('^');
                    edits.push(Edit::replace(
                        part.span,
                        if needs_brackets { format!("({whole})") } else { whole },
                    ));
                    edits
                });
            }
            // Dividing integers rounds.
            ExprKind::Chain(_, links) => {
                is_plain &= links.iter().all(|link| link.operator != Operator::Divide)
            }
            _ => {}
        });
        let Some(edits) = edits.filter(|edits| !edits.is_empty()) else {
            return fault.help("a float comes of `FLOAT`, or of a number with a dot or an `e`");
        };
        let (help, title) =
            (format!("write `{}`", edits[0].text), format!("Change to `{}`", edits[0].text));
        if is_plain {
            fault.help(help).safe_fix(title, edits)
        } else {
            fault.help(help).fix(title, edits)
        }
    }

    pub(super) fn indices(&mut self, indices: &'a [Expr]) {
        indices.iter().for_each(|index| drop(self.integer(index, "an index must be an integer")));
    }

    fn literal(&mut self, literal: &Expr) -> Known {
        let written = &self.text[literal.span];
        let number = Number::literal(written, Number::FOLDED_BITS);
        if matches!(literal.kind, ExprKind::Integer)
            && written.len() > 1
            && written.starts_with('0')
        {
            let reading = match &number {
                Some(number) if number.is_integer() => format!("octal, so it is {number}"),
                _ => "a float, or refused".to_owned(),
            };
            let plain = Some(written.trim_start_matches('0')).filter(|rest| !rest.is_empty());
            let message = format!("with its leading zero, {} is read as {reading}", quote(written));
            self.report.push(
                Diagnostic::new(&codes::LEADING_ZERO, literal.span, message)
                    .suggest(plain.or(Some("0"))),
            );
            if number.as_ref().is_none_or(|number| !number.is_integer()) {
                return Types::NUMBER.into();
            }
        }
        number.map_or(Types::by_form(literal).into(), Known::from)
    }

    pub(super) fn constant(&mut self, span: Span) -> Known {
        let name = constants::name(self.text, span);
        let reason = match self.constants {
            _ if let Some(constant) = self.constants.get(name) => {
                return constant.number.clone().map_or(Types::ANY.into(), Known::from);
            }
            Constants::Read(_) => {
                let meant = self.report.nearest(name, self.constants.all().map(|(name, _)| name));
                let message = format!("problem.yaml has no constant called {}", quote(name));
                self.report.push(
                    Diagnostic::new(&codes::UNKNOWN_CONSTANT, constants::name_span(span), message)
                        .suggest(meant),
                );
                return Types::ANY.into();
            }
            Constants::Absent => "there is no problem.yaml beside or above this file".to_owned(),
            Constants::Unreadable(reason) => format!("problem.yaml {reason}"),
        };
        if !std::mem::replace(&mut self.has_told_of_constants, true) {
            self.report.push(Diagnostic::new(
                &codes::NO_CONSTANTS,
                span,
                format!("constants have no values: {reason}"),
            ));
        }
        Types::ANY.into()
    }

    fn variable(&mut self, name: Span, indices: &'a [Expr]) -> Known {
        self.indices(indices);
        let Some(fact) = self.fact(name) else { return Types::ANY.into() };
        if fact.is_set_with(indices.len()) {
            return if indices.is_empty() { fact.plain } else { fact.elements.into() };
        }
        let described = |number: usize| match number {
            0 => "no index".to_owned(),
            _ => count(number, "index").replace("indexs", "indices"),
        };
        let (read, set) =
            (described(indices.len()), described(fact.index_counts.trailing_zeros() as usize));
        let message =
            format!("{} is read with {read}, but is set with {set}", quote(&self.text[name]));
        self.report.push(Diagnostic::new(&codes::WRONG_INDICES, name, message));
        Types::ANY.into()
    }

    /// What is known of a variable that is read; none if it has no value, which is reported.
    pub(super) fn fact(&mut self, span: Span) -> Option<Fact> {
        let name = &self.text[span];
        let fact = self.facts.get(name).cloned().unwrap_or_default();
        if fact.only_in_loop == Some(self.guards) {
            let message = format!("{} has no value yet in the loop's first round", quote(name));
            self.doubt(
                Diagnostic::new(&codes::FIRST_ROUND, span, message).help("set it before the loop"),
            );
            self.facts.put(name, Fact { only_in_loop: None, ..fact.clone() });
        }
        if fact.is_set() {
            return Some(fact);
        }
        if names::legal_name(name).is_ok() && self.probe.is_none() {
            let fault = self.unset(span, fact.unset_at);
            self.report.push(fault);
        }
        None
    }

    fn unset(&mut self, span: Span, unset_at: Option<Span>) -> Diagnostic {
        const MOST_SEARCHES: usize = 20;
        let name = &self.text[span];
        let fault = |message: &str| {
            Diagnostic::new(&codes::UNSET_VARIABLE, span, format!("{} {message}", quote(name)))
        };
        if let Some(unset_at) = unset_at {
            return fault("has no value after `UNSET`").related(unset_at, "it is forgotten here");
        }
        let may_search = self.report.diagnostics().len() < MOST_SEARCHES;
        if let Some(write) = may_search.then(|| self.first_write(name)).flatten() {
            return fault("has no value yet")
                .related(write, "it is set here")
                .help("set it before this command");
        }
        let meant = self.report.nearest(name, self.facts.set().map(|(name, _)| name));
        fault("is not set before this")
            .help("set it with `SET`, or name it where it is read")
            .suggest(meant)
    }

    fn arithmetic(&mut self, first: &'a Expr, links: &'a [Link]) -> Known {
        const RULE: &str = "arithmetic works only on numbers";
        if let [one, two, ..] = links
            && one.operator.level() == Level::Power
        {
            let (left, right) = (
                first.span.to(one.operand.span),
                one.operand.span.to(links[links.len() - 1].operand.span),
            );
            self.ambiguous(two.sign, "`a^b^c` means `(a^b)^c` here, not `a^(b^c)`", left, right);
        }
        let mut so_far = self.number(first, RULE);
        for (at, link) in links.iter().enumerate() {
            let right = match link.operator {
                Operator::Power => {
                    self.integer(&link.operand, ArithmeticFault::FloatExponent.message())
                }
                Operator::Remainder if !so_far.types.may_be(Types::INTEGER) => {
                    let left =
                        first.span.to(links[..at].last().map_or(first, |last| &last.operand).span);
                    let fault = Diagnostic::new(
                        &codes::INTEGER_EXPECTED,
                        left,
                        ArithmeticFault::FloatRemainder.message(),
                    );
                    self.report.push(if at == 0 {
                        self.with_integers(fault, first)
                    } else {
                        fault
                    });
                    self.value(&link.operand);
                    so_far = Types::INTEGER.into();
                    continue;
                }
                Operator::Remainder => {
                    self.integer(&link.operand, ArithmeticFault::FloatRemainder.message())
                }
                _ => self.number(&link.operand, RULE),
            };
            if let Some(fault) =
                right.number().and_then(|right| ArithmeticFault::of_operand(link.operator, right))
            {
                let mut fault =
                    Diagnostic::new(&codes::IMPOSSIBLE_VALUE, link.operand.span, fault.message());
                let exponent =
                    right.number().filter(|_| link.operator == Operator::Power && at == 0);
                if let Some(exponent @ Number::Int(..0)) =
                    exponent.filter(|_| &self.text[first.span] == "10")
                {
                    let float = format!("1e{exponent}");
                    fault = fault
                        .help(format!("write `{float}`"))
                        .change(first.span.to(link.operand.span), &float);
                }
                self.doubt(fault);
                so_far = Types::NUMBER.into();
                continue;
            }
            let folded = so_far.number().zip(right.number());
            let folded = folded.and_then(|(left, right)| {
                left.apply(link.operator, right, Number::FOLDED_BITS).ok()
            });
            so_far = folded.map_or(so_far.types.combined(right.types).into(), Known::from);
        }
        so_far
    }

    /// Warns, with a fix that brackets what the C++ tool groups, and one for the usual reading.
    pub(super) fn ambiguous(&mut self, sign: Span, message: &str, as_read: Span, as_usual: Span) {
        let title = |span: Span| format!("Put brackets around {}", quote(&self.text[span]));
        let fault = Diagnostic::new(&codes::AMBIGUOUS_GROUPING, sign, message)
            .help("add brackets to say which is meant");
        let fixed =
            |fault: Diagnostic, span: Span| fault.fix(title(span), Edit::surround(span, "(", ")"));
        self.report.push([as_usual, as_read].into_iter().fold(fault, fixed));
    }
}

fn not_a_number(value: &Expr, rule: &str) -> Diagnostic {
    Diagnostic::new(&codes::WRONG_TYPE, value.span, format!("{rule}, and this is a string"))
        .help("read a number with `INT` or `FLOAT`; `STRLEN` gives a string's length")
}
