//! What the checks know of the lines above.

use pentaglot_core::{Diagnostic, Report, Span, lookalike};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::codes;
use crate::inventory::Inventory;
use crate::model::{Model, PlateId};
use crate::syntax::{LineId, Script, Statement};
use crate::wells::PlateSize;

/// A line's first fault that the user will see as it is meant ends the check of that line.
pub type Checked = Result<(), Blamed>;

pub struct Blamed;

pub struct Checker<'a> {
    pub text: &'a str,
    pub script: &'a Script,
    pub inventory: &'a Inventory,
    pub report: &'a mut Report,
    pub model: Model,
    pub first_statement: Option<LineId>,
    pub version: Option<Span>,
    pub size_of_settings: Option<PlateSize>,
    /// A `# size:` comment that waits for its `P` line.
    pub next_size: Option<(Span, PlateSize)>,
    pub plates_by_key: FxHashMap<&'a str, PlateId>,
    /// Where each plate of the whole script is first named.
    pub all_plates: FxHashMap<&'a str, Span>,
    /// The names that transfers give to a plate whose `P` line seems misspelt.
    pub misnamed_plates: FxHashSet<&'a str>,
    pub has_unnamed_plate: bool,
    /// A line has been blamed for the want of a `P` line.
    pub is_missing_plate_told: bool,
    /// A line since the last `P` line may have been meant as one.
    pub may_be_in_later_plate: bool,
    /// The user has been asked which column holds the names.
    pub is_name_column_asked: bool,
    /// How many more unknown names are looked for in the inventories' other cells.
    pub cell_searches_left: usize,
}

impl<'a> Checker<'a> {
    pub fn new(
        text: &'a str,
        script: &'a Script,
        inventory: &'a Inventory,
        size_of_settings: Option<PlateSize>,
        report: &'a mut Report,
    ) -> Self {
        let first = script.lines.iter().position(|it| !matches!(it.statement, Statement::Comment));
        Self {
            text,
            script,
            inventory,
            report,
            model: Model { plates: Vec::new(), rules: Vec::with_capacity(script.lines.len()) },
            first_statement: first.map(LineId),
            version: None,
            size_of_settings,
            next_size: None,
            plates_by_key: FxHashMap::default(),
            all_plates: FxHashMap::default(),
            misnamed_plates: FxHashSet::default(),
            has_unnamed_plate: false,
            is_missing_plate_told: false,
            may_be_in_later_plate: false,
            is_name_column_asked: inventory
                .faults
                .iter()
                .any(|it| *it.code == codes::TWO_NAME_COLUMNS),
            cell_searches_left: 20,
        }
    }

    /// A fault that is silenced or made milder lets the check go on, and so hides no other.
    pub fn blame(&mut self, fault: Diagnostic) -> Checked {
        let stands = self.report.stands(&fault);
        self.report.push(fault);
        if stands { Err(Blamed) } else { Ok(()) }
    }

    pub fn blame_any(&mut self, faults: impl IntoIterator<Item = Diagnostic>) -> Checked {
        faults.into_iter().try_for_each(|fault| self.blame(fault))
    }

    pub fn lookalike(&self, span: Span) -> Option<Diagnostic> {
        lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, self.text, span)
    }

    /// The current plate may hold more than is known.
    pub fn doubt_plate(&mut self) {
        if let Some(plate) = self.model.plates.last_mut() {
            plate.uncertain = true;
        }
    }
}
