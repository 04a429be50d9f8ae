//! Finds a reagent that reaches a well twice, directly or through pools and transfers.

use pentaglot_core::Diagnostic;
use pentaglot_core::wording::{list, quote};

use super::checker::Checker;
use super::diluents::Diluents;
use super::portions::{Clash, Tracker};
use crate::codes;
use crate::model::{Effect, Rule};
use crate::syntax::Script;

/// A long chain of plates that each add to the last holds quadratically much. Real scripts stay
/// far below this many steps, plus a few for each rule.
const STEPS: usize = 50_000;
const STEPS_PER_RULE: usize = 32;

impl Checker<'_> {
    pub(super) fn doubled_reagents(&mut self) {
        let (text, script, rules) = (self.text, self.script, &self.model.rules);
        let mut tracker = Tracker::with_room_for(rules.len());
        // A faulty line's reagent or wells may not be the ones that were meant.
        for rule in rules.iter().filter(|rule| !rule.is_faulty) {
            if tracker.steps > STEPS + STEPS_PER_RULE * rules.len() {
                let message = "from here on, wells are not checked for doubled reagents: there is too much to follow";
                let head = script[rule.line].head;
                self.report.push(Diagnostic::new(&codes::TOO_MUCH_TO_FOLLOW, head, message));
                break;
            }
            tracker.follow(rule, text, self.inventory);
        }
        if tracker.clashes.is_empty() {
            return;
        }
        let diluents = Diluents::find(text, script, &tracker);
        for clashes in tracker.clashes.chunk_by(|a, b| a.rule.line == b.rule.line) {
            let named = clashes.iter().map(|clash| (clash, tracker.name(clash.earlier.reagent)));
            let mut told = Vec::new();
            for (clash, reagent) in named.filter(|(clash, name)| !diluents.excuse(clash, name)) {
                if told.contains(&is_carried(clash)) {
                    continue;
                }
                told.push(is_carried(clash));
                let fault = doubled(text, script, reagent, clash);
                let stands = self.report.stands(&fault);
                self.report.push(fault);
                if stands {
                    break;
                }
            }
        }
    }
}

fn is_carried(clash: &Clash) -> bool {
    clash.earlier.rule.source().or(clash.rule.source()).is_some()
}

fn doubled(text: &str, script: &Script, reagent: &str, clash: &Clash) -> Diagnostic {
    let route = |rule: &Rule| match rule.effect {
        Effect::Add { reagent: name } if &text[name] == reagent => String::new(),
        Effect::Add { reagent: pool } => format!(" in the pool {}", quote(&text[pool])),
        Effect::Transfer { .. } => " by transfer".to_owned(),
    };
    let (first, line) = (clash.earlier.rule, &script[clash.rule.line]);
    let span = line.statement.rule().and_then(|(name, _)| name).map_or(line.span, |it| it.span);
    let code = if is_carried(clash) { &codes::CARRIED_REAGENT } else { &codes::DOUBLED_REAGENT };
    let message = format!(
        "{} goes into {} a second time{}",
        quote(reagent),
        list(clash.earlier.wells.iter(), "and"),
        route(clash.rule)
    );
    let fault = Diagnostic::new(code, span, message);
    if first.line == clash.rule.line {
        return fault.help("the pool lists it twice, in its own rows or in a pool inside it");
    }
    fault
        .related(script[first.line].span, format!("it first goes in here{}", route(first)))
        .help("check the wells of both rules")
}
