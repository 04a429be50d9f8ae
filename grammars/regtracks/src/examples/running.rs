//! Runs the examples, within a budget, and tells of those that do not hold.

use std::collections::BTreeMap;

use pentaglot_core::spelling::nearest;
use pentaglot_core::wording::{excerpt, list, quote, shorten};
use pentaglot_core::{Diagnostic, Edit, Report, Span};
use rustc_hash::FxHashSet;

use super::heading::Heading;
use super::reading::{Example, read_all};
use crate::codes;
use crate::docs::{self, shown};
use crate::matching::{Explanation, Machine, Match, MatchError, dialect};
use crate::program::Program;

pub const STEPS_OF_ONE: u64 = 100_000;
/// What a file's examples share, with more for each byte of the file.
const STEPS_OF_ALL: u64 = 300_000;
const STEPS_PER_BYTE: u64 = 4;

pub struct Tested {
    pub example: Example,
    pub outcome: Outcome,
}

pub enum Outcome {
    /// With its match, if it should have one.
    Holds(Option<Match>),
    /// A pattern that it needs has an error.
    Waits,
    /// A diagnostic says why it does not hold, or was not run.
    Told,
}

struct Runner<'a> {
    program: &'a Program,
    machine: Machine<'a>,
    /// Of collections and variables.
    names: FxHashSet<&'a str>,
    steps_left: u64,
}

pub fn run(program: &Program, report: &mut Report) -> Vec<Tested> {
    let examples = read_all(program, report);
    if examples.is_empty() {
        return Vec::new();
    }
    let steps_left = STEPS_OF_ALL + STEPS_PER_BYTE * program.text.len() as u64;
    let names = program.schema.names.iter().map(|&name| &program.text[name]).collect();
    let mut runner = Runner { program, machine: Machine::new(program), names, steps_left };
    let outcomes: Vec<Outcome> =
        examples.iter().map(|example| runner.run(example, report)).collect();
    examples
        .into_iter()
        .zip(outcomes)
        .map(|(example, outcome)| Tested { example, outcome })
        .collect()
}

impl<'a> Runner<'a> {
    fn run(&mut self, example: &'a Example, report: &mut Report) -> Outcome {
        let (program, steps) = (self.program, self.steps_left.min(STEPS_OF_ONE));
        self.machine.load(
            &program.schema[example.pattern],
            &example.text,
            &example.variables,
            steps,
        );
        let found = self.machine.search(0, 0);
        let fault = match (&found, example.heading) {
            (Ok(None), Heading::Matches) => {
                Some(unmatched(program, example, self.machine.explain_search(None)))
            }
            (Ok(Some(found)), Heading::Matches) => {
                miscollected(program, &self.names, example, found)
            }
            (Ok(Some(found)), Heading::Rejects) => Some(unrejected(program, example, found)),
            (Ok(None) | Err(MatchError::FaultyRule), _) => None,
            (Err(error), _) => Some(not_run(example.comment, error, steps < STEPS_OF_ONE)),
        };
        self.steps_left -= steps - self.machine.steps_left();
        let Some(fault) = fault else {
            let Ok(found) = found else { return Outcome::Waits };
            report.extend(self.in_package(example, found.as_ref()));
            return Outcome::Holds(found);
        };
        report.push(fault);
        Outcome::Told
    }

    /// Runs an example that holds once more, if the regtracks package may read it differently.
    fn in_package(&mut self, example: &Example, found: Option<&Match>) -> Option<Diagnostic> {
        let has_empty = example.variables.values().any(String::is_empty);
        let mut quirks: Vec<&str> = example.text.chars().filter_map(dialect::quirk).collect();
        if quirks.is_empty() && !has_empty {
            return None;
        }
        let (program, text) = (self.program, dialect::in_units(&example.text));
        let setting_up = (program.schema.sets.len() + program.schema.names.len()) as u64 / 8;
        self.steps_left = self.steps_left.checked_sub(setting_up)?;
        let (mut machine, steps) =
            (Machine::like_package(program), self.steps_left.min(STEPS_OF_ONE));
        machine.load(&program.schema[example.pattern], &text, &example.variables, steps);
        let there = machine.search(0, 0);
        self.steps_left -= steps - machine.steps_left();
        let fault = |what: String| {
            Diagnostic::new(
                &codes::PACKAGE_DIFFERS,
                example.comment,
                format!("the regtracks package {what}"),
            )
        };
        let what = match (there, found) {
            (Err(MatchError::MissingVariable(name)), _) if has_empty => {
                let fault = fault(format!(
                    "stops with an error here, since the variable {} is empty",
                    quote(&name)
                ));
                return Some(
                    fault.help(
                        "leave the variable's rule out with `optionally`, and give it a text",
                    ),
                );
            }
            (Ok(None), Some(_)) => "finds no match in this example".to_owned(),
            (Ok(Some(there)), here)
                if here.is_none_or(|here| dialect::in_units(&here.text) != there.text) =>
            {
                format!("matches {} in this example", shown(&dialect::from_units(&there.text)))
            }
            (Ok(Some(there)), Some(here)) => {
                let collected: BTreeMap<String, String> = there
                    .collected
                    .into_iter()
                    .map(|(name, value)| (name, dialect::from_units(&value)))
                    .collect();
                (collected != here.collected)
                    .then(|| format!("collects {} in this example", docs::collected(&collected)))?
            }
            _ => return None,
        };
        quirks.sort_unstable();
        quirks.dedup();
        Some(fault(what).help(format!("there, {}", list(quirks, "and"))))
    }
}

