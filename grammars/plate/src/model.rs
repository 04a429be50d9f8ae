//! What a script means: its plates, and the rules that fill them.

use std::ops::{Index, IndexMut, Range};

use pentaglot_core::Span;

use crate::syntax::LineId;
use crate::wells::{Grid, Mapping, PlateSize, Wells};

#[derive(Debug, Default)]
pub struct Model {
    pub plates: Vec<PlateModel>,
    /// The rules whose wells can be read, in the order of the text.
    pub rules: Vec<Rule>,
}

/// An index into a model's plates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PlateId(pub usize);

#[derive(Debug)]
pub struct PlateModel {
    /// From its `P` line to the line before the next, as indices into the script's lines.
    pub lines: Range<usize>,
    /// None if the `P` line is faulty.
    pub name: Option<Span>,
    /// Indices into the model's rules.
    pub rules: Range<usize>,
    pub size: PlateSize,
    /// A comment or the settings give its size, so it does not grow to fit its rules.
    pub is_size_given: bool,
    pub filled: Grid,
    /// A faulty line may fill wells that `filled` lacks.
    pub uncertain: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub line: LineId,
    pub plate: PlateId,
    /// Those that lie on the plate.
    pub wells: Wells,
    pub effect: Effect,
    /// Its line already shows a diagnostic.
    pub is_faulty: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Effect {
    Add { reagent: Span },
    Transfer { source: PlateId, mapping: Mapping },
}

impl Model {
    pub fn plates(&self) -> impl DoubleEndedIterator<Item = (PlateId, &PlateModel)> {
        self.plates.iter().enumerate().map(|(index, plate)| (PlateId(index), plate))
    }

    pub fn last_plate(&self) -> Option<PlateId> {
        self.plates.len().checked_sub(1).map(PlateId)
    }

    pub fn plate_of_line(&self, line: LineId) -> Option<PlateId> {
        self.plates.partition_point(|plate| plate.lines.start <= line.0).checked_sub(1).map(PlateId)
    }

    pub fn rule_of_line(&self, line: LineId) -> Option<&Rule> {
        self.rules.binary_search_by_key(&line, |rule| rule.line).ok().map(|at| &self.rules[at])
    }

    pub fn rules_of(&self, plate: PlateId) -> &[Rule] {
        &self.rules[self[plate].rules.clone()]
    }
}

impl Index<PlateId> for Model {
    type Output = PlateModel;

    fn index(&self, plate: PlateId) -> &PlateModel {
        &self.plates[plate.0]
    }
}

impl IndexMut<PlateId> for Model {
    fn index_mut(&mut self, plate: PlateId) -> &mut PlateModel {
        &mut self.plates[plate.0]
    }
}

impl PlateModel {
    /// Its `P` line.
    pub fn head(&self) -> LineId {
        LineId(self.lines.start)
    }

    pub fn filling(&self) -> String {
        format!("{} of {} wells filled", self.filled.count(), self.size.wells())
    }
}

impl Rule {
    /// The plate that a transfer draws on.
    pub fn source(&self) -> Option<PlateId> {
        match self.effect {
            Effect::Add { .. } => None,
            Effect::Transfer { source, .. } => Some(source),
        }
    }
}
