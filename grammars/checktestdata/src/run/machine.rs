//! Carries out commands.

use std::borrow::Cow;

use pentaglot_core::wording::{excerpt, quote};
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::compile::{Action, Cell, Compiled, FloatForm, Loop, Rounds, Step, Term};
use super::input::{Input, shown};
use super::variable::{Value, Variable};
use super::{Failure, Ran, Verdict, Whitespace};
use crate::number::{ArithmeticFault, Number, WORD_DIGITS};
use crate::regex::{self, Matcher};

/// Patterns can come from the data, so the compiled ones are dropped when they take this much.
const MOST_MATCHER_BYTES: usize = 64 << 20;

pub struct Machine<'a, 'b, 'c> {
    pub text: &'a str,
    pub compiled: &'a Compiled<'a>,
    pub input: Input<'a>,
    pub variables: Vec<Variable<'a>>,
    pub budget: &'b mut Budget<'c>,
    /// Why the last `UNIQUE` did not hold.
    pub duplicate: Option<String>,
    variable_bytes: usize,
    /// Goes up whenever a variable may have changed.
    writes: u64,
    matchers: FxHashMap<&'a [u8], Matcher>,
    matcher_bytes: usize,
}

impl<'a, 'b, 'c> Machine<'a, 'b, 'c> {
    pub fn new(
        text: &'a str,
        compiled: &'a Compiled,
        data: &'a [u8],
        whitespace: Whitespace,
        budget: &'b mut Budget<'c>,
    ) -> Self {
        Self {
            text,
            compiled,
            input: Input::new(data, whitespace),
            variables: compiled.names.iter().map(|_| Variable::default()).collect(),
            budget,
            duplicate: None,
            variable_bytes: 0,
            writes: 0,
            matchers: FxHashMap::default(),
            matcher_bytes: 0,
        }
    }

    pub fn run(mut self) -> Ran<()> {
        self.inner_block(&self.compiled.steps)
    }

