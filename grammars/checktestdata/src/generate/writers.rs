//! Makes up the text that one command reads.

use std::hash::{Hash, Hasher};

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use fastrand::Rng;
use pentaglot_core::Span;
use rustc_hash::FxHasher;

use super::dice::{Choices, Style};
use super::plan::names_in_terms;
use super::state::{Generator, Pick, Setback, Stepped, blaming, refusal};
use crate::bytes::Next;
use crate::lexer::Operator;
use crate::library::Keyword;
use crate::number::Number;
use crate::regex;
use crate::run::{
    Action, Cell, Failure, FloatForm, Input, Key, Step, Term, Value, Verdict, Whitespace,
};

const LONGEST_TEXT: u32 = 1 << 24;
const MOST_DATA: usize = 1 << 28;
/// How many values are drawn for one that fits.
const RANDOM_TRIES: usize = 48;
const ORDERED_TRIES: usize = 1 << 20;
/// How many decimals are added in search of a float between narrow bounds.
const MORE_DECIMALS: usize = 400;

/// How a drawn value is written.
#[derive(Clone, Copy)]
enum Spelling<'a> {
    Integer,
    Fixed(u64),
    /// The value has so many decimals, and its mantissa from the fewest to the most.
    Scientific(u64, [u64; 2]),
    Match(&'a [u8]),
}

impl<'a> Generator<'a, '_, '_> {
    pub fn write(&mut self, step: &'a Step) -> Stepped {
        let target = step.action.target();
        let preset = target.map(|cell| self.machine.preset(cell)).transpose()?.flatten();
        let ([low, high], spelling) = match (&step.action, preset) {
            (Action::Space, _) => return self.put(b" "),
            (Action::Newline, _) => return self.put(b"\n"),
            (Action::String(text), _) => {
                let text = self.machine.text_of(text)?;
                return self.put(text);
            }
            (_, Some(Value::Text(text))) => {
                return self.read_back(step, text).and_then(|()| self.put(text));
            }
            (Action::Int { bounds, .. }, preset) => {
                let range = self.digits_between(bounds, preset.as_ref(), 0)?;
                (range.ok_or_else(|| refusal("no integer fits it"))?, Spelling::Integer)
            }
            (Action::Float(form), preset) => self.float(form, preset.as_ref())?,
            (Action::Regex { pattern, .. }, None) => self.lengths(pattern)?,
            _ => return Err(refusal("it reads a string, and its preset is a number").into()),
        };
        let is_size = match spelling {
            Spelling::Integer => target.is_some_and(|cell| self.plan.sizes.contains(&cell.name)),
            _ => matches!(spelling, Spelling::Match(_)),
        };
        self.draw(step, Choices { low, high, is_size }, spelling)
    }

    fn draw(&mut self, step: &'a Step, choices: Choices, spelling: Spelling<'a>) -> Stepped {
        let (command, target) = (step.span, step.action.target());
        let mut pick =
            self.replayed(command, &choices).unwrap_or_else(|| self.fresh(command, &choices));
        let width = usize::try_from(&(&choices.high - &choices.low)).unwrap_or(usize::MAX);
        let mut tries = 0;
        let written = loop {
            let text = match self.plan.compared_with(target, pick.seed / 4) {
                Some(Term::Text(named)) if pick.seed.is_multiple_of(4) => named,
                _ => self.spelt(&pick, spelling),
            };
            let written = self.read_back(step, text);
            let is_repeat = written.is_ok() && target.is_some_and(|cell| self.is_repeat(cell));
            // Of integers, a free one is soon hit at random, and surely found by then going in order.
            let candidates = if is_repeat && matches!(spelling, Spelling::Integer) {
                width.min(ORDERED_TRIES) + 1
            } else {
                0
            };
            let (is_ordered, most_tries) =
                (candidates > 0 && tries >= 2 * candidates, RANDOM_TRIES + 3 * candidates);
            // A repeat that cannot be helped is left for its assertion, which a run may pass by.
            if written.is_ok() && !is_repeat || tries >= most_tries {
                break written.map(|()| text);
            }
            self.machine.budget.spend(4 + text.len())?;
            self.undo_to(self.now.undo_length);
            pick.seed = self.dice.random.u64(..);
            pick.value = match tries % 2 {
                _ if is_ordered && pick.value == choices.high => choices.low.clone(),
                _ if is_ordered => pick.value + 1u8,
                _ if candidates > 0 => self.dice.between(&choices.low, &choices.high),
                0 => self.dice.pick_in(Style::Spread, &choices),
                _ => self.dice.pick_in(Style::NearZero, &choices),
            };
            tries += 1;
        };
        self.record(target.map(|cell| cell.name), choices, pick);
        self.put(written?)
    }

