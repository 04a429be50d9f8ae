use std::collections::BTreeMap;

use pentaglot_core::wording::{count, quote, shorten};
use pentaglot_core::{Doc, Hover, Span};

use crate::document::PlateAnalysis;
use crate::inventory::{Entry, Names, Shelf};
use crate::lexer::{Token, TokenKind};
use crate::mixtures::{IngredientId, Level, MixtureId, Mixtures};
use crate::model::{Effect, PlateId, Rule};
use crate::syntax::{Letter, Line, Role, Statement};
use crate::wells::{PlateSize, Well, Wells, row_name};
use crate::{dilution, docs};

const MOST_LISTED: usize = 25;
const MOST_LEVELS: usize = 16;
const MOST_ROWS_OF_A_NAME: usize = 5;
const MOST_STEPS: usize = 250_000;

/// A level, and some wells that have it.
type Spread<'a> = (&'a Level, &'a [Well]);

pub fn hover(analysis: &PlateAnalysis, offset: usize) -> Option<Hover> {
    let id = analysis.script.line_at(Span::at(offset))?;
    let line = &analysis.script[id];
    let letter = line.statement.letter()?;
    let here = line
        .statement
        .fields()
        .find_map(|(role, field)| Some((role, field.filter(|token| token.span.touches(offset))?)));
    if here.is_none() && !line.head.touches(offset) {
        return None;
    }
    let rule = analysis.model.rule_of_line(id);
    let summary = match (letter, rule) {
        (Letter::Plate, _) => plate(analysis, analysis.model.plate_of_line(id)?),
        (_, Some(rule)) => wells_of_rule(analysis, rule),
        _ => Doc::new(),
    };
    let Some((role, token)) = here else {
        let about = docs::line(letter, analysis.script.dialect);
        let doc =
            Doc::new().prose(format!("`{}`: {}", letter.text(), about.title)).then(about.doc());
        return Some(Hover { span: line.head, doc: doc.then(summary) });
    };
    let doc = match (role, rule.and_then(Rule::source)) {
        (Role::Plate, _) => summary,
        (Role::Source, Some(source)) => plate(analysis, source).then(summary),
        _ => field(analysis, line, role, token).then(summary),
    };
    Some(Hover { span: token.span, doc })
}

fn field(analysis: &PlateAnalysis, line: &Line, role: Role, token: Token) -> Doc {
    let written = &analysis.text[token.span];
    match (role, line.statement) {
        (Role::Reagent, _) => name(&analysis.inventory.reagents, written, "reagent"),
        (Role::Unit, _) => name(&analysis.inventory.units, written, "unit"),
        (Role::Version, _) => docs::line(Letter::Version, analysis.script.dialect).doc(),
        (Role::Steps, _) if token.kind == TokenKind::Steps => {
            Doc::new().text(format!("One cycle: {}.", shorten(&docs::steps(written), 400)))
        }
        (Role::Number | Role::TransferUnit, Statement::Transfer { amount, .. }) => {
            let (number, unit) = amount.texts(&analysis.text);
            Doc::new().text(dilution::reading(number, unit))
        }
        _ => docs::field(role, analysis.script.dialect).doc(),
    }
}

fn name(names: &Names, written: &str, noun: &str) -> Doc {
    let spelling = names.spelling(written);
    let rows = names.shelves.iter().flat_map(|shelf| {
        let rows = shelf.table.rows_of(spelling).chain(shelf.table.find_rival(spelling));
        rows.map(move |row| (shelf, row))
    });
    let rows: Vec<(&Shelf, &Entry)> = rows.collect();
    if rows.is_empty() {
        let shown = quote(written);
        return Doc::new().prose(match names.is_checked {
            true => format!("The inventory has no {noun} called {shown}."),
            false => format!("The {noun} {shown}. There is no inventory to look it up in."),
        });
    }
    let described = rows.iter().take(MOST_ROWS_OF_A_NAME).map(|&(shelf, found)| {
        let noun = if found.members.is_empty() { noun } else { "pool" };
        let place = shelf.sheet.as_ref().filter(|_| rows.len() > 1).map(|it| it.place(found.row));
        let place = place.unwrap_or_else(|| shelf.title());
        Doc::new().prose(format!("A {noun} in {place}.")).then(entry(shelf, found))
    });
    let more = rows.len().checked_sub(MOST_ROWS_OF_A_NAME + 1);
    let more = more.map(|more| format!("It is in {} more.", count(more + 1, "row")));
    described.fold(Doc::new().code(written), Doc::then).text(more.unwrap_or_default())
}

