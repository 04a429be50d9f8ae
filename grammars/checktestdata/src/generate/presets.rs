use std::str::FromStr;

use pentaglot_core::wording::quote;
use pentaglot_core::{Report, spelling};

use crate::document::Document;
use crate::lexer::NameId;
use crate::number::Number;
use crate::parser;
use crate::run::{Budget, Key, Machine, Validator, Value, Whitespace};
use crate::syntax::Script;

const MOST_STEPS: u64 = 10_000_000;

/// Values that overrule what a program would read into its variables, or set them to.
#[derive(Clone, Debug, Default)]
pub struct Presets(Vec<(String, Key, Preset)>);

#[derive(Clone, Debug)]
enum Preset {
    Number(Number),
    Text(Vec<u8>),
}

/// From `n=10^5,name="bob"`, as it would stand in `SET`.
impl FromStr for Presets {
    type Err = String;

    fn from_str(list: &str) -> Result<Self, String> {
        let refusal = |reason: &str| {
            format!(
                "the preset {} cannot be used: {reason}; write it as in `n=5,name=\"bob\"`",
                quote(list)
            )
        };
        let mut report = Report::new("");
        let script =
            parser::parse(format!("SET({list})").into(), Script::default(), &mut report, |_, _| {});
        match report.finish().first() {
            Some(fault) => return Err(refusal(&fault.message)),
            None if script.program.commands.len() > 1 => {
                return Err(refusal("it has a bracket too many"));
            }
            None => {}
        }
        let document = Document::plain(script);
        let (validator, mut budget) = (Validator::new(&document), Budget::of_steps(MOST_STEPS));
        let mut machine = Machine::new(&document.written, b"", Whitespace::Exact, &mut budget);
        machine.run(validator.steps()).map_err(|failure| refusal(&failure.message))?;
        let mut presets = Vec::new();
        for (name, variable) in NameId::all(machine.variables.len()).zip(&machine.variables) {
            presets.extend(variable.entries().map(|(key, value)| {
                let value = match value {
                    Value::Number(number) => Preset::Number(number.clone()),
                    Value::Text(text) => Preset::Text(text.to_vec()),
                };
                (document.written.name(name).to_owned(), key, value)
            }));
        }
        Ok(Self(presets))
    }
}

impl Presets {
    /// Refuses a preset of a variable that the program does not have.
    pub fn check_names(&self, validator: &Validator) -> Result<(), String> {
        let script = validator.document.effective();
        let Some((name, ..)) = self.0.iter().find(|(name, ..)| script.name_id(name).is_none())
        else {
            return Ok(());
        };
        let known = script.program.names.iter().map(|&span| &script.text[span]);
        let meant =
            spelling::nearest(name, known).map(|meant| format!("; did you mean {}?", quote(meant)));
        Err(format!("the program has no variable {}{}", quote(name), meant.unwrap_or_default()))
    }

    /// The value of the first, if it is a number.
    pub(crate) fn first_number(&self) -> Option<&Number> {
        if let (.., Preset::Number(number)) = self.0.first()? { Some(number) } else { None }
    }

    pub(crate) fn load<'a>(&'a self, machine: &mut Machine<'a, '_, '_>) {
        for (name, key, preset) in &self.0 {
            let Some(name) = machine.script.name_id(name) else { continue };
            let value = match preset {
                Preset::Number(number) => Value::Number(number.clone()),
                Preset::Text(text) => Value::Text(text),
            };
            machine.presets.insert((name, key.clone()), value.clone());
            machine.change(name, |variable| variable.set(key.clone(), value));
        }
    }
}
