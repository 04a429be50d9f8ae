//! Other commands that give the same values as one that mpilot 1.3.2 lacks or gets wrong.

use pentaglot_core::Edit;

use crate::library::{
    IN_FIELD, IN_FIELDS, METADATA, NEW_FIELD, OUT_FILE, Operator, Output, WEIGHTS,
};
use crate::model::Model;
use crate::syntax::{CommandId, Program};
use crate::{edits, literal, naming};

/// More commands than this would bury the model.
const MOST_SUBSETS: usize = 40;

#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub text: &'a str,
    pub program: &'a Program,
    pub model: &'a Model,
    pub command: CommandId,
}

/// A command's name and its arguments.
struct Call(&'static str, Vec<String>);

/// What stands in a command's place, after the steps that lead to it.
pub struct Workaround {
    steps: String,
    call: Call,
}

struct Builder<'a> {
    steps: String,
    /// Makes a free name with this ending.
    name: &'a mut dyn FnMut(&str) -> String,
}

/// The edits of a fix; none if there is no way round.
pub fn fix(site: Site, is_taken: impl Fn(&str) -> bool) -> Option<Vec<Edit>> {
    let Site { text, model, command, .. } = site;
    let inputs: Vec<String> =
        model.inputs_of(command).map(|used| literal::written(&text[used.result]).into()).collect();
    let result = &text[model.steps[command].result?];
    let mut name = |ending: &str| naming::unused(&format!("{result}_{ending}"), &is_taken);
    Some(edits::apart(Workaround::new(site, &inputs, &mut name)?.edits(site, "")))
}

impl Workaround {
    /// `inputs` are the names to use for the command's own.
    pub fn new(
        site: Site,
        inputs: &[String],
        name: &mut dyn FnMut(&str) -> String,
    ) -> Option<Self> {
        let Site { text, program, model, command } = site;
        let word = |name| Some(text[program.scalar(text, command, name)?.inner()].trim());
        let first = inputs.first()?;
        let mut builder = Builder { steps: String::new(), name };
        let call = match model.steps[command].operator? {
            Operator::Copy => match model.steps[model.inputs_of(command).next()?.source].output {
                Output::Raw => of_fields("Sum", inputs),
                Output::Fuzzy => linear("CvtFromFuzzy", first, "1", "-1"),
                _ => return None,
            },
            Operator::Multiply => builder.product(inputs, None),
            Operator::Selected => {
                let (count, end) =
                    (word("NumberToConsider")?.parse().ok()?, word("TruestOrFalsest")?);
                builder.selected(
                    inputs,
                    count,
                    if end == "Truest" { "FuzzyOr" } else { "FuzzyAnd" },
                )?
            }
            Operator::XOr => builder.exclusive_or(inputs)?,
            Operator::EmdsAnd => {
                let weights = program.items(text, command, WEIGHTS).iter();
                builder.emds_and(inputs, &weights.map(|it| &text[it.span]).collect::<Vec<_>>())
            }
            Operator::Cost => Call(
                "Normalize",
                vec![format!("{IN_FIELD} = {first}"), "StartVal = 1".into(), "EndVal = 0".into()],
            ),
            Operator::Normalize => Call("Normalize", vec![format!("{IN_FIELD} = {first}")]),
            _ => return None,
        };
        Some(Self { steps: builder.steps, call })
    }

    /// Whether the command keeps an argument of this name.
    pub fn keeps(name: &str) -> bool {
        [METADATA, NEW_FIELD, OUT_FILE].contains(&name)
    }

    /// `head` goes before the command's name. Its comments stay.
    pub fn edits(self, site: Site, head: &str) -> Vec<Edit> {
        let (Site { text, program, command, .. }, Call(name, arguments)) = (site, self.call);
        let syntax = &program.commands[command];
        let mut old =
            program.arguments_of(command).iter().filter(|it| !Self::keeps(&text[it.name]));
        let first = old.next().map(|first| {
            let added = edits::addition(text, first, &arguments).text;
            edits::replacement(
                text,
                program,
                first.span,
                added.trim_start_matches([',', ' ', '\t', '\n']),
            )
        });
        let heads = [
            Edit::insert(syntax.span.start(), self.steps),
            Edit::replace(syntax.name.unwrap_or_default(), format!("{head}{name}")),
        ];
        let removals = old.map(|argument| edits::removal(text, program, argument));
        heads.into_iter().chain(first).chain(removals).collect()
    }
}

