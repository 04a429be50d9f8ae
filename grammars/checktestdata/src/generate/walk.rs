//! Goes through the program one step at a time, and decides what its tests see of the data.

use std::rc::Rc;

use dashu_int::IBig;
use pentaglot_core::Span;

use super::dice::Choices;
use super::plan::names_in;
use super::state::{Generator, Pick, Position, Round, Setback, Stepped, Undo, blaming, refusal};
use crate::bytes::{ByteSet, Next};
use crate::lexer::Operator;
use crate::number::Number;
use crate::run::{Action, Cell, Failure, Input, Rounds, Step, Term, Test, Value, Whitespace};

/// In steps of a validation.
const STEP_COST: usize = 64;
/// Into how many sorts one test may divide the bytes that can come next.
const MOST_SORTS: usize = 16;

impl<'a> Generator<'a, '_, '_> {
    /// Whether the program has ended.
    pub fn advance(&mut self) -> Stepped<bool> {
        self.begin_step();
        let position = &self.now.position;
        let (span, stepped) = match (position.steps.first(), position.round) {
            (Some(step), _) => (step.span, self.step(step)),
            (None, Some(round)) => (round.span, self.next_round(round)),
            (None, None) => return Ok(!self.leave()),
        };
        stepped.and_then(|()| Ok(self.machine.budget.spend(STEP_COST)?)).map(|()| false).map_err(
            |mut setback| {
                setback.failure.command = span;
                setback
            },
        )
    }

    /// Whether there was a block to go back to.
    fn leave(&mut self) -> bool {
        let outer = self.now.position.outer.take();
        outer.map(|outer| self.now.position = Rc::unwrap_or_clone(outer)).is_some()
    }

    fn enter(&mut self, steps: &'a [Step], round: Option<Round<'a>>) {
        let outer = Some(Rc::new(self.now.position.clone()));
        self.now.position = Position { steps, round, outer };
    }

    fn step(&mut self, step: &'a Step) -> Stepped {
        let mut inner = None;
        match &step.action {
            Action::Eof if self.now.ahead.may_end => self.now.ahead = Next::END,
            Action::Eof => return Err(refusal("a test before it needs more data").into()),
            Action::Assert(assertion) if !self.decide(&assertion.test, step.span, true)? => {
                let failure = self.machine.failed_assertion(&assertion.test, assertion.span);
                return Err(self.unmet(failure, &assertion.test, true));
            }
            Action::Assert(_) => {}
            Action::Set(assignments) => {
                for (cell, term) in assignments {
                    self.remember(Some(cell))?;
                    self.machine.set(cell, term).map_err(|failure| blaming(failure, [term]))?;
                }
            }
            Action::Unset(names) => {
                for &name in names {
                    self.undo
                        .push(Undo::Unset(name, self.machine.change(name, std::mem::take).into()));
                }
            }
            Action::If(test, [taken, other]) => {
                let wish = self.dice.random.bool();
                inner = Some((
                    if self.decide(test, step.span, wish)? { &taken[..] } else { other },
                    None,
                ));
            }
            Action::Loop(repetition) => {
                let count = match &repetition.rounds {
                    Rounds::Count(count) => {
                        self.machine.count(count, "a count").map_err(|it| blaming(it, [count]))?
                    }
                    Rounds::While(_) => self.rounds_of_while(repetition.counter.as_ref()),
                };
                let round = Round {
                    span: step.span,
                    repetition,
                    begun: 0,
                    count,
                    start_clock: self.now.clock,
                };
                inner = Some((&[], Some(round)));
            }
            _ => self.write(step)?,
        }
        self.now.position.steps = &self.now.position.steps[1..];
        inner.into_iter().for_each(|(steps, round)| self.enter(steps, round));
        Ok(())
    }

    /// A few; in later attempts, as many as an assertion on the counter names.
    fn rounds_of_while(&mut self, counter: Option<&Cell>) -> u64 {
        const FIRST_LATE_ATTEMPT: u64 = 8;
        match self.plan.compared_with(counter, self.dice.random.u64(..)) {
            Some(&Term::Number(Number::Int(named @ 0..))) if self.number >= FIRST_LATE_ATTEMPT => {
                named as u64 + self.number % 2
            }
            _ => self.dice.random.u64(1..=self.dice.size),
        }
    }

    fn next_round(&mut self, round: Round<'a>) -> Stepped {
        let Round { repetition, begun, count, .. } = round;
        self.remember(repetition.counter.as_ref())?;
        self.machine
            .store(repetition.counter.as_ref(), Value::Number(Number::Int(begun as i64)))?;
        let goes_on = match &repetition.rounds {
            Rounds::Count(_) => begun < count,
            Rounds::While(test) => self.decide(test, round.span, begun < count)?,
        };
        if !goes_on {
            self.leave();
            return Ok(());
        }
        if let Rounds::While(test) = &repetition.rounds
            && begun > count + self.patience
            && self.waits_for_a_draw(test, round.start_clock)
        {
            return Err(self.unmet(refusal("no value was found that ends this loop"), test, false));
        }
        self.now.position.steps = &repetition.body;
        self.now.position.round = Some(Round { begun: begun + 1, ..round });
        if let Some(separator) = repetition.separator.as_ref().filter(|_| begun > 0) {
            self.enter(std::slice::from_ref(separator), None);
        }
        Ok(())
    }

