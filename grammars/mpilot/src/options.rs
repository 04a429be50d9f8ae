//! The `[mpilot]` table of the settings.

use std::collections::BTreeMap;

use pentaglot_core::wording::quote;
use pentaglot_core::{Section, Setting};
use serde::Deserialize;

use crate::lexer::is_name;
use crate::library::{Definition, METADATA, Output, Parameter, Type, Wanted};

const KEY: &str = "commands";

pub const SETTINGS: &[Setting] = &[Setting {
    key: KEY,
    summary: "The commands of your own libraries: a list of names, or a table that may give each its \
        `description`, `fuzzy`, `parameters` and `optional`. Without it, only the EEMS commands are known.",
    values: &["[\"Slope\"]"],
}];
const TYPES: [(&str, Type); 9] = [
    ("raw", Type::Result(Wanted::Raw)),
    ("fuzzy", Type::Result(Wanted::Fuzzy)),
    ("result", Type::Result(Wanted::Anything)),
    ("number", Type::Number),
    ("boolean", Type::Boolean),
    ("text", Type::Text),
    ("input-file", Type::InputPath),
    ("output-file", Type::OutputPath),
    ("any", Type::Any),
];

/// Names alone, or each with more about it.
#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "write a list of names, or a table of commands that each may have \
    `description`, `fuzzy`, `parameters` and `optional`"
)]
enum Named<T> {
    Names(Vec<String>),
    Table(BTreeMap<String, T>),
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Declaration {
    description: Option<String>,
    fuzzy: Option<bool>,
    parameters: Option<Named<String>>,
    optional: Option<Named<String>>,
}

pub fn declared_commands(section: &mut Section) -> Vec<Definition> {
    let declared = section.get::<Named<Declaration>>(KEY).map(Named::entries).unwrap_or_default();
    let read: Result<_, String> = declared.into_iter().map(definition).collect();
    read.inspect_err(|reason| section.refuse(KEY, reason)).unwrap_or_default()
}

fn definition((name, declared): (String, Declaration)) -> Result<Definition, String> {
    if !is_name(&name) {
        return Err(format!("{} cannot name a command", quote(&name)));
    }
    let is_open = declared.parameters.is_none() && declared.optional.is_none();
    let mut parameters = Vec::new();
    for (named, is_required) in [(declared.parameters, true), (declared.optional, false)] {
        for (name, written) in
            named.into_iter().flat_map(Named::entries).filter(|(name, _)| name != METADATA)
        {
            parameters.push(Parameter { is_required, ..parameter(name, &written)? });
        }
    }
    let output = declared
        .fuzzy
        .map_or(Output::Unknown, |is_fuzzy| if is_fuzzy { Output::Fuzzy } else { Output::Raw });
    let about =
        declared.description.map_or("A command that the settings declare.".into(), Into::into);
    Ok(Definition { about, is_open, ..Definition::new(name, output, parameters) })
}

fn parameter(name: String, written: &str) -> Result<Parameter, String> {
    let of_list = written.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let type_name = if written.is_empty() { "any" } else { of_list.unwrap_or(written) };
    let Some(&(_, item)) = TYPES.iter().find(|(known, _)| *known == type_name) else {
        let known = TYPES.map(|(known, _)| quote(known)).join(", ");
        return Err(format!(
            "{} is not a type: write one of {known}, in `[ ]` for a list",
            quote(written)
        ));
    };
    let is_list = of_list.is_some();
    let [one, many] = match item {
        Type::Number => ["1", "[1, 2]"],
        Type::Boolean => ["True", "[True, False]"],
        Type::Result(_) => ["layer", "[a, b]"],
        _ => ["value", "[value]"],
    };
    Ok(Parameter { is_list, ..Parameter::new(name, item, if is_list { many } else { one }, "") })
}

impl<T: Default> Named<T> {
    fn entries(self) -> Vec<(String, T)> {
        match self {
            Self::Names(names) => names.into_iter().map(|name| (name, T::default())).collect(),
            Self::Table(table) => table.into_iter().collect(),
        }
    }
}
