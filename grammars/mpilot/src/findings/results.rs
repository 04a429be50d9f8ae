//! Faults of a result that is computed from others.

use pentaglot_core::wording::{count, list};
use pentaglot_core::{Diagnostic, Severity, Span};

use super::scene::Scene;
use crate::codes;
use crate::compute::{Flaw, Layer, Node, Operation, Outcome, Place, Stop, Summary, Task};
use crate::library::{
    DATA_TYPE, FALSE_AT, FALSE_Z, Operator, RAW_VALUES, THRESHOLD, TRUE_AT, TRUE_Z, WEIGHTS,
    Z_SCORES,
};
use crate::numbers::{figure, share};

struct Judged<'a> {
    scene: &'a Scene<'a>,
    node: &'a Node,
    operation: &'a Operation,
    inputs: Vec<&'a Layer>,
}

/// Where the inputs' values are in doubt, or a sample, only their shapes are judged.
pub fn fault(
    scene: &Scene,
    node: &Node,
    outcome: &Outcome,
    follows_doubt: bool,
) -> Option<Diagnostic> {
    let Task::Apply { operation, .. } = &node.task else { return None };
    let inputs = node.inputs.iter().map(|&(input, _)| scene.results.layer(input));
    let judged = Judged { scene, node, operation, inputs: inputs.collect::<Option<_>>()? };
    match outcome {
        Err(Stop::Shape(odd)) => {
            let [first, odd] = [0, *odd].map(|at| (node.inputs[at].1, judged.inputs[at]));
            Some(mixed_shapes(scene, first, odd))
        }
        _ if follows_doubt || judged.inputs.first()?.shape.is_sample() => None,
        Err(stop) => judged.stop(stop),
        Ok(computed) => {
            judged.meaningless(&computed.layer).or_else(|| judged.remark(&computed.layer))
        }
    }
}

pub fn mixed_shapes(scene: &Scene, first: (Span, &Layer), odd: (Span, &Layer)) -> Diagnostic {
    let [first_name, name] = [first.0, odd.0].map(|span| scene.quoted(span));
    let message = format!("{name} has {}, but {first_name} has {}", odd.1.shape, first.1.shape);
    Diagnostic::new(&codes::MIXED_SHAPES, odd.0, message)
        .help("layers are combined cell by cell, so MPilot stops here")
        .related(first.0, format!("this has {}", first.1.shape))
}

