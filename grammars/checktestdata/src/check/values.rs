//! Types and ranges of expressions.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::Checker;
use super::interval::Interval;
use super::known::{Known, Types};
use crate::codes;
use crate::constants::{self, Constants};
use crate::lexer::{Level, Operator};
use crate::number::{ArithmeticFault, Number};
use crate::syntax::{Expr, ExprKind, Link};

impl<'a> Checker<'a, '_> {
    pub fn value(&mut self, value: &'a Expr) -> Known {
        let known = match &value.kind {
            ExprKind::Integer | ExprKind::Float => self.literal(value),
            ExprKind::String => self.string_literal(value.span),
            ExprKind::Constant => {
                self.unknown_constants(value.span);
                Types::ANY.into()
            }
            ExprKind::Variable { name, indices } => self.variable(*name, indices),
            ExprKind::Group(inner) => self.value(inner),
            ExprKind::Negate(inner) => {
                let known = self.number(inner, "only a number has a sign");
                Known { range: known.range.negated(), ..known.types.into() }
            }
            ExprKind::Chain(first, links) => self.arithmetic(first, links),
            ExprKind::Call(call) => {
                let text =
                    call.arguments.first().map(|it| self.string(it, "`STRLEN` takes a string"));
                let length = text.filter(|text| text.types == Types::STRING).map(|text| text.range);
                let range = length.filter(|it| it.low.is_some()).unwrap_or(Interval::at_least(0));
                Known { range, ..Types::INTEGER.into() }
            }
            ExprKind::Not(_) | ExprKind::Assign { .. } | ExprKind::Hole(_) => Types::ANY.into(),
        };
        self.note(value.span, &known);
        known
    }

    pub fn number(&mut self, value: &'a Expr, rule: &str) -> Known {
        let known = self.value(value);
        if !known.types.may_be(Types::NUMBER) {
            self.report.push(not_a_number(value, rule));
            return Types::NUMBER.into();
        }
        known
    }

    pub fn integer(&mut self, value: &'a Expr, rule: &str) -> Known {
        let wants_float = std::mem::take(&mut self.wants_float);
        let known = self.value(value);
        self.wants_float = wants_float;
        if known.types.may_be(Types::INTEGER) {
            known
        } else {
            self.refuse_as_integer(value, &known, rule)
        }
    }

    pub fn refuse_as_integer(&mut self, value: &Expr, known: &Known, rule: &str) -> Known {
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
                // `10e9` is likely meant as `1e9`.
                is_plain &= !self.text[part.span].to_ascii_lowercase().starts_with("10e");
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

    fn literal(&mut self, literal: &Expr) -> Known {
        let written = &self.text[literal.span];
        if !written.starts_with('0')
            && let Ok(word) = written.parse()
        {
            return Number::Int(word).into();
        }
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
        if matches!(literal.kind, ExprKind::Float) {
            self.doubt_power_of_ten(literal.span);
        }
        number.map_or(Types::by_form(literal).into(), Known::from)
    }

    /// `10e9`, where `1e9` was meant.
    fn doubt_power_of_ten(&mut self, literal: Span) {
        let written = &self.text[literal];
        if let Some(exponent) =
            written.strip_prefix("10").and_then(|it| it.strip_prefix(['e', 'E']))
        {
            let message = format!("{} is ten times `1e{exponent}`", quote(written));
            let fault = Diagnostic::new(&codes::TEN_TIMES, literal, message);
            self.report.push(fault.suggest(Some(&format!("1e{exponent}"))));
        }
    }

    /// Tells of the `{{names}}` in `span`, which had no value to paste in. Whether there are any.
    pub fn unknown_constants(&mut self, span: Span) -> bool {
        constants::within(self.text, span).map(|it| self.unknown_constant(it)).count() > 0
    }

    fn unknown_constant(&mut self, span: Span) {
        let name = constants::name(self.text, span);
        let reason = match self.constants {
            Constants::Read(_) if self.constants.get(name).is_some() => return,
            Constants::Read(_) => {
                let (code, span) = (&codes::UNKNOWN_CONSTANT, constants::name_span(span));
                let meant = self.report.nearest_for(
                    code,
                    span,
                    name,
                    self.constants.all().map(|(name, _)| name),
                );
                let message = format!("problem.yaml has no constant called {}", quote(name));
                return self.report.push(Diagnostic::new(code, span, message).suggest(meant));
            }
            Constants::Absent => "there is no problem.yaml beside or above this file".to_owned(),
            Constants::Unreadable(reason) => format!("problem.yaml {reason}"),
        };
        if !std::mem::replace(&mut self.has_told_of_constants, true) {
            let message = format!("constants have no values: {reason}");
            self.report.push(Diagnostic::new(&codes::NO_CONSTANTS, span, message));
        }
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
                    let whole = first.span.to(link.operand.span);
                    fault = fault.help(format!("write `{float}`"));
                    if !self.text[whole].contains('\n') {
                        fault = fault.change(whole, &float);
                    }
                }
                self.doubt(fault);
                so_far = Types::NUMBER.into();
                continue;
            }
            let is_doubted =
                link.operator == Operator::Divide && self.doubt_division(&so_far, link, &right);
            so_far = if is_doubted {
                Types::NUMBER.into()
            } else {
                combined(&so_far, link.operator, &right)
            };
        }
        so_far
    }

    /// Tells of `1/2`, which is 0. Whether it did, and so what was meant is not known.
    fn doubt_division(&mut self, left: &Known, link: &Link, right: &Known) -> bool {
        if left.types != Types::INTEGER || right.types != Types::INTEGER || !self.wants_float {
            return false;
        }
        let [quotient, rest] =
            [Operator::Divide, Operator::Remainder].map(|it| left.range.apply(it, &right.range));
        if rest.fixed() == Some(&Number::Int(0)) {
            return false;
        }
        let outcome = quotient.fixed().map(|it| format!(", so this is {it}")).unwrap_or_default();
        let message = format!("dividing two integers drops the decimals{outcome}");
        let fault = Diagnostic::new(&codes::INTEGER_DIVISION, link.sign, message)
            .help("make one of them a float, as in `1.0/2`");
        let edit = Edit::insert(link.sign.start(), "*1.0");
        self.doubt(match link.operand.kind {
            ExprKind::Integer => {
                fault.fix("Divide as floats", [Edit::insert(link.operand.span.end(), ".0")])
            }
            _ => fault.fix("Divide as floats", [edit]),
        });
        true
    }

    /// Warns, with a fix that brackets what the C++ tool groups, and one for the usual reading.
    pub fn ambiguous(&mut self, sign: Span, message: &str, as_read: Span, as_usual: Span) {
        let title = |span: Span| format!("Put brackets around {}", quote(&self.text[span]));
        let fault = Diagnostic::new(&codes::AMBIGUOUS_GROUPING, sign, message)
            .help("add brackets to say which is meant");
        let fixed =
            |fault: Diagnostic, span: Span| fault.fix(title(span), Edit::surround(span, "(", ")"));
        self.report.push([as_usual, as_read].into_iter().fold(fault, fixed));
    }
}

