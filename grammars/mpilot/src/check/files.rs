//! The files that a model reads and writes.

use std::path::Path;
use std::sync::Arc;

use pentaglot_core::paths::{Absent, Found, Need};
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, FileError, FileKind, Span};
use rustc_hash::FxHashMap;

use super::checker::{Checker, Purpose};
use crate::data::{Grid, Header, Source, Table};
use crate::library::{Form, OUT_FILE, Operator, Parameter, Type};
use crate::syntax::{CommandId, Value};
use crate::{codes, literal, wording};

impl Checker<'_> {
    pub(super) fn path(&mut self, command: CommandId, parameter: &Parameter, value: &Value) {
        if parameter.item == Type::OutputPath {
            let meant = literal::meant(self.text, value);
            self.warn_if_absent(value.span, &meant, Need::Output);
            return self
                .files
                .outputs
                .extend(self.context.resolve(&meant).map(|it| (it, value.span)));
        }
        let purpose = match self.model.steps[command].operator {
            Some(Operator::Write) => Purpose::Dimensions,
            Some(_) => Purpose::Layers,
            None => Purpose::Unknown,
        };
        let key = (&self.text[value.inner()], purpose);
        self.model.steps[command].source = match self.files.sources.get(&key) {
            Some(known) => known.clone(),
            None => {
                let source = self.input(value, purpose).map(Arc::new);
                self.files.sources.insert(key, source.clone());
                source
            }
        };
    }

    fn input(&mut self, value: &Value, purpose: Purpose) -> Option<Source> {
        let meant = literal::meant(self.text, value);
        if let Some(database) = geodatabase(&meant) {
            self.warn_if_absent(value.span, database, Need::InputFolder);
            return None;
        }
        let path = self.context.resolve(&meant)?;
        self.files.inputs.insert(path.clone(), value.span);
        if self.warn_if_absent(value.span, &meant, Need::InputFile) {
            return None;
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if self.paths.look_up(&meant) != Found::Is(FileKind::File) {
            let message = format!("{} {}", quote(&name), FileError::NotAFile);
            self.report.push(Diagnostic::new(&codes::MISSING_FILE, value.span, message));
            return None;
        }
        let form = match purpose {
            Purpose::Layers => Form::of(&meant),
            Purpose::Dimensions => Some(Form::NetCdf),
            Purpose::Unknown => return None,
        };
        let header = match form {
            Some(form) => self.header(&path, form),
            None => Ok(self
                .header(&path, Form::NetCdf)
                .or_else(|_| self.header(&path, Form::Csv))
                .ok()?),
        };
        if let Some(form) = form.filter(|_| purpose == Purpose::Layers) {
            self.one_form(form, value.span, "also reads");
        }
        let unreadable = |reason: String| wording::unreadable(value.span, &quote(&name), &reason);
        let header = header.map_err(|reason| self.report.push(unreadable(reason))).ok()?;
        Some(Source { path, name, header })
    }

    /// The error reads on from the file's name.
    fn header(&self, path: &Path, form: Form) -> Result<Header, String> {
        let (files, reason) = (self.context.files, |error: FileError| error.to_string());
        Ok(match form {
            Form::Csv => Header::Table(files.read_head(path).map_err(reason)?.parsed(Table::parse)),
            Form::NetCdf => Header::Grid(Grid::of(&*files.open(path).map_err(reason)?)?),
        })
    }

    fn warn_if_absent(&mut self, span: Span, written: &str, need: Need) -> bool {
        let help = match need {
            Need::Output => "MPilot does not create folders",
            _ => "paths start from the model's folder",
        };
        let fits = |name: &str| Form::of(name).is_some();
        let path = Absent { code: &codes::MISSING_FILE, span, written, need, help, fits };
        self.paths.warn_if_absent(self.report, path, |warning, meant| match meant {
            Some(meant) if need != Need::InputFolder => {
                warning.change(span, &literal::written(meant))
            }
            _ => warning,
        })
    }

    fn one_form(&mut self, form: Form, span: Span, verb: &str) {
        let (first, first_span) = *self.files.first_form.get_or_insert((form, span));
        if first != form {
            let message =
                format!("this is a {} file, but the model {verb} {}", form.name(), first.name());
            let fault = Diagnostic::new(&codes::MIXED_FORMATS, span, message)
                .help("one run of MPilot reads and writes one of the two");
            self.report.push(fault.related(first_span, format!("a {} file", first.name())));
        }
    }

    /// Runs once every path is known.
    pub(super) fn all_files(&mut self) {
        self.paths.take_warnings().into_iter().for_each(|warning| self.blame(warning));
        self.overwritten_inputs();
        for command in
            self.program.ids().filter(|_| self.files.first_form.is_some()).collect::<Vec<_>>()
        {
            let step = &self.model.steps[command];
            if step.operator == Some(Operator::Write)
                && step.is_sound
                && let Some((form, path)) =
                    step.form.zip(self.program.value(self.text, command, OUT_FILE))
            {
                self.one_form(form, path.span, "reads");
            }
        }
    }

    fn overwritten_inputs(&mut self) {
        let mut written = FxHashMap::default();
        for (path, span) in &self.files.outputs {
            let read = self.files.inputs.get(path).map(|&other| (other, "reads"));
            let Some((other, verb)) =
                read.or(written.insert(path, *span).map(|other| (other, "also writes")))
            else {
                continue;
            };
            let message = format!("this replaces a file that the model {verb}");
            let fault = Diagnostic::new(&codes::OVERWRITTEN_FILE, *span, message);
            self.report.push(
                fault.help("write to another file").related(other, format!("it {verb} it here")),
            );
        }
    }
}

/// The ArcGIS folder that a path leads into. Its tables are no files.
fn geodatabase(path: &str) -> Option<&str> {
    let mut folders = path.match_indices(['/', '\\']).map(|(at, _)| &path[..at]);
    folders.find(|folder| {
        folder.rsplit_once('.').is_some_and(|(_, end)| end.eq_ignore_ascii_case("gdb"))
    })
}
