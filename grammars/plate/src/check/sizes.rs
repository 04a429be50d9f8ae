//! `# size: 384`, and the slips that would make a plate without it four times as large.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit, Lines, Span};

use super::checker::{Checked, Checker};
use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::model::{Effect, PlateId, Rule};
use crate::syntax::{Line, Statement};
use crate::wells::{Axis, PlateSize, Wells};

impl Checker<'_> {
    pub(super) fn size_comment(&mut self, line: &Line) -> Checked {
        let Some(number) = size_in(&self.text[line.span]) else { return Ok(()) };
        if let Some(size) = number.parse().ok().and_then(PlateSize::with_wells) {
            self.unused_size();
            self.next_size = Some((line.span, size));
            return Ok(());
        }
        let message = format!("no plate has {} wells", quote(number));
        let sizes = list(PlateSize::ALL.map(PlateSize::wells), "or");
        let fault = Diagnostic::new(&codes::BAD_SIZE, line.span, message);
        self.blame(fault.help(format!("write {sizes}")))
    }

    /// Something other than a `P` line has followed.
    pub(super) fn unused_size(&mut self) {
        if let Some((comment, _)) = self.next_size.take() {
            let fault = Diagnostic::new(&codes::BAD_SIZE, comment, "this size belongs to no plate");
            self.report.push(fault.help("put it just above the plate's `P` line"));
        }
    }

    pub(super) fn guessed_sizes(&mut self) {
        for plate in (0..self.model.plates.len()).map(PlateId) {
            let model = &self.model[plate];
            let smaller = match model.size {
                _ if model.is_size_given || model.uncertain => continue,
                PlateSize::DENSE => PlateSize::STANDARD,
                PlateSize::LARGEST => PlateSize::DENSE,
                _ => continue,
            };
            let rules = self.model.rules_of(plate);
            let used = rules.iter().map(|rule| rule.wells).fold(Wells::default(), Wells::joined);
            let is_just_beyond =
                Axis::BOTH.iter().all(|axis| axis.of(used) >> (axis.length(smaller) + 1) == 0);
            let beyond = || rules.iter().filter(|rule| !smaller.holds(rule.wells));
            let faults: Vec<Diagnostic> = if is_just_beyond {
                beyond().filter_map(|rule| self.one_too_far(rule, smaller)).collect()
            } else if rules.len() > 1 && beyond().count() == 1 {
                beyond().filter_map(|rule| self.joined_rows(rule)).collect()
            } else {
                continue;
            };
            self.report.extend(faults);
        }
    }

    fn one_too_far(&self, rule: &Rule, smaller: PlateSize) -> Option<Diagnostic> {
        let axis =
            Axis::BOTH.into_iter().find(|it| it.of(rule.wells) >> it.length(smaller) != 0)?;
        let (field, length) = (self.doubted_field(rule, axis)?, axis.length(smaller));
        let message = format!(
            "{noun} {} is one {noun} beyond a {}-well plate",
            axis.name(length),
            smaller.wells(),
            noun = axis.noun()
        );
        let mut fault = Diagnostic::new(&codes::ONE_TOO_FAR, field.span, message);
        let kept = axis.of(rule.wells) & axis.of(smaller.all());
        if kept != 0 {
            fault = fault.change(field.span, &axis.field(kept));
        }
        Some(self.with_size_fix(fault, rule.plate, &format!("end at {}", axis.name(length - 1))))
    }

    /// `AB` is a row of the largest plates, and on any other a slip for `A,B`.
    fn joined_rows(&self, rule: &Rule) -> Option<Diagnostic> {
        let field = self.doubted_field(rule, Axis::Rows).filter(|it| it.kind == TokenKind::Row)?;
        let written = &self.text[field.span];
        let last = written.strip_prefix('A').filter(|last| !matches!(*last, "" | "A"))?;
        if rule.wells.columns >> PlateSize::DENSE.columns != 0 {
            return None;
        }
        let message = format!("{} is one row, which only a 1536-well plate has", quote(written));
        let fault = Diagnostic::new(&codes::ONE_TOO_FAR, field.span, message)
            .change(field.span, &format!("A,{last}"))
            .change(field.span, &format!("A-{last}"));
        Some(self.with_size_fix(fault, rule.plate, &format!("write `A,{last}` or `A-{last}`")))
    }

    /// None if the line has a fault already, or only follows the wells of a plate as large.
    fn doubted_field(&self, rule: &Rule, axis: Axis) -> Option<Token> {
        let wells = match (self.script[rule.line].statement, rule.effect) {
            _ if rule.is_faulty => return None,
            (Statement::Transfer { from: None, .. }, Effect::Transfer { .. }) => return None,
            (Statement::Add { wells, .. } | Statement::Transfer { wells, .. }, _) => wells,
            _ => return None,
        };
        if axis == Axis::Columns { wells.columns } else { wells.rows }
    }

    fn with_size_fix(&self, fault: Diagnostic, plate: PlateId, otherwise: &str) -> Diagnostic {
        let plate = &self.model[plate];
        let comment = format!("# size: {}", plate.size.wells());
        let head: Span = Lines::around(self.text, self.script[plate.head()].span.start());
        fault
            .help(format!("{otherwise}, or put `{comment}` above the plate's `P` line"))
            .fix(format!("Add `{comment}`"), [Edit::insert(head.start(), format!("{comment}\n"))])
    }
}

/// The number of `# size: 384` or `# Size: 384 wells`. `# size: 200 bp` is only a note.
fn size_in(comment: &str) -> Option<&str> {
    let (word, rest) = comment.strip_prefix('#')?.trim_start().split_at_checked(4)?;
    let value =
        word.eq_ignore_ascii_case("size").then_some(rest)?.trim_start().strip_prefix(':')?.trim();
    let after = value.trim_start_matches(|found: char| found.is_ascii_digit());
    let noun = after.trim_start_matches([' ', '-']).to_ascii_lowercase();
    let is_size = after != value && (noun.is_empty() || noun.starts_with("well"));
    is_size.then(|| &value[..value.len() - after.len()])
}