    fn waits_for_a_draw(&self, test: &Test, start_clock: u64) -> bool {
        let names = self.plan.with_sources(names_in(test));
        let recent =
            self.draws.iter().rev().take(64).take_while(|it| it.before.clock > start_clock);
        recent.filter_map(|draw| draw.target).any(|name| names.contains(&name))
    }

    /// The outcome of a test. If it looks at data that is yet to be made, that is promised to be of
    /// a sort that gives the outcome of the `wish`, where there is one.
    fn decide(&mut self, test: &'a Test, command: Span, wish: bool) -> Stepped<bool> {
        let sorts = self.sorts_ahead(test)?;
        let mut outcomes = Vec::with_capacity(sorts.len());
        for sort in &sorts {
            let next: &[u8] = match sort.bytes.iter().next() {
                Some(byte) => &EACH_BYTE[usize::from(byte)..],
                None => &[],
            };
            self.machine.input = Input::new(next, Whitespace::Exact);
            outcomes
                .push(self.machine.holds(test).map_err(|failure| self.unmet(failure, test, wish))?);
        }
        if let [only] = outcomes[..] {
            return Ok(only);
        }
        let choices = Choices { low: IBig::ZERO, high: (sorts.len() - 1).into(), is_size: false };
        let pick = self.replayed(command, &choices).unwrap_or_else(|| {
            let start = self.dice.below(sorts.len());
            let wished = (start..sorts.len()).chain(0..start).find(|&at| outcomes[at] == wish);
            Pick { command, value: wished.unwrap_or(start).into(), seed: 0 }
        });
        let sort = usize::try_from(&pick.value).unwrap_or_default();
        self.record(None, choices, pick);
        self.now.ahead = sorts[sort];
        Ok(outcomes[sort])
    }

    /// What can come next, divided into the sorts that `test` tells apart.
    fn sorts_ahead(&mut self, test: &'a Test) -> Stepped<Vec<Next>> {
        let (mut looks, mut sorts) = (Vec::new(), vec![self.now.ahead]);
        test.for_each_part(&mut |part| {
            looks.extend(matches!(part, Test::IsEof | Test::Match(_)).then_some(part))
        });
        for look in looks {
            let fitting = match look {
                Test::Match(characters) => {
                    ByteSet::of(self.machine.text_of(characters)?.iter().copied()).into()
                }
                _ => Next::END,
            };
            let halves =
                sorts.iter().flat_map(|sort| [sort.and(fitting), sort.and(fitting.inverted())]);
            sorts = halves.filter(|sort| *sort != Next::NOTHING).take(MOST_SORTS).collect();
        }
        Ok(sorts)
    }

    /// `test` was to come out as `wanted`.
    fn unmet(&mut self, failure: Box<Failure>, test: &'a Test, wanted: bool) -> Box<Setback> {
        let (part, wanted) = self.failing_part(test, wanted);
        let gap = match part {
            Test::Compare(sides, operator) => self
                .gap([&sides[0], &sides[1]], if wanted { *operator } else { operator.negated() }),
            _ => None,
        };
        Setback { failure, blamed: names_in(part), gap }.into()
    }

    /// Of several that fail, each attempt keeps to one.
    fn failing_part(&mut self, test: &'a Test, wanted: bool) -> (&'a Test, bool) {
        match test {
            Test::Not(inner) => self.failing_part(inner, !wanted),
            Test::Chain(first, rest) => {
                let parts = [&**first].into_iter().chain(rest.iter().map(|(_, part)| part));
                let failing: Vec<&Test> =
                    parts.filter(|it| self.machine.holds(it) == Ok(!wanted)).collect();
                match failing.get(self.number as usize % failing.len().max(1)) {
                    Some(part) => self.failing_part(part, wanted),
                    None => (test, wanted),
                }
            }
            _ => (test, wanted),
        }
    }

    pub fn gap(&mut self, [a, b]: [&'a Term; 2], wanted: Operator) -> Option<(Number, Operator)> {
        let (a, b) = (self.machine.number(a).ok()?, self.machine.number(b).ok()?);
        Some((a.apply(Operator::Subtract, &b, Number::FOLDED_BITS).ok()?, wanted))
    }
}

static EACH_BYTE: [u8; 256] = {
    let (mut bytes, mut at) = ([0; 256], 0);
    while at < bytes.len() {
        bytes[at] = at as u8;
        at += 1;
    }
    bytes
};
