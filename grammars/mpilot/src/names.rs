use pentaglot_core::wording::quote;
use pentaglot_core::{Edit, Kind, NameIndex, Occurrence, Role, Symbol};
use rustc_hash::FxHashMap;

use crate::document::MpilotAnalysis;
use crate::lexer;
use crate::library::{IN_FIELD, IN_FIELDS, NEW_FIELDS};
use crate::naming::RULE;
use crate::syntax::Value;

pub fn index(analysis: &MpilotAnalysis) -> NameIndex {
    let mut index = NameIndex::default();
    let mut symbols = FxHashMap::default();
    for span in analysis.model.steps.iter().flat_map(|step| step.results()) {
        let name = &analysis.text[span];
        let symbol = *symbols
            .entry(name)
            .or_insert_with(|| index.add_symbol(Symbol::local(name, Kind::Variable, "result")));
        index.add(symbol, span, Role::Definition);
    }
    for used in &analysis.model.uses {
        index.add(symbols[&analysis.text[used.result]], used.span, Role::Read);
    }
    index
}

pub fn legal_name(name: &str) -> Result<String, String> {
    match lexer::is_name(name) {
        true => Ok(name.to_owned()),
        false => Err(format!("{} cannot name a result: {RULE}", quote(name))),
    }
}

/// A result of EEMS 2 that is called after its column gets a name of its own, and keeps the column.
pub fn rename(analysis: &MpilotAnalysis, occurrence: Occurrence, name: &str) -> Edit {
    let (text, program) = (&*analysis.text, &analysis.program);
    let command = program.command_before(occurrence.span.start());
    let Some(command) = command.filter(|_| occurrence.role == Role::Definition) else {
        return Edit::replace(occurrence.span, name);
    };
    let is_renamed = |column: &Value| column.inner() == occurrence.span;
    if program.scalar(text, command, IN_FIELD).is_some_and(is_renamed) {
        return Edit::insert(program.commands[command].span.start(), format!("{name} = "));
    }
    match program.value(text, command, IN_FIELDS).filter(|list| list.items().iter().any(is_renamed))
    {
        Some(columns) => {
            let new = |column| if is_renamed(column) { name } else { &text[column.span] };
            let names: Vec<&str> = columns.items().iter().map(new).collect();
            Edit::insert(columns.span.end(), format!(", {NEW_FIELDS} = [{}]", names.join(", ")))
        }
        None => Edit::replace(occurrence.span, name),
    }
}
