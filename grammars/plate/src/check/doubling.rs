//! Finds a reagent that reaches a well twice, directly or through pools and transfers.

use std::ops::Range;

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Report, Span};
use rustc_hash::FxHashMap;

use crate::codes;
use crate::inventory::Inventory;
use crate::model::{Effect, Model, Rule};
use crate::syntax::{Script, Statement};
use crate::wells::Wells;

/// A long chain of plates that each add to the last holds quadratically much. Real scripts stay
/// far below this many steps, plus a few for each rule.
const STEPS: usize = 50_000;
const STEPS_PER_RULE: usize = 32;

/// Wells of one plate that hold a reagent. The portions of a reagent there share no well.
#[derive(Clone, Copy)]
struct Portion {
    wells: Wells,
    reagent: u32,
    /// The index of the rule that brought it to this plate.
    rule: u32,
    /// The one before it of the same reagent, on this plate or an earlier one.
    previous: Option<u32>,
}

#[derive(Default)]
struct Tracker<'a> {
    ids: FxHashMap<&'a str, u32>,
    names: Vec<&'a str>,
    /// Each reagent's newest portion.
    newest: Vec<Option<u32>>,
    portions: Vec<Portion>,
    /// Where the current plate's portions start.
    plate_start: usize,
    pieces: Vec<Wells>,
    steps: usize,
}

pub fn check(
    text: &str,
    script: &Script,
    inventory: &Inventory,
    model: &Model,
    report: &mut Report,
) {
    let mut tracker = Tracker::default();
    let mut of_plates: Vec<Range<usize>> = Vec::with_capacity(model.plates.len());
    let mut members_by_name: FxHashMap<&str, Vec<u32>> = FxHashMap::default();
    let most_steps = STEPS + STEPS_PER_RULE * model.rules.len();
    for (index, rule) in model.rules.iter().enumerate() {
        while of_plates.len() < rule.plate {
            of_plates.push(tracker.plate_start..tracker.portions.len());
            tracker.plate_start = tracker.portions.len();
        }
        if tracker.steps > most_steps {
            let message = "from here on, wells are not checked for doubled reagents: there is too much to follow";
            return report.push(Diagnostic::new(
                &codes::TOO_MUCH_TO_FOLLOW,
                script.lines[rule.line].head,
                message,
            ));
        }
        let mut clash = None;
        match rule.effect {
            // A faulty line's reagent or wells may not be the ones that were meant.
            _ if rule.is_faulty => {}
            Effect::Add { reagent } => {
                let name = &text[reagent];
                let members =
                    members_by_name.entry(name).or_insert_with(|| tracker.open(name, inventory));
                for &reagent in members.iter() {
                    clash = clash.or(tracker.add(reagent, rule.wells, index));
                }
            }
            Effect::Transfer { source, mapping } => {
                for at in of_plates[source].clone() {
                    let Portion { reagent, wells, .. } = tracker.portions[at];
                    clash = clash.or(tracker.add(reagent, mapping.image(wells), index));
                }
            }
        }
        if let Some(clash) = clash {
            let reagent = tracker.names[clash.reagent as usize];
            report.push(doubled(
                text,
                script,
                reagent,
                clash.wells,
                [&model.rules[clash.rule as usize], rule],
            ));
        }
    }
}

impl<'a> Tracker<'a> {
    /// The ids of a pool's reagents, or the id of a plain reagent.
    fn open(&mut self, name: &'a str, inventory: &'a Inventory) -> Vec<u32> {
        match inventory.members(name) {
            members if members.is_empty() => vec![self.id(name)],
            members => members.iter().map(|member| self.id(&member.reagent)).collect(),
        }
    }

    fn id(&mut self, name: &'a str) -> u32 {
        *self.ids.entry(name).or_insert_with(|| {
            self.names.push(name);
            self.newest.push(None);
            self.names.len() as u32 - 1
        })
    }

    /// Puts `reagent` in `wells`. Returns the part of an earlier portion that was there already.
    fn add(&mut self, reagent: u32, wells: Wells, rule: usize) -> Option<Portion> {
        self.steps += 1;
        self.pieces.clear();
        self.pieces.extend(Some(wells).filter(|wells| !wells.is_empty()));
        let mut clash = None;
        let mut next = self.newest[reagent as usize];
        while let Some(at) =
            next.filter(|&at| at as usize >= self.plate_start && !self.pieces.is_empty())
        {
            let earlier = self.portions[at as usize];
            let shared = earlier.wells.shared_with(wells);
            if !shared.is_empty() {
                clash = Some(Portion { wells: shared, ..earlier });
                let rest = self.pieces.iter().flat_map(|piece| piece.without(earlier.wells));
                self.pieces = rest.filter(|piece| !piece.is_empty()).collect();
            }
            next = earlier.previous;
        }
        for &wells in &self.pieces {
            let previous = self.newest[reagent as usize].replace(self.portions.len() as u32);
            self.portions.push(Portion { wells, reagent, rule: rule as u32, previous });
        }
        clash
    }
}

fn doubled(
    text: &str,
    script: &Script,
    reagent: &str,
    wells: Wells,
    [first, second]: [&Rule; 2],
) -> Diagnostic {
    let route = |rule: &Rule| match rule.effect {
        Effect::Add { reagent: name } if &text[name] == reagent => String::new(),
        Effect::Add { reagent: pool } => format!(" in the pool {}", quote(&text[pool])),
        Effect::Transfer { .. } => " by transfer".to_owned(),
    };
    let line = &script.lines[second.line];
    let span: Span = match line.statement {
        Statement::Add { reagent: Some(name), .. }
        | Statement::Transfer { source: Some(name), .. } => name.span,
        _ => line.span,
    };
    let is_carried =
        [first, second].iter().any(|rule| matches!(rule.effect, Effect::Transfer { .. }));
    let code = if is_carried { &codes::CARRIED_REAGENT } else { &codes::DOUBLED_REAGENT };
    let message = format!(
        "{} goes into {} a second time{}",
        quote(reagent),
        list(wells.iter(), "and"),
        route(second)
    );
    Diagnostic::new(code, span, message)
        .related(script.lines[first.line].span, format!("it first goes in here{}", route(first)))
        .help("check the wells of both rules")
}
