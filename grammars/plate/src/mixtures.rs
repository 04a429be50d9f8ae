//! The final concentration of each reagent in each well.
//!
//! Wells that the same rules reach share one mixture, so the work grows with the kinds of well.

use std::collections::BTreeMap;
use std::rc::Rc;

use pentaglot_core::wording::shorten;
use rustc_hash::FxHashMap;

use crate::contents::TooManyContents;
use crate::document::{PlateAnalysis, Step};
use crate::model::{Effect, PlateId, Rule};
use crate::unit::{Dimension, Unit};
use crate::wells::Well;
use crate::{dilution, number};

const LONGEST_WRITTEN: usize = 200;

pub struct Mixtures<'a> {
    /// In the order in which the script first uses them.
    ingredients: Vec<Ingredient<'a>>,
    ids: FxHashMap<(&'a str, Dimension<'a>), IngredientId>,
    mixtures: Vec<Vec<Level>>,
    plates: Vec<BTreeMap<Well, MixtureId>>,
    steps: usize,
}

/// A reagent, with the first of its units that add up. In other units it is another ingredient.
#[derive(Clone, Copy)]
pub struct Ingredient<'a> {
    pub reagent: &'a str,
    pub unit: Unit<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IngredientId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MixtureId(usize);

/// How much of an ingredient a well holds.
#[derive(Clone, Debug)]
pub struct Level {
    pub ingredient: IngredientId,
    /// The sum of the routes that can be computed, in the ingredient's unit.
    pub value: Option<f64>,
    /// The other routes, as they are written.
    pub written: Option<Rc<str>>,
}

impl<'a> Mixtures<'a> {
    /// Of every plate, or of `only` one and those that it draws on.
    pub fn follow(
        analysis: &'a PlateAnalysis,
        only: Option<PlateId>,
        most_steps: usize,
    ) -> Result<Self, TooManyContents> {
        let model = &analysis.model;
        let mut is_needed: Vec<bool> =
            model.plates().map(|(plate, _)| only.is_none_or(|only| only == plate)).collect();
        for rule in model.rules.iter().rev() {
            if let Some(source) = rule.source() {
                is_needed[source.0] |= is_needed[rule.plate.0];
            }
        }
        let mut mixtures = Self {
            ingredients: Vec::new(),
            ids: FxHashMap::default(),
            mixtures: Vec::new(),
            plates: vec![BTreeMap::new(); model.plates.len()],
            steps: 0,
        };
        for rule in model.rules.iter().filter(|rule| is_needed[rule.plate.0]) {
            mixtures.apply(analysis, rule, most_steps)?;
        }
        Ok(mixtures)
    }

    fn apply(
        &mut self,
        analysis: &'a PlateAnalysis,
        rule: &Rule,
        most_steps: usize,
    ) -> Result<(), TooManyContents> {
        let added = match rule.effect {
            Effect::Add { reagent } => self.added(analysis, rule, &analysis.text[reagent]),
            Effect::Transfer { .. } => Vec::new(),
        };
        let mut results: FxHashMap<[Option<MixtureId>; 2], MixtureId> = FxHashMap::default();
        for well in rule.wells.iter() {
            let drawn = match rule.effect {
                Effect::Add { .. } => None,
                Effect::Transfer { source, mapping } => {
                    let Some(drawn) = self.in_well(source, mapping.origin(well)) else { continue };
                    Some(drawn)
                }
            };
            let before = self.in_well(rule.plate, well);
            let after = *results.entry([before, drawn]).or_insert_with(|| {
                let arriving = drawn.map(|drawn| self.transferred(drawn, analysis.step(rule)));
                self.mix(before, arriving.as_deref().unwrap_or(&added))
            });
            self.plates[rule.plate.0].insert(well, after);
            if self.steps > most_steps {
                break;
            }
        }
        self.steps += rule.wells.count() + added.len();
        if self.steps > most_steps { Err(TooManyContents(most_steps)) } else { Ok(()) }
    }

    fn added(&mut self, analysis: &'a PlateAnalysis, rule: &Rule, name: &str) -> Vec<Level> {
        match &analysis.inventory.recipe(name).parts[..] {
            [] => vec![self.level(&analysis.nesting(rule, None))],
            parts => {
                parts.iter().map(|part| self.level(&analysis.nesting(rule, Some(part)))).collect()
            }
        }
    }

