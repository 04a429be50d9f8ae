//! Tells a diluent, which is both carried over and added at each step, from a doubled reagent.

use rustc_hash::{FxHashMap, FxHashSet};

use super::portions::{Clash, Portion, ReagentId, Tracker};
use crate::dilution;
use crate::inventory::words;
use crate::model::{PlateId, Rule};
use crate::syntax::{LineId, Script};
use crate::wells::Wells;

/// A single step is no series, so there only its name tells a diluent from fresh enzyme.
const DILUENT_WORDS: [&str; 24] = [
    "water", "h2o", "dh2o", "ddh2o", "nfw", "dmso", "buffer", "diluent", "solvent", "vehicle",
    "pbs", "dpbs", "tbs", "hbss", "te", "tris", "saline", "ethanol", "medium", "media", "broth",
    "lb", "dmem", "rpmi",
];

#[derive(Default)]
pub struct Diluents {
    /// The transfers that dilute something which is not added again.
    diluting: FxHashSet<LineId>,
    /// The plates on which a reagent is added to what a transfer brings.
    mixed_in: FxHashSet<(PlateId, ReagentId)>,
    /// The plates that such a transfer draws on.
    drawn_on: FxHashSet<(PlateId, ReagentId)>,
}

impl Diluents {
    pub fn find(text: &str, script: &Script, tracker: &Tracker) -> Self {
        let mut diluents = Self::default();
        let mut added: FxHashMap<(PlateId, ReagentId), Wells> = FxHashMap::default();
        let (transferred, by_name): (Vec<&Portion>, Vec<&Portion>) =
            tracker.portions.iter().partition(|portion| portion.rule.source().is_some());
        for portion in by_name {
            let wells = added.entry((portion.rule.plate, portion.reagent)).or_default();
            *wells = wells.joined(portion.wells);
        }
        let mut receiving = FxHashSet::default();
        for portion in transferred {
            receiving.insert(portion.rule.plate);
            let again = added.get(&(portion.rule.plate, portion.reagent));
            if again.is_none_or(|again| again.shared_with(portion.wells).is_empty())
                && dilutes(text, script, portion.rule)
            {
                diluents.diluting.insert(portion.rule.line);
            }
        }
        diluents.mixed_in = added.into_keys().filter(|it| receiving.contains(&it.0)).collect();
        let sources = tracker
            .clashes
            .iter()
            .filter_map(|clash| Some((lone_transfer(clash)?.source()?, clash.earlier.reagent)));
        diluents.drawn_on = sources.collect();
        diluents
    }

    pub fn excuse(&self, clash: &Clash, name: &str) -> bool {
        let reagent = clash.earlier.reagent;
        lone_transfer(clash).filter(|it| self.diluting.contains(&it.line)).is_some_and(|transfer| {
            self.drawn_on.contains(&(transfer.plate, reagent))
                || transfer.source().is_some_and(|it| self.mixed_in.contains(&(it, reagent)))
                || words(name).iter().any(|word| DILUENT_WORDS.contains(&&**word))
        })
    }
}

/// The transfer, if the other rule is an `A` rule.
fn lone_transfer<'a>(clash: &Clash<'a>) -> Option<&'a Rule> {
    let [first, second] = [clash.earlier.rule, clash.rule].map(|it| it.source().and(Some(it)));
    first.xor(second)
}

fn dilutes(text: &str, script: &Script, transfer: &Rule) -> bool {
    script[transfer.line].statement.rule().is_some_and(|(_, amount)| {
        let (number, unit) = amount.texts(text);
        dilution::share(number, unit) != Some(1.0)
    })
}
