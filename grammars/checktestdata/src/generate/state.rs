//! One attempt at data, which can go back to any of its recent draws.

use std::collections::VecDeque;
use std::rc::Rc;

use bumpalo::Bump;
use dashu_int::IBig;
use pentaglot_core::Span;
use rustc_hash::FxHashMap;

use super::dice::{Choices, Dice};
use super::plan::{Names, Plan, names_in_terms};
use crate::bytes::Next;
use crate::lexer::{NameId, Operator};
use crate::number::Number;
use crate::regex::Pattern;
use crate::run::{Cell, Failure, Key, Loop, Machine, Ran, Step, Term, Value, Variable, Verdict};

/// Beyond this many draws or changes, the earlier ones are final.
const MOST_KEPT: usize = 1 << 16;

pub struct Generator<'a, 'b, 'c> {
    pub machine: Machine<'a, 'b, 'c>,
    pub plan: &'a Plan<'a>,
    /// The texts that variables hold.
    pub texts: &'a Bump,
    /// Which attempt this is, from 0.
    pub number: u64,
    pub dice: Dice,
    /// How many decimals a float gets, if it may.
    pub decimals: u64,
    /// After how many rounds a `WHILE` that waits for a value is made to end.
    pub patience: u64,
    pub data: Vec<u8>,
    pub now: Moment<'a>,
    pub draws: Vec<Draw<'a>>,
    /// What to draw again after going back, as long as the same commands ask.
    pub replay: VecDeque<Pick>,
    pub patterns: FxHashMap<&'a [u8], Pattern>,
    /// By `UNIQUE` and by the hash of its values, where they were last stored.
    pub stored_at: FxHashMap<(usize, u64), Key>,
    pub undo: Vec<Undo<'a>>,
}

/// All that is needed to come back to the start of a step.
#[derive(Clone)]
pub struct Moment<'a> {
    pub position: Position<'a>,
    /// What tests have been promised about the next byte.
    pub ahead: Next,
    /// How many steps lead here.
    pub clock: u64,
    pub data_length: usize,
    pub undo_length: usize,
}

#[derive(Clone)]
pub struct Position<'a> {
    /// Those that are left of the block.
    pub steps: &'a [Step],
    pub round: Option<Round<'a>>,
    pub outer: Option<Rc<Position<'a>>>,
}

#[derive(Clone, Copy)]
pub struct Round<'a> {
    pub span: Span,
    pub repetition: &'a Loop,
    pub begun: u64,
    /// Of a `WHILE`, how many rounds it is to get if the data decides.
    pub count: u64,
    pub start_clock: u64,
}

pub struct Draw<'a> {
    pub before: Moment<'a>,
    pub target: Option<NameId>,
    pub choices: Choices,
    pub pick: Pick,
}

#[derive(Clone)]
pub struct Pick {
    pub command: Span,
    /// An integer, the digits of a float, the length of a text, or which byte comes next.
    pub value: IBig,
    /// For the letters of a text.
    pub seed: u64,
}

pub enum Undo<'a> {
    Set(NameId, Key, Option<Value<'a>>),
    Unset(NameId, Box<Variable<'a>>),
}

/// Why the draws so far lead nowhere.
pub struct Setback {
    pub failure: Box<Failure>,
    /// The variables that have a part in it.
    pub blamed: Names,
    /// A number, and how it should have compared with zero.
    pub gap: Option<(Number, Operator)>,
}

pub type Stepped<T = ()> = Result<T, Box<Setback>>;

impl From<Box<Failure>> for Box<Setback> {
    fn from(failure: Box<Failure>) -> Self {
        Self::new(Setback { failure, blamed: Names::default(), gap: None })
    }
}

impl<'a> Generator<'a, '_, '_> {
    pub fn begin_step(&mut self) {
        if self.draws.len().max(self.undo.len() / 8) > MOST_KEPT {
            self.draws.clear();
            self.undo.clear();
        }
        self.now.clock += 1;
        (self.now.data_length, self.now.undo_length) = (self.data.len(), self.undo.len());
    }

    /// What was drawn here before going back, if it still fits.
    pub fn replayed(&mut self, command: Span, choices: &Choices) -> Option<Pick> {
        let pick = self.replay.pop_front().filter(|pick| pick.command == command);
        if pick.is_none() {
            self.replay.clear();
        }
        pick.filter(|pick| choices.contains(&pick.value))
    }

    /// Comes before the step has moved the position or changed what is ahead.
    pub fn record(&mut self, target: Option<NameId>, choices: Choices, pick: Pick) {
        self.draws.push(Draw { before: self.now.clone(), target, choices, pick });
    }

    /// Comes before `cell` is changed.
    pub fn remember(&mut self, cell: Option<&'a Cell>) -> Ran<()> {
        if let Some(cell) = cell {
            let key = self.machine.key(cell)?;
            let held = self.machine.variables[cell.name.index()].get(&key).cloned();
            self.undo.push(Undo::Set(cell.name, key, held));
        }
        Ok(())
    }

    pub fn undo_to(&mut self, length: usize) {
        for undo in self.undo.drain(length..).rev() {
            match undo {
                Undo::Set(name, key, Some(held)) => {
                    self.machine.change(name, |it| it.set(key, held))
                }
                Undo::Set(name, key, None) => self.machine.change(name, |it| it.remove(&key)),
                Undo::Unset(name, held) => self.machine.change(name, |it| *it = *held),
            }
        }
    }

    /// Goes back to a draw, to make it with another value. Says how many steps that undoes.
    pub fn go_back(&mut self, draw: usize, value: IBig) -> u64 {
        let before = self.draws[draw].before.clone();
        self.replay = self.draws.drain(draw..).map(|draw| draw.pick).collect();
        (self.replay[0].value, self.replay[0].seed) = (value, self.dice.random.u64(..));
        self.undo_to(before.undo_length);
        self.data.truncate(before.data_length);
        let undone = self.now.clock - before.clock + 1;
        self.now = Moment { clock: before.clock - 1, ..before };
        undone
    }
}

pub fn refusal(reason: &str) -> Box<Failure> {
    Failure::new(Verdict::InvalidData, reason)
}

pub fn blaming<'a>(
    failure: Box<Failure>,
    terms: impl IntoIterator<Item = &'a Term>,
) -> Box<Setback> {
    Setback { failure, blamed: names_in_terms(terms), gap: None }.into()
}
