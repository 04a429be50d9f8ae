use std::collections::BTreeSet;

use pentaglot_core::wording::quote;
use pentaglot_core::{Action, Context, Diagnostic, FileChange, Span};

use crate::inventory::{Names, Subject, Table};
use crate::syntax::Role;
use crate::{PlateAnalysis, codes};

/// A selection may cover thousands of unknown names.
const MOST_OFFERED: usize = 5;

pub fn actions(analysis: &PlateAnalysis, range: Span, context: &Context) -> Vec<Action> {
    let here = analysis.diagnostics.iter().filter(|diagnostic| diagnostic.span.meets(range));
    let mut actions: Vec<Action> =
        here.flat_map(|diagnostic| add_name(analysis, diagnostic)).take(MOST_OFFERED).collect();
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
        let file = shelf.file.as_ref()?;
        let line_end =
            if file.text().is_empty() || file.text().ends_with('\n') { "" } else { "\n" };
        let change = FileChange::Append {
            path: file.path.clone(),
            text: format!("{line_end}{}", shelf.table.new_row(name)),
        };
        Some(Action::on_files(format!("Add {} to {}", quote(name), file.name()), vec![change]))
    });
    actions.collect()
}

fn create_inventories(analysis: &PlateAnalysis, context: &Context) -> Option<Action> {
    let folder = context.folder?;
    let create = |names: &Names, subject: Subject, heading: &str, is_used: fn(Role) -> bool| {
        if names.is_declared {
            return None;
        }
        let used = analysis.script.fields(is_used).map(|token| &analysis.text[token.span]);
        let used: BTreeSet<&str> = used.filter(|name| names.find(name).is_none()).collect();
        let name = subject.file_names()[0];
        (!used.is_empty()).then(|| {
            (
                name,
                FileChange::Create {
                    path: folder.join(name),
                    text: Table::new_file(heading, used),
                },
            )
        })
    };
    let reagents = create(&analysis.inventory.reagents, Subject::Reagents, "name", |role| {
        role == Role::Reagent
    });
    let units = create(&analysis.inventory.units, Subject::Units, "unit", |role| {
        matches!(role, Role::Unit | Role::TransferUnit)
    });
    let (names, files): (Vec<&str>, Vec<FileChange>) = reagents.into_iter().chain(units).unzip();
    (!files.is_empty()).then(|| {
        Action::on_files(format!("Create {} from this script", names.join(" and ")), files)
    })
}
