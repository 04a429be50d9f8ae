//! Carries out commands.

use pentaglot_core::wording::excerpt;
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::failure::{Failure, Ran, Verdict};
use super::input::{Input, Whitespace};
use super::steps::{Action, Assertion, Cell, Loop, Rounds, Step, Term};
use super::variable::{Key, Value, Variable};
use super::watch::Survey;
use crate::lexer::NameId;
use crate::number::Number;
use crate::regex::Matcher;
use crate::syntax::Script;

pub struct Machine<'a, 'b, 'c> {
    pub script: &'a Script,
    pub input: Input<'a>,
    /// By name.
    pub variables: Vec<Variable<'a>>,
    /// Values that `SET` leaves as they are.
    pub presets: FxHashMap<(NameId, Key), Value<'a>>,
    pub budget: &'b mut Budget<'c>,
    /// Why the last `UNIQUE` did not hold.
    pub duplicate: Option<String>,
    /// Filled in if it is there, at some cost in speed.
    pub survey: Option<Survey>,
    pub matchers: FxHashMap<&'a [u8], Matcher>,
    pub matcher_bytes: usize,
    variable_bytes: usize,
    /// Goes up whenever a variable may have changed.
    writes: u64,
}

impl<'a, 'b, 'c> Machine<'a, 'b, 'c> {
    pub fn new(
        script: &'a Script,
        data: &'a [u8],
        whitespace: Whitespace,
        budget: &'b mut Budget<'c>,
    ) -> Self {
        Self {
            script,
            input: Input::new(data, whitespace),
            variables: script.program.names.iter().map(|_| Variable::default()).collect(),
            presets: FxHashMap::default(),
            budget,
            duplicate: None,
            survey: None,
            matchers: FxHashMap::default(),
            matcher_bytes: 0,
            variable_bytes: 0,
            writes: 0,
        }
    }

    /// `block` is inlined only into a loop's rounds, where a call would cost as much as a command.
    #[inline(never)]
    pub fn run(&mut self, steps: &'a [Step]) -> Ran<()> {
        self.block(steps)
    }

