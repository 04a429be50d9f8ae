//! What each well holds, with pools opened and transfers followed.
//!
//! Nothing defines whether a dilution is `0.02` or `50`, so no concentration is ever calculated:
//! each is the source's, with the steps on the way as they are written.

use std::collections::BTreeMap;

use pentaglot_core::Span;
use rustc_hash::FxHashMap;

use crate::PlateAnalysis;
use crate::inventory::Member;
use crate::model::{Effect, Rule};
use crate::syntax::Statement;
use crate::wells::{Grid, Well, Wells};

/// Plates that each draw twice on the last double the routes every time.
const ROUTES_OF_A_PORTION: usize = 8;
const STEPS_SHOWN: usize = 24;
const MOST_CONTENTS: usize = 2_000_000;
const MOST_SUMMARY_STEPS: usize = 250_000;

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
    /// The pool and the transfers that it came through, in order; empty if it was added here.
    pub via: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the wells hold more than {0} portions of reagents, which is too many to list")]
pub struct TooManyContents(usize);

pub struct Contents<'a> {
    analysis: &'a PlateAnalysis,
    portions: Vec<Portion<'a>>,
    /// For each plate, the portions in each well that has any.
    pub plates: Vec<BTreeMap<Well, Vec<u32>>>,
}

#[derive(Clone, Copy)]
struct Portion<'a> {
    /// The `A` rule, and the member if that adds a pool.
    added: (&'a Rule, Option<&'a Member>),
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
    for (plate, wells) in contents.plates.iter().enumerate() {
        for &well in wells.keys() {
            contents.of_well(plate, well).for_each(&mut visit);
        }
    }
    Ok(())
}

impl<'a> Contents<'a> {
    pub fn follow(analysis: &'a PlateAnalysis, most: usize) -> Result<Self, TooManyContents> {
        let mut contents = Self { analysis, portions: Vec::new(), plates: Vec::new() };
        let mut steps = 0;
        for plate in 0..analysis.model.plates.len() {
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
                if steps > most {
                    return Err(TooManyContents(most));
                }
            }
            contents.plates.push(wells);
        }
        Ok(contents)
    }

    /// The first `most` portions that `rule` brings, each with its well.
    fn arrivals(&self, rule: &'a Rule, most: usize) -> Vec<(Well, Portion<'a>)> {
        match rule.effect {
            Effect::Add { reagent } => {
                let members = self.analysis.inventory.members(&self.analysis.text[reagent]);
                let parts: Vec<Option<&Member>> = if members.is_empty() {
                    vec![None]
                } else {
                    members.into_iter().map(Some).collect()
                };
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
                    self.plates[source].iter().filter(|(well, _)| mapping.from.contains(**well));
                let moved = drawn.flat_map(|(&from, ids)| {
                    mapping.image(from.into()).iter().map(move |to| (from, to, ids))
                });
                let portions = moved.flat_map(|(from, to, ids)| {
                    ids.iter().map(move |&id| {
                        let source = self.portions[id as usize];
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

    pub fn of_well(&self, plate: usize, well: Well) -> impl Iterator<Item = Content<'a>> {
        self.plates[plate].get(&well).into_iter().flatten().map(move |&id| {
            let portion = &self.portions[id as usize];
            let (rule, member) = portion.added;
            let (name, amount) = self.written(rule);
            let (reagent, (concentration, unit)) = member.map_or((name, amount), |member| {
                (&member.reagent, (&member.concentration, &member.unit))
            });
            let pool = member.map(|_| format!("{name} ({} {})", amount.0, amount.1));
            let via = pool.into_iter().chain(self.route(portion)).collect::<Vec<_>>().join(" > ");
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

    /// The line of the last rule that reaches `well`.
    pub fn last_rule(&self, plate: usize, well: Well) -> Option<Span> {
        let portion = &self.portions[*self.plates[plate].get(&well)?.last()? as usize];
        let rule = portion.drawn.map_or(portion.added.0, |(.., rule)| rule);
        Some(self.analysis.script.lines[rule.line].span)
    }

    fn route(&self, portion: &Portion) -> Vec<String> {
        let steps =
            std::iter::successors(portion.drawn, |&(id, ..)| self.portions[id as usize].drawn);
        let shown = steps.take(STEPS_SHOWN).map(|(_, well, rule)| {
            let (source, (number, unit)) = self.written(rule);
            format!("{} {well} ({number} {unit})", source.split_whitespace().collect::<String>())
        });
        let earlier = (portion.transfers as usize).checked_sub(STEPS_SHOWN + 1);
        let mut route: Vec<String> =
            shown.chain(earlier.map(|more| format!("{} earlier transfers", more + 1))).collect();
        route.reverse();
        route
    }

    /// A rule's reagent or source, and its number and unit.
    fn written(&self, rule: &Rule) -> (&'a str, (&'a str, &'a str)) {
        let text = &*self.analysis.text;
        match self.analysis.script.lines[rule.line].statement {
            Statement::Add { reagent: name, amount, .. }
            | Statement::Transfer { source: name, amount, .. } => {
                (crate::syntax::written(text, name), amount.texts(text))
            }
            _ => Default::default(),
        }
    }
}

/// Each reagent of a plate, and how many wells hold it; none if that is too much work for a hover.
pub fn summary(analysis: &PlateAnalysis, plate: usize) -> Option<Vec<(&str, usize)>> {
    let model = &analysis.model;
    let mut is_needed = vec![false; plate + 1];
    is_needed[plate] = true;
    for rule in model.rules[..model.plates[plate].rules.end].iter().rev() {
        if let Effect::Transfer { source, .. } = rule.effect {
            is_needed[source] |= is_needed[rule.plate];
        }
    }
    let mut held: FxHashMap<usize, BTreeMap<&str, Grid>> = FxHashMap::default();
    let mut steps = 0;
    for current in (0..=plate).filter(|&current| is_needed[current]) {
        let mut here: BTreeMap<&str, Grid> = BTreeMap::new();
        for rule in model.rules_of(current) {
            let mut add = |reagent, wells: Wells| {
                steps += 1;
                if !wells.is_empty() {
                    here.entry(reagent).or_default().add(wells);
                }
            };
            match rule.effect {
                Effect::Add { reagent } => {
                    match analysis.inventory.members(&analysis.text[reagent]) {
                        members if members.is_empty() => add(&analysis.text[reagent], rule.wells),
                        members => {
                            members.iter().for_each(|member| add(&member.reagent, rule.wells))
                        }
                    }
                }
                Effect::Transfer { source, mapping } => {
                    for (reagent, grid) in &held[&source] {
                        grid.rows().for_each(|row| add(reagent, mapping.image(row)));
                    }
                }
            }
            if steps > MOST_SUMMARY_STEPS {
                return None;
            }
        }
        held.insert(current, here);
    }
    Some(held[&plate].iter().map(|(reagent, grid)| (*reagent, grid.count())).collect())
}
