//! Attempts in one style after another, and with less and less data.

use bumpalo::Bump;
use fastrand::Rng;
use pentaglot_core::wording::excerpt;
use pentaglot_core::{Lines, RunControl, RunScope};

use super::dice::{Dice, Style};
use super::plan::Plan;
use super::presets::Presets;
use super::repair::Struggle;
use super::state::{Generator, Moment, Position};
use crate::bytes::Next;
use crate::run::{Budget, Failure, Machine, Ran, Validator, Verdict, Whitespace};

const STYLES: [Style; 8] = [
    Style::Spread,
    Style::Rising,
    Style::Spread,
    Style::Falling,
    Style::Low,
    Style::NearZero,
    Style::Spread,
    Style::High,
];
const ATTEMPTS: u64 = 48;
/// How many setbacks in a row end an attempt.
const MOST_TRIES: usize = 160;
/// How many steps one attempt may undo, beyond some for each that it keeps.
const MOST_UNDONE: u64 = 50_000;
const MOST_STEPS: u64 = 2_000_000_000;
const LONGEST_EXAMPLE: usize = 16 << 10;

struct Request<'a> {
    seed: u64,
    presets: &'a Presets,
    size: u64,
}

impl Validator<'_> {
    /// Random data that the program accepts, the same for the same `seed`. A failure is at the
    /// command that no data was found for, and has no place in any data.
    pub fn generate(&self, seed: u64, presets: &Presets) -> Result<Vec<u8>, Box<Failure>> {
        let request = Request { seed, presets, size: 12 };
        generate(self, &request, &mut Budget::of_steps(MOST_STEPS))
    }
}

/// A few lines of accepted data, within the editor's budget.
pub fn example(validator: &Validator, control: &dyn RunControl) -> Result<String, String> {
    let mut budget = Budget::live(RunScope::Samples, control);
    let presets = Presets::default();
    let mut with =
        |seed| generate(validator, &Request { seed, presets: &presets, size: 4 }, &mut budget);
    let first = with(0).map_err(|failure| {
        let text = &validator.document.written.text;
        let line = Lines::new(text).line_of(failure.command.start()) + 1;
        let command = excerpt(&text[failure.command], 60);
        format!("no data was found that passes `{command}` on line {line}: {}", failure.message)
    })?;
    // One in which every loop is empty shows little.
    let items = |data: &Vec<u8>| data.split(u8::is_ascii_whitespace).count().abs_diff(12);
    let best =
        [first].into_iter().chain((1..4).map_while(|seed| with(seed).ok())).min_by_key(items);
    match best.unwrap_or_default() {
        data if data.len() > LONGEST_EXAMPLE => {
            Err("even small data is too long to show; use `pentaglot generate`".to_owned())
        }
        data => String::from_utf8(data)
            .map_err(|_| "the data is not text; use `pentaglot generate`".to_owned()),
    }
}

fn generate(validator: &Validator, request: &Request, budget: &mut Budget) -> Ran<Vec<u8>> {
    let (plan, mut random) = (Plan::of(validator.steps()), Rng::with_seed(request.seed));
    // Of the commands that end attempts, the last in the program: the others can be met.
    let mut obstacle: Option<Box<Failure>> = None;
    for number in 0..ATTEMPTS {
        let cycle = number / STYLES.len() as u64;
        let size =
            if cycle % 4 == 3 { request.size * 4 } else { (request.size >> (cycle % 4)).max(1) };
        let style = STYLES[number as usize % STYLES.len()];
        let dice = Dice { random: Rng::with_seed(random.u64(..)), style, size };
        let made =
            attempt(validator, &plan, (number, dice), request.presets, budget).and_then(|data| {
                let mut machine =
                    Machine::new(validator.document.effective(), &data, Whitespace::Exact, budget);
                request.presets.load(&mut machine);
                machine.run(validator.steps())?;
                drop(machine);
                Ok(data)
            });
        let Err(failure) = made else { return made };
        let is_last = failure.verdict == Verdict::CutShort;
        if obstacle.as_ref().is_none_or(|known| !is_last && known.command < failure.command) {
            obstacle = Some(failure);
        }
        if is_last {
            break;
        }
    }
    let obstacle = obstacle.unwrap_or_else(|| Failure::faulty("no attempt was made"));
    Err(Failure { command: validator.written(obstacle.command), data: 0..0, ..*obstacle }.into())
}

fn attempt(
    validator: &Validator,
    plan: &Plan,
    (number, mut dice): (u64, Dice),
    presets: &Presets,
    budget: &mut Budget,
) -> Ran<Vec<u8>> {
    let texts = Bump::new();
    let mut machine = Machine::new(validator.document.effective(), b"", Whitespace::Exact, budget);
    presets.load(&mut machine);
    let position = Position { steps: validator.steps(), round: None, outer: None };
    let mut generator = Generator {
        machine,
        plan,
        texts: &texts,
        number,
        decimals: dice.random.u64(1..=6),
        patience: if number % 2 == 0 { 0 } else { 1000 },
        dice,
        data: Vec::new(),
        now: Moment { position, ahead: Next::ANY, clock: 0, data_length: 0, undo_length: 0 },
        draws: Vec::new(),
        replay: Default::default(),
        patterns: Default::default(),
        stored_at: Default::default(),
        undo: Vec::new(),
    };
    let (mut struggle, mut undone) = (Struggle::default(), 0);
    loop {
        let setback = match generator.advance() {
            Ok(true) => return Ok(generator.data),
            Ok(false) => continue,
            Err(setback) => setback,
        };
        let may_go_on = setback.failure.verdict != Verdict::CutShort
            && struggle.tries < MOST_TRIES
            && undone < MOST_UNDONE + 16 * generator.now.clock;
        match may_go_on.then(|| generator.repair(&setback, &mut struggle)).flatten() {
            Some(steps) => undone += steps,
            None => return Err(setback.failure),
        }
    }
}
