//! Follows `A` and `T` rules: their sources, their shapes, and the wells that they fill.

use pentaglot_core::wording::{count, list, quote};
use pentaglot_core::{Diagnostic, Span};

use super::selection::{self, Selection};
use super::{Checked, Checker};
use crate::codes;
use crate::model::{Effect, Rule};
use crate::syntax::{Dialect, Line, Role, Statement, WellFields};
use crate::wells::{Mapping, Wells};

impl<'a> Checker<'a> {
    /// The errors of a transfer whose fields all have their form.
    pub(super) fn transfer(&mut self, line: &Line) -> Checked {
        let Statement::Transfer { source: Some(source), from, wells, .. } = line.statement else {
            return Ok(());
        };
        let Some(name) = self.script.dialect.source_name(self.text, source) else { return Ok(()) };
        self.source(name, source.span)?;
        let read =
            |fields: WellFields| self.selection(fields).filter(|read| read.warning.is_none());
        if let (Some(from), Some(to)) = (from.and_then(read), read(wells))
            && let Some(reason) = misfit(from.wells, to.wells)
        {
            let span = line
                .statement
                .fields()
                .skip(1)
                .take(4)
                .filter_map(|(_, field)| Some(field?.span))
                .reduce(Span::to);
            let message =
                format!("{} cannot be transferred to {}", shape(from.wells), shape(to.wells));
            return Err(Diagnostic::new(
                &codes::TRANSFER_SHAPE,
                span.unwrap_or(line.span),
                message,
            )
            .help(reason)
            .into());
        }
        Ok(())
    }

    fn source(&mut self, name: Span, field: Span) -> Checked {
        let dialect = self.script.dialect;
        let key = dialect.plate_key(&self.text[name]);
        let shown = || quote(&dialect.source_text(key));
        let fault = match self.plates_by_key.get(key) {
            Some(plate) if plate + 1 < self.model.plates.len() => return Ok(()),
            Some(_) if self.may_be_in_later_plate => return Ok(()),
            Some(_) => Diagnostic::new(
                &codes::SELF_TRANSFER,
                field,
                format!("{} is the plate being filled", shown()),
            )
            .help("a transfer draws on an earlier plate"),
            // The plate may be one whose `P` line is faulty or missing.
            None if self.has_unnamed_plate || self.is_missing_plate_told => return Ok(()),
            None => match self.later_plate(key) {
                Some(later) => Diagnostic::new(
                    &codes::UNKNOWN_PLATE,
                    field,
                    format!("the plate {} comes later", shown()),
                )
                .related(later, "it starts here")
                .help("a transfer draws on an earlier plate"),
                None => {
                    let fault = Diagnostic::new(
                        &codes::UNKNOWN_PLATE,
                        field,
                        format!("no earlier plate is called {}", shown()),
                    );
                    let current = self.model.plates.len() - 1;
                    let earlier = self
                        .plates_by_key
                        .iter()
                        .filter(|(_, plate)| **plate < current)
                        .map(|(key, _)| *key);
                    let nearest =
                        (dialect == Dialect::Named).then(|| self.report.nearest(key, earlier));
                    fault
                        .help("a transfer draws on a plate whose `P` line is above")
                        .suggest(nearest.flatten())
                }
            },
        };
        Err(fault.into())
    }

    fn later_plate(&mut self, key: &str) -> Option<Span> {
        if self.all_plates.is_empty() {
            for name in self.script.fields(|role| role == Role::Plate) {
                self.all_plates
                    .entry(self.script.dialect.plate_key(&self.text[name.span]))
                    .or_insert(name.span);
            }
        }
        self.all_plates.get(key).copied()
    }

    fn selection(&self, fields: WellFields) -> Option<Selection> {
        selection::read(self.text, fields, self.size)
    }

    pub(super) fn record_rule(&mut self, index: usize, line: &Line, is_faulty: bool) {
        let Some(plate) = self.model.plates.len().checked_sub(1) else { return };
        let mut warning = None;
        let read = self.read_rule(line, plate, &mut warning);
        match read {
            Some((wells, effect)) => {
                let is_clear = warning.is_none();
                self.fill(plate, wells, effect);
                if let Effect::Transfer { source, mapping } = effect {
                    warning = warning.or_else(|| self.empty_source(line, source, mapping.from));
                }
                let is_faulty = is_faulty || !is_clear;
                self.model.rules.push(Rule { line: index, plate, wells, effect, is_faulty });
            }
            None => self.doubt_plate(),
        }
        if !is_faulty {
            self.report.extend(warning.map(|warning| *warning));
            self.spaced_source(line);
        }
    }

