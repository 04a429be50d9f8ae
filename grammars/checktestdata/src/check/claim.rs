//! A test, with what is known of its parts.

use std::cmp::Ordering;

use super::known::{Known, Types};
use crate::bytes::Next;
use crate::lexer::Operator;
use crate::number::Number;
use crate::syntax::{Expr, ExprKind};

/// A test with more comparisons is not tried in all its cases.
const MOST_PARTS: usize = 6;

pub struct Claim<'a> {
    pub written: &'a Expr,
    pub kind: ClaimKind<'a>,
    pub holds: Option<bool>,
    /// A warning has said that it, or a part of it, has only one outcome.
    pub is_told: bool,
}

pub enum ClaimKind<'a> {
    Compare(Box<[(&'a Expr, Known); 2]>, Operator),
    Not(Box<Claim<'a>>),
    /// Each part with the operator before it. The first has that of the second.
    Chain(Vec<(Operator, Claim<'a>)>),
    /// `MATCH` or `ISEOF`, with what must come next for it to hold.
    Look(Next),
    Other,
}

/// Something that a test asks about, with the cases that the test can tell apart.
struct Subject<'a> {
    /// One side alone, if it is compared with constants.
    sides: (&'a str, Option<&'a str>),
    constants: Vec<Constant<'a>>,
    is_integer: bool,
    /// Odd cases lie on a constant, and even ones between two.
    case: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Constant<'a> {
    Number(&'a Number),
    Text(&'a str),
}

impl<'a> Claim<'a> {
    pub fn unknown(written: &'a Expr, kind: ClaimKind<'a>) -> Self {
        Self { written, kind, holds: None, is_told: false }
    }

    /// The one operator of a chain that has only `&&`, or only `||`.
    pub fn uniform(parts: &[(Operator, Self)]) -> Option<Operator> {
        Some(parts[0].0).filter(|first| parts.iter().all(|(operator, _)| operator == first))
    }

    /// Whether it only compares constants, as a switch for a subtask or a deliberate failure does.
    pub fn is_constant(&self) -> bool {
        let mut is_constant = true;
        self.for_each_part(&mut |part| {
            is_constant &= matches!(&part.kind, ClaimKind::Compare(sides, _) if sides.iter().all(|(_, it)| it.is_fixed()));
        });
        is_constant
    }

    /// What can come next in the data if it has this `truth`.
    pub fn next_if(&self, truth: bool) -> Next {
        match &self.kind {
            ClaimKind::Look(next) => {
                if truth {
                    *next
                } else {
                    next.inverted()
                }
            }
            ClaimKind::Not(inner) => inner.next_if(!truth),
            ClaimKind::Chain(parts) => {
                parts[1..].iter().fold(parts[0].1.next_if(truth), |so_far, (operator, part)| {
                    let needs_both = truth == (*operator == Operator::And);
                    if needs_both {
                        so_far.and(part.next_if(truth))
                    } else {
                        so_far.or(part.next_if(truth))
                    }
                })
            }
            _ => Next::ANY,
        }
    }

    /// Its outcome, if that is the same whatever the values are: `u != 1 || u != 2`.
    pub fn by_form(&self, text: &str) -> Option<bool> {
        let (mut subjects, mut parts): (Vec<Subject>, usize) = (Vec::new(), 0);
        self.for_each_part(&mut |part| {
            parts += 1;
            if parts <= MOST_PARTS {
                let (sides, constant, _) = part.asked(text);
                let at = subjects.iter().position(|it| it.sides == sides).unwrap_or_else(|| {
                    let is_integer = matches!(&part.kind, ClaimKind::Compare(both, _) if both.iter().all(|(_, it)| it.types == Types::INTEGER));
                    subjects.push(Subject { sides, constants: Vec::new(), is_integer, case: 0 });
                    subjects.len() - 1
                });
                subjects[at].constants.extend(constant);
            }
        });
        if parts > MOST_PARTS || subjects.len() == parts {
            return None;
        }
        for subject in &mut subjects {
            subject.constants.sort();
            subject.constants.dedup();
        }
        let outcome = self.holds_in(&subjects, text);
        while let Some(at) = subjects.iter().position(|it| it.case < 2 * it.constants.len().max(1))
        {
            subjects[..at].iter_mut().for_each(|earlier| earlier.case = 0);
            subjects[at].case += 1;
            if subjects.iter().all(Subject::can_be) && self.holds_in(&subjects, text) != outcome {
                return None;
            }
        }
        Some(outcome)
    }

    fn for_each_part<'s>(&'s self, visit: &mut impl FnMut(&'s Self)) {
        match &self.kind {
            ClaimKind::Not(inner) => inner.for_each_part(visit),
            ClaimKind::Chain(parts) => parts.iter().for_each(|(_, part)| part.for_each_part(visit)),
            _ => visit(self),
        }
    }

    /// What a part asks about, the constant that it holds that against, and how.
    fn asked<'s>(
        &'s self,
        text: &'s str,
    ) -> ((&'s str, Option<&'s str>), Option<Constant<'s>>, Operator) {
        let ClaimKind::Compare(sides, operator) = &self.kind else {
            return ((&text[self.written.span], Some("")), None, Operator::Equal);
        };
        let [left, right] = sides.each_ref().map(|(written, known)| {
            // Narrowing may have fixed a variable that is the subject elsewhere in the test.
            let is_narrowed = matches!(written.kind, ExprKind::Variable { .. })
                && known.form.is_some_and(|it| it.base.is_some());
            let string = known
                .literal
                .map(|it| &text[it.start() + 1..it.end() - 1])
                .filter(|it| !it.contains('\\'));
            let number = known.number().filter(|_| !is_narrowed).map(Constant::Number);
            (&text[written.span], number.or(string.map(Constant::Text)))
        });
        match (left, right) {
            ((subject, _), (_, Some(constant))) => ((subject, None), Some(constant), *operator),
            ((_, Some(constant)), (subject, _)) => {
                ((subject, None), Some(constant), operator.mirrored())
            }
            ((a, _), (b, _)) if a <= b => ((a, Some(b)), None, *operator),
            ((a, _), (b, _)) => ((b, Some(a)), None, operator.mirrored()),
        }
    }

    fn holds_in(&self, subjects: &[Subject], text: &str) -> bool {
        match &self.kind {
            ClaimKind::Not(inner) => !inner.holds_in(subjects, text),
            ClaimKind::Chain(parts) => parts[1..].iter().fold(
                parts[0].1.holds_in(subjects, text),
                |so_far, (operator, part)| {
                    if so_far == (*operator == Operator::And) {
                        part.holds_in(subjects, text)
                    } else {
                        so_far
                    }
                },
            ),
            _ => {
                let (sides, constant, operator) = self.asked(text);
                let subject = subjects.iter().find(|subject| subject.sides == sides);
                operator.holds(subject.map_or(Ordering::Equal, |subject| {
                    let rank = subject.constants.iter().position(|it| Some(*it) == constant);
                    subject.case.cmp(&(2 * rank.unwrap_or(0) + 1))
                }))
            }
        }
    }
}

impl Subject<'_> {
    /// No integer lies between two that follow each other.
    fn can_be(&self) -> bool {
        let around =
            (self.case / 2).checked_sub(1).and_then(|below| self.constants.get(below..below + 2));
        let is_tight = matches!(around, Some([Constant::Number(Number::Int(a)), Constant::Number(Number::Int(b))]) if a + 1 == *b);
        self.case % 2 == 1 || !(self.is_integer && is_tight)
    }
}
