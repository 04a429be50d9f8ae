//! The route by which each reagent reaches each well, with every amount as it is written.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::document::{PlateAnalysis, Step};
use crate::inventory::Part;
use crate::model::{Effect, PlateId, Rule};
use crate::wells::Well;

/// Plates that each draw twice on the last double the routes every time.
const ROUTES_OF_A_PORTION: usize = 8;
const STEPS_SHOWN: usize = 24;
pub const MOST_CONTENTS: usize = 2_000_000;

/// One reagent in one well.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Content<'a> {
    /// The plate's number or name.
    pub plate: &'a str,
    /// Such as `C7`.
    pub well: String,
    pub reagent: &'a str,
    /// Where it was first added, as written.
    pub concentration: &'a str,
    pub unit: &'a str,
    /// The pools and the transfers that it came through, in order; empty if it was added here.
    pub via: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the wells hold more than {0} portions of reagents, which is too many to list")]
pub struct TooManyContents(pub(crate) usize);

pub struct Contents<'a> {
    analysis: &'a PlateAnalysis,
    portions: Vec<Portion<'a>>,
    /// The parts of the pools that the rules add.
    parts: Vec<Part<'a>>,
    /// For each plate, the portions in each well that has any.
    plates: Vec<BTreeMap<Well, Vec<u32>>>,
}

#[derive(Clone, Copy)]
struct Portion<'a> {
    /// The `A` rule, and the index of the part if that adds a pool.
    added: (&'a Rule, Option<usize>),
    /// The first portion of its route, and how many transfers it has come through.
    origin: u32,
    transfers: u32,
    /// The last transfer: the portion drawn on, its well, and the rule.
    drawn: Option<(u32, Well, &'a Rule)>,
    has_unlisted_routes: bool,
}

pub fn for_each(
    analysis: &PlateAnalysis,
    mut visit: impl FnMut(Content),
) -> Result<(), TooManyContents> {
    let contents = Contents::follow(analysis, MOST_CONTENTS)?;
    for (plate, _) in analysis.model.plates() {
        for &well in contents.plates[plate.0].keys() {
            contents.of_well(plate, well).for_each(&mut visit);
        }
    }
    Ok(())
}

impl<'a> Contents<'a> {
    pub fn follow(analysis: &'a PlateAnalysis, most: usize) -> Result<Self, TooManyContents> {
        let mut contents =
            Self { analysis, portions: Vec::new(), parts: Vec::new(), plates: Vec::new() };
        let mut steps = 0;
        for (plate, _) in analysis.model.plates() {
            let mut wells: BTreeMap<Well, Vec<u32>> = BTreeMap::new();
            let mut routes: FxHashMap<(usize, usize, u32), (usize, u32)> = FxHashMap::default();
            for rule in analysis.model.rules_of(plate) {
                for (well, portion) in contents.arrivals(rule, most.saturating_sub(steps) + 1) {
                    steps += 1;
                    let id = contents.portions.len() as u32;
                    let origin = if portion.drawn.is_some() { portion.origin } else { id };
                    let (count, last) =
                        routes.entry((well.row, well.column, origin)).or_insert((0, id));
                    if *count == ROUTES_OF_A_PORTION {
                        contents.portions[*last as usize].has_unlisted_routes = true;
                    } else {
                        (*count, *last) = (*count + 1, id);
                        contents.portions.push(Portion { origin, ..portion });
                        wells.entry(well).or_default().push(id);
                    }
                }
                if steps.max(contents.parts.len()) > most {
                    return Err(TooManyContents(most));
                }
            }
            contents.plates.push(wells);
        }
        Ok(contents)
    }

    /// The first `most` portions that `rule` brings, each with its well.
    fn arrivals(&mut self, rule: &'a Rule, most: usize) -> Vec<(Well, Portion<'a>)> {
        match rule.effect {
            Effect::Add { reagent } => {
                let first = self.parts.len();
                self.parts
                    .extend(self.analysis.inventory.recipe(&self.analysis.text[reagent]).parts);
                let mut parts: Vec<Option<usize>> = (first..self.parts.len()).map(Some).collect();
                parts.resize(parts.len().max(1), None);
                let fresh = |member| Portion {
                    added: (rule, member),
                    origin: 0,
                    transfers: 0,
                    drawn: None,
                    has_unlisted_routes: false,
                };
                rule.wells
                    .iter()
                    .flat_map(|well| parts.iter().map(move |&member| (well, fresh(member))))
                    .take(most)
                    .collect()
            }
            Effect::Transfer { source, mapping } => {
                let drawn =
                    self.plates[source.0].iter().filter(|(well, _)| mapping.from.contains(**well));
                let moved = drawn.flat_map(|(&from, ids)| {
                    mapping
                        .image(from.into())
                        .shared_with(rule.wells)
                        .iter()
                        .map(move |to| (from, to, ids))
                });
                let known = &self.portions;
                let portions = moved.flat_map(|(from, to, ids)| {
                    ids.iter().map(move |&id| {
                        let source = known[id as usize];
                        (
                            to,
                            Portion {
                                transfers: source.transfers + 1,
                                drawn: Some((id, from, rule)),
                                ..source
                            },
                        )
                    })
                });
                portions.take(most).collect()
            }
        }
    }

    pub fn of_well(&self, plate: PlateId, well: Well) -> impl Iterator<Item = Content<'a>> {
        self.plates[plate.0].get(&well).into_iter().flatten().map(move |&id| {
            let portion = &self.portions[id as usize];
            let (rule, part) = portion.added;
            let mut pools = self.analysis.nesting(rule, part.map(|part| &self.parts[part]));
            let Step { name: reagent, number: concentration, unit } =
                pools.pop().unwrap_or_default();
            let pools =
                pools.iter().rev().map(|it| format!("{} ({} {})", it.name, it.number, it.unit));
            let via = pools.chain(self.route(portion)).collect::<Vec<_>>().join(" > ");
            let via = if portion.has_unlisted_routes { via + " (and further routes)" } else { via };
            Content {
                plate: self.analysis.plate_key(plate),
                well: well.to_string(),
                reagent,
                concentration,
                unit,
                via,
            }
        })
    }

    fn route(&self, portion: &Portion) -> Vec<String> {
        let steps =
            std::iter::successors(portion.drawn, |&(id, ..)| self.portions[id as usize].drawn);
        let shown = steps.take(STEPS_SHOWN).map(|(_, well, rule)| {
            let Step { name, number, unit } = self.analysis.step(rule);
            format!("{} {well} ({number} {unit})", name.split_whitespace().collect::<String>())
        });
        let earlier = (portion.transfers as usize).checked_sub(STEPS_SHOWN + 1);
        let mut route: Vec<String> =
            shown.chain(earlier.map(|more| format!("{} earlier transfers", more + 1))).collect();
        route.reverse();
        route
    }
}
