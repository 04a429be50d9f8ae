//! `pentaglot.toml`: its values, and its faults at their places.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pentaglot_core::{Diagnostic, Files, Lines, Source, Span, limits, lookalike};
use serde_json::Value;
use toml::de::DeTable;

use super::codes;
use super::layer::{Fault, Layer};

pub const FILE_NAME: &str = "pentaglot.toml";

pub struct SettingsFile {
    pub path: PathBuf,
    pub source: Source,
    pub diagnostics: Vec<Diagnostic>,
    pub(super) layer: Layer,
}

impl SettingsFile {
    pub fn read(path: &Path, files: &dyn Files) -> Arc<Self> {
        match files.read(path) {
            Ok(file) => file.parsed(|file| Self::parse(path, file.source.clone())),
            Err(error) => {
                let fault =
                    Diagnostic::new(&codes::SYNTAX, Span::at(0), format!("{FILE_NAME} {error}"));
                Arc::new(Self { diagnostics: vec![fault], ..Self::parse(path, Source::new("")) })
            }
        }
    }

    fn parse(path: &Path, source: Source) -> Self {
        let text = &**source.text();
        let (table, mut diagnostics) = match toml::from_str(text) {
            Ok(table) => (table, Vec::new()),
            Err(error) => (Value::Null, vec![syntax_fault(text, &error)]),
        };
        let layer = Layer { table, folder: path.parent().unwrap_or(path).to_owned() };
        let faults = layer.faults();
        if !faults.is_empty() {
            let (tree, _) = DeTable::parse_recoverable(text);
            let placed = faults
                .into_iter()
                .take(limits::DIAGNOSTICS)
                .map(|fault| place(text, tree.get_ref(), fault));
            diagnostics.extend(placed);
            diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        }
        Self { path: path.to_owned(), source, diagnostics, layer }
    }
}

fn syntax_fault(text: &str, error: &toml::de::Error) -> Diagnostic {
    let range = error.span().unwrap_or_default();
    let span = Span::new(text.floor_char_boundary(range.start), text.ceil_char_boundary(range.end));
    lookalike::diagnose(&codes::SYNTAX, text, Lines::around(text, span.start())).unwrap_or_else(
        || {
            let message =
                format!("this is not valid TOML: {}", error.message().replace('\n', "; "));
            Diagnostic::new(&codes::SYNTAX, span, message)
                .help("no setting of this file is used until it is repaired")
        },
    )
}

/// An unknown key is marked itself; a bad value, at the value.
fn place(text: &str, tree: &DeTable, fault: Fault) -> Diagnostic {
    let mut span = Span::at(0);
    let mut table = Some(tree);
    for name in &fault.keys {
        let Some((key, value)) = table.and_then(|table| table.get_key_value(name.as_str())) else {
            break;
        };
        table = value.get_ref().as_table();
        span = if *fault.code == codes::UNKNOWN_KEY || table.is_some() {
            key.span()
        } else {
            value.span()
        }
        .into();
    }
    let needs_quotes = |name: &str| name.contains('/') || text[span].starts_with(['"', '\'']);
    let suggestion = fault
        .suggestion
        .map(|name| if needs_quotes(name) { format!("\"{name}\"") } else { name.to_owned() });
    Diagnostic::new(fault.code, span, fault.message).suggest(suggestion.as_deref())
}