    fn read_rule(
        &self,
        line: &Line,
        plate: usize,
        warning: &mut Option<Box<Diagnostic>>,
    ) -> Option<(Wells, Effect)> {
        let mut read = |fields: WellFields| {
            let selection = self.selection(fields)?;
            *warning = warning.take().or(selection.warning);
            Some(selection.wells)
        };
        match line.statement {
            Statement::Add { reagent, wells, .. } => {
                Some((read(wells)?, Effect::Add { reagent: reagent?.span }))
            }
            Statement::Transfer { source, from, wells, .. } => {
                let mapping = Mapping { from: read(from.unwrap_or(wells))?, to: read(wells)? };
                let name = self.script.dialect.source_name(self.text, source?)?;
                let source =
                    *self.plates_by_key.get(self.script.dialect.plate_key(&self.text[name]))?;
                let is_sound = source < plate
                    && (from.is_none() || misfit(mapping.from, mapping.to).is_none());
                is_sound.then_some((mapping.to, Effect::Transfer { source, mapping }))
            }
            _ => None,
        }
    }

    fn fill(&mut self, plate: usize, wells: Wells, effect: Effect) {
        let (earlier, [plate, ..]) = self.model.plates.split_at_mut(plate) else { return };
        plate.size = plate.size.grown_for(wells);
        // Even a transfer of nothing counts, so that an empty source is told of once down a chain.
        plate.filled.add(wells);
        if let Effect::Transfer { source, mapping } = effect {
            earlier[source].size = earlier[source].size.grown_for(mapping.from);
        }
    }

    fn empty_source(&self, line: &Line, source: usize, drawn: Wells) -> Option<Box<Diagnostic>> {
        let Statement::Transfer { from, wells, .. } = line.statement else { return None };
        let plate = &self.model.plates[source];
        if plate.uncertain || plate.filled.lacking(drawn).next().is_none() {
            return None;
        }
        let name =
            self.script.dialect.source_text(self.script.dialect.plate_key(&self.text[plate.name?]));
        let message = format!(
            "nothing was put in {} of {}",
            list(plate.filled.lacking(drawn), "or"),
            quote(&name)
        );
        let fault = Diagnostic::new(&codes::EMPTY_SOURCE, from.unwrap_or(wells).span()?, message)
            .related(self.script.lines[plate.lines.start].span, "the source plate");
        Some(fault.help("fill those wells first, or leave them out of the transfer").into())
    }

    fn spaced_source(&mut self, line: &Line) {
        let Statement::Transfer { source: Some(source), .. } = line.statement else { return };
        let written = &self.text[source.span];
        if written.contains(char::is_whitespace) {
            let joined: String = written.split_whitespace().collect();
            let fault = Diagnostic::new(
                &codes::SPACED_SOURCE,
                source.span,
                "a transfer's source is written without a space",
            );
            self.report.push(fault.rewrite(&joined));
        }
    }
}

/// Why a `ver-1` transfer cannot carry `from` to `to`.
fn misfit(from: Wells, to: Wells) -> Option<&'static str> {
    if from.count() == 1 {
        return None;
    }
    if !from.is_rectangle() || !to.is_rectangle() {
        return Some("unless the source is one well, both must be rectangles without gaps");
    }
    let (same_width, same_height) = (from.width() == to.width(), from.height() == to.height());
    match (from.width(), from.height()) {
        (_, 1) => {
            (!same_width).then_some("a strip of one row goes to a rectangle of the same width")
        }
        (1, _) => {
            (!same_height).then_some("a strip of one column goes to a rectangle of the same height")
        }
        _ => (!same_width || !same_height).then_some("a rectangle goes to one of the same size"),
    }
}

fn shape(wells: Wells) -> String {
    format!("{} by {}", count(wells.width(), "column"), count(wells.height(), "row"))
}