/// An inventory's row, or what a pool holds.
pub fn entry(shelf: &Shelf, entry: &Entry) -> Doc {
    let members = entry.members.iter().map(|member| {
        (member.reagent.clone(), format!("{} {}", member.concentration, member.unit))
    });
    listed(if entry.members.is_empty() { shelf.details(entry) } else { members.collect() })
}

fn listed(fields: Vec<(String, String)>) -> Doc {
    let more =
        fields.len().checked_sub(MOST_LISTED + 1).map(|more| format!("And {} more.", more + 1));
    let shown = fields
        .iter()
        .take(MOST_LISTED)
        .map(|(name, value)| (shorten(name, 80), shorten(value, 400)));
    Doc::new().fields(shown).text(more.unwrap_or_default())
}

fn plate(analysis: &PlateAnalysis, plate: PlateId) -> Doc {
    let model = &analysis.model[plate];
    let doc = Doc::new().text(format!("{}: {}.", analysis.plate_title(plate), model.filling()));
    doc.then(concentrations(analysis, plate, model.size.all(), None))
}

fn wells_of_rule(analysis: &PlateAnalysis, rule: &Rule) -> Doc {
    let drawn = |lead: &str, plate: PlateId, wells: Wells| {
        let title = format!(
            "{lead} {} of {}, marked ●:",
            count(wells.count(), "well"),
            analysis.plate_title(plate)
        );
        Doc::new().text(title).grid(grid(analysis.model[plate].size.grown_for(wells), wells))
    };
    let from = match rule.effect {
        Effect::Add { .. } => Doc::new(),
        Effect::Transfer { source, mapping } => drawn("From", source, mapping.from),
    };
    let held = concentrations(analysis, rule.plate, rule.wells, Some(analysis.step(rule).name));
    let lead = if held.is_empty() { "" } else { "Final concentrations in those wells:" };
    Doc::new().text(lead).then(held).then(from).then(drawn("Into", rule.plate, rule.wells))
}

/// Each reagent that `wells` end up with, the one called `first` before the others.
fn concentrations(
    analysis: &PlateAnalysis,
    plate: PlateId,
    wells: Wells,
    first: Option<&str>,
) -> Doc {
    let Ok(mixtures) = Mixtures::follow(analysis, Some(plate), MOST_STEPS) else {
        return Doc::new().text("Its transfers carry too much to sum up here.");
    };
    let mut kinds: BTreeMap<MixtureId, Vec<Well>> = BTreeMap::new();
    for (well, mixture) in mixtures.wells(plate).filter(|&(well, _)| wells.contains(well)) {
        kinds.entry(mixture).or_default().push(well);
    }
    let mut held: BTreeMap<(bool, IngredientId), Vec<Spread>> = BTreeMap::new();
    for (&mixture, wells) in &kinds {
        for level in &mixtures[mixture] {
            let is_later = Some(mixtures[level.ingredient].reagent) != first;
            held.entry((is_later, level.ingredient)).or_default().push((level, wells));
        }
    }
    let field = |((_, ingredient), levels): ((bool, IngredientId), _)| {
        (mixtures[ingredient].reagent.to_owned(), levels_in_wells(&mixtures, levels))
    };
    listed(held.into_iter().map(field).collect())
}

/// `10 uM in A1, 3.33 uM in 8 wells`, the strongest first.
fn levels_in_wells(mixtures: &Mixtures, mut levels: Vec<Spread>) -> String {
    let value = |level: &Level| level.value.unwrap_or(-1.0);
    levels.sort_by(|a, b| value(b.0).total_cmp(&value(a.0)).then(a.0.written.cmp(&b.0.written)));
    let mut alike = levels.chunk_by(|a, b| a.0.key() == b.0.key());
    let shown = alike.by_ref().take(MOST_LEVELS).map(|alike| {
        let place = match alike {
            [(_, [only])] => only.to_string(),
            _ => count(alike.iter().map(|(_, wells)| wells.len()).sum(), "well"),
        };
        format!("{} in {place}", mixtures.show(alike[0].0))
    });
    let shown = shown.collect::<Vec<_>>().join(", ");
    if alike.next().is_some() { shown + ", and less in others" } else { shown }
}

fn grid(size: PlateSize, marked: Wells) -> String {
    let columns = 0..size.columns;
    let mut grid: String = "  ".to_owned()
        + &columns.clone().map(|column| format!("{:>3}", column + 1)).collect::<String>();
    for row in 0..size.rows {
        grid.push_str(&format!("\n{:<2}", row_name(row)));
        grid.extend(
            columns
                .clone()
                .map(|column| if marked.contains(Well { row, column }) { "  ●" } else { "  ·" }),
        );
    }
    grid
}
