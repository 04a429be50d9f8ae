use std::collections::BTreeSet;

use pentaglot_core::picture::{Picture, PlateMap, Transfer, Undrawable, Well};
use pentaglot_core::wording::shorten;
use rustc_hash::FxHashMap;

use crate::contents::{Content, Contents};
use crate::model::Effect;
use crate::syntax::{Statement, WellFields, written};
use crate::wells::row_name;
use crate::{PlateAnalysis, docs};

const MOST_PLATES: usize = 40;
const MOST_PORTIONS: usize = 200_000;
const TOOLTIP_LINES: usize = 40;

pub fn picture(analysis: &PlateAnalysis) -> Result<Picture, Undrawable> {
    let plates = match analysis.model.plates.len() {
        0 => return Err(Undrawable::Empty("plates")),
        plates if plates > MOST_PLATES => {
            return Err(Undrawable::TooLarge { most: MOST_PLATES, things: "plates" });
        }
        plates => 0..plates,
    };
    let transfers =
        analysis.model.rules.iter().filter(|rule| matches!(rule.effect, Effect::Transfer { .. }));
    Undrawable::check_boxes(transfers.count(), "transfers")?;
    let contents = Contents::follow(analysis, MOST_PORTIONS).map_err(|_| Undrawable::TooLarge {
        most: MOST_PORTIONS,
        things: "portions of reagents",
    })?;
    Ok(Picture::Plates(plates.map(|plate| plate_map(analysis, &contents, plate)).collect()))
}

fn plate_map(analysis: &PlateAnalysis, contents: &Contents, plate: usize) -> PlateMap {
    let model = &analysis.model.plates[plate];
    let span = analysis.script.lines[model.lines.start].span;
    let mut kinds: FxHashMap<BTreeSet<String>, usize> = FxHashMap::default();
    let mut mixtures: Vec<BTreeSet<String>> = Vec::new();
    let mut wells = Vec::new();
    for &well in contents.plates[plate].keys() {
        let held: Vec<Content> = contents.of_well(plate, well).collect();
        let mixture =
            *kinds.entry(held.iter().map(legend_entry).collect()).or_insert_with_key(|mixture| {
                mixtures.push(mixture.clone());
                mixtures.len() - 1
            });
        let more =
            held.len().checked_sub(TOOLTIP_LINES + 1).map(|more| format!("and {} more", more + 1));
        let lines = [well.to_string()]
            .into_iter()
            .chain(held.iter().take(TOOLTIP_LINES).map(tooltip_line))
            .chain(more);
        wells.push(Well {
            row: well.row,
            column: well.column,
            mixture,
            tooltip: lines.collect::<Vec<_>>().join("\n"),
            span: contents.last_rule(plate, well).unwrap_or(span),
        });
    }
    let is_common =
        |entry: &&String| mixtures.len() > 1 && mixtures.iter().all(|other| other.contains(*entry));
    let common: BTreeSet<String> =
        mixtures.first().into_iter().flatten().filter(is_common).cloned().collect();
    PlateMap {
        title: analysis.plate_title(plate),
        span,
        row_names: (0..model.size.rows).map(row_name).collect(),
        columns: model.size.columns,
        wells,
        mixtures: mixtures
            .iter()
            .map(|mixture| mixture.difference(&common).cloned().collect())
            .collect(),
        common: common.into_iter().collect(),
        transfers: transfers(analysis, plate),
        notes: cycling(analysis, plate),
    }
}

fn amount(content: &Content) -> String {
    shorten(&format!("{} {} {}", content.reagent, content.concentration, content.unit), 200)
}

/// Wells are alike if they got the same amounts by the same steps, from whichever wells.
fn legend_entry(content: &Content) -> String {
    let without_well = |step: &str| {
        let (origin, amount) = step.strip_suffix(')')?.split_once(" (")?;
        Some(format!("{} {amount}", origin.split(' ').next()?))
    };
    let steps: Vec<String> = content.via.split(" > ").filter_map(without_well).collect();
    if steps.is_empty() {
        amount(content)
    } else {
        format!("{} ({})", amount(content), shorten(&steps.join(", "), 200))
    }
}

fn tooltip_line(content: &Content) -> String {
    if content.via.is_empty() {
        amount(content)
    } else {
        format!("{} via {}", amount(content), shorten(&content.via, 200))
    }
}

fn transfers(analysis: &PlateAnalysis, plate: usize) -> Vec<Transfer> {
    let text = &*analysis.text;
    let place = |wells: WellFields| {
        format!("{} {}", written(text, wells.columns), written(text, wells.rows))
    };
    let transfers = analysis.model.rules_of(plate).iter().filter_map(|rule| {
        let line = &analysis.script.lines[rule.line];
        let (Effect::Transfer { source, .. }, Statement::Transfer { from, wells, amount, .. }) =
            (rule.effect, line.statement)
        else {
            return None;
        };
        let (number, unit) = amount.texts(text);
        let from = place(from.unwrap_or(wells));
        let label = format!(
            "From {}: {from} → {}, {number} {unit}",
            analysis.plate_title(source),
            place(wells)
        );
        Some(Transfer { from: source, label, span: line.span })
    });
    transfers.collect()
}

fn cycling(analysis: &PlateAnalysis, plate: usize) -> Vec<String> {
    let text = &*analysis.text;
    let lines = analysis.script.lines[analysis.model.plates[plate].lines.clone()].iter();
    let notes = lines.filter_map(|line| match line.statement {
        Statement::Cycle { steps, cycles, .. } => Some(format!(
            "Cycling, {} × {}",
            written(text, cycles),
            docs::steps(written(text, steps))
        )),
        _ => None,
    });
    notes.collect()
}