impl Builder<'_> {
    /// Returns the name of its result.
    fn step(&mut self, ending: &str, Call(command, arguments): Call) -> String {
        let name = (self.name)(ending);
        self.steps += &format!("{name} = {command}({})\n", arguments.join(", "));
        name
    }

    /// A sum that starts with the factors, at no weight, takes its no-data from them.
    fn product(&mut self, factors: &[String], added: Option<String>) -> Call {
        let product = self.step("product", of_fields("Multiply", factors));
        let fields: Vec<String> = factors.iter().cloned().chain([product]).chain(added).collect();
        let weights = (0..fields.len()).map(|at| if at < factors.len() { "0.0" } else { "1" });
        weighted("WeightedSum", &fields, &weights.collect::<Vec<_>>())
    }

    /// The mean of the truest few is the truest of the means of any few.
    fn selected(&mut self, inputs: &[String], count: usize, pick: &'static str) -> Option<Call> {
        Some(match count {
            _ if count == inputs.len() => of_fields("FuzzyUnion", inputs),
            1 => of_fields(pick, inputs),
            _ => of_fields(pick, &self.of_subsets("FuzzyUnion", "mean", inputs, count)?),
        })
    }

    fn of_subsets(
        &mut self,
        command: &'static str,
        ending: &str,
        inputs: &[String],
        size: usize,
    ) -> Option<Vec<String>> {
        let all = (inputs.len() <= 12).then(|| 0..1_u32 << inputs.len())?;
        let subsets: Vec<u32> = all.filter(|bits| bits.count_ones() as usize == size).collect();
        let step = |(number, bits): (usize, &u32)| {
            let chosen = inputs.iter().enumerate().filter(|(at, _)| bits >> at & 1 == 1);
            let chosen: Vec<String> = chosen.map(|(_, name)| name.clone()).collect();
            self.step(&format!("{ending}_{}", number + 1), of_fields(command, &chosen))
        };
        (1..=MOST_SUBSETS)
            .contains(&subsets.len())
            .then(|| subsets.iter().enumerate().map(step).collect())
    }

    /// With the truest `t` and the second `s` moved to the range from 0 to 2, it is `t - s + s²/t`.
    /// They start just above 0, so that they can divide.
    fn exclusive_or(&mut self, inputs: &[String]) -> Option<Call> {
        let second = match inputs.len() {
            2 => of_fields("FuzzyAnd", inputs),
            _ => of_fields("FuzzyOr", &self.of_subsets("FuzzyAnd", "pair", inputs, 2)?),
        };
        let [t, s] =
            [("truest", of_fields("FuzzyOr", inputs)), ("second", second)].map(|(ending, call)| {
                let fuzzy = self.step(ending, call);
                self.step(&format!("{ending}_raw"), linear("CvtFromFuzzy", &fuzzy, "2", "1.0e-9"))
            });
        let ratio = self.step("ratio", of_two("ADividedByB", &t, &s));
        let share = self.step("share", of_two("ADividedByB", &s, &ratio));
        let sum = self.step("sum", weighted("WeightedSum", &[t, s, share], &["1", "-1", "1"]));
        Some(linear("CvtToFuzzy", &sum, "2", "0"))
    }

    /// `least + (mean - least) × (least + 1) / 2`
    fn emds_and(&mut self, inputs: &[String], weights: &[&str]) -> Call {
        let least = self.step("least", of_fields("FuzzyAnd", inputs));
        let mean = match weights {
            [] => self.step("mean", of_fields("FuzzyUnion", inputs)),
            _ => self.step("mean", weighted("FuzzyWeightedUnion", inputs, weights)),
        };
        let share = self.step("share", linear("CvtFromFuzzy", &least, "1", "0"));
        let least = self.step("least_raw", linear("CvtFromFuzzy", &least, "1", "-1"));
        let mean = self.step("mean_raw", linear("CvtFromFuzzy", &mean, "1", "-1"));
        let gap = self.step("gap", of_two("AMinusB", &mean, &least));
        let sum = self.product(&[gap, share], Some(least));
        linear("CvtToFuzzy", &self.step("sum", sum), "1", "-1")
    }
}

fn of_fields(command: &'static str, fields: &[String]) -> Call {
    Call(command, vec![format!("{IN_FIELDS} = [{}]", fields.join(", "))])
}

fn weighted(command: &'static str, fields: &[String], weights: &[&str]) -> Call {
    let mut call = of_fields(command, fields);
    call.1.push(format!("{WEIGHTS} = [{}]", weights.join(", ")));
    call
}

fn of_two(command: &'static str, a: &str, b: &str) -> Call {
    Call(command, vec![format!("A = {a}"), format!("B = {b}")])
}

fn linear(command: &'static str, field: &str, true_at: &str, false_at: &str) -> Call {
    let thresholds = [format!("TrueThreshold = {true_at}"), format!("FalseThreshold = {false_at}")];
    Call(command, [format!("{IN_FIELD} = {field}")].into_iter().chain(thresholds).collect())
}

/// The command that makes `raw` fuzzy. Thresholds of -1 and 1 keep values that already are.
pub fn conversion(name: &str, raw: &str, is_already_fuzzy: bool) -> String {
    let thresholds =
        if is_already_fuzzy { ",\n    TrueThreshold = 1,\n    FalseThreshold = -1" } else { "" };
    format!("{name} = CvtToFuzzy(\n    InFieldName = {}{thresholds}\n)\n", literal::written(raw))
}