fn not_run(comment: Span, error: &MatchError, is_shared: bool) -> Diagnostic {
    let fault = |message: String| Diagnostic::new(&codes::EXAMPLE_NOT_RUN, comment, message);
    if let MatchError::MissingVariable(name) = error {
        return fault(format!(
            "this example is not run: the variable {} has no value",
            quote(name)
        ))
        .help(format!("after the text, write `with {{\"{}\": \"value\"}}`", shorten(name, 60)));
    }
    let whose = if is_shared { "the file's examples need" } else { "it needs" };
    fault(format!("this example was cut short: {whose} too much work to run while you type"))
        .help("`pentaglot match` allows far more")
}

fn failed(program: &Program, example: &Example, span: Span, what: String) -> Diagnostic {
    let name = quote(program.schema[example.pattern].title(&program.text));
    Diagnostic::new(&codes::EXAMPLE_FAILS, span, format!("{name} {what}"))
}

fn unmatched(
    program: &Program,
    example: &Example,
    best: Result<Option<Explanation>, MatchError>,
) -> Diagnostic {
    let fault = failed(
        program,
        example,
        example.comment,
        format!("does not match {}", shown(&example.text)),
    );
    let Ok(Some(Explanation { taken, failure: Some(failure), .. })) = best else {
        return if example.text.is_empty() {
            fault.help("empty text never matches")
        } else {
            fault
        };
    };
    let rule = quote(&excerpt(&program.text[failure.rule], 40));
    let place = match &example.text[taken] {
        "" => String::new(),
        taken => format!("after {}, ", shown(taken)),
    };
    fault
        .help(format!("{place}the rule {rule} fails at {}", docs::met(&example.text[failure.met])))
        .related(failure.rule, "matching stopped here")
}

fn unrejected(program: &Program, example: &Example, found: &Match) -> Diagnostic {
    let what =
        format!("should reject {}, but matches {}", shown(&example.text), shown(&found.text));
    let fault = failed(program, example, example.comment, what);
    if found.text.len() == example.text.len() {
        return fault;
    }
    fault.help("a match may be any part of the text, unless the pattern has `start` and `end`")
}

/// Only the names that `gives` states are compared, and `{}` states that there are none.
fn miscollected(
    program: &Program,
    names: &FxHashSet<&str>,
    example: &Example,
    found: &Match,
) -> Option<Diagnostic> {
    let (stated, span) = example.gives.as_ref()?;
    let is_wrong = |&(name, value): &(&String, &String)| match found.collected.get(name) {
        Some(collected) => collected != value,
        None => !value.is_empty() || !names.contains(name.as_str()),
    };
    let (what, help) = match stated.iter().find(is_wrong) {
        Some((name, value)) => match found.collected.get(name) {
            Some(collected) => (
                format!("collects {} as {}, not {}", shown(collected), quote(name), shown(value)),
                None,
            ),
            None => {
                let meant = nearest(name, found.collected.keys().map(String::as_str));
                (
                    format!("collects nothing as {}", quote(name)),
                    meant.map(|meant| format!("did you mean {}?", quote(meant))),
                )
            }
        },
        None if stated.is_empty() && !found.collected.is_empty() => (
            format!("should collect nothing, but gives {}", docs::collected(&found.collected)),
            None,
        ),
        None => return None,
    };
    let help = help.unwrap_or_else(|| format!("the match is {}", shown(&found.text)));
    let edit = Edit::replace(*span, docs::object(&found.collected));
    Some(
        failed(program, example, *span, what).help(help).fix("State what is collected now", [edit]),
    )
}
