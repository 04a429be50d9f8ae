//! Tries each damage, and keeps the smallest that passes and cannot be meant.

use std::ops::Range;

use pentaglot_core::Span;
use rustc_hash::FxHashSet;

use super::damage::{self, Damage, Sort};
use super::layout::{Sample, item_at};
use crate::run::{Budget, Item, Validator, Whitespace};

const STEPS_OF_A_RUN: u64 = 20_000_000;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Corruption {
    /// How many damaged files were run.
    pub tried: usize,
    /// The smallest for each sort of damage and each command that takes it.
    pub accepted: Vec<Accepted>,
}

/// Damaged data that every validator accepts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Accepted {
    /// Such as `a leading zero`.
    pub damage: String,
    /// Which of the samples it was made of.
    pub sample: usize,
    pub data: Vec<u8>,
    /// The damage in `data`.
    pub place: Range<usize>,
    /// Which of the validators has `command`, which takes the damage.
    pub validator: usize,
    pub command: Span,
}

struct Search<'a> {
    validators: &'a [&'a Validator<'a>],
    /// The one whose reading of the data is followed.
    guide: usize,
    whitespace: Whitespace,
    samples: Vec<Sample<'a>>,
}

/// Damages those of the `samples` that the `validators` accept.
pub fn corrupt(
    validators: &[&Validator],
    samples: &[Vec<u8>],
    whitespace: Whitespace,
) -> Corruption {
    // The longest says most about the data.
    let length = |&at: &usize| validators[at].document.effective().program.commands.len();
    let Some(guide) = (0..validators.len()).max_by_key(length) else {
        return Corruption::default();
    };
    let mut search = Search { validators, guide, whitespace, samples: Vec::new() };
    let valid = samples
        .iter()
        .enumerate()
        .filter_map(|(at, data)| Some(Sample::new(at, data, search.read(data)?)));
    search.samples = valid.collect();
    search.samples.sort_by_key(|sample| sample.data.len());
    search.run()
}

impl Search<'_> {
    /// None unless every validator accepts it.
    fn read(&self, data: &[u8]) -> Option<Vec<Item>> {
        let budget = || Budget::of_steps(STEPS_OF_A_RUN + 64 * data.len() as u64);
        let accepts = |validator: &&Validator| {
            validator.run(data, self.whitespace, &mut budget(), None).is_ok()
        };
        let guide = self.validators.iter().all(accepts).then_some(self.validators[self.guide])?;
        guide.items(data, self.whitespace, &mut budget()).ok()
    }

    fn run(&self) -> Corruption {
        let (mut corruption, mut told) = (Corruption::default(), FxHashSet::default());
        let guide = self.validators[self.guide];
        for sample in &self.samples {
            let mut damages = damage::to_text(sample);
            match self.whitespace {
                Whitespace::Exact => damages.extend(damage::to_line_ends(sample)),
                Whitespace::Lenient => damages.retain(|it| {
                    it.sort != Sort::Spacing || !matches!(it.text[..], [b' ' | b'\t'])
                }),
            }
            damages.extend(damage::to_counts(sample, &self.samples));
            damages.extend(damage::to_bounds(sample, guide.document));
            corruption.tried += damages.len();
            for damage in damages {
                let data = damage.done_to(sample.data);
                let Some(items) = self.read(&data) else { continue };
                let item = item_at(&items, damage.range.start);
                let command = item.map_or(Span::default(), |item| guide.written(item.command));
                if !self.may_be_meant(&damage, sample, &items)
                    && told.insert((damage.name.clone(), command))
                {
                    let place = damage.range.start..damage.range.start + damage.text.len();
                    let (sample, validator) = (sample.number, self.guide);
                    corruption.accepted.push(Accepted {
                        damage: damage.name,
                        sample,
                        data,
                        place,
                        validator,
                        command,
                    });
                }
            }
        }
        corruption
    }

    /// `items` are those of the damaged data.
    fn may_be_meant(&self, damage: &Damage, sample: &Sample, items: &[Item]) -> bool {
        let at = damage.range.start;
        let mut patterns = items
            .iter()
            .filter(|item| item.is_pattern && (item.data.start..=item.data.end).contains(&at));
        match &damage.sort {
            Sort::Certain => false,
            Sort::Spacing => {
                let is_numeric = |byte: &u8| {
                    byte.is_ascii_whitespace() || matches!(byte, b'0'..=b'9' | b'-' | b'.')
                };
                // An empty line is an empty text, and a space belongs to the text that holds it.
                let holds_it = |item: &Item| {
                    item.data.is_empty() && damage.text == b"\n" || item.data.contains(&at)
                };
                patterns.any(|item| {
                    holds_it(item) && self.any_read_by(item, |text| !text.iter().all(is_numeric))
                })
            }
            Sort::Numeral(word) => {
                let passes_with = |start: &[u8]| {
                    let (before, after) =
                        (&sample.data[..word.start], &sample.data[word.start + 1..]);
                    self.read(&[before, start, after].concat()).is_some()
                };
                let is_padded = |text: &[u8]| {
                    text.split(u8::is_ascii_whitespace)
                        .any(|it| matches!(it, [b'0', b'0'..=b'9', ..]))
                };
                patterns.any(|item| self.any_read_by(item, is_padded))
                    || passes_with(b"a")
                    || passes_with(b"A")
                    || !passes_with(b"00000000009")
            }
        }
    }

    /// Whether the command of `item` reads such a text of some sample.
    fn any_read_by(&self, item: &Item, fits: impl Fn(&[u8]) -> bool) -> bool {
        self.samples.iter().any(|sample| {
            sample
                .items
                .iter()
                .any(|it| it.command == item.command && fits(&sample.data[it.data.clone()]))
        })
    }
}
