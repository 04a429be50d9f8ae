//! What is wrong with the inventories themselves. It is told where the script uses the faulty
//! pool, and else on the script's first line.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::checker::Checker;
use crate::inventory::{DEEPEST_POOL, Entry, Flaw, MOST_POOL_PARTS, Member, POOL_ROW_FORM, Shelf};
use crate::model::Effect;
use crate::syntax::Statement;
use crate::{codes, number};

const MOST_DOUBTS: usize = 10;
const MOST_PARTS_OPENED: usize = 20 * MOST_POOL_PARTS;

impl<'a> Checker<'a> {
    pub(super) fn inventories(&mut self) {
        let Some(first) = self.first_statement.map(|line| &self.script[line]) else { return };
        let anchor =
            if matches!(first.statement, Statement::Version(_)) { first.span } else { first.head };
        self.report.extend(self.inventory.faults.iter().map(|fault| fault.at(anchor)));
        self.missing_inventories(anchor);
        self.pools(anchor);
    }

    fn missing_inventories(&mut self, anchor: Span) {
        let (reagents, units) = (&self.inventory.reagents, &self.inventory.units);
        let (unchecked, files, names) = match (reagents.is_declared, units.is_declared) {
            (true, true) => return,
            (false, false) => ("reagents and units", "reagents.csv and units.csv", reagents),
            (false, true) => ("reagents", "reagents.csv", reagents),
            (true, false) => ("units", "units.csv", units),
        };
        let message = format!("{unchecked} are not checked, for want of an inventory");
        let help = format!("list them in {files} beside this script");
        let help = names.passed_over.iter().fold(help, |help, cause| format!("{cause}; {help}"));
        self.report.push(Diagnostic::new(&codes::NO_INVENTORY, anchor, message).help(help));
    }

    fn pools(&mut self, anchor: Span) {
        let reagents = &self.inventory.reagents;
        if reagents.pool_shelves().next().is_none() {
            return;
        }
        let uses = self.first_uses();
        let mut told_at_anchor = 0;
        for shelf in reagents.pool_shelves() {
            for pool in &shelf.table.entries {
                let used = uses.get(&*pool.name).copied();
                let most = if used.is_some() { MOST_DOUBTS } else { MOST_DOUBTS - told_at_anchor };
                let doubts = self.doubts(shelf, pool, used.unwrap_or(anchor), most);
                told_at_anchor += if used.is_some() { 0 } else { doubts.len() };
                self.report.extend(doubts);
            }
        }
    }

    /// Where each pool is first used, by its name or inside another. Those that cannot be opened
    /// are told of.
    fn first_uses(&mut self) -> FxHashMap<&'a str, Span> {
        let mut uses: FxHashMap<&str, Span> = FxHashMap::default();
        let mut parts = 0;
        for rule in &self.model.rules {
            let Effect::Add { reagent: span } = rule.effect else { continue };
            let pool = self.inventory.reagents.find_pool(&self.text[span]);
            let Some((_, pool)) = pool.filter(|it| !uses.contains_key(&*it.1.name)) else {
                continue;
            };
            uses.insert(&pool.name, span);
            if parts > MOST_PARTS_OPENED {
                continue;
            }
            let recipe = self.inventory.recipe(&pool.name);
            parts += recipe.parts.len();
            for inner in recipe.parts.iter().flat_map(|part| &part.within) {
                uses.entry(&inner.reagent).or_insert(span);
            }
            self.report.extend(recipe.flaw.map(|flaw| flawed(&pool.name, flaw, span)));
        }
        uses
    }

    /// The first `most` faulty rows of a pool.
    fn doubts(&self, shelf: &Shelf, pool: &Entry, span: Span, most: usize) -> Vec<Diagnostic> {
        let Some(sheet) = &shelf.sheet else { return Vec::new() };
        let first = self.inventory.reagents.find(&pool.name).map(|(first, _)| first);
        let of_pool = match first.filter(|first| !std::ptr::eq(*first, shelf)) {
            Some(first) => Some((
                format!("is given again, and only the rows in {} are used", first.title()),
                "give each pool in one place",
            )),
            None => pool.members.is_empty().then(|| ("holds no reagent".to_owned(), POOL_ROW_FORM)),
        };
        let of_rows = pool.members.iter().filter_map(|row| Some((row.row, self.doubt(row)?)));
        let doubts = of_pool.map(|doubt| (pool.row, doubt)).into_iter().chain(of_rows);
        let told = doubts.take(most).map(|(row, (doubt, help))| {
            let message = format!("the pool {} {doubt} ({})", quote(&pool.name), sheet.place(row));
            let fault = Diagnostic::new(&codes::DOUBTFUL_POOL, span, message).help(help);
            sheet.locate(row).into_iter().fold(fault, |fault, at| fault.related_file(at, "the row"))
        });
        told.collect()
    }

    /// What is wrong with one row, and the next step.
    fn doubt(&self, member: &Member) -> Option<(String, &'static str)> {
        let Member { reagent, concentration, unit, .. } = member;
        let (reagents, units) = (&self.inventory.reagents, &self.inventory.units);
        let holds = |rest: &str| format!("holds {}{rest}", quote(reagent));
        Some(if reagent.is_empty() {
            ("has a row with no reagent".to_owned(), POOL_ROW_FORM)
        } else if !reagents.allows(reagent) && reagents.find_rival(reagent).is_none() {
            (holds(", which no inventory lists"), "check its spelling, or add it to the reagents")
        } else if concentration.is_empty() || unit.is_empty() {
            (holds(" without a concentration and its unit"), POOL_ROW_FORM)
        } else if number::parse(concentration).is_none() {
            let help = match number::without_thousands(concentration) {
                Some(_) => {
                    "a comma may mark thousands or decimals, so write the number without one"
                }
                None => "write it like `3`, `0.25` or `2.5e-3`",
            };
            (holds(&format!(" at {}, which is not a plain number", quote(concentration))), help)
        } else if unit.starts_with(|first: char| first.is_ascii_digit())
            && units.find(unit).is_none()
        {
            let help = "a decimal comma splits a cell in two: write a point";
            (holds(&format!(" with the number {} as its unit", quote(unit))), help)
        } else if !units.allows(unit) && !units.allows(&unit.replace(['\u{b5}', '\u{3bc}'], "u")) {
            let help = "check its spelling, or add it to the units";
            (holds(&format!(" in {}, which is no listed unit", quote(unit))), help)
        } else {
            return None;
        })
    }
}

fn flawed(pool: &str, flaw: Flaw, span: Span) -> Diagnostic {
    let (message, help) = match flaw {
        Flaw::HoldsItself(inner) => (
            format!("the pool {} holds itself", quote(inner)),
            "take it out of its own rows, or of the pool inside it".to_owned(),
        ),
        Flaw::TooLarge => (
            format!("the pool {} is too large to open wholly", quote(pool)),
            format!("pools are opened {DEEPEST_POOL} deep, to {MOST_POOL_PARTS} reagents"),
        ),
    };
    Diagnostic::new(&codes::DOUBTFUL_POOL, span, message).help(help)
}
