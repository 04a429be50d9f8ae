//! Completion and hover in `pentaglot.toml`. They read lines, since a half-typed file is no TOML.

use pentaglot_core::{Completion, Completions, Doc, Hover, Kind, Lines, Setting, Severity, Span};

use super::layer::{SEVERITY, tables};
use crate::explanation;
use crate::languages::{self, all_codes};

/// What is written at the cursor.
enum Slot<'a> {
    /// `in_brackets` unless it starts a dotted key, or a line above every table.
    Table {
        in_brackets: bool,
    },
    Key {
        table: &'a str,
    },
    Value {
        table: &'a str,
        key: &'a str,
    },
}

pub fn complete(text: &str, offset: usize) -> Completions {
    let Some((slot, span)) = slot_at(text, offset) else { return Completions::default() };
    let items = match slot {
        Slot::Table { in_brackets } => {
            let has_keys = |name: &&str| *name == SEVERITY || !settings_of(name).is_empty();
            let label =
                |name: &str| if in_brackets { name.to_owned() } else { format!("[{name}]") };
            let item = |name| Completion::new(label(name), Kind::Module).doc(table_doc(name));
            tables().filter(has_keys).map(item).collect()
        }
        Slot::Key { table: SEVERITY } => {
            let item = |code: &pentaglot_core::Code| {
                Completion::new(format!("\"{}\"", code.id), Kind::Property).detail(code.summary)
            };
            all_codes().map(item).collect()
        }
        Slot::Key { table } => {
            let item = |setting: &Setting| {
                Completion::new(setting.key, Kind::Property).doc(key_doc(setting))
            };
            settings_of(table).iter().map(item).collect()
        }
        Slot::Value { table: SEVERITY, .. } => {
            let names = Severity::ALL.map(Severity::name).into_iter().chain(["off"]);
            names.map(|name| Completion::new(format!("\"{name}\""), Kind::Choice)).collect()
        }
        Slot::Value { table, key } => {
            let values = setting(table, key).into_iter().flat_map(|setting| setting.values);
            values.map(|&value| Completion::new(value, Kind::Choice)).collect::<Vec<_>>()
        }
    };
    Completions::new(span, items)
}

pub fn hover(text: &str, offset: usize) -> Option<Hover> {
    let (slot, span) = slot_at(text, offset)?;
    let word = unquoted(&text[span]);
    let (table, key) = match slot {
        Slot::Table { .. } => {
            return tables()
                .find(|&name| name == word)
                .map(|name| Hover { span, doc: table_doc(name) });
        }
        Slot::Key { table } => (table, word),
        Slot::Value { table, key } => (table, key),
    };
    let doc = match table {
        SEVERITY => explanation::doc(all_codes().find(|code| code.id == key)?),
        _ => key_doc(setting(table, key)?),
    };
    Some(Hover { span, doc })
}

/// The slot, and the word in it with its quotes.
fn slot_at(text: &str, offset: usize) -> Option<(Slot<'_>, Span)> {
    let line = Lines::around(text, offset);
    let before = &text[line.start()..offset];
    if before.contains('#') {
        return None;
    }
    let is_part = |it: char| it.is_alphanumeric() || "-_/\"'".contains(it);
    let start = text[..offset].trim_end_matches(is_part).len();
    let span = Span::new(start, text.len() - text[offset..].trim_start_matches(is_part).len());
    let mut above = text[..line.start()].lines().rev();
    let table =
        above.find_map(|line| Some(line.trim().strip_prefix('[')?.split_once(']')?.0.trim()));
    let (key, value) =
        before.split_once('=').map_or((before, None), |(key, value)| (key, Some(value)));
    let (table, key) = match (table, key.split_once('.')) {
        (None, Some((table, key))) => (Some(table.trim()), key),
        _ => (table, key),
    };
    let slot = match (table, value) {
        _ if before.trim_start().starts_with('[') => Slot::Table { in_brackets: true },
        (None, None) => Slot::Table { in_brackets: false },
        (None, Some(_)) => return None,
        (Some(table), None) => Slot::Key { table },
        (Some(table), Some(_)) => Slot::Value { table, key: unquoted(key) },
    };
    Some((slot, span))
}

fn unquoted(key: &str) -> &str {
    key.trim().trim_matches(['"', '\''])
}

fn settings_of(table: &str) -> &'static [Setting] {
    languages::by_id(table).map_or(&[], |language| language.settings())
}

fn setting(table: &str, key: &str) -> Option<&'static Setting> {
    settings_of(table).iter().find(|setting| setting.key == key)
}

fn table_doc(name: &str) -> Doc {
    if name == SEVERITY {
        return Doc::new().prose("Gives a code another severity, or turns it `off`.");
    }
    let keys = settings_of(name).iter().map(|it| format!("`{}`: {}", it.key, it.summary));
    Doc::new()
        .prose(format!("The settings for `{name}` files in this folder and below."))
        .bullets(keys)
}

fn key_doc(setting: &Setting) -> Doc {
    let examples = setting.values.iter().take(1).map(|value| format!("{} = {value}", setting.key));
    examples.fold(Doc::new().prose(setting.summary), Doc::example)
}