impl Judged<'_> {
    fn data(&self) -> &Summary {
        &self.inputs[0].summary
    }

    fn input_span(&self) -> Span {
        self.node.inputs[0].1
    }

    fn input(&self) -> String {
        self.scene.quoted(self.input_span())
    }

    /// Where the first of these arguments has its value; with none of them, the first input.
    fn cause(&self, names: &[&str]) -> Span {
        let given = names.iter().find_map(|name| self.scene.value(self.node.command, name));
        given.map_or(self.input_span(), |value| value.span)
    }

    fn range(&self) -> String {
        match self.data() {
            data if data.min == data.max => {
                format!("{} is {} everywhere", self.input(), figure(data.min))
            }
            data => {
                format!("{} runs from {} to {}", self.input(), figure(data.min), figure(data.max))
            }
        }
    }

    fn stop(&self, stop: &Stop) -> Option<Diagnostic> {
        let (span, message, help) = match stop {
            Stop::EqualThresholds(at) => (
                self.cause(&[TRUE_AT, FALSE_AT]),
                format!("both thresholds are {}, so MPilot stops: {}", figure(*at), self.range()),
                "a threshold that is left out is an end of the data; give two that differ",
            ),
            Stop::TooFewValues => (
                self.input_span(),
                format!(
                    "{} has too few different values for a curve through its means",
                    self.input()
                ),
                "give the points yourself, with a command for curves or categories",
            ),
            _ => return None,
        };
        Some(Diagnostic::new(&codes::FLAT_DATA, span, message).help(help))
    }

    fn meaningless(&self, layer: &Layer) -> Option<Diagnostic> {
        let (summary, name) = (&layer.summary, self.scene.quoted(self.node.result));
        if self.inputs.iter().any(|input| input.summary.present == 0) {
            return None;
        }
        if let Some(Flaw::NoCategory(found)) = layer.flaws.first() {
            let message = format!("none of these categories occurs in {}", self.input());
            let fault =
                Diagnostic::new(&codes::ABSENT_CATEGORIES, self.cause(&[RAW_VALUES]), message);
            return Some(
                fault.help(format!("it has {}", list(found.iter().map(|&it| figure(it)), "and"))),
            );
        }
        if summary.present == 0 {
            let (span, cause) = self.why_empty();
            let message = format!("{name} has no data in any cell: {cause}");
            return Some(Diagnostic::new(&codes::EMPTY_RESULT, span, message));
        }
        if summary.min.is_infinite() || summary.max.is_infinite() {
            let message =
                format!("{name} grows too large for a number, and is infinite in some cells");
            return Some(Diagnostic::new(&codes::NOT_FINITE, self.cause(&[WEIGHTS]), message));
        }
        (summary.is_constant() && !self.inherits_constant()).then(|| self.constant(&name, summary))
    }

    fn why_empty(&self) -> (Span, String) {
        match self.operation {
            Operation::Line { points: [(one, _), (other, _)], .. } if one == other => (
                self.cause(&[TRUE_Z, FALSE_Z]),
                "this threshold equals the default of the other".to_owned(),
            ),
            Operation::Line { .. } => (self.input_span(), self.range()),
            Operation::Divide => {
                (self.node.inputs[1].1, "this is 0 wherever both have data".to_owned())
            }
            _ => (self.input_span(), "no cell has data in all its inputs".to_owned()),
        }
    }

    /// A constant that is read may be a factor or an offset. One that is computed was warned of.
    fn inherits_constant(&self) -> bool {
        let is_computed = |node: &Node| matches!(&node.task, Task::Apply { operation, .. } if !matches!(operation, Operation::Copy));
        let mut inputs = self.node.inputs.iter().zip(&self.inputs);
        !is_computed(self.node)
            || inputs.any(|(&(input, _), layer)| {
                layer.summary.is_constant() && is_computed(&self.scene.results.plan.nodes[input])
            })
    }

    fn constant(&self, name: &str, summary: &Summary) -> Diagnostic {
        let value =
            if summary.mean.abs() < summary.ends[1].abs() * 1e-12 { 0.0 } else { summary.mean };
        let mut message = format!("{name} is {} in every cell", figure(value));
        let (names, help): (&[&str], _) = match self.operation {
            Operation::Line { points: [(Place::ZScore(_), _), _], .. } => {
                (&[TRUE_Z, FALSE_Z, "StartVal"], "choose z-scores that the data reaches")
            }
            Operation::Line { points: [(_, end), _], .. } => {
                let names: &[&str] = if value == *end {
                    &[TRUE_AT, FALSE_AT, "StartVal"]
                } else {
                    &[FALSE_AT, TRUE_AT]
                };
                (names, "are the thresholds in the units of the data?")
            }
            Operation::Binary { .. } => {
                (&[THRESHOLD], "is the threshold in the units of the data?")
            }
            Operation::Curve(_) => {
                (&[RAW_VALUES, Z_SCORES], "the curve is level wherever the data lies")
            }
            Operation::Categories { .. } => {
                (&[RAW_VALUES], "every category that occurs gets the same value")
            }
            _ => (&[], "it cannot tell one place from another"),
        };
        if self.inputs.len() == 1 {
            message += &format!(": {}", self.range());
        }
        Diagnostic::new(&codes::CONSTANT_RESULT, self.cause(names), message).help(help)
    }

    fn remark(&self, layer: &Layer) -> Option<Diagnostic> {
        let cells =
            |number| format!("{} ({})", count(number, "cell"), share(number, layer.shape.cells()));
        match (self.operation, layer.flaws.first()) {
            (_, Some(&Flaw::DividedByZero(number))) => {
                let divisor = self.node.inputs[1].1;
                let message = format!(
                    "{} is 0 in {}, where the result has no data",
                    self.scene.quoted(divisor),
                    cells(number)
                );
                Some(Diagnostic::new(&codes::DIVIDED_BY_ZERO, divisor, message))
            }
            (Operation::Categories { .. }, _) if self.data().missing > 0 => {
                let message = format!(
                    "{} has no data in {}, which MPilot gives a value like any other category",
                    self.input(),
                    cells(self.data().missing)
                );
                Some(
                    Diagnostic::new(&codes::LOST_NO_DATA, self.input_span(), message)
                        .severity(Severity::Information),
                )
            }
            (Operation::Minus, _) if layer.summary.min < 0.0 => self.wrapped_difference(),
            _ => None,
        }
    }

    fn wrapped_difference(&self) -> Option<Diagnostic> {
        let Scene { text, model, .. } = self.scene;
        let types = model.inputs_of(self.node.command).map(|input| {
            let given = self.scene.value(input.source, DATA_TYPE);
            given.filter(|it| {
                model.steps[input.source].operator == Some(Operator::Read)
                    && &text[it.inner()] == "Positive Integer"
            })
        });
        let first = types.collect::<Option<Vec<_>>>()?.first()?.span;
        let message = "this difference falls below 0, and with `Positive Integer` data MPilot makes that a huge number";
        let fault = Diagnostic::new(&codes::INTEGER_ARITHMETIC, self.input_span(), message);
        Some(fault.help("read the layers as `Float`").change(first, "Float"))
    }
}
