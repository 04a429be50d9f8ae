//! Gives each mixture the one colour and label that it has on every plate.
//!
//! Mixtures of the same reagents are a family, with one hue and number. Those that differ in their
//! concentrations are its steps, each with a letter and a shade, the strongest first.

use pentaglot_core::picture::plate_style::Swatch;
use rustc_hash::FxHashMap;

use crate::mixtures::{IngredientId, Level, MixtureId, Mixtures};
use crate::model::{Model, PlateId};

/// Without those that look like digits.
const STEP_LETTERS: &[u8] = b"abcdefghijkmnpqrstuvwxyz";

#[derive(Default)]
pub struct Swatches<'a> {
    shades: Vec<Shade<'a>>,
    /// None for a mixture without the reagent that is shown alone.
    of_mixtures: FxHashMap<MixtureId, Option<ShadeId>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShadeId(usize);

/// All the wells that hold the same.
pub struct Shade<'a> {
    pub levels: Vec<&'a Level>,
    pub family: usize,
    /// Its place among the family's steps.
    pub step: usize,
    steps: usize,
    /// An index into the levels: the one that the family's steps differ in the most.
    pub lead: usize,
}

impl<'a> Swatches<'a> {
    /// With `alone`, wells are told apart by that reagent only.
    pub fn new(model: &Model, mixtures: &'a Mixtures, alone: Option<&str>) -> Self {
        let mut swatches = Self::default();
        let mut by_levels = FxHashMap::default();
        let mut families: FxHashMap<Vec<IngredientId>, usize> = FxHashMap::default();
        let mut members: Vec<Vec<ShadeId>> = Vec::new();
        for mixture in model.plates().flat_map(|(plate, _)| in_order(mixtures, plate)) {
            swatches.of_mixtures.entry(mixture).or_insert_with(|| {
                let is_shown =
                    |it: &&Level| alone.is_none_or(|name| mixtures[it.ingredient].reagent == name);
                let levels: Vec<&Level> = mixtures[mixture].iter().filter(is_shown).collect();
                levels.first()?;
                let key: Vec<_> = levels.iter().map(|level| level.key()).collect();
                Some(*by_levels.entry(key).or_insert_with(|| {
                    let reagents = levels.iter().map(|level| level.ingredient).collect();
                    let family = *families.entry(reagents).or_insert(members.len());
                    members.resize(members.len().max(family + 1), Vec::new());
                    let id = ShadeId(swatches.shades.len());
                    members[family].push(id);
                    swatches.shades.push(Shade { levels, family, step: 0, steps: 1, lead: 0 });
                    id
                }))
            });
        }
        members.into_iter().for_each(|family| swatches.order(family));
        swatches
    }

    fn order(&mut self, mut family: Vec<ShadeId>) {
        let value = |shade: ShadeId, level: usize| self[shade].levels[level].value.unwrap_or(0.0);
        let levels = 0..self[family[0]].levels.len();
        let spread = |level: usize| {
            let values = || family.iter().map(|&shade| value(shade, level));
            values().fold(0.0, f64::max) / values().fold(f64::MAX, f64::min).max(f64::MIN_POSITIVE)
        };
        let spreads = levels.clone().rev().map(|level| (spread(level), level));
        let lead = spreads.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, level)| level);
        family.sort_by_cached_key(|&shade| {
            // The bits of numbers that are not negative sort as the numbers do.
            let keys =
                [lead].into_iter().chain(levels.clone()).map(|at| self[shade].levels[at].key().1);
            std::cmp::Reverse(keys.collect::<Vec<_>>())
        });
        for (step, shade) in family.iter().enumerate() {
            let shade = &mut self.shades[shade.0];
            (shade.step, shade.steps, shade.lead) = (step, family.len(), lead);
        }
    }

    pub fn of(&self, mixture: MixtureId) -> Option<ShadeId> {
        self.of_mixtures.get(&mixture).copied().flatten()
    }
}

/// A plate's mixtures, sorted so that the numbers of families follow the script's reagents.
fn in_order(mixtures: &Mixtures, plate: PlateId) -> Vec<MixtureId> {
    let mut sorted: Vec<MixtureId> = mixtures.wells(plate).map(|(_, mixture)| mixture).collect();
    sorted.sort_unstable();
    sorted.dedup();
    let ingredients = |mixture: MixtureId| mixtures[mixture].iter().map(|level| level.ingredient);
    sorted.sort_by(|&a, &b| ingredients(a).cmp(ingredients(b)));
    sorted
}

impl<'a> std::ops::Index<ShadeId> for Swatches<'a> {
    type Output = Shade<'a>;

    fn index(&self, shade: ShadeId) -> &Shade<'a> {
        &self.shades[shade.0]
    }
}

impl Shade<'_> {
    pub fn swatch(&self) -> Swatch {
        self.labelled(self.number() + &self.letter())
    }

    pub fn labelled(&self, label: String) -> Swatch {
        Swatch::new(self.family, self.step, self.steps, label)
    }

    pub fn is_in_series(&self) -> bool {
        self.steps > 1
    }

    pub fn number(&self) -> String {
        (self.family + 1).to_string()
    }

    /// Empty in a family of one.
    pub fn letter(&self) -> String {
        let count = STEP_LETTERS.len();
        let first = self.is_in_series().then_some(self.step);
        let places = std::iter::successors(first, |rest| (rest / count).checked_sub(1));
        let letters: Vec<char> = places.map(|place| STEP_LETTERS[place % count].into()).collect();
        letters.into_iter().rev().collect()
    }
}
