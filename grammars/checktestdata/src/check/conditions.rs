//! Tests: their types, the traps of their precedence, and those that have only one outcome.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Span};

use super::checker::Checker;
use super::claim::{Claim, ClaimKind};
use super::ends::Side;
use super::facts::Opening;
use super::known::{Known, Types};
use crate::bytes::Next;
use crate::lexer::{Level, Operator};
use crate::library::Keyword;
use crate::syntax::{Call, Expr, ExprKind, Link};
use crate::{codes, strings};

/// A longer string is not decoded again for each comparison.
const LONGEST_COMPARED: usize = 256;

impl<'a> Checker<'a, '_> {
    pub fn assertion(&mut self, test: &'a Expr) {
        let claim = self.test(test);
        match claim.holds {
            None => {
                self.assume(&claim, true);
                self.look_ahead(&claim, true);
            }
            // In a branch, `ASSERT(0 == 1)` is the way to refuse the data.
            Some(holds)
                if claim.is_told || claim.is_constant() && (holds || self.path.is_in_branch) => {}
            Some(false) => {
                let fault = Diagnostic::new(
                    &codes::RULED_OUT,
                    test.span,
                    "no data can meet this assertion",
                );
                self.infer(self.with_reason(fault, &claim));
            }
            Some(true) => {
                let message = "this always holds, given what is read before it";
                let fault = Diagnostic::new(&codes::IMPLIED_CONDITION, test.span, message);
                self.infer(self.with_reason(fault, &claim));
            }
        }
    }

    /// The test of an `IF`.
    pub fn condition(&mut self, test: &'a Expr) -> Claim<'a> {
        let claim = self.test(test);
        if let Some(holds) = claim.holds.filter(|_| !claim.is_told && !claim.is_constant()) {
            let when = if holds { "always" } else { "never" };
            let message = format!("this {when} holds, given what is read before it");
            let fault = Diagnostic::new(&codes::IMPLIED_CONDITION, test.span, message);
            self.infer(self.with_reason(fault, &claim));
        }
        claim
    }

    fn with_reason(&self, fault: Diagnostic, claim: &Claim) -> Diagnostic {
        match &claim.kind {
            ClaimKind::Not(inner) => self.with_reason(fault, inner),
            ClaimKind::Chain(parts) => match parts.iter().find(|(_, it)| it.holds == claim.holds) {
                Some((_, part)) => self.with_reason(fault, part),
                None => fault,
            },
            ClaimKind::Compare(sides, _) => {
                let told = sides.iter().filter(|(written, known)| {
                    let is_literal = matches!(written.kind, ExprKind::Integer | ExprKind::Float);
                    !is_literal
                        && known.range != Default::default()
                        && !known.types.may_be(Types::STRING)
                });
                let told: Vec<String> = told
                    .map(|(written, known)| {
                        format!("{} is {}", quote(&self.text[written.span]), known.range)
                    })
                    .collect();
                if told.is_empty() {
                    fault
                } else {
                    fault.help(format!("here {}", told.join(", and ")))
                }
            }
            _ => fault,
        }
    }

    pub fn test(&mut self, test: &'a Expr) -> Claim<'a> {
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
                let inner = self.test(inner);
                let (holds, is_told) = (inner.holds.map(|holds| !holds), inner.is_told);
                Claim { written: test, kind: ClaimKind::Not(inner.into()), holds, is_told }
            }
            ExprKind::Chain(first, links) if test.level() == Some(Level::Logic) => {
                self.logic(test, first, links)
            }
            ExprKind::Chain(left, links) => self.comparison(test, left, &links[0]),
            ExprKind::Call(call) => self.question(test, call),
            _ => Claim::unknown(test, ClaimKind::Other),
        }
    }

    fn logic(&mut self, written: &'a Expr, first: &'a Expr, links: &'a [Link]) -> Claim<'a> {
        let is_and = |link: &Link| link.operator == Operator::And;
        if let Some(or) = links.windows(2).position(|pair| !is_and(&pair[0]) && is_and(&pair[1])) {
            let ands = links[or + 1..].iter().take_while(|link| is_and(link));
            let usual = ands.fold(links[or].operand.span, |span, link| span.to(link.operand.span));
            let message =
                "the C++ tool reads `a || b && c` as `(a || b) && c`, and pyctd as `a || (b && c)`";
            let as_read = first.span.to(links[or].operand.span);
            self.ambiguous(links[or + 1].sign, message, as_read, usual);
        }
        let mut parts = Vec::with_capacity(links.len() + 1);
        parts.push((links[0].operator, self.test(first)));
        let mut holds = parts[0].1.holds;
        for (run, links) in links.chunk_by(|a, b| a.operator == b.operator).enumerate() {
            self.guarded(Opening::Branch, |checker| {
                for (at, link) in links.iter().enumerate() {
                    let decisive = Some(!is_and(link));
                    checker.path.is_dead |= holds == decisive;
                    // After a change of operator, no one part is known to have held or failed.
                    let is_followed = (run == 0 || at > 0)
                        && checker.assume(&parts[parts.len() - 1].1, is_and(link));
                    checker.path.is_obscure |= !is_followed;
                    let next = checker.test(&link.operand);
                    holds = if holds == decisive || next.holds == decisive {
                        decisive
                    } else {
                        holds.and(next.holds)
                    };
                    parts.push((link.operator, next));
                }
            });
        }
        let is_told = parts.iter().any(|(_, part)| part.is_told);
        let mut claim = Claim { written, kind: ClaimKind::Chain(parts), holds, is_told };
        if let Some(holds) = claim.by_form(self.text).filter(|_| !is_told && !claim.is_constant()) {
            let help = if holds { "should `||` be `&&`?" } else { "should `&&` be `||`?" };
            self.tell_constant(&mut claim, holds, "whatever the values are", help);
        }
        claim
    }

    fn comparison(&mut self, written: &'a Expr, left: &'a Expr, link: &'a Link) -> Claim<'a> {
        let (a, b, operator) = (self.value(left), self.value(&link.operand), link.operator);
        if !are_comparable(a.types, b.types) {
            let message = "a string cannot be compared with a number";
            let fault = Diagnostic::new(&codes::WRONG_TYPE, written.span, message);
            self.report.push(fault.help("put the number in quotes, or read the string with `INT`"));
        }
        let is_same = self.text[left.span] == self.text[link.operand.span] && a.types != Types::ANY;
        let gap = a.form.zip(b.form).and_then(|(a, b)| a.above(b)).or(is_same.then_some(0));
        let gap = gap.filter(|_| !a.is_fixed());
        let holds = self.decides(&a, operator, &b);
        let kind = ClaimKind::Compare([(left, a), (&link.operand, b)].into(), operator);
        let mut claim = Claim { written, kind, holds, is_told: false };
        if let Some(gap) = gap {
            let (reason, help) = match is_same {
                true => (
                    "since it compares a value with itself",
                    "is another variable meant on one side?",
                ),
                false => ("since one side was set from the other", "compare them before the `SET`"),
            };
            self.tell_constant(&mut claim, operator.holds(gap.cmp(&0)), reason, help);
        }
        claim
    }

    /// The outcome of a comparison, if it can only have one.
    pub fn decides(&mut self, a: &Known, operator: Operator, b: &Known) -> Option<bool> {
        if a.types.may_be(Types::STRING) || b.types.may_be(Types::STRING) {
            let short = |known: &Known| {
                Some(strings::bytes(
                    self.text,
                    known.literal.filter(|it| it.len() <= LONGEST_COMPARED)?,
                ))
            };
            return Some(operator.holds(short(a)?.cmp(&short(b)?)));
        }
        a.range.decides(operator, &b.range).or_else(|| {
            let (a, b) = a.form.zip(b.form)?;
            [(a, b, operator), (b, a, operator.mirrored())].into_iter().find_map(
                |(a, b, operator)| {
                    Side::BOTH.into_iter().find_map(|side| {
                        // The orders that `a` and `b` can be in, from the one that is furthest on this side.
                        let beyond =
                            self.furthest_beyond(side, a, b).filter(|&beyond| beyond <= 0)?;
                        let [nearest, furthest] = [beyond.signum(), -1]
                            .map(|gap| operator.holds((gap * side.sign()).cmp(&0)));
                        (nearest == furthest).then_some(nearest)
                    })
                },
            )
        })
    }

    fn question(&mut self, written: &'a Expr, call: &'a Call) -> Claim<'a> {
        let mut claim = Claim::unknown(written, ClaimKind::Other);
        match (call.keyword, &call.arguments[..]) {
            (Some(Keyword::IsEof), _) => claim.kind = ClaimKind::Look(Next::END),
            (Some(Keyword::Match), [characters]) => {
                claim.kind = self
                    .characters(characters)
                    .map_or(ClaimKind::Other, |it| ClaimKind::Look(it.into()));
            }
            (Some(Keyword::Unique), arrays) => {
                arrays.iter().for_each(|array| _ = self.array(array))
            }
            (Some(Keyword::InArray), [value, array]) => {
                let (wanted, held) = (self.value(value), self.array(array));
                if !are_comparable(wanted.types, held) {
                    let is =
                        if wanted.types.may_be(Types::STRING) { "a string" } else { "a number" };
                    let message =
                        format!("this is {is}, and the array holds only {}s", held.name());
                    self.report.push(Diagnostic::new(&codes::WRONG_TYPE, value.span, message));
                }
                let Some((name, _)) = array.variable() else { return claim };
                let is_element = value
                    .variable()
                    .is_some_and(|(own, indices)| own.id == name.id && !indices.is_empty());
                let stored = self.last_store(name).and_then(|store| store.value.form);
                if is_element || !wanted.is_fixed() && stored.is_some() && stored == wanted.form {
                    let reason =
                        format!("since the value has been stored in {} already", self.quoted(name));
                    self.tell_constant(
                        &mut claim,
                        true,
                        &reason,
                        "look it up before storing it, or use `UNIQUE`",
                    );
                }
            }
            _ => {}
        }
        claim
    }

    fn tell_constant(&mut self, claim: &mut Claim, holds: bool, reason: &str, help: &str) {
        let message = format!("this {} holds, {reason}", if holds { "always" } else { "never" });
        let fault =
            Diagnostic::new(&codes::CONSTANT_CONDITION, claim.written.span, message).help(help);
        // What it guards was meant to run, and is checked as if it could.
        claim.is_told = self.report.stands(&fault);
        claim.holds = (!claim.is_told).then_some(holds);
        self.infer(fault);
    }
}

fn are_comparable(a: Types, b: Types) -> bool {
    [Types::NUMBER, Types::STRING].into_iter().any(|sort| a.may_be(sort) && b.may_be(sort))
}