    #[inline(always)]
    fn block(&mut self, steps: &'a [Step]) -> Ran<()> {
        for step in steps {
            if let Err(mut failure) = self.budget.spend(1).and_then(|()| self.act(&step.action)) {
                if failure.command.is_empty() {
                    failure.command = step.span;
                }
                if failure.data.start == usize::MAX {
                    failure.data = self.input.at..self.input.at;
                }
                return Err(failure);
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
            Action::Int { bounds, target } => self.read_integer(bounds, target.as_ref()),
            Action::Float(form) => self.read_float(form),
            Action::String(text) => self.read_string(text),
            Action::Regex { pattern, target } => self.read_match(pattern, target.as_ref()),
            Action::Assert(test, _) if self.holds(test)? => Ok(()),
            Action::Assert(test, span) => Err(self.failed_assertion(test, *span)),
            Action::Set(assignments) => assignments.iter().try_for_each(|(cell, term)| {
                let value = self.value(term)?;
                self.assign(cell, value)
            }),
            Action::Unset(slots) => {
                for &slot in slots {
                    self.writes += u64::from(self.variables[slot].len() > 0);
                    self.variable_bytes -= std::mem::take(&mut self.variables[slot]).bytes;
                }
                self.budget.spend(slots.len())
            }
            Action::Loop(repetition) => self.repeat(repetition),
            Action::If(test, [taken, other]) => {
                let steps = if self.holds(test)? { taken } else { other };
                self.inner_block(steps)
            }
        }
    }

    /// `block` is inlined only into a loop's rounds, where a call would cost as much as a command.
    #[inline(never)]
    fn inner_block(&mut self, steps: &'a [Step]) -> Ran<()> {
        self.block(steps)
    }

    /// Inlined, so that a command without a variable costs no call.
    #[inline(always)]
    fn store(&mut self, cell: Option<&'a Cell>, value: Value<'a>) -> Ran<()> {
        match cell {
            Some(cell) => self.assign(cell, value),
            None => Ok(()),
        }
    }

    fn assign(&mut self, cell: &'a Cell, value: Value<'a>) -> Ran<()> {
        let key = self.key(cell)?;
        self.budget.spend(value.weight())?;
        let variable = &mut self.variables[cell.slot];
        self.variable_bytes -= variable.bytes;
        variable.set(key, value);
        self.variable_bytes += variable.bytes;
        self.writes += 1;
        if self.variable_bytes > self.budget.most_bytes {
            let message =
                format!("its variables take more than {} MiB", self.budget.most_bytes >> 20);
            return Err(Failure::new(Verdict::CutShort, message));
        }
        Ok(())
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
        for round in 0..count {
            let before = (self.input.at, self.writes);
            if let Some(test) = condition
                && !self.holds(test)?
            {
                break;
            }
            let separator = if round > 0 { separator.as_slice() } else { &[] };
            let separated = if separator.is_empty() {
                self.budget.spend(1)
            } else {
                self.inner_block(separator)
            };
            separated
                .and_then(|()| self.block(body))
                .map_err(|failure| self.in_round(failure, repetition, round, count))?;
            self.store(counter.as_ref(), counted(round + 1))?;
            // Every later round would do the same nothing.
            if round > 0 && before == (self.input.at, self.writes) {
                let endless = |_| {
                    Err(Failure::faulty("this loop never ends: its rounds read and set nothing"))
                };
                return condition.map_or(Ok(()), endless);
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
            (Some(counter), _) => format!("{} = {round}", excerpt(&self.text[counter.span], 30)),
            (None, Rounds::Count(_)) => format!("round {} of {count}", round + 1),
            (None, Rounds::While(_)) => format!("round {}", round + 1),
        };
        failure.counters.insert(0, counter);
        failure
    }

    fn count(&mut self, term: &'a Term, noun: &str) -> Ran<u64> {
        match *self.number(term)? {
            Number::Int(count @ 0..) => Ok(count as u64),
            ref other => Err(Failure::faulty(format!(
                "{noun} must be an integer from 0 to 2^63, and this is {other}"
            ))),
        }
    }

    #[inline(always)]
    fn read_integer(&mut self, [min, max]: &'a [Term; 2], target: Option<&'a Cell>) -> Ran<()> {
        if let Some((least, most)) = self.small(min).zip(self.small(max))
            && let Some(value) = self.input.short_integer(least..=most)
        {
            return self.store(target, Value::Number(Number::Int(value)));
        }
        self.read_any_integer(min, max, target)
    }

    #[inline(never)]
    fn read_any_integer(
        &mut self,
        min: &'a Term,
        max: &'a Term,
        target: Option<&'a Cell>,
    ) -> Ran<()> {
        let start = self.input.at;
        let bounds = [self.number(min)?, self.number(max)?];
        if !bounds.iter().all(|bound| bound.is_integer()) {
            return Err(Failure::faulty("the bounds of `INT` must be integers"));
        }
        let (is_negative, digits) = self.input.integer()?;
        // A number far longer than both bounds need not be worked out.
        let is_too_long = digits.len() > WORD_DIGITS
            && bounds.iter().all(|bound| bound.bits() + 64 < digits.len() * 3);
        if is_too_long {
            return Err(self.outside(start, "an integer", &bounds));
        }
        let size = Number::integer(digits, self.budget.most_bits);
        self.accept(start, "an integer", (is_negative, size), &bounds, target)
    }

    #[inline(never)]
    fn read_float(&mut self, form: &'a FloatForm) -> Ran<()> {
        let start = self.input.at;
        let written = self.input.float(form.notation)?;
        if let Some([fewest, most]) = &form.decimals {
            let (fewest, most) = (
                self.count(fewest, "a number of decimals")?,
                self.count(most, "a number of decimals")?,
            );
            let digits = &written.digits;
            if written.has_exponent
                && (!matches!(digits.whole, [b'1'..=b'9']) || digits.decimals.is_empty())
            {
                return Err(self
                    .input
                    .refuse(start, "one digit from 1 to 9 and a dot, since there is an exponent"));
            }
            if !(fewest..=most).contains(&(digits.decimals.len() as u64)) {
                return Err(self
                    .input
                    .refuse(start, &format!("a number with {fewest} to {most} decimals")));
            }
        }
        let bounds = [self.number(&form.bounds[0])?, self.number(&form.bounds[1])?];
        let size = Number::float(&written.digits, self.budget.most_bits);
        self.accept(start, "a number", (written.is_negative, size), &bounds, form.target.as_ref())
    }

    #[inline(always)]
    fn accept(
        &mut self,
        start: usize,
        noun: &str,
        (is_negative, size): (bool, Option<Number>),
        bounds: &[Cow<Number>; 2],
        target: Option<&'a Cell>,
    ) -> Ran<()> {
        let size = size
            .ok_or_else(|| Failure::new(Verdict::CutShort, ArithmeticFault::TooLarge.message()))?;
        let number = if is_negative { size.negated() } else { size };
        self.budget.spend_on_bits(number.bits())?;
        if number < *bounds[0] || number > *bounds[1] {
            return Err(self.outside(start, noun, bounds));
        }
        self.store(target, Value::Number(number))
    }

    #[cold]
    fn outside(&self, start: usize, noun: &str, [min, max]: &[Cow<Number>; 2]) -> Box<Failure> {
        self.input.refuse(start, &format!("{noun} from {min} to {max}"))
    }

    #[inline(never)]
    fn read_string(&mut self, text: &'a Term) -> Ran<()> {
        let wanted = self.text_of(text)?;
        let shared = self
            .input
            .rest()
            .iter()
            .zip(wanted)
            .take_while(|(found, wanted)| found == wanted)
            .count();
        self.input.at += shared;
        match shared {
            _ if shared == wanted.len() => Ok(()),
            0 => Err(self.input.expected(&format!("`{}`", shown(wanted)))),
            _ => Err(self.input.expected(&format!(
                "`{}` to go on with `{}`",
                shown(&wanted[..shared]),
                shown(&wanted[shared..])
            ))),
        }
    }

    #[inline(never)]
    fn read_match(&mut self, pattern: &'a Term, target: Option<&'a Cell>) -> Ran<()> {
        let source = self.text_of(pattern)?;
        let rest = self.input.rest();
        let matcher = match self.matchers.get_mut(source) {
            Some(matcher) => matcher,
            None => {
                let matcher = self.new_matcher(source)?;
                self.matchers.entry(source).or_insert(matcher)
            }
        };
        let Some(length) = matcher.longest(rest, |steps| self.budget.spend(steps))? else {
            return Err(self.input.expected(&format!("text that fits `{}`", shown(source))));
        };
        self.input.at += length;
        self.store(target, Value::Text(&rest[..length]))
    }

    #[cold]
    fn new_matcher(&mut self, source: &[u8]) -> Ran<Matcher> {
        let faulty = |reason: &str| {
            Failure::faulty(format!(
                "the pattern {} cannot be used: {reason}",
                quote(&shown(source))
            ))
        };
        let (pattern, _) = regex::parse(source).map_err(|fault| faulty(&fault.message))?;
        let matcher =
            Matcher::new(&pattern).ok_or_else(|| faulty("its repetitions are too large"))?;
        self.matcher_bytes += matcher.memory();
        if self.matcher_bytes > MOST_MATCHER_BYTES {
            self.matchers.clear();
            self.matcher_bytes = matcher.memory();
        }
        self.budget.spend(source.len() * 16 + matcher.memory() / 64)?;
        Ok(matcher)
    }
}
