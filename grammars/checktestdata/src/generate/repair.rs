//! Which draw to change after a setback, and to what.
//!
//! A draw is first changed at random. If the same comparison then fails by another margin, the line
//! through the two points shows which values would meet it. That works through any `SET` between.

use dashu_int::IBig;
use pentaglot_core::Span;

use super::dice::Style;
use super::state::{Generator, Setback};
use crate::lexer::Operator;
use crate::number::Number;

/// How often one draw is changed before an earlier one gets its turn.
const TRIES_OF_A_DRAW: usize = 4;
const MOST_CANDIDATES: usize = 64;

/// The setbacks since the attempt last got further than before.
#[derive(Default)]
pub struct Struggle {
    pub tries: usize,
    furthest: u64,
    last: Option<Trial>,
}

/// A draw, with the value that it had when a command failed by `gap`.
struct Trial {
    draw: usize,
    value: IBig,
    command: Span,
    gap: Number,
}

impl Generator<'_, '_, '_> {
    /// Goes back, and says how many steps that undoes. None if no draw can be changed.
    pub fn repair(&mut self, setback: &Setback, struggle: &mut Struggle) -> Option<u64> {
        if self.now.clock > struggle.furthest {
            (struggle.tries, struggle.furthest) = (0, self.now.clock);
        }
        let last = struggle.last.take().filter(|last| last.command == setback.failure.command);
        let solved =
            last.and_then(|last| Some((last.draw, self.solved(&last, setback.gap.as_ref()?)?)));
        let (draw, value) = match solved {
            Some(solved) => solved,
            None => {
                let draw = self.candidate(setback, struggle.tries)?;
                let (value, command) =
                    (self.draws[draw].pick.value.clone(), setback.failure.command);
                struggle.last =
                    setback.gap.clone().map(|(gap, _)| Trial { draw, value, command, gap });
                (draw, self.another_value(draw))
            }
        };
        struggle.tries += 1;
        Some(self.go_back(draw, value))
    }

    /// The blamed draws take turns, from the latest. Now and then any other gets one.
    fn candidate(&mut self, setback: &Setback, tries: usize) -> Option<usize> {
        let names = self.plan.with_sources(setback.blamed.clone());
        let recent = || (0..self.draws.len()).rev().take(64 * MOST_CANDIDATES);
        let is_blamed =
            |at: &usize| self.draws[*at].target.is_some_and(|name| names.contains(&name));
        let turn = tries / TRIES_OF_A_DRAW;
        let blamed: Vec<usize> =
            recent().filter(is_blamed).take(MOST_CANDIDATES.min(turn + 1)).collect();
        if !blamed.is_empty() && (turn < 4 || !turn.is_multiple_of(4)) {
            return Some(blamed[turn % blamed.len()]);
        }
        let reach = self.draws.len().min(tries + 1);
        (reach > 0).then(|| self.draws.len() - 1 - self.dice.below(reach))
    }

    fn another_value(&mut self, draw: usize) -> IBig {
        let (choices, old) = (&self.draws[draw].choices, &self.draws[draw].pick.value);
        match self.dice.pick(choices) {
            new if new != *old => new,
            _ if *old < choices.high && (*old == choices.low || self.dice.random.bool()) => {
                old + 1u8
            }
            _ => choices.clamp(old - 1u8),
        }
    }

    fn solved(&mut self, last: &Trial, (gap, wanted): &(Number, Operator)) -> Option<IBig> {
        let draw = self.draws.get(last.draw).filter(|_| *wanted != Operator::Unequal)?;
        let apply =
            |a: &Number, operator, b: &Number| a.apply(operator, b, Number::FOLDED_BITS).ok();
        let run = Number::from(&draw.pick.value - &last.value).into_float();
        let slope = apply(&apply(gap, Operator::Subtract, &last.gap)?, Operator::Divide, &run)?;
        let [below, above] = apply(&gap.negated(), Operator::Divide, &slope)?.rounded(0)?;
        let (step, direction) =
            match if slope < Number::Int(0) { wanted.mirrored() } else { *wanted } {
                Operator::Less => (above - 1u8, -1),
                Operator::AtMost => (below, -1),
                Operator::Greater => (below + 1u8, 1),
                Operator::AtLeast => (above, 1),
                _ => (below, 0),
            };
        let nearest = draw.choices.clamp(&draw.pick.value + step);
        if direction == 0 || draw.choices.is_size || self.dice.style != Style::Spread {
            return Some(nearest);
        }
        // Later draws may need room on the same side, as those of a sorted list do.
        let room =
            (if direction < 0 { &draw.choices.low } else { &draw.choices.high } - &nearest) / 8u8;
        let (low, high) = (room.clone().min(IBig::ZERO), room.max(IBig::ZERO));
        Some(nearest + self.dice.between(&low, &high))
    }
}
