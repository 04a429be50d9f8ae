use std::collections::BTreeSet;

use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Action, ActionKind, Context, Diagnostic, Edit, FileChange, Span};

use crate::check::named_wells;
use crate::codes;
use crate::document::PlateAnalysis;
use crate::inventory::{Names, Subject, writing};
use crate::syntax::{Line, Role, Statement, written};
use crate::transfer::{self, Pairing};
use crate::wells::{Axis, Mapping, Wells};

/// A selection may cover thousands of unknown names.
const MOST_OFFERED: usize = 5;

pub fn actions(analysis: &PlateAnalysis, range: Span, context: &Context) -> Vec<Action> {
    let here = analysis.diagnostics.iter().filter(|diagnostic| diagnostic.span.meets(range));
    let mut actions: Vec<Action> =
        here.flat_map(|diagnostic| add_name(analysis, diagnostic)).take(MOST_OFFERED).collect();
    let line = analysis.script.line_at(range).map(|line| &analysis.script[line]);
    actions.extend(line.and_then(|line| write_out(analysis, line)).unwrap_or_default());
    actions.extend(create_inventories(analysis, context));
    actions
}

fn add_name(analysis: &PlateAnalysis, diagnostic: &Diagnostic) -> Vec<Action> {
    let name = &analysis.text[diagnostic.span];
    let names = match diagnostic.code {
        _ if name.contains(char::is_whitespace) => return Vec::new(),
        code if [&codes::UNKNOWN_REAGENT, &codes::INCOMPLETE_REAGENT].contains(&code) => {
            &analysis.inventory.reagents
        }
        code if [&codes::UNKNOWN_UNIT, &codes::INCOMPLETE_UNIT].contains(&code) => {
            &analysis.inventory.units
        }
        _ => return Vec::new(),
    };
    let actions = names.plain_shelves().filter_map(|shelf| {
        let title = format!("Add {} to {}", quote(name), shelf.file_name());
        Some(Action::on_files(title, vec![writing::new_row(shelf, name)?]))
    });
    actions.collect()
}

/// A transfer whose wells do not fit each other, as lines that do.
fn write_out(analysis: &PlateAnalysis, line: &Line) -> Option<Vec<Action>> {
    let Statement::Transfer { source, from: Some(from), wells, amount } = line.statement else {
        return None;
    };
    let text = &*analysis.text;
    let mapping = Mapping { from: named_wells(text, from)?, to: named_wells(text, wells)? };
    transfer::misfit(mapping).filter(|_| line.is_complete())?;
    let (source, (number, unit)) = (written(text, source), amount.texts(text));
    let fields = |wells: Wells| Axis::BOTH.map(|axis| axis.field(axis.of(wells))).join(" ");
    let lines = |pairing| {
        let lines = transfer::written_out(mapping, pairing).into_iter();
        let line = |it: Mapping| {
            format!("T {source} {} {} {number} {unit}", fields(it.from), fields(it.to))
        };
        lines.map(line).collect::<Vec<_>>()
    };
    let action = |lines: Vec<String>, how: &str| Action {
        kind: ActionKind::QuickFix,
        ..Action::rewrite(
            format!("Write it out as {}{how}", count(lines.len(), "legal transfer")),
            vec![Edit::replace(line.code(), lines.join("\n"))],
        )
    };
    let (in_turn, side_by_side) = (lines(Pairing::InTurn), lines(Pairing::SideBySide));
    Some(if in_turn == side_by_side {
        vec![action(in_turn, "")]
    } else {
        vec![
            action(in_turn, ", repeating the block (1, 2, 1, 2)"),
            action(side_by_side, ", with repeats side by side (1, 1, 2, 2)"),
        ]
    })
}

fn create_inventories(analysis: &PlateAnalysis, context: &Context) -> Option<Action> {
    let folder = context.folder?;
    let create = |names: &Names, subject: Subject, heading: &str, is_used: fn(Role) -> bool| {
        if names.is_declared {
            return None;
        }
        let used = analysis.script.fields(is_used).map(|token| &analysis.text[token.span]);
        let used: BTreeSet<&str> = used.filter(|name| names.find(name).is_none()).collect();
        let name = format!("{}.csv", subject.plural());
        (!used.is_empty()).then(|| {
            let (path, text) = (folder.join(&name), writing::new_file(heading, used));
            (name, FileChange::Create { path, text })
        })
    };
    let reagents = create(&analysis.inventory.reagents, Subject::Reagents, "name", |role| {
        role == Role::Reagent
    });
    let units = create(&analysis.inventory.units, Subject::Units, "unit", |role| {
        matches!(role, Role::Unit | Role::TransferUnit)
    });
    let (names, files): (Vec<String>, Vec<FileChange>) = reagents.into_iter().chain(units).unzip();
    (!files.is_empty()).then(|| {
        Action::on_files(format!("Create {} from this script", names.join(" and ")), files)
    })
}
