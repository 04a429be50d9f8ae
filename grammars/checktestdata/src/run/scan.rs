//! Most data is read by loops that only take numbers between fixed bounds, and keep none. Their
//! rounds need no interpreter. Any round that is not plainly valid is left to it.

use std::ops::RangeInclusive;

use super::digits;
use super::failure::Ran;
use super::machine::Machine;
use super::steps::{Action, FloatForm, Loop, Rounds, Term, Test};
use super::variable::Value;
use crate::library::Keyword;
use crate::number::Number;

/// A shorter loop is over before its scan is set up.
const FEWEST_ROUNDS: u64 = 8;
const MOST_FIELDS: usize = 64;
/// The budget is looked at after this many rounds.
const STRETCH: u64 = 1 << 14;

/// One round, from its separator on.
pub struct Scan(Vec<Field>);

struct Field {
    kind: Kind,
    /// The space or line end after it.
    then: Option<u8>,
}

enum Kind {
    Nothing,
    Integer(i64, i64),
    /// Bounds such as `10^9` let in all with so many digits, of a positive and a negative integer.
    Digits([usize; 2], RangeInclusive<i64>),
    /// Between these integers, with so many decimals.
    Float(i64, i64, RangeInclusive<usize>),
}

impl Machine<'_, '_, '_> {
    pub fn scan_of(&self, repetition: &Loop, count: u64) -> Option<Scan> {
        let is_plain = match &repetition.rounds {
            Rounds::Count(_) => count >= FEWEST_ROUNDS,
            Rounds::While(test) => {
                matches!(test, Test::Not(inner) if matches!(**inner, Test::IsEof))
            }
        };
        let is_watched = self.input.is_lenient || self.survey.is_some();
        let is_counted = repetition.counter.as_ref().is_some_and(|counter| !counter.is_idle);
        if !is_plain
            || is_watched
            || is_counted
            || !(1..MOST_FIELDS).contains(&repetition.body.len())
        {
            return None;
        }
        let mut fields: Vec<Field> = Vec::new();
        for step in repetition.separator.iter().chain(&repetition.body) {
            let (kind, then) = match &step.action {
                action if action.target().is_some_and(|target| !target.is_idle) => return None,
                Action::Space => (Kind::Nothing, Some(b' ')),
                Action::Newline => (Kind::Nothing, Some(b'\n')),
                Action::Int { bounds: [min, max], .. } => {
                    (Kind::of_integer(self.word(min)?, self.word(max)?), None)
                }
                Action::Float(form) => (self.float_kind(form)?, None),
                _ => return None,
            };
            match fields.last_mut() {
                Some(last) if last.then.is_none() && then.is_some() => last.then = then,
                _ => fields.push(Field { kind, then }),
            }
        }
        Some(Scan(fields))
    }

    fn float_kind(&self, form: &FloatForm) -> Option<Kind> {
        let inner = |bound: &Term, side: usize| {
            let float = |number: &Number| i64::try_from(&number.rounded(0)?[side]).ok();
            match bound {
                _ if let Some(word) = self.word(bound) => Some(word),
                Term::Number(number) => float(number),
                Term::Cell(cell)
                    if cell.indices.is_empty()
                        && let Some(Value::Number(number)) =
                            &self.variables[cell.name.index()].plain =>
                {
                    float(number)
                }
                _ => None,
            }
        };
        let count = |term: &Term| usize::try_from(self.word(term)?).ok();
        let decimals = match &form.decimals {
            Some([fewest, most]) => count(fewest)?..=count(most)?,
            None => 0..=usize::MAX,
        };
        let kind = Kind::Float(inner(&form.bounds[0], 1)?, inner(&form.bounds[1], 0)?, decimals);
        (form.notation != Some(Keyword::Scientific)).then_some(kind)
    }

    /// Takes up to `most` rounds, and says how many.
    #[inline(never)]
    pub fn scan(&mut self, Scan(fields): &Scan, most: u64) -> Ran<u64> {
        let (mut rest, mut rounds) = (self.input.rest(), 0);
        while rounds < most.min(STRETCH)
            && let Some(after) = fields.iter().try_fold(rest, |data, field| field.skip(data))
        {
            (rest, rounds) = (after, rounds + 1);
        }
        self.input.at = self.input.data.len() - rest.len();
        self.budget.spend(rounds as usize * fields.len())?;
        Ok(rounds)
    }
}

impl Kind {
    fn of_integer(min: i64, max: i64) -> Self {
        let digits =
            |size: u64| (0..19).find(|&it| matches!(10u64.pow(it).checked_sub(size), Some(0 | 1)));
        match (digits(max.unsigned_abs()), digits(min.min(0).unsigned_abs())) {
            (Some(positive), Some(negative)) if min <= 1 && max >= 1 => {
                Self::Digits([positive as usize, negative as usize], min..=max)
            }
            _ => Self::Integer(min, max),
        }
    }
}

impl Field {
    #[inline(always)]
    fn skip<'d>(&self, data: &'d [u8]) -> Option<&'d [u8]> {
        let length = match &self.kind {
            Kind::Nothing => 0,
            Kind::Digits(most, bounds) => digits::short_integer(data, *most)
                .or_else(|| Some(digits::integer(data).filter(|(it, _)| bounds.contains(it))?.1))?,
            Kind::Integer(min, max) => {
                digits::integer(data).filter(|(it, _)| (min <= it) & (it <= max))?.1
            }
            Kind::Float(min, max, allowed) => {
                let (size, sign, whole) = digits::whole_part(data)?;
                let decimals = if data[sign + whole] == b'.' {
                    digits::count(&data[sign + whole + 1..])
                } else {
                    0
                };
                let length = sign + whole + decimals + usize::from(decimals > 0);
                // The number lies between this integer and the next.
                let floor = size * (1 - 2 * sign as i64) - sign as i64;
                let is_ended = !matches!(data.get(length), Some(b'.' | b'e' | b'E'));
                ((*min <= floor) & (floor < *max) && allowed.contains(&decimals) && is_ended)
                    .then_some(length)?
            }
        };
        match self.then {
            Some(blank) => data[length..].strip_prefix(&[blank]),
            None => Some(&data[length..]),
        }
    }
}
