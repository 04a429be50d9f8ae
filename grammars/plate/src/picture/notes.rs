//! The lines above a plate: its transfers and its cycling.

use std::collections::BTreeMap;

use pentaglot_core::picture::Transfer;

use crate::docs;
use crate::document::{PlateAnalysis, Step};
use crate::model::{Effect, PlateId, Rule};
use crate::syntax::{Statement, written};
use crate::wells::{Axis, Wells};

/// More transfers than this share a line for each source.
const MOST_SINGLE_TRANSFERS: usize = 12;

/// A transfer from a plate that is not `drawn` has no arrow, and is one of the notes.
pub fn of_plate(
    analysis: &PlateAnalysis,
    plate: PlateId,
    drawn: &[PlateId],
) -> (Vec<Transfer>, Vec<String>) {
    let rules = analysis.model.rules_of(plate).iter();
    let rules: Vec<(PlateId, &Rule)> = rules.filter_map(|it| Some((it.source()?, it))).collect();
    let mut lines: BTreeMap<usize, (PlateId, Vec<&Rule>)> = BTreeMap::new();
    for (index, &(source, rule)) in rules.iter().enumerate() {
        let line = if rules.len() > MOST_SINGLE_TRANSFERS { source.0 } else { index };
        lines.entry(line).or_insert((source, Vec::new())).1.push(rule);
    }
    let (mut transfers, mut notes) = (Vec::new(), cycling(analysis, plate));
    let mut without_arrows = Vec::new();
    for (source, rules) in lines.into_values() {
        let label = format!("From {}: {}", analysis.plate_title(source), moves(analysis, &rules));
        match drawn.binary_search(&source) {
            Ok(from) => {
                transfers.push(Transfer { from, label, span: analysis.script[rules[0].line].span });
            }
            Err(_) => without_arrows.push(label),
        }
    }
    notes.splice(0..0, without_arrows);
    (transfers, notes)
}

/// `1 A → 2 A-H; 1 B → 3 A-H, 20 dilution`, with an amount where it changes.
fn moves(analysis: &PlateAnalysis, rules: &[&Rule]) -> String {
    let place = |wells: Wells| Axis::BOTH.map(|axis| axis.field(axis.of(wells))).join(" ");
    let amount = |rule: &Rule| {
        let Step { number, unit, .. } = analysis.step(rule);
        format!("{number} {unit}")
    };
    let runs = rules.chunk_by(|a, b| amount(a) == amount(b)).map(|run| {
        let moves = run.iter().filter_map(|rule| match rule.effect {
            Effect::Transfer { mapping, .. } => {
                Some(format!("{} → {}", place(mapping.from), place(mapping.to)))
            }
            Effect::Add { .. } => None,
        });
        let each = if run.len() > 1 { "each " } else { "" };
        format!("{}, {each}{}", moves.collect::<Vec<_>>().join("; "), amount(run[0]))
    });
    runs.collect::<Vec<_>>().join("; ")
}

fn cycling(analysis: &PlateAnalysis, plate: PlateId) -> Vec<String> {
    let text = &*analysis.text;
    let lines = analysis.script.lines[analysis.model[plate].lines.clone()].iter();
    let notes = lines.filter_map(|line| match line.statement {
        Statement::Cycle { steps: steps @ Some(_), cycles, .. } => Some(format!(
            "Cycling, {} × {}",
            written(text, cycles),
            docs::steps(written(text, steps))
        )),
        _ => None,
    });
    notes.collect()
}
