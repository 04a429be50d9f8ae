//! Faults in the cells of a file.

use std::path::PathBuf;

use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Diagnostic, Location, Span};
use rustc_hash::FxHashSet;

use super::scene::Scene;
use crate::compute::{Flaw, Layer, Node, Outcome, Stop, Task};
use crate::data::{Encoding, Failure};
use crate::library::{CSV_NO_DATA, DATA_TYPE, IN_FILE, Operator};
use crate::numbers::figure;
use crate::syntax::CommandId;
use crate::{codes, edits, wording};

/// The files of which a fault as a whole was reported.
pub type Said = FxHashSet<PathBuf>;

/// MPilot's own allowance for a layer that is read as fuzzy.
const MOST_FUZZY: f64 = 1.02;

struct Read<'a> {
    scene: &'a Scene<'a>,
    command: CommandId,
    path: &'a PathBuf,
    is_grid: bool,
    /// Both in quotes.
    file: String,
    field: String,
    field_span: Span,
}

pub fn faults(scene: &Scene, node: &Node, outcome: &Outcome, said: &mut Said) -> Vec<Diagnostic> {
    let Task::Read { file, is_grid, field, field_span, .. } = &node.task else { return Vec::new() };
    let is_plain = |layer: &Layer| layer.flaws.is_empty() && layer.summary.present > 0;
    if outcome.as_ref().is_ok_and(|it| is_plain(&it.layer))
        && scene.value(node.command, DATA_TYPE).is_none()
    {
        return Vec::new();
    }
    let read = Read {
        scene,
        command: node.command,
        path: &file.path,
        is_grid: *is_grid,
        file: quote(&file.name()),
        field: quote(field),
        field_span: *field_span,
    };
    let mut found = match outcome {
        Ok(computed) => read.in_layer(&computed.layer),
        Err(Stop::Read(failure)) => Vec::from_iter(read.failure(failure)),
        Err(_) => Vec::new(),
    };
    found.retain(|fault| fault.span != read.path_span() || said.insert(file.path.clone()));
    found
}

