use pentaglot_core::wording::{count, quote, shorten};
use pentaglot_core::{Doc, Hover, Span};

use crate::inventory::{Entry, Names, Shelf};
use crate::lexer::{Token, TokenKind};
use crate::model::{Effect, PlateModel, Rule};
use crate::syntax::{Letter, Role};
use crate::wells::{Well, Wells, row_name};
use crate::{PlateAnalysis, contents, docs};

const MOST_LISTED: usize = 25;

pub fn hover(analysis: &PlateAnalysis, offset: usize) -> Option<Hover> {
    let index = analysis.script.line_at(Span::at(offset))?;
    let line = &analysis.script.lines[index];
    let letter = line.statement.letter()?;
    let rule = analysis.model.rule_of_line(index);
    let summary = match (letter, rule) {
        (Letter::Plate, _) => plate(analysis, analysis.model.plate_of_line(index)?),
        (_, Some(rule)) => grids(analysis, rule),
        _ => Doc::new(),
    };
    let here = line
        .statement
        .fields()
        .find_map(|(role, field)| Some((role, field.filter(|token| token.span.touches(offset))?)));
    let Some((role, token)) = here else {
        let about = docs::line(letter, analysis.script.dialect);
        let doc =
            Doc::new().prose(format!("`{}`: {}", letter.text(), about.title)).then(about.doc());
        return line
            .head
            .touches(offset)
            .then(|| Hover { span: line.head, doc: doc.then(summary) });
    };
    let doc = match (role, rule.map(|rule| rule.effect)) {
        (Role::Plate, _) => summary,
        (Role::Source, Some(Effect::Transfer { source, .. })) => {
            plate(analysis, source).then(summary)
        }
        _ => field(analysis, role, token).then(summary),
    };
    Some(Hover { span: token.span, doc })
}

fn field(analysis: &PlateAnalysis, role: Role, token: Token) -> Doc {
    let written = &analysis.text[token.span];
    match role {
        Role::Reagent => name(&analysis.inventory.reagents, written, "reagent"),
        Role::Unit => name(&analysis.inventory.units, written, "unit"),
        Role::Version => docs::line(Letter::Version, analysis.script.dialect).doc(),
        Role::Steps if token.kind == TokenKind::Steps => {
            Doc::new().text(format!("One cycle: {}.", shorten(&docs::steps(written), 400)))
        }
        _ => {
            let about = docs::field(role, analysis.script.dialect);
            Doc::new().prose(format!("{} W{}.", about.about, &about.advice[1..]))
        }
    }
}

fn name(names: &Names, written: &str, noun: &str) -> Doc {
    let shown = quote(written);
    match names.find(written) {
        Some((shelf, found)) => {
            let noun = if found.members.is_empty() { noun } else { "pool" };
            Doc::new()
                .code(written)
                .text(format!("A {noun} in {}.", shelf.title()))
                .then(entry(shelf, found))
        }
        None if names.is_checked => {
            Doc::new().prose(format!("The inventory has no {noun} called {shown}."))
        }
        None => {
            Doc::new().prose(format!("The {noun} {shown}. There is no inventory to look it up in."))
        }
    }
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

pub fn filling(plate: &PlateModel) -> String {
    format!("{} of {} wells filled", plate.filled.count(), plate.size.wells())
}

fn plate(analysis: &PlateAnalysis, plate: usize) -> Doc {
    let doc = Doc::new().text(format!(
        "{}: {}.",
        analysis.plate_title(plate),
        filling(&analysis.model.plates[plate])
    ));
    match contents::summary(analysis, plate) {
        Some(reagents) => doc.then(listed(
            reagents
                .into_iter()
                .map(|(name, wells)| (name.to_owned(), count(wells, "well")))
                .collect(),
        )),
        None => doc.text("Its transfers carry too much to sum up here."),
    }
}

fn grids(analysis: &PlateAnalysis, rule: &Rule) -> Doc {
    let drawn = |lead: &str, plate: usize, wells: Wells| {
        let title = format!(
            "{lead} {} of {}, marked ●:",
            count(wells.count(), "well"),
            analysis.plate_title(plate)
        );
        Doc::new().text(title).grid(grid(&analysis.model.plates[plate], wells))
    };
    match rule.effect {
        Effect::Add { .. } => drawn("Into", rule.plate, rule.wells),
        Effect::Transfer { source, mapping } => {
            drawn("From", source, mapping.from).then(drawn("Into", rule.plate, rule.wells))
        }
    }
}

fn grid(plate: &PlateModel, marked: Wells) -> String {
    let columns = 0..plate.size.columns;
    let mut grid: String = "  ".to_owned()
        + &columns.clone().map(|column| format!("{:>3}", column + 1)).collect::<String>();
    for row in 0..plate.size.rows {
        grid.push_str(&format!("\n{:<2}", row_name(row)));
        grid.extend(
            columns
                .clone()
                .map(|column| if marked.contains(Well { row, column }) { "  ●" } else { "  ·" }),
        );
    }
    grid
}
