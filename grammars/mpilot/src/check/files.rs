//! The files that a model reads and writes, and the columns of CSV files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, FileError, FileKind, Location, Span};
use rustc_hash::FxHashMap;

use super::Checker;
use crate::library::{Definition, Form, IN_FIELD, IN_FILE, Parameter, READ, Type};
use crate::syntax::Value;
use crate::table::Table;
use crate::{codes, literal};

/// Many commands read one file, which is looked at and reported once.
#[derive(Default)]
pub struct Seen<'a> {
    tables: FxHashMap<&'a str, Option<Arc<Table>>>,
    inputs: FxHashMap<PathBuf, Span>,
    outputs: Vec<(PathBuf, Span)>,
    first_form: Option<(Form, Span)>,
    suggestions: usize,
}

/// Each suggestion lists a folder.
const MOST_SUGGESTIONS: usize = 24;

impl Checker<'_> {
    pub(super) fn path(&mut self, command: usize, parameter: &Parameter, value: &Value) {
        if parameter.item == Type::OutputPath {
            return self.output(value);
        }
        let form = self.model.steps[command].form.filter(|_| parameter.name == IN_FILE);
        let written = &self.text[value.inner()];
        if !self.files.tables.contains_key(written) {
            let table = self.input(value, form);
            self.files.tables.insert(written, table);
        }
        if form.is_some() {
            self.model.steps[command].table = self.files.tables[written].clone();
        }
    }

    fn input(&mut self, value: &Value, form: Option<Form>) -> Option<Arc<Table>> {
        let meant = literal::meant(self.text, value);
        let path = self.context.resolve(&meant)?;
        self.files.inputs.insert(path.clone(), value.span);
        let read = match (self.context.files.kind(&path), form) {
            (None, _) => Err(FileError::Missing),
            (Some(FileKind::File), Some(Form::Csv)) => {
                self.context.files.read_head(&path).map(Some)
            }
            (Some(FileKind::File), _) => Ok(None),
            (Some(_), _) => Err(FileError::NotAFile),
        };
        let error = match read {
            Ok(file) => {
                form.into_iter().for_each(|form| self.one_form(form, value.span));
                return Some(file?.parsed(Table::parse));
            }
            Err(error) => error,
        };
        let shown = quote(
            meant.rsplit(['/', '\\']).next().filter(|name| !name.is_empty()).unwrap_or(&meant),
        );
        let place = if error == FileError::Missing && meant.contains(['/', '\\']) {
            " in that folder"
        } else {
            ""
        };
        let fault =
            Diagnostic::new(&codes::MISSING_FILE, value.span, format!("{shown} {error}{place}"));
        let nearest = self.nearest_file(&meant, &path);
        self.blame(fault.suggest(nearest.as_deref().map(literal::written).as_deref()));
        None
    }

    fn nearest_file(&mut self, meant: &str, path: &Path) -> Option<String> {
        self.files.suggestions += 1;
        let name =
            path.file_name()?.to_str().filter(|_| self.files.suggestions <= MOST_SUGGESTIONS)?;
        let entries = self.context.files.list(path.parent()?);
        let files = entries
            .iter()
            .filter(|entry| entry.kind == FileKind::File && Form::of(&entry.name).is_some());
        let nearest = self.report.nearest(name, files.map(|entry| entry.name.as_str()))?;
        Some(format!("{}{nearest}", meant.strip_suffix(name)?))
    }

    fn one_form(&mut self, form: Form, span: Span) {
        let (first, first_span) = *self.files.first_form.get_or_insert((form, span));
        if first != form {
            let message = format!(
                "this is a {} file, but the model also reads {}",
                form.name(),
                first.name()
            );
            let fault = Diagnostic::new(&codes::MIXED_FORMATS, span, message)
                .help("one run of MPilot reads one of the two");
            self.report.push(fault.related(first_span, format!("a {} file", first.name())));
        }
    }

    fn output(&mut self, value: &Value) {
        let Some(path) = self.context.resolve(&literal::meant(self.text, value)) else { return };
        let folder = path.parent().filter(|&folder| Some(folder) != self.context.folder);
        if folder.is_some_and(|folder| self.context.files.kind(folder).is_none()) {
            let fault = Diagnostic::new(
                &codes::MISSING_FILE,
                value.span,
                "the folder of this file does not exist",
            );
            self.blame(fault.help("MPilot does not create folders"));
        }
        self.files.outputs.push((path, value.span));
    }

    pub(super) fn overwritten_inputs(&mut self) {
        let mut written = FxHashMap::default();
        for (path, span) in &self.files.outputs {
            let read = self.files.inputs.get(path).map(|&other| (other, "reads"));
            let Some((other, verb)) =
                read.or(written.insert(path, *span).map(|other| (other, "also writes")))
            else {
                continue;
            };
            let fault = Diagnostic::new(
                &codes::OVERWRITTEN_FILE,
                *span,
                format!("this replaces a file that the model {verb}"),
            );
            self.report.push(
                fault.help("write to another file").related(other, format!("it {verb} it here")),
            );
        }
    }

    pub(super) fn column(&mut self, command: usize, definition: &Definition) {
        let Some(table) =
            self.model.steps[command].table.clone().filter(|_| definition.name == READ)
        else {
            return;
        };
        let argument = self.program.argument(self.text, command, IN_FIELD);
        let Some(value) =
            argument.filter(|argument| argument.is_whole).map(|argument| &argument.value)
        else {
            return;
        };
        let (name, file) = (literal::meant(self.text, value), &table.name);
        match table.column(&name).map(|column| &column.non_number) {
            Some(None) => {}
            _ if !value.is_scalar() || self.is_reported(value.span) => {}
            Some(Some((cell, line))) => {
                let found =
                    if cell.trim().is_empty() { "an empty cell".to_owned() } else { quote(cell) };
                let message = format!(
                    "the column {} has {found} on line {} of {}",
                    quote(&name),
                    line + 1,
                    quote(file)
                );
                let place = Location { line: *line, columns: 0..0, ..table.header.clone() };
                let fault = Diagnostic::new(&codes::NOT_NUMBERS, value.span, message)
                    .related_file(place, "this row");
                self.report.push(fault.help("MPilot reads numbers alone; for no data, write one such as -9999 and name it in `MissingVal`"));
            }
            None => self.unknown_column(&table, &name, value),
        }
    }

    /// Whether the command's last few diagnostics have a warning or an error on `span`.
    fn is_reported(&self, span: Span) -> bool {
        let mut latest = self.report.diagnostics().iter().rev().take(8);
        latest.any(|fault| span.covers(fault.span) && fault.code != &codes::UNQUOTED_SIGN)
    }

    fn unknown_column(&mut self, table: &Table, name: &str, value: &Value) {
        let message = format!("{} has no column called {}", quote(&table.name), quote(name));
        let mut fault = Diagnostic::new(&codes::UNKNOWN_COLUMN, value.span, message)
            .related_file(table.header.clone(), "its header");
        fault = fault.help(match &table.columns[..] {
            [] => "the file is empty".to_owned(),
            [only] if only.name.contains([';', '\t']) => {
                "its cells are separated by semicolons or tabs, and MPilot reads commas alone"
                    .to_owned()
            }
            all if all.len() > 8 => format!(
                "its {} columns start with {}",
                all.len(),
                list(table.names().take(4).map(quote), "and")
            ),
            _ => format!("it has {}", list(table.names().map(quote), "and")),
        });
        if let Some(nearest) = self.report.nearest(name, table.names()).map(literal::written) {
            fault = fault
                .help(format!("did you mean {}?", quote(&nearest)))
                .change(value.span, &nearest);
        }
        self.blame(fault);
    }
}
