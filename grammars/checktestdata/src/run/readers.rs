//! The commands that take numbers and texts from the data.

use std::borrow::Cow;

use pentaglot_core::wording::quote;

use super::failure::{Failure, Ran, Verdict};
use super::input::shown;
use super::machine::Machine;
use super::steps::{Cell, FloatForm, LimitId, Term};
use super::variable::Value;
use crate::number::{ArithmeticFault, Number, WORD_DIGITS};
use crate::regex::{self, Matcher};

/// Patterns can come from the data, so the compiled ones are dropped when they take this much.
const MOST_MATCHER_BYTES: usize = 64 << 20;

impl<'a> Machine<'a, '_, '_> {
    #[inline(always)]
    pub fn read_integer(
        &mut self,
        [min, max]: &'a [Term; 2],
        limits: LimitId,
        target: Option<&'a Cell>,
    ) -> Ran<()> {
        if self.survey.is_none()
            && let Some((least, most)) = self.word(min).zip(self.word(max))
            && let Some(value) = self.input.short_integer(least..=most)
        {
            return self.store(target, Value::Number(Number::Int(value)));
        }
        self.read_any_integer([min, max], limits, target)
    }

    #[inline(never)]
    fn read_any_integer(
        &mut self,
        [min, max]: [&'a Term; 2],
        limits: LimitId,
        target: Option<&'a Cell>,
    ) -> Ran<()> {
        if self.survey.is_none()
            && target.is_none_or(|it| it.is_idle)
            && self.skip_integer_between(min, max)
        {
            return Ok(());
        }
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
        self.accept(start, "an integer", (is_negative, size), (&bounds, limits), target)
    }

    #[inline(never)]
    pub fn read_float(&mut self, form: &'a FloatForm) -> Ran<()> {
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
            if let Some(survey) = &mut self.survey {
                let [found, fewest, most] =
                    [digits.decimals.len() as u64, fewest, most].map(|it| Number::Int(it as i64));
                survey.note_both(form.limits.after(2), &found, [&fewest, &most]);
            }
        }
        let bounds = [self.number(&form.bounds[0])?, self.number(&form.bounds[1])?];
        let size = Number::float(&written.digits, self.budget.most_bits);
        self.accept(
            start,
            "a number",
            (written.is_negative, size),
            (&bounds, form.limits),
            form.target.as_ref(),
        )
    }

    #[inline(always)]
    fn accept(
        &mut self,
        start: usize,
        noun: &str,
        (is_negative, size): (bool, Option<Number>),
        (bounds, limits): (&[Cow<Number>; 2], LimitId),
        target: Option<&'a Cell>,
    ) -> Ran<()> {
        let size = size
            .ok_or_else(|| Failure::new(Verdict::CutShort, ArithmeticFault::TooLarge.message()))?;
        let number = if is_negative { size.negated() } else { size };
        self.budget.spend_on_bits(number.bits())?;
        if number < *bounds[0] || number > *bounds[1] {
            return Err(self.outside(start, noun, bounds));
        }
        if let Some(survey) = &mut self.survey {
            survey.note_both(limits, &number, [&bounds[0], &bounds[1]]);
        }
        self.store(target, Value::Number(number))
    }

    #[cold]
    fn outside(&self, start: usize, noun: &str, [min, max]: &[Cow<Number>; 2]) -> Box<Failure> {
        self.input.refuse(start, &format!("{noun} from {min} to {max}"))
    }

    #[inline(never)]
    pub fn read_string(&mut self, text: &'a Term) -> Ran<()> {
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
    pub fn read_match(&mut self, pattern: &'a Term, target: Option<&'a Cell>) -> Ran<()> {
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
