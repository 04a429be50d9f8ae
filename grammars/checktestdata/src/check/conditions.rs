//! Tests: their types, the traps of their precedence, and their truth where constants decide it.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Span};

use super::{Checker, Fixed, Known, Types};
use crate::codes;
use crate::lexer::{Level, Operator};
use crate::library::Keyword;
use crate::syntax::{Call, Expr, ExprKind, Link};

impl<'a> Checker<'a, '_> {
    pub(super) fn test(&mut self, test: &'a Expr) -> Option<bool> {
        match &test.kind {
            ExprKind::Group(inner) => self.test(inner),
            ExprKind::Not(inner) => {
                if let ExprKind::Chain(first, links) = &inner.kind
                    && inner.level() == Some(Level::Logic)
                {
                    let message = format!(
                        "the C++ tool applies `!` to all that follows, past this `{}`, and pyctd does not",
                        &self.text[links[0].sign]
                    );
                    let negated_first = Span::new(test.span.start(), first.span.end());
                    self.ambiguous(links[0].sign, &message, inner.span, negated_first);
                }
                self.test(inner).map(|holds| !holds)
            }
            ExprKind::Chain(first, links) if test.level() == Some(Level::Logic) => {
                self.logic(first, links)
            }
            ExprKind::Chain(left, links) => self.comparison(left, &links[0]),
            ExprKind::Call(call) => {
                self.question(call);
                None
            }
            _ => None,
        }
    }

    fn logic(&mut self, first: &'a Expr, links: &'a [Link]) -> Option<bool> {
        let is_and = |link: &Link| link.operator == Operator::And;
        if let Some(or) = links.windows(2).position(|pair| !is_and(&pair[0]) && is_and(&pair[1])) {
            let ands = links[or + 1..].iter().take_while(|link| is_and(link));
            let usual = ands.fold(links[or].operand.span, |span, link| span.to(link.operand.span));
            let message =
                "the C++ tool reads `a || b && c` as `(a || b) && c`, and pyctd as `a || (b && c)`";
            self.ambiguous(
                links[or + 1].sign,
                message,
                first.span.to(links[or].operand.span),
                usual,
            );
        }
        let start = self.test(first);
        links.iter().fold(start, |so_far, link| {
            let decisive = Some(!is_and(link));
            let next = self.guarded(so_far == decisive, |checker| checker.test(&link.operand));
            if so_far == decisive || next == decisive { decisive } else { so_far.and(next) }
        })
    }

    fn comparison(&mut self, left: &'a Expr, link: &'a Link) -> Option<bool> {
        let (a, b) = (self.value(left), self.value(&link.operand));
        if !are_comparable(a.types, b.types) {
            let span = left.span.to(link.operand.span);
            let fault = Diagnostic::new(
                &codes::WRONG_TYPE,
                span,
                "a string cannot be compared with a number",
            );
            self.report.push(fault.help("put the number in quotes, or read the string with `INT`"));
        }
        let order = match (a.fixed?, b.fixed?) {
            (Fixed::Number(a), Fixed::Number(b)) => a.cmp(&b),
            (Fixed::Text(a), Fixed::Text(b)) => self.short_text(a)?.cmp(&self.short_text(b)?),
            _ => return None,
        };
        Some(link.operator.holds(order))
    }

    fn question(&mut self, call: &'a Call) {
        match (call.keyword, &call.arguments[..]) {
            (Some(Keyword::Match), [characters]) => {
                self.string(characters, "`MATCH` takes a string");
            }
            (Some(Keyword::Unique), arrays) => {
                arrays.iter().for_each(|array| drop(self.array(array)))
            }
            (Some(Keyword::InArray), [value, array]) => {
                let (wanted, held) = (self.value(value), self.array(array));
                if !are_comparable(wanted.types, held.types) {
                    let message = format!(
                        "this is {}, and the array holds only {}s",
                        with_article(wanted.types),
                        held.types.name()
                    );
                    self.report.push(Diagnostic::new(&codes::WRONG_TYPE, value.span, message));
                }
            }
            _ => {}
        }
    }

    fn array(&mut self, array: &Expr) -> Known {
        let Some((name, _)) = array.variable() else { return Types::ANY.into() };
        // pyctd takes an array that is not yet set for an empty one, so the first round may be fine.
        let Some(fact) = self.guarded(false, |checker| checker.fact(name)) else {
            return Types::ANY.into();
        };
        if fact.index_counts == 1 {
            let message = format!(
                "{} is never given an index, so it holds only its last value",
                quote(&self.text[name])
            );
            self.doubt(
                Diagnostic::new(&codes::NOT_AN_ARRAY, name, message)
                    .help("set it with an index, as in `a[i]`"),
            );
        }
        let held = fact.plain.types.or(fact.elements).into();
        self.note(name, &held);
        held
    }
}

fn are_comparable(a: Types, b: Types) -> bool {
    [Types::NUMBER, Types::STRING].into_iter().any(|sort| a.may_be(sort) && b.may_be(sort))
}

fn with_article(types: Types) -> &'static str {
    if types.may_be(Types::STRING) { "a string" } else { "a number" }
}