impl Read<'_> {
    fn path_span(&self) -> Span {
        self.scene.value(self.command, IN_FILE).map_or(self.field_span, |path| path.span)
    }

    fn line(&self, line: usize) -> Location {
        Location { path: self.path.clone(), line, columns: 0..0 }
    }

    fn failure(&self, failure: &Failure) -> Option<Diagnostic> {
        Some(match failure {
            Failure::Unreadable(reason) => {
                wording::unreadable(self.path_span(), &self.file, reason)
            }
            Failure::Utf16 => self.encoding("is saved as UTF-16, which MPilot cannot read"),
            Failure::NotNumber { cell, line } => wording::not_a_number(
                self.field_span,
                &self.field,
                &self.file,
                cell,
                self.line(*line),
            ),
            Failure::Absent | Failure::Cancelled => return None,
        })
    }

    fn encoding(&self, what: &str) -> Diagnostic {
        Diagnostic::new(&codes::TABLE_ENCODING, self.path_span(), format!("{} {what}", self.file))
            .help("save it as UTF-8, without a byte-order mark")
    }

    fn in_layer(&self, layer: &Layer) -> Vec<Diagnostic> {
        let mut found: Vec<_> =
            layer.flaws.iter().filter_map(|flaw| self.flaw(flaw, layer)).collect();
        if found.is_empty() && layer.summary.present == 0 && !layer.shape.is_sample() {
            let what =
                if layer.summary.missing == 0 { "has no cells" } else { "has no data in any cell" };
            let message = format!("{} in {} {what}", self.field, self.file);
            found.push(Diagnostic::new(&codes::EMPTY_RESULT, self.field_span, message));
        }
        if found.iter().all(|fault| fault.code != &codes::UNDECLARED_NO_DATA) {
            found.extend(self.outside_type(layer));
        }
        found
    }

    fn flaw(&self, flaw: &Flaw, layer: &Layer) -> Option<Diagnostic> {
        let field = &self.field;
        let cells = |number| {
            format!(
                "{}{}",
                if layer.shape.is_sample() { "at least " } else { "" },
                count(number, "cell")
            )
        };
        Some(match *flaw {
            Flaw::Encoding(Encoding::ByteOrderMark) => self.encoding(&format!(
                "starts with a byte-order mark, so MPilot does not find its first column, {field}"
            )),
            Flaw::Encoding(Encoding::NotUtf8(line)) => self
                .encoding(&format!("is not UTF-8 on line {}, and MPilot stops there", line + 1))
                .related_file(self.line(line), "this row"),
            Flaw::Encoding(Encoding::BlankFirstLine) => self
                .encoding("starts with an empty line, which MPilot takes for its header")
                .help("remove that line"),
            Flaw::NotFinite(number) => {
                let message = format!(
                    "{field} is NaN or infinite in {}, which MPilot does not take for no data",
                    cells(number)
                );
                Diagnostic::new(&codes::NOT_FINITE, self.field_span, message).help(
                    match self.is_grid {
                        true => "give those cells the variable's `_FillValue`",
                        false => "write a number such as -9999 there, and name it in `MissingVal`",
                    },
                )
            }
            Flaw::Marker(value, number) => self.marker(value, &cells(number)),
            Flaw::Fraction(value, whole) => {
                let message = format!(
                    "{field} has fractions, which are lost: {} becomes {}",
                    figure(value),
                    figure(whole)
                );
                let data_type = self.scene.value(self.command, DATA_TYPE)?;
                Diagnostic::new(&codes::LOST_FRACTIONS, data_type.span, message)
                    .help("read it as `Float`")
                    .change(data_type.span, "Float")
            }
            Flaw::NoCategory(_) | Flaw::DividedByZero(_) => return None,
        })
    }

    fn marker(&self, value: f64, cells: &str) -> Diagnostic {
        let Scene { text, program, model, .. } = self.scene;
        let message =
            format!("{} is {} in {cells}, which is counted as data", self.field, figure(value));
        let fault = Diagnostic::new(&codes::UNDECLARED_NO_DATA, self.field_span, message);
        if self.is_grid {
            return fault
                .help("if it stands for no data, make it the variable's `_FillValue` in the file");
        }
        let declared = format!("{CSV_NO_DATA} = {value}");
        let fault = fault.help(format!("if it stands for no data, add {}", quote(&declared)));
        let title = format!("Add {}", quote(&declared));
        match (
            self.scene.value(self.command, CSV_NO_DATA),
            program.arguments_of(self.command).last(),
        ) {
            (Some(other), _) => fault.change(other.span, &value.to_string()),
            (None, Some(last)) if model.steps[self.command].operator == Some(Operator::Read) => {
                fault.fix(title, [edits::addition(text, last, &[declared])])
            }
            _ => fault,
        }
    }

    fn outside_type(&self, Layer { summary, .. }: &Layer) -> Option<Diagnostic> {
        let data_type = self.scene.value(self.command, DATA_TYPE)?;
        let (name, field) = (&self.scene.text[data_type.inner()], &self.field);
        let message = if name.starts_with("Positive") && summary.min < 0.0 {
            format!(
                "{field} goes down to {}, so MPilot refuses it as {}",
                figure(summary.min),
                quote(name)
            )
        } else if name == "Fuzzy" && (summary.min < -MOST_FUZZY || summary.max > MOST_FUZZY) {
            format!(
                "{field} runs from {} to {}, and fuzzy values lie between -1 and 1",
                figure(summary.min),
                figure(summary.max)
            )
        } else {
            return None;
        };
        let wider = if name.ends_with("Integer") { "Integer" } else { "Float" };
        let fault = Diagnostic::new(&codes::OUTSIDE_DATA_TYPE, data_type.span, message);
        Some(fault.help(format!("read it as `{wider}`")).change(data_type.span, wider))
    }
}
