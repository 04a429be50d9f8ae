//! What a script means: its plates, and the rules that fill them.

use std::ops::Range;

use pentaglot_core::Span;

use crate::wells::{Grid, Mapping, PlateSize, Wells};

#[derive(Debug, Default)]
pub struct Model {
    pub plates: Vec<PlateModel>,
    /// The rules whose wells can be read, in the order of the text.
    pub rules: Vec<Rule>,
}

#[derive(Debug)]
pub struct PlateModel {
    /// From its `P` line to the line before the next, as indices into the script's lines.
    pub lines: Range<usize>,
    /// None if the `P` line is faulty.
    pub name: Option<Span>,
    /// Indices into the model's rules.
    pub rules: Range<usize>,
    pub size: PlateSize,
    pub filled: Grid,
    /// A faulty line may fill wells that `filled` lacks.
    pub uncertain: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub line: usize,
    pub plate: usize,
    pub wells: Wells,
    pub effect: Effect,
    /// Its line already has a diagnostic.
    pub is_faulty: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Effect {
    Add { reagent: Span },
    Transfer { source: usize, mapping: Mapping },
}

impl Model {
    pub fn plate_of_line(&self, line: usize) -> Option<usize> {
        self.plates.partition_point(|plate| plate.lines.start <= line).checked_sub(1)
    }

    pub fn rule_of_line(&self, line: usize) -> Option<&Rule> {
        self.rules.binary_search_by_key(&line, |rule| rule.line).ok().map(|at| &self.rules[at])
    }

    pub fn rules_of(&self, plate: usize) -> &[Rule] {
        &self.rules[self.plates[plate].rules.clone()]
    }
}

impl crate::PlateAnalysis {
    /// The plate's number or name; `?` if its line is faulty.
    pub(crate) fn plate_key(&self, plate: usize) -> &str {
        let name = self.model.plates[plate].name;
        name.map_or("?", |name| self.script.dialect.plate_key(&self.text[name]))
    }

    pub(crate) fn plate_title(&self, plate: usize) -> String {
        format!("Plate {}", pentaglot_core::wording::shorten(self.plate_key(plate), 60))
    }
}
