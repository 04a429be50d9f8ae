//! One source of settings, and what is wrong with it.

use std::path::PathBuf;

use pentaglot_core::features::Severities;
use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Code, Section, Severity, spelling};
use serde_json::Value;

use super::codes;
use crate::languages::{LANGUAGES, all_codes};

pub const SEVERITY: &str = "severity";

/// The names of the tables that settings may have.
pub fn tables() -> impl Iterator<Item = &'static str> {
    LANGUAGES.iter().map(|language| language.id()).chain([SEVERITY])
}

pub struct Layer {
    pub table: Value,
    /// Where its paths start from.
    pub folder: PathBuf,
}

pub struct Fault {
    pub code: &'static Code,
    /// The table, and the key in it if the fault is a key's.
    pub keys: Vec<String>,
    pub message: String,
    pub suggestion: Option<&'static str>,
}

impl Layer {
    pub fn lay_over(&self, section: &mut Section, language: &str) {
        section.overlay(&self.table[language], &self.folder);
    }

    pub fn severities(&self, faults: &mut Vec<Fault>) -> Severities {
        let mut severities = Severities::default();
        for (id, value) in self.table[SEVERITY].as_object().into_iter().flatten() {
            let keys = vec![SEVERITY.to_owned(), id.clone()];
            let severity = Severity::ALL.into_iter().find(|severity| value == severity.name());
            match all_codes().find(|code| code.id == id) {
                Some(code) if severity.is_some() || value == "off" => {
                    severities.insert(code.id, severity);
                }
                Some(_) => {
                    let choices = Severity::ALL.map(Severity::name).into_iter().chain(["off"]);
                    let message = format!(
                        "the severity of {} must be {}",
                        quote(id),
                        list(choices.map(quote), "or")
                    );
                    faults.push(Fault { code: &codes::BAD_VALUE, keys, message, suggestion: None });
                }
                None => {
                    let whole = all_codes().find(|code| code.short_id() == id).map(|code| code.id);
                    let suggestion =
                        whole.or_else(|| spelling::nearest(id, all_codes().map(|code| code.id)));
                    let message = format!("no code is called {}", quote(id));
                    faults.push(Fault { code: &codes::UNKNOWN_KEY, keys, message, suggestion });
                }
            }
        }
        severities
    }

    pub fn faults(&self) -> Vec<Fault> {
        let mut faults = Vec::new();
        for (name, value) in self.table.as_object().into_iter().flatten() {
            let (code, message) = if !tables().any(|known| known == name) {
                let known = list(tables().map(|known| format!("`[{known}]`")), "and");
                (
                    &codes::UNKNOWN_KEY,
                    format!("no table of settings is called {}: there are {known}", quote(name)),
                )
            } else if value.is_object() || value.is_null() {
                continue;
            } else {
                (
                    &codes::BAD_VALUE,
                    format!("`{name}` is a table: write `[{name}]`, and its settings under that"),
                )
            };
            let suggestion = spelling::nearest(name, tables());
            faults.push(Fault { code, keys: vec![name.clone()], message, suggestion });
        }
        for language in LANGUAGES {
            let mut section = Section::default();
            self.lay_over(&mut section, language.id());
            language.configure(&mut section);
            let known = section.known_keys().to_vec();
            faults.extend(section.into_faults().into_iter().map(|fault| Fault {
                code: if known.contains(&fault.key.as_str()) {
                    &codes::BAD_VALUE
                } else {
                    &codes::UNKNOWN_KEY
                },
                keys: vec![language.id().to_owned(), fault.key],
                message: fault.message,
                suggestion: fault.suggestion,
            }));
        }
        self.severities(&mut faults);
        faults
    }
}