    #[inline(always)]
    fn block(&mut self, steps: &'a [Step]) -> Ran<()> {
        for step in steps {
            let start = self.input.at;
            if let Err(mut failure) = self.budget.spend(1).and_then(|()| self.act(&step.action)) {
                if failure.command.is_empty() {
                    failure.command = step.span;
                }
                if failure.data.start == usize::MAX {
                    failure.data = self.input.at..self.input.at;
                }
                return Err(failure);
            }
            if let Some(survey) = &mut self.survey {
                survey.note_item(step, start..self.input.at);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn act(&mut self, action: &'a Action) -> Ran<()> {
        match action {
            Action::Space => self.input.space(),
            Action::Newline => self.input.newline(),
            Action::Eof if self.input.peek().is_none() => Ok(()),
            Action::Eof => Err(self.input.expected("the end of the file")),
            Action::Int { bounds, limits, target } => {
                self.read_integer(bounds, *limits, target.as_ref())
            }
            Action::Float(form) => self.read_float(form),
            Action::String(text) => self.read_string(text),
            Action::Regex { pattern, target } => self.read_match(pattern, target.as_ref()),
            Action::Assert(assertion) => self.assert(assertion),
            Action::Set(assignments) => {
                assignments.iter().try_for_each(|(cell, term)| self.set(cell, term))
            }
            Action::Unset(names) => {
                for &name in names {
                    self.writes += u64::from(self.change(name, std::mem::take).len() > 0);
                }
                self.budget.spend(names.len())
            }
            Action::Loop(repetition) => self.repeat(repetition),
            Action::If(test, [taken, other]) => {
                let steps = if self.holds(test)? { taken } else { other };
                self.run(steps)
            }
        }
    }

    #[inline(always)]
    fn assert(&mut self, assertion: &'a Assertion) -> Ran<()> {
        if !self.holds(&assertion.test)? {
            return Err(self.failed_assertion(&assertion.test, assertion.span));
        }
        if self.survey.is_some() {
            self.survey_assertion(assertion);
        }
        Ok(())
    }

    #[cold]
    fn survey_assertion(&mut self, assertion: &'a Assertion) {
        for (limit, [subject, bound]) in &assertion.limits {
            if let (Ok(value), Ok(bound), Some(survey)) =
                (self.number(subject), self.number(bound), &mut self.survey)
            {
                survey.note(*limit, &value, &bound);
            }
        }
    }

    pub fn set(&mut self, cell: &'a Cell, term: &'a Term) -> Ran<()> {
        let value = self.value(term)?;
        let is_preset = !self.presets.is_empty() && self.preset(cell)?.is_some();
        if is_preset { Ok(()) } else { self.assign(cell, value) }
    }

    pub fn preset(&mut self, cell: &'a Cell) -> Ran<Option<Value<'a>>> {
        let key = self.key(cell)?;
        Ok(self.presets.get(&(cell.name, key)).cloned())
    }

    /// Inlined, so that a command without a variable costs no call.
    #[inline(always)]
    pub fn store(&mut self, cell: Option<&'a Cell>, value: Value<'a>) -> Ran<()> {
        match cell {
            Some(cell) if !cell.is_idle => self.assign(cell, value),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn assign(&mut self, cell: &'a Cell, value: Value<'a>) -> Ran<()> {
        self.writes += 1;
        match value.word().filter(|_| cell.indices.is_empty()) {
            Some(word) if self.variables[cell.name.index()].replace_word(word) => Ok(()),
            _ => self.assign_anew(cell, value),
        }
    }

    fn assign_anew(&mut self, cell: &'a Cell, value: Value<'a>) -> Ran<()> {
        let key = self.key(cell)?;
        self.budget.spend(value.weight())?;
        self.change(cell.name, |variable| variable.set(key, value));
        if self.variable_bytes > self.budget.most_bytes {
            let message =
                format!("its variables take more than {} MiB", self.budget.most_bytes >> 20);
            return Err(Failure::new(Verdict::CutShort, message));
        }
        Ok(())
    }

    /// Keeps count of the memory that variables take.
    #[inline(always)]
    pub fn change<T>(&mut self, name: NameId, change: impl FnOnce(&mut Variable<'a>) -> T) -> T {
        let variable = &mut self.variables[name.index()];
        self.variable_bytes -= variable.bytes;
        let result = change(variable);
        self.variable_bytes += variable.bytes;
        result
    }

    #[inline(never)]
    fn repeat(&mut self, repetition: &'a Loop) -> Ran<()> {
        let Loop { counter, rounds, separator, body } = repetition;
        let counted = |round: u64| Value::Number(Number::Int(round as i64));
        self.store(counter.as_ref(), counted(0))?;
        let (count, condition) = match rounds {
            Rounds::Count(count) => (self.count(count, "a count")?, None),
            Rounds::While(test) => (u64::MAX, Some(test)),
        };
        let scan = self.scan_of(repetition, count);
        let mut round = 0;
        while round < count {
            let before = (self.input.at, self.writes);
            if let Some(test) = condition
                && !self.holds(test)?
            {
                break;
            }
            let separated = match separator {
                Some(separator) if round > 0 => self.run(std::slice::from_ref(separator)),
                _ => self.budget.spend(1),
            };
            separated
                .and_then(|()| self.block(body))
                .map_err(|failure| self.in_round(failure, repetition, round, count))?;
            round += 1;
            self.store(counter.as_ref(), counted(round))?;
            // Every later round would do the same nothing.
            if round > 1 && before == (self.input.at, self.writes) {
                let endless = |_| {
                    Err(Failure::faulty("this loop never ends: its rounds read and set nothing"))
                };
                return condition.map_or(Ok(()), endless);
            }
            if let Some(scan) = &scan {
                round += self.scan(scan, count - round)?;
            }
        }
        Ok(())
    }

    #[cold]
    fn in_round(
        &self,
        mut failure: Box<Failure>,
        repetition: &Loop,
        round: u64,
        count: u64,
    ) -> Box<Failure> {
        let counter = match (&repetition.counter, &repetition.rounds) {
            (Some(counter), _) => {
                format!("{} = {round}", excerpt(&self.script.text[counter.span], 30))
            }
            (None, Rounds::Count(_)) => format!("round {} of {count}", round + 1),
            (None, Rounds::While(_)) => format!("round {}", round + 1),
        };
        failure.counters.insert(0, counter);
        failure
    }

    pub fn count(&mut self, term: &'a Term, noun: &str) -> Ran<u64> {
        match *self.number(term)? {
            Number::Int(count @ 0..) => Ok(count as u64),
            ref other => Err(Failure::faulty(format!(
                "{noun} must be an integer from 0 to 2^63, and this is {other}"
            ))),
        }
    }
}
