//! The columns and variables that a model names, against the headers of its files.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Location, spelling};
use rustc_hash::FxHashSet;

use super::checker::Checker;
use crate::data::{Grid, Header, Source, Variable};
use crate::library::{DIMENSION_FIELD, IN_FIELD, IN_FIELDS, Operator};
use crate::syntax::{CommandId, Value};
use crate::{codes, literal, wording};

impl Checker<'_> {
    pub(super) fn fields(&mut self, command: CommandId) {
        let Some(source) = self.model.steps[command].source.clone() else { return };
        let parameter = match self.model.steps[command].operator {
            Some(Operator::Read) => IN_FIELD,
            Some(Operator::ReadMany) => IN_FIELDS,
            _ => DIMENSION_FIELD,
        };
        for value in self.sound_value(command, parameter).map(Value::items).unwrap_or_default() {
            if !self.field(command, &source, value) {
                self.is_spoilt = true;
            }
        }
    }

    /// Returns whether it can be used.
    fn field(&mut self, command: CommandId, source: &Source, value: &Value) -> bool {
        let (name, step) = (literal::meant(self.text, value), &self.model.steps[command]);
        let file = || quote(&source.name);
        match &source.header {
            Header::Table(table) => match table.column(&name).map(|column| &column.non_number) {
                Some(None) => return true,
                Some(Some((cell, line))) => {
                    let row = Location { line: *line, columns: 0..0, ..table.header.clone() };
                    self.report.push(wording::not_a_number(
                        value.span,
                        &quote(&name),
                        &file(),
                        cell,
                        row,
                    ));
                }
                // A file of an unknown kind may be no table at all.
                None if step.form.is_none() => {}
                None => self.unknown_field(source, &name, value),
            },
            Header::Grid(grid) => match grid.variable(&name) {
                Some(variable) if !step.reads() => {
                    self.dimensions(command, grid, variable, value);
                    return true;
                }
                Some(variable) if variable.holds_numbers => return true,
                Some(_) => {
                    let message = format!(
                        "the variable {} of {} does not hold numbers",
                        quote(&name),
                        file()
                    );
                    self.report.push(Diagnostic::new(&codes::NOT_NUMBERS, value.span, message));
                }
                None => self.unknown_field(source, &name, value),
            },
        }
        false
    }

    fn unknown_field(&mut self, source: &Source, name: &str, value: &Value) {
        let (noun, names) =
            (if source.grid().is_some() { "variable" } else { "column" }, source.fields());
        let message = format!("{} has no {noun} called {}", quote(&source.name), quote(name));
        let mut fault = Diagnostic::new(&codes::UNKNOWN_COLUMN, value.span, message);
        if let Header::Table(table) = &source.header {
            fault = fault.related_file(table.header.clone(), "its header");
        }
        let first = |count| list(names.iter().take(count).map(|name| quote(name)), "and");
        fault = fault.help(match &names[..] {
            [] => "the file is empty".to_owned(),
            [only] if only.contains([';', '\t']) => {
                "its cells are separated by semicolons or tabs, and MPilot reads commas alone"
                    .to_owned()
            }
            all if all.len() > 8 => format!("its {} {noun}s start with {}", all.len(), first(4)),
            _ => format!("it has {}", first(8)),
        });
        let nearest = self.report.nearest_for(fault.code, value.span, name, names.iter().copied());
        if let Some(nearest) = nearest {
            let help = match spelling::differ_in_accents_alone(name, nearest) {
                true => {
                    "the file has that name with its accents in another Unicode form".to_owned()
                }
                false => format!("did you mean {}?", quote(nearest)),
            };
            fault = fault.help(help).change(value.span, &literal::written(nearest));
        }
        self.blame(fault);
    }

    /// A NetCDF output holds a copy of each dimension's coordinates, beside the results.
    fn dimensions(&mut self, command: CommandId, grid: &Grid, variable: &Variable, value: &Value) {
        let unwritable = |span, message| Diagnostic::new(&codes::UNWRITABLE_GRID, span, message);
        let mut dimensions = variable.dimensions.iter().map(|(name, _)| name.as_str());
        let mut taken: FxHashSet<&str> = dimensions.clone().collect();
        if let Some(bare) = dimensions.find(|name| grid.variable(name).is_none()) {
            let message = format!(
                "the dimension {} of {} has no coordinates, so MPilot stops",
                quote(bare),
                quote(&variable.name)
            );
            let help = format!(
                "add a variable {} to the file, or take the grid from another",
                quote(bare)
            );
            self.report.push(unwritable(value.span, message).help(help));
        }
        for used in self.model.inputs_of(command) {
            let name = &self.text[used.result];
            if taken.insert(name) {
                continue;
            }
            let (what, help) = match variable.dimensions.iter().any(|(own, _)| own == name) {
                true => ("is also the name of a dimension", "rename the result"),
                false => ("is in this list twice", "list it once"),
            };
            let message =
                format!("{} {what}, and a NetCDF file has one variable of each name", quote(name));
            self.report.push(unwritable(used.span, message).help(help));
        }
    }
}