fn combined(left: &Known, operator: Operator, right: &Known) -> Known {
    let types = left.types.combined(right.types);
    let range = match types {
        Types::INTEGER => left.range.apply(operator, &right.range),
        Types::FLOAT if left.types != Types::ANY && right.types != Types::ANY => {
            left.range.clone().of_floats().apply(operator, &right.range)
        }
        _ => Interval::default(),
    };
    let constant =
        |side: &Known| if let Some(&Number::Int(it)) = side.number() { Some(it) } else { None };
    let form = match (operator, constant(left), constant(right)) {
        _ if types != Types::INTEGER => None,
        (Operator::Add, _, Some(plus)) => left.form.and_then(|form| form.shifted(plus)),
        (Operator::Add, Some(plus), _) => right.form.and_then(|form| form.shifted(plus)),
        (Operator::Subtract, _, Some(minus)) => {
            left.form.and_then(|form| form.shifted(minus.checked_neg()?))
        }
        _ => None,
    };
    Known { types, range, literal: None, form }
}

fn not_a_number(value: &Expr, rule: &str) -> Diagnostic {
    Diagnostic::new(&codes::WRONG_TYPE, value.span, format!("{rule}, and this is a string"))
        .help("read a number with `INT` or `FLOAT`; `STRLEN` gives a string's length")
}
