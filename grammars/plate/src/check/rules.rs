//! Follows `A` and `T` rules: their shapes, and the wells that they fill.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Span};

use super::checker::{Checked, Checker};
use super::selection;
use crate::model::{Effect, PlateId, Rule};
use crate::syntax::{Dialect, Line, LineId, Statement};
use crate::wells::{Mapping, PlateSize};
use crate::{codes, transfer};

/// The wells that a rule names, as far as any plate has them.
pub struct Placement {
    /// An `A` rule and a `V 1` transfer have the same wells on both sides.
    mapping: Mapping,
    source: Option<PlateId>,
    /// Some are on no plate at all, so the shape is not the one that was written.
    is_cut: bool,
    warnings: Vec<Diagnostic>,
}

impl Checker<'_> {
    /// None unless the line is a rule whose columns and rows have their form.
    pub(super) fn placement(&self, line: &Line) -> Option<Placement> {
        let (source, from, to) = match line.statement {
            Statement::Add { wells, .. } => (None, None, wells),
            Statement::Transfer { source, from, wells, .. } => {
                (self.source_plate(source?), from, wells)
            }
            _ => return None,
        };
        let given_size = |plate: Option<PlateId>| -> Option<PlateSize> {
            plate.map(|plate| &self.model[plate]).filter(|it| it.is_size_given).map(|it| it.size)
        };
        let mut warnings = Vec::new();
        let mut read =
            |fields, plate| selection::read(self.text, fields, given_size(plate), &mut warnings);
        let from = match from {
            Some(from) => Some(read(from, source)?),
            None => None,
        };
        let to = read(to, self.model.last_plate())?;
        let from = from.unwrap_or(to);
        let mapping = Mapping { from: from.wells, to: to.wells };
        Some(Placement { mapping, source, is_cut: from.is_cut || to.is_cut, warnings })
    }

    pub(super) fn shape(&mut self, line: &Line, placement: Option<&Placement>) -> Checked {
        let (Statement::Transfer { from: Some(from), wells, .. }, Some(placement)) =
            (line.statement, placement)
        else {
            return Ok(());
        };
        let is_off_plate = |it: &Diagnostic| *it.code == codes::OFF_PLATE && self.report.stands(it);
        if placement.is_cut && placement.warnings.iter().any(is_off_plate) {
            return Ok(());
        }
        let Some((message, rule)) = transfer::misfit(placement.mapping) else { return Ok(()) };
        let span = from.span().into_iter().chain(wells.span()).reduce(Span::to);
        let fault = Diagnostic::new(&codes::TRANSFER_SHAPE, span.unwrap_or(line.span), message);
        self.blame(
            fault.help(format!("{rule}; an editor's quick fix writes it out as legal lines")),
        )
    }

    /// Adds the rule to the model as far as it can be read, and warns of it if it has no `errors`.
    pub(super) fn rule(
        &mut self,
        id: LineId,
        line: &Line,
        placement: Option<Placement>,
        errors: Checked,
    ) {
        let effect = placement.as_ref().and_then(|placement| self.effect(line, placement));
        let (wells, warnings) =
            placement.map(|it| (it.mapping.to, it.warnings)).unwrap_or_default();
        if errors.is_ok() {
            self.spaced_source(line);
        } else if !line.is_complete() {
            // Its wells may be only the start of those that are meant.
            self.doubt_plate();
        }
        let verdict = errors.and_then(|()| self.blame_any(warnings));
        let is_faulty = verdict.is_err();
        let _ = verdict
            .and_then(|()| self.blame_any(effect.and_then(|it| self.empty_source(line, it))))
            .and_then(|()| self.zero_dilution(line));
        let (Some(plate), Some(effect)) = (self.model.last_plate(), effect) else {
            return self.doubt_plate();
        };
        let model = &mut self.model[plate];
        if !model.is_size_given && !model.size.holds(wells) {
            model.size = model.size.grown_for(wells);
        }
        let wells = wells.shared_with(model.size.all());
        // Even a transfer of nothing counts, so that an empty source is told of once down a chain.
        model.filled.add(wells);
        self.model.rules.push(Rule { line: id, plate, wells, effect, is_faulty });
    }

    fn effect(&self, line: &Line, placement: &Placement) -> Option<Effect> {
        let mapping = placement.mapping;
        match line.statement {
            Statement::Add { reagent, .. } => Some(Effect::Add { reagent: reagent?.span }),
            Statement::Transfer { from, .. } => {
                let source = placement.source.filter(|&it| Some(it) < self.model.last_plate())?;
                let fits = from.is_none() || transfer::misfit(mapping).is_none();
                fits.then_some(Effect::Transfer { source, mapping })
            }
            _ => None,
        }
    }

    fn empty_source(&self, line: &Line, effect: Effect) -> Option<Diagnostic> {
        let (Statement::Transfer { from, wells, .. }, Effect::Transfer { source, mapping }) =
            (line.statement, effect)
        else {
            return None;
        };
        let (plate, dialect) = (&self.model[source], self.script.dialect);
        if plate.uncertain || plate.filled.lacking(mapping.from).next().is_none() {
            return None;
        }
        let message = format!(
            "nothing was put in {} of {}",
            list(plate.filled.lacking(mapping.from), "or"),
            quote(&dialect.source_text(dialect.plate_key(&self.text[plate.name?])))
        );
        let fault = Diagnostic::new(&codes::EMPTY_SOURCE, from.unwrap_or(wells).span()?, message)
            .related(self.script[plate.head()].span, "the source plate");
        Some(fault.help("fill those wells first, or leave them out of the transfer"))
    }

    fn spaced_source(&mut self, line: &Line) {
        let Statement::Transfer { source: Some(source), .. } = line.statement else { return };
        let written = &self.text[source.span];
        if self.script.dialect == Dialect::Numbered
            && written.strip_prefix('P').is_some_and(|rest| rest.starts_with(char::is_whitespace))
        {
            let joined: String = written.split_whitespace().collect();
            let message = "a transfer's source is written without a space";
            let fault = Diagnostic::new(&codes::SPACED_SOURCE, source.span, message);
            self.report.push(fault.rewrite(&joined));
        }
    }
}