    fn fresh(&mut self, command: Span, choices: &Choices) -> Pick {
        let value = match self.now.position.round {
            Some(round) => {
                let recent = self
                    .draws
                    .iter()
                    .rev()
                    .take(16)
                    .take_while(|it| it.before.clock > round.start_clock);
                let previous = recent.map(|draw| &draw.pick).find(|pick| pick.command == command);
                let left = round.count.saturating_sub(round.begun) + 1;
                self.dice.pick_after(previous.map(|pick| &pick.value), left, choices)
            }
            None => self.dice.pick(choices),
        };
        Pick { command, value, seed: self.dice.random.u64(..) }
    }

    /// Lets the command read `text`, which checks it and sets the variable.
    fn read_back(&mut self, step: &'a Step, text: &'a [u8]) -> Stepped {
        self.may_come(text)?;
        self.remember(step.action.target())?;
        self.machine.input = Input::new(text, Whitespace::Exact);
        self.machine.run(std::slice::from_ref(step))?;
        if self.machine.input.at < text.len() {
            return Err(self.machine.input.expected("no more").into());
        }
        Ok(())
    }

    fn may_come(&self, text: &[u8]) -> Stepped {
        match text.first() {
            Some(&first) if !self.now.ahead.bytes.contains(first) => {
                Err(refusal("it does not fit what a test before it has seen of the data").into())
            }
            _ => Ok(()),
        }
    }

    fn put(&mut self, text: &[u8]) -> Stepped {
        self.may_come(text)?;
        if self.data.len() + text.len() > MOST_DATA {
            let message = format!("the data would take more than {} MiB", MOST_DATA >> 20);
            return Err(Failure::new(Verdict::CutShort, message).into());
        }
        self.data.extend(text);
        self.now.ahead = if text.is_empty() { self.now.ahead } else { Next::ANY };
        Ok(self.machine.budget.spend(text.len() / 8)?)
    }

    /// The least and the greatest number with so many decimals that may stand here, without its dot.
    fn digits_between(
        &mut self,
        [min, max]: &'a [Term; 2],
        preset: Option<&Value>,
        decimals: u64,
    ) -> Stepped<Option<[IBig; 2]>> {
        let mut number =
            |term: &'a Term| self.machine.number(term).map_err(|it| blaming(it, [term]));
        let (least, most) = (number(min)?, number(max)?);
        let (low, high) = match preset {
            Some(Value::Number(preset)) => (preset, preset),
            _ => (&*least, &*most),
        };
        if let Some((a, b)) =
            [(&*least, low), (low, high), (high, &*most)].into_iter().find(|(a, b)| a > b)
        {
            let what =
                preset.map_or("no number is".to_owned(), |it| format!("the preset {it} is not"));
            let failure = refusal(&format!("{what} from {least} to {most}"));
            let gap = a
                .apply(Operator::Subtract, b, Number::FOLDED_BITS)
                .ok()
                .map(|it| (it, Operator::AtMost));
            return Err(Setback { failure, blamed: names_in_terms([min, max]), gap }.into());
        }
        // In place of a bound with thousands of zeros, one that is nearer to 1 will do.
        let rounded = |bound: &Number, side: usize| {
            let (size, sign) =
                if *bound < Number::Int(0) { (bound.negated(), -1) } else { (bound.clone(), 1) };
            let nearer = Number::Decimal(sign, if size > Number::Int(1) { 300 } else { -300 });
            let [below, above] =
                bound.rounded(decimals as i64).or_else(|| nearer.rounded(decimals as i64))?;
            Some(if side == 0 { above } else { below })
        };
        let range = rounded(low, 0).zip(rounded(high, 1)).filter(|(first, last)| first <= last);
        Ok(range.map(|(first, last)| {
            // The C++ tool rounds to binary, and may then find `0.1` outside a bound of `0.1`.
            let room = &last - &first;
            let margin = |bound: &Number| match bound.rounded(0) {
                Some([below, above]) if below != above && room > IBig::ONE => &room / 1000u16 + 1u8,
                _ => IBig::ZERO,
            };
            [first + margin(low), last - margin(high)]
        }))
    }

