//! Makes up texts that a pattern matches. Each is a guess until the matcher has confirmed it.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::docs;
use crate::ids::{NameId, NodeId, SetId};
use crate::matching::{Machine, Variables};
use crate::program::Program;
use crate::syntax::{Definition, ItemKind, Name, NodeKind};

const GUESSES: u64 = 80;
/// For one guess, and for confirming it.
const STEPS: usize = 2_000;
const MATCHING_STEPS: u64 = 20_000;
const DEEPEST: usize = 200;
/// From this depth on, a guess leaves out what it can, so that recursion ends.
const SPARING_DEPTH: usize = 24;
const LONGEST: usize = 400;
/// What stands for `anything` and `none`, where it fits.
const PLAIN: [&str; 2] = ["abcdefghkmnprstuwxyz", "0123456789ABCDEFXYZ-_.:/ *+=é"];

pub struct Sample {
    pub text: String,
    pub variables: Variables,
}

struct Guess<'a> {
    program: &'a Program,
    random: u64,
    steps_left: usize,
    sample: Sample,
    collected: FxHashMap<NameId, String>,
}

/// Up to `most` texts that `pattern` matches whole, the shortest first, and always the same ones.
pub fn samples(program: &Program, pattern: &Definition, most: usize) -> Vec<Sample> {
    let Some(root) = pattern.runnable() else { return Vec::new() };
    let is_matched = |guess: &Sample| {
        let mut machine = Machine::new(program);
        machine.load(pattern, &guess.text, &guess.variables, MATCHING_STEPS);
        matches!(machine.search(0, 0), Ok(Some(found)) if found.text == guess.text)
    };
    let mut seen = FxHashSet::default();
    let guesses = (0..GUESSES).filter_map(|seed| Guess::make(program, root, seed));
    let mut confirmed: Vec<Sample> = guesses
        .filter(|guess| seen.insert(guess.text.clone()) && is_matched(guess))
        .take(most)
        .collect();
    confirmed.sort_by_key(|sample| sample.text.len());
    confirmed
}

impl Sample {
    /// As it stands in an example, after the heading.
    pub fn written(&self) -> String {
        let text = serde_json::Value::from(&*self.text);
        match self.variables.is_empty() {
            true => text.to_string(),
            false => format!("{text} with {}", docs::object(&self.variables)),
        }
    }
}

impl<'a> Guess<'a> {
    fn make(program: &'a Program, root: NodeId, seed: u64) -> Option<Sample> {
        let sample = Sample { text: String::new(), variables: BTreeMap::new() };
        let mut guess = Self {
            program,
            random: seed,
            steps_left: STEPS,
            sample,
            collected: FxHashMap::default(),
        };
        guess.rule(root, 0).map(|()| guess.sample)
    }

    /// None if this guess leads nowhere.
    fn rule(&mut self, node: NodeId, depth: usize) -> Option<()> {
        let (schema, depth) = (&self.program.schema, depth + 1);
        self.step(depth)?;
        let is_sparing = depth > SPARING_DEPTH;
        match schema[node].kind {
            NodeKind::Text(string) => self.write(&schema[string]),
            NodeKind::Variable(name) => self.variable(name),
            NodeKind::Set { set, is_negated: false } => self.item(set, depth),
            NodeKind::Set { set, is_negated: true } => {
                let taken = self.program.sets[set.index()].first;
                self.plain(|character| !character.is_ascii() || !taken.has_ascii(character as u8))
                    .or_else(|| self.plain(|_| true))
            }
            NodeKind::Start | NodeKind::End | NodeKind::Not(_) => Some(()),
            NodeKind::Call(target) => self.rule(schema[target?].runnable()?, depth),
            NodeKind::Sequence(steps) => {
                schema[steps].iter().try_for_each(|&step| self.rule(step, depth))
            }
            NodeKind::Choice(all) => {
                let alternative = *self.pick(&schema[all])?;
                self.rule(alternative, depth)
            }
            NodeKind::Optional(_) if is_sparing || self.below(2) == 0 => Some(()),
            NodeKind::Optional(item) => self.rule(item, depth),
            NodeKind::Collect(item, name) => {
                let start = self.sample.text.len();
                self.rule(item, depth)?;
                self.collected.entry(name.id).or_default().push_str(&self.sample.text[start..]);
                Some(())
            }
            NodeKind::Repeat { item, separator, count } => {
                let spare = if is_sparing {
                    0
                } else {
                    count.most.unwrap_or(u32::MAX).saturating_sub(count.least).min(3)
                };
                (0..count.least as usize + self.below(spare as usize + 1)).try_for_each(|round| {
                    separator
                        .filter(|_| round > 0)
                        .map_or(Some(()), |between| self.rule(between, depth))?;
                    self.rule(item, depth)
                })
            }
            NodeKind::Broken => None,
        }
    }

    fn item(&mut self, set: SetId, depth: usize) -> Option<()> {
        let schema = &self.program.schema;
        self.step(depth)?;
        let items = schema.items(set);
        // A range stands for many characters, so it gets a second chance.
        let is_many = |kind| !matches!(kind, ItemKind::Range(first, last) if first == last);
        let picks = [self.pick(items)?.kind, self.pick(items)?.kind];
        match picks.into_iter().find(|&kind| is_many(kind)).unwrap_or(picks[0]) {
            ItemKind::Range(first, last) => {
                let lowest = if (first..=last).contains(&' ') { ' ' } else { first };
                let highest = if (lowest..=last).contains(&'~') { '~' } else { last };
                let code = lowest as usize + self.below(highest as usize - lowest as usize + 1);
                self.character(char::from_u32(code as u32)?)
            }
            ItemKind::Text(string) => self.write(&schema[string]),
            ItemKind::Variable(name) => self.variable(name),
            ItemKind::BuiltIn(set) => self.plain(|character| set.holds(character)),
            ItemKind::Named(target) => self.item(schema[target?].set()?, depth + 1),
            ItemKind::Broken => None,
        }
    }

    /// A variable that is passed in gets its own name as its text.
    fn variable(&mut self, name: Name) -> Option<()> {
        let value = self.collected.get(&name.id).filter(|value| !value.is_empty()).cloned();
        let value = value.unwrap_or_else(|| {
            let name = &self.program.text[name.span];
            self.sample.variables.insert(name.to_owned(), name.to_owned());
            name.to_owned()
        });
        self.write(&value)
    }

    /// Writes an everyday character that `fits`: mostly a letter, if one does.
    fn plain(&mut self, fits: impl Fn(char) -> bool) -> Option<()> {
        let mut kinds =
            PLAIN.map(|kind| kind.chars().filter(|&character| fits(character)).collect::<Vec<_>>());
        if self.below(8) == 0 {
            kinds.reverse();
        }
        let character = *self.pick(kinds.iter().find(|kind| !kind.is_empty())?)?;
        self.character(character)
    }

    fn character(&mut self, character: char) -> Option<()> {
        self.write(character.encode_utf8(&mut [0; 4]))
    }

    fn write(&mut self, text: &str) -> Option<()> {
        (self.sample.text.len() + text.len() <= LONGEST).then(|| self.sample.text.push_str(text))
    }

    fn step(&mut self, depth: usize) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1).filter(|_| depth <= DEEPEST)?;
        Some(())
    }

    fn pick<'l, T>(&mut self, list: &'l [T]) -> Option<&'l T> {
        list.get(self.below(list.len().max(1)))
    }

    /// The next number of Knuth's linear congruential generator, of which the high bits are good.
    fn below(&mut self, limit: usize) -> usize {
        self.random = self
            .random
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.random >> 33) as usize % limit
    }
}
