//! Help with the numbers that turn raw values into new ones: what each does, and what the data offers.

use pentaglot_core::wording::count;
use pentaglot_core::{Completion, Doc, Kind, limits};

use crate::compute::{Computed, Operation, Summary, Task, commonest_first};
use crate::document::MpilotAnalysis;
use crate::figures;
use crate::library::{
    FALSE_AT, FALSE_Z, Operator, RAW_VALUES, THRESHOLD, TRUE_AT, TRUE_Z, Z_SCORES,
};
use crate::literal;
use crate::numbers::{self, figure, share};
use crate::syntax::{CommandId, Value};

/// How a parameter's numbers relate to the input.
#[derive(Clone, Copy, PartialEq)]
enum Scale {
    Raw,
    ZScore,
    Category,
}

fn scale(analysis: &MpilotAnalysis, command: CommandId, parameter: &str) -> Option<Scale> {
    match (analysis.model.steps[command].operator?, parameter) {
        (Operator::ToFuzzy, TRUE_AT | FALSE_AT)
        | (Operator::Binary, THRESHOLD)
        | (Operator::Curve, RAW_VALUES) => Some(Scale::Raw),
        (Operator::ZScore, TRUE_Z | FALSE_Z) | (Operator::CurveZScore, Z_SCORES) => {
            Some(Scale::ZScore)
        }
        (Operator::Categories, RAW_VALUES) => Some(Scale::Category),
        _ => None,
    }
}

/// What share of the input's cells a threshold, a point or a category takes.
pub fn hover(
    analysis: &MpilotAnalysis,
    command: CommandId,
    parameter: &str,
    value: &Value,
) -> Option<Doc> {
    let (scale, results) = (scale(analysis, command, parameter)?, analysis.results()?);
    let input = analysis.model.inputs_of(command).next()?;
    let Computed { layer, cells } = results.computed(input.result)?;
    let (data, cells) = (&layer.summary, cells.as_ref().filter(|_| layer.summary.present > 0)?);
    let number = literal::number(&analysis.text, value)?;
    let at = if scale == Scale::ZScore { data.at_z_score(number) } else { number };
    let part = |is_counted: &dyn Fn(f64) -> bool| {
        let counted = cells.iter().filter(|&&cell| is_counted(cell)).count();
        format!("{} of the cells ({counted} of {})", share(counted, data.present), data.present)
    };
    let node = analysis.model.steps[command].result.and_then(|result| results.plan.find(result));
    let shown = figure(at);
    let effect = match node.map(|node| &results.plan.nodes[node].task) {
        _ if scale == Scale::Category => {
            format!("{} are in this category.", part(&|cell| cell == at))
        }
        Some(&Task::Apply { operation: Operation::Line { points, .. }, is_fuzzy }) => {
            let is_true = [TRUE_AT, TRUE_Z].contains(&parameter);
            let (own, other) = (points[usize::from(!is_true)], points[usize::from(is_true)]);
            let (beyond, side) = match at >= other.0.in_data(data) {
                true => (part(&|cell| cell >= at), "above"),
                false => (part(&|cell| cell <= at), "below"),
            };
            let made = if is_fuzzy { format!("fully {is_true}") } else { figure(own.1) };
            format!("Makes {beyond} {made}: those at or {side} {shown}.")
        }
        Some(&Task::Apply { operation: Operation::Binary { below, .. }, .. }) => {
            let (low, high) = (part(&|cell| cell < at), part(&|cell| cell >= at));
            let (ones, zeros) = if below == 0.0 { (high, low) } else { (low, high) };
            format!("Makes {ones} fully true (1), and {zeros} 0.")
        }
        _ => format!(
            "{} are at or below {shown}, and {} above.",
            part(&|cell| cell <= at),
            part(&|cell| cell > at)
        ),
    };
    let about_input = format!("The values of `{}`:", &analysis.text[input.result]);
    Some(Doc::new().prose(effect).prose(about_input).then(figures::doc(layer)))
}

/// `typed` is where the number that is being completed starts.
pub fn completions(
    analysis: &MpilotAnalysis,
    command: CommandId,
    parameter: &str,
    typed: usize,
) -> Option<Vec<Completion>> {
    let (text, scale) = (&*analysis.text, scale(analysis, command, parameter)?);
    let Computed { layer, cells } =
        analysis.latest_layer(analysis.model.inputs_of(command).next()?)?;
    let data = Some(&layer.summary).filter(|data| data.present > 0)?;
    let offers = match scale {
        Scale::Category => {
            let mut found = commonest_first(&cells?, limits::COMPLETIONS);
            found.sort_by(|a, b| a.0.total_cmp(&b.0));
            let about = |cells| format!("{}, {}", count(cells, "cell"), share(cells, data.present));
            found.into_iter().map(|(value, cells)| (value, about(cells))).collect()
        }
        _ => landmarks(data, scale),
    };
    let others = analysis
        .program
        .items(text, command, parameter)
        .iter()
        .filter(|it| it.span.start() != typed);
    let given: Vec<f64> = others.filter_map(|item| literal::number(text, item)).collect();
    let doc = figures::doc(&layer);
    let item = |(value, about): (f64, String)| {
        // Rust writes no exponent here, and MPilot refuses some.
        Completion::new(value.to_string(), Kind::Number).detail(about).doc(doc.clone())
    };
    let offers =
        offers.into_iter().filter(|(value, _)| value.is_finite() && !given.contains(value));
    Some(offers.map(item).collect())
}

/// From the lowest to the highest, each once.
fn landmarks(data: &Summary, scale: Scale) -> Vec<(f64, String)> {
    let spread = [
        (-2.0, "mean - 2 deviations"),
        (-1.0, "mean - 1 deviation"),
        (0.0, "mean"),
        (1.0, "mean + 1 deviation"),
        (2.0, "mean + 2 deviations"),
    ];
    let spread = spread.map(|(z_score, name)| (data.at_z_score(z_score), z_score, name));
    let ends = [(data.min, "minimum"), (data.max, "maximum")];
    let ends = ends.map(|(value, name)| (value, (value - data.mean) / data.deviation, name));
    let mark = |(value, z_score, name): (f64, f64, &str)| match scale {
        Scale::ZScore => (numbers::rounded(z_score, 4), format!("{name}: {}", figure(value))),
        _ => (numbers::rounded(value, 6), name.to_owned()),
    };
    let mut marks: Vec<_> = ends.into_iter().chain(spread).map(mark).collect();
    marks.sort_by(|a, b| a.0.total_cmp(&b.0));
    marks.dedup_by_key(|mark| mark.0);
    marks
}
