use pentaglot_core::wording::quote;
use pentaglot_core::{Edit, Kind, NameIndex, Occurrence, Role, Symbol};
use rustc_hash::FxHashMap;

use crate::library::IN_FIELD;
use crate::{MpilotAnalysis, lexer};

pub const RULE: &str =
    "a name has only the letters A to Z, digits and `_`, and does not start with a digit";

pub fn index(analysis: &MpilotAnalysis) -> NameIndex {
    let mut index = NameIndex::default();
    let mut symbols = FxHashMap::default();
    for span in analysis.model.steps.iter().filter_map(|step| step.result) {
        let name = &analysis.text[span];
        let symbol = *symbols
            .entry(name)
            .or_insert_with(|| index.add_symbol(Symbol::local(name, Kind::Variable, "result")));
        index.add(symbol, span, Role::Definition);
    }
    for used in &analysis.model.uses {
        if let Some(name) = analysis.result_name(used.source) {
            index.add(symbols[name], used.span, Role::Read);
        }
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
    let program = &analysis.program;
    let command = program.command_before(occurrence.span.start()).filter(|&command| {
        let column = program.scalar(&analysis.text, command, IN_FIELD);
        occurrence.role == Role::Definition
            && column.is_some_and(|column| column.inner() == occurrence.span)
    });
    match command {
        Some(command) => Edit::insert(program.commands[command].span.start(), format!("{name} = ")),
        None => Edit::replace(occurrence.span, name),
    }
}

/// The legal name that is most like `text`.
pub fn legalised(text: &str) -> String {
    let words =
        text.split(|character: char| !character.is_ascii_alphanumeric() && character != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if lexer::is_name(&name) { name } else { format!("_{name}") }
}

/// A legal name like `text` that is not taken.
pub fn unused(text: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let name = legalised(text);
    // Doubling the number keeps the search short, however many are taken.
    let numbers = std::iter::successors(Some(2_u64), |&number| {
        Some(if number < 16 { number + 1 } else { number * 2 })
    });
    let mut names =
        [name.clone()].into_iter().chain(numbers.take(60).map(|number| format!("{name}_{number}")));
    names.find(|name| !is_taken(name)).unwrap_or_else(|| name.clone())
}
