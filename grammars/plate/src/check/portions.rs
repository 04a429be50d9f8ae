//! Tracks which wells hold which reagent, a set of wells at a time.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::inventory::Inventory;
use crate::model::{Effect, PlateId, Rule};
use crate::wells::Wells;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ReagentId(u32);

/// Wells of one plate that hold a reagent. Of one reagent there, the portions that were added share
/// no well, and nor do those that were transferred.
#[derive(Clone, Copy)]
pub struct Portion<'a> {
    pub wells: Wells,
    pub reagent: ReagentId,
    /// The rule that brought it to this plate.
    pub rule: &'a Rule,
    /// The index of the one before it of the same reagent, on this plate or an earlier one.
    previous: Option<u32>,
}

/// A reagent that `rule` brings to wells which an earlier portion has.
pub struct Clash<'a> {
    pub earlier: Portion<'a>,
    pub rule: &'a Rule,
}

#[derive(Default)]
pub struct Tracker<'a> {
    pub portions: Vec<Portion<'a>>,
    /// In the order of their rules.
    pub clashes: Vec<Clash<'a>>,
    pub steps: usize,
    ids: FxHashMap<&'a str, ReagentId>,
    names: Vec<&'a str>,
    /// The reagents that each name of the script stands for, as a part of `members`.
    opened: FxHashMap<&'a str, Range<usize>>,
    members: Vec<ReagentId>,
    /// The index of each reagent's newest portion.
    newest: Vec<Option<u32>>,
    /// Where each plate's portions start.
    plate_starts: Vec<usize>,
    pieces: Vec<Wells>,
}

impl<'a> Tracker<'a> {
    pub fn with_room_for(rules: usize) -> Self {
        Self { portions: Vec::with_capacity(rules), ..Self::default() }
    }

    pub fn follow(&mut self, rule: &'a Rule, text: &'a str, inventory: &'a Inventory) {
        self.plate_starts.resize(rule.plate.0 + 1, self.portions.len());
        match rule.effect {
            Effect::Add { reagent } => {
                for member in self.open(&text[reagent], inventory) {
                    self.add(self.members[member], rule.wells, rule);
                }
            }
            Effect::Transfer { source: PlateId(source), mapping } => {
                for at in self.plate_starts[source]..self.plate_starts[source + 1] {
                    let Portion { reagent, wells, .. } = self.portions[at];
                    self.add(reagent, mapping.image(wells).shared_with(rule.wells), rule);
                }
            }
        }
    }

    pub fn name(&self, reagent: ReagentId) -> &'a str {
        self.names[reagent.0 as usize]
    }

    fn open(&mut self, name: &'a str, inventory: &'a Inventory) -> Range<usize> {
        if let Some(members) = self.opened.get(name) {
            return members.clone();
        }
        let (start, parts) = (self.members.len(), inventory.recipe(name).parts);
        let plain = parts.is_empty().then(|| inventory.reagents.spelling(name));
        for reagent in parts.iter().map(|part| &*part.member.reagent).chain(plain) {
            self.members.push(*self.ids.entry(reagent).or_insert_with(|| {
                self.names.push(reagent);
                self.newest.push(None);
                ReagentId(self.names.len() as u32 - 1)
            }));
        }
        self.opened.insert(name, start..self.members.len());
        start..self.members.len()
    }

    fn add(&mut self, reagent: ReagentId, wells: Wells, rule: &'a Rule) {
        self.steps += 1;
        if wells.is_empty() {
            return;
        }
        self.pieces.clear();
        self.pieces.push(wells);
        let is_transfer = rule.source().is_some();
        // With a rule of the same kind, and with one of the other.
        let mut clashes = [None, None];
        let mut next = self.newest[reagent.0 as usize];
        while let Some(at) = next.filter(|&at| at as usize >= self.plate_starts[rule.plate.0]) {
            let earlier = self.portions[at as usize];
            let shared = earlier.wells.shared_with(wells);
            let is_alike = earlier.rule.source().is_some() == is_transfer;
            // What one transfer carries twice was doubled in its source.
            let is_same_transfer = is_transfer && earlier.rule.line == rule.line;
            if !shared.is_empty() && !is_same_transfer {
                clashes[usize::from(!is_alike)] = Some(Portion { wells: shared, ..earlier });
            }
            if !shared.is_empty() && is_alike {
                let rest = self.pieces.iter().flat_map(|piece| piece.without(earlier.wells));
                self.pieces = rest.filter(|piece| !piece.is_empty()).collect();
            }
            next = earlier.previous;
        }
        self.clashes.extend(clashes.into_iter().flatten().map(|earlier| Clash { earlier, rule }));
        for &wells in &self.pieces {
            let previous = self.newest[reagent.0 as usize].replace(self.portions.len() as u32);
            self.portions.push(Portion { wells, reagent, rule, previous });
        }
    }
}