    /// A pool at `k x` gives `k` times its members' concentrations.
    fn level(&mut self, nesting: &[Step<'a>]) -> Level {
        let (reagent, pools) =
            nesting.split_last().map(|(it, pools)| (*it, pools)).unwrap_or_default();
        let unit = Unit::new(reagent.unit);
        let ingredient = *self.ids.entry((reagent.name, unit.dimension)).or_insert_with(|| {
            self.ingredients.push(Ingredient { reagent: reagent.name, unit });
            IngredientId(self.ingredients.len() - 1)
        });
        let factor = |pool: &Step| {
            number::parse(pool.number).filter(|_| matches!(pool.unit, "x" | "X" | "×"))
        };
        let factors = pools.iter().map(factor).chain([number::parse(reagent.number)]);
        let value = factors.product::<Option<f64>>();
        let value = value.map(|value| unit.convert(value, self[ingredient].unit));
        let value = value.filter(|value| value.is_finite() && !reagent.unit.is_empty());
        let written = value.is_none().then(|| {
            let amount = |step: &Step| {
                let number = if step.number.is_empty() { "?" } else { step.number };
                format!("{number} {}", step.unit).trim_end().to_owned()
            };
            let pools = pools.iter().rev().map(|it| format!(" in {} at {}", it.name, amount(it)));
            short(amount(&reagent) + &pools.collect::<String>())
        });
        Level { ingredient, value, written }
    }

    fn transferred(&self, drawn: MixtureId, step: Step) -> Vec<Level> {
        let share = dilution::share(step.number, step.unit);
        let then = |before: &str| {
            short(format!("{before}, then {} {} from {}", step.number, step.unit, step.name))
        };
        let diluted = |level: &Level| match share {
            Some(share) => Level {
                value: level.value.map(|value| value * share),
                written: level.written.as_deref().map(then),
                ..*level
            },
            None => Level { value: None, written: Some(then(&self.show(level))), ..*level },
        };
        self[drawn].iter().map(diluted).collect()
    }

    fn mix(&mut self, before: Option<MixtureId>, arriving: &[Level]) -> MixtureId {
        let mut levels = [before.map_or(&[][..], |before| &self[before]), arriving].concat();
        self.steps +=
            levels.iter().map(|it| if it.written.is_some() { 8 } else { 1 }).sum::<usize>();
        levels.sort_by_key(|level| level.ingredient);
        levels.dedup_by(|later, sum| {
            let is_same = later.ingredient == sum.ingredient;
            if is_same {
                sum.value = sum.value.into_iter().chain(later.value).reduce(|a, b| a + b);
                let written = sum.written.take().into_iter().chain(later.written.take());
                sum.written = written.reduce(|a, b| short(format!("{a} + {b}")));
            }
            is_same
        });
        self.mixtures.push(levels);
        MixtureId(self.mixtures.len() - 1)
    }

    pub fn in_well(&self, plate: PlateId, well: Well) -> Option<MixtureId> {
        self.plates[plate.0].get(&well).copied()
    }

    /// The filled wells, row by row.
    pub fn wells(&self, plate: PlateId) -> impl Iterator<Item = (Well, MixtureId)> {
        self.plates[plate.0].iter().map(|(&well, &mixture)| (well, mixture))
    }

    pub fn ingredients(&self) -> &[Ingredient<'a>] {
        &self.ingredients
    }

    /// `0.51 nM`.
    pub fn show(&self, level: &Level) -> String {
        let computed = level.value.map(|value| self[level.ingredient].unit.show(value));
        let parts = computed.as_deref().into_iter().chain(level.written.as_deref());
        parts.collect::<Vec<_>>().join(" + ")
    }

    /// `Aspirin 0.51 nM`.
    pub fn describe(&self, level: &Level) -> String {
        format!(
            "{} {}",
            shorten(self[level.ingredient].reagent, 100),
            shorten(&self.show(level), 200)
        )
    }
}

impl Level {
    /// The same for levels that differ only in how their arithmetic was rounded.
    pub fn key(&self) -> (IngredientId, Option<u64>, Option<Rc<str>>) {
        let value = self.value.map(|value| number::rounded(value, 9).to_bits());
        (self.ingredient, value, self.written.clone())
    }
}

impl<'a> std::ops::Index<IngredientId> for Mixtures<'a> {
    type Output = Ingredient<'a>;

    fn index(&self, ingredient: IngredientId) -> &Ingredient<'a> {
        &self.ingredients[ingredient.0]
    }
}

impl std::ops::Index<MixtureId> for Mixtures<'_> {
    type Output = [Level];

    fn index(&self, mixture: MixtureId) -> &[Level] {
        &self.mixtures[mixture.0]
    }
}

fn short(written: String) -> Rc<str> {
    shorten(&written, LONGEST_WRITTEN).into()
}