    fn float(
        &mut self,
        form: &'a FloatForm,
        preset: Option<&Value>,
    ) -> Stepped<([IBig; 2], Spelling<'a>)> {
        let [fewest, most] = match &form.decimals {
            Some(counts) => {
                let [fewest, most] =
                    counts.each_ref().map(|it| self.machine.count(it, "a number of decimals"));
                [fewest?, most?]
            }
            None => [0, u64::MAX],
        };
        let is_scientific = form.notation == Some(Keyword::Scientific);
        let start = if preset.is_some() { fewest } else { self.decimals.min(most).max(fewest) };
        for decimals in (start..=if is_scientific { u64::MAX } else { most }).take(MORE_DECIMALS) {
            self.machine.budget.spend(decimals.min(1 << 20) as usize)?;
            match self.digits_between(&form.bounds, preset, decimals)? {
                Some(range) if is_scientific => {
                    return Ok((range, Spelling::Scientific(decimals, [fewest, most])));
                }
                Some(range) => return Ok((range, Spelling::Fixed(decimals))),
                None => {}
            }
        }
        let terms = form.bounds.iter().chain(form.decimals.iter().flatten());
        Err(blaming(refusal("no number with so few decimals fits it"), terms))
    }

    fn lengths(&mut self, pattern: &'a Term) -> Stepped<([IBig; 2], Spelling<'a>)> {
        let source = self.machine.text_of(pattern)?;
        if !self.patterns.contains_key(source) {
            let faulty =
                |reason: &str| Failure::faulty(format!("its pattern cannot be used: {reason}"));
            self.patterns.insert(source, regex::parse(source).map_err(|it| faulty(&it.message))?.0);
        }
        let (shortest, longest) = self.patterns[source].lengths();
        if shortest > LONGEST_TEXT {
            return Err(Failure::new(Verdict::CutShort, "its shortest text is too long").into());
        }
        let longest = longest.unwrap_or(u32::MAX).min(LONGEST_TEXT);
        Ok(([shortest.into(), longest.into()], Spelling::Match(source)))
    }

    fn spelt(&self, pick: &Pick, spelling: Spelling) -> &'a [u8] {
        let sign = if pick.value < IBig::ZERO { "-" } else { "" };
        let digits = || (&pick.value).unsigned_abs().to_string();
        let text = match spelling {
            Spelling::Integer | Spelling::Fixed(0) => pick.value.to_string().into_bytes(),
            Spelling::Fixed(decimals) => {
                let digits = digits();
                let digits =
                    "0".repeat((decimals as usize + 1).saturating_sub(digits.len())) + &digits;
                let (whole, decimals) = digits.split_at(digits.len() - decimals as usize);
                format!("{sign}{whole}.{decimals}").into_bytes()
            }
            Spelling::Scientific(decimals, [fewest, most]) => {
                let digits = digits();
                let kept = (digits.len() as u64 - 1).min(most).max(fewest).max(1) as usize;
                let rest: String =
                    digits[1..].chars().chain(std::iter::repeat('0')).take(kept).collect();
                format!(
                    "{sign}{}.{rest}e{}",
                    &digits[..1],
                    digits.len() as i64 - 1 - decimals as i64
                )
                .into_bytes()
            }
            Spelling::Match(source) => {
                let (mut text, length) =
                    (Vec::new(), u32::try_from(&pick.value).unwrap_or_default());
                regex::sample(
                    &self.patterns[source],
                    length,
                    &mut Rng::with_seed(pick.seed),
                    &mut text,
                );
                text
            }
        };
        self.texts.alloc_slice_copy(&text)
    }

    /// Whether the value just stored makes a `UNIQUE` fail that an assertion will ask for.
    fn is_repeat(&mut self, cell: &'a Cell) -> bool {
        let Ok(key) = self.machine.key(cell) else { return false };
        let mut groups =
            self.plan.unique.iter().enumerate().filter(|(_, arrays)| arrays.contains(&cell.name));
        groups.any(|(group, arrays)| {
            let values = |key: &Key| -> Option<Vec<&Value>> {
                arrays.iter().map(|array| self.machine.variables[array.index()].get(key)).collect()
            };
            let Some(own) = values(&key) else { return false };
            let mut hasher = FxHasher::default();
            own.hash(&mut hasher);
            // Going back leaves entries behind, so each is held against what is stored now.
            let earlier =
                self.stored_at.entry((group, hasher.finish())).or_insert_with(|| key.clone());
            let is_repeat = *earlier != key && values(earlier) == Some(own);
            if !is_repeat {
                *earlier = key.clone();
            }
            is_repeat
        })
    }
}
