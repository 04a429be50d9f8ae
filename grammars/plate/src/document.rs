use std::sync::Arc;

use pentaglot_core::Diagnostic;
use pentaglot_core::wording::shorten;

use crate::inventory::{Inventory, Member, Part};
use crate::model::{Model, PlateId, Rule};
use crate::syntax::{Script, written};

/// What [`Plate`](crate::Plate) makes of a script.
pub struct PlateAnalysis {
    pub(crate) text: Arc<str>,
    pub(crate) script: Script,
    pub(crate) inventory: Inventory,
    pub(crate) model: Model,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// A reagent, a pool or a source plate with its amount, as they are written.
#[derive(Clone, Copy, Default)]
pub struct Step<'a> {
    pub name: &'a str,
    pub number: &'a str,
    pub unit: &'a str,
}

impl PlateAnalysis {
    /// The plate's number or name; `?` if its line is faulty.
    pub(crate) fn plate_key(&self, plate: PlateId) -> &str {
        self.model[plate].name.map_or("?", |name| self.script.dialect.plate_key(&self.text[name]))
    }

    pub(crate) fn plate_title(&self, plate: PlateId) -> String {
        format!("Plate {}", shorten(self.plate_key(plate), 60))
    }

    pub(crate) fn step(&self, rule: &Rule) -> Step<'_> {
        self.script[rule.line].statement.rule().map_or_else(Step::default, |(name, amount)| {
            let (number, unit) = amount.texts(&self.text);
            Step { name: written(&self.text, name), number, unit }
        })
    }

    /// What an `A` rule adds, then each pool inside that, down to the reagent of `part`.
    pub(crate) fn nesting<'a>(&'a self, rule: &Rule, part: Option<&Part<'a>>) -> Vec<Step<'a>> {
        let step = self.step(rule);
        let step = Step { name: self.inventory.reagents.spelling(step.name), ..step };
        let rows = part.into_iter().flat_map(|part| part.within.iter().chain([&part.member]));
        let of_row = |row: &&'a Member| Step {
            name: &row.reagent,
            number: &row.concentration,
            unit: &row.unit,
        };
        [step].into_iter().chain(rows.map(of_row)).collect()
    }
}
