//! Each result's figures, for the terminal and for hover.

use pentaglot_core::Doc;
use pentaglot_core::wording::count;

use crate::compute::{Layer, Stop};
use crate::document::MpilotAnalysis;
use crate::library::Output;
use crate::numbers::{self, figure, share};

/// What a run found of one result.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Figures {
    pub result: String,
    /// How many the figures are of.
    pub cells: usize,
    pub missing: usize,
    /// None if no cell holds a value.
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub mean: Option<f64>,
    pub sd: Option<f64>,
    /// How many cells the layer has, if the figures are of a sample.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sample_of: Option<usize>,
    /// In block characters: from -1 to 1 for a fuzzy result, else from `min` to `max`.
    #[serde(skip)]
    pub histogram: String,
}

/// A result that a run left without figures.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Uncomputed {
    pub result: String,
    /// It is built in and its inputs are known, so its own arguments or data are the cause.
    pub is_at_fault: bool,
}

impl MpilotAnalysis {
    /// Of each layer in the order of the text, from this analysis's last run.
    pub fn figures(&self) -> Vec<Result<Figures, Uncomputed>> {
        let Some(results) = self.results() else { return Vec::new() };
        let layers =
            self.program.ids().filter(|&it| self.model.steps[it].output != Output::Nothing);
        let each = layers
            .flat_map(|command| self.model.steps[command].results().map(move |it| (command, it)));
        let figures = each.map(|(command, span)| {
            let result = self.text[span].to_owned();
            match results.plan.find(span).map(|node| &results.outcomes[node]) {
                Some(Ok(computed)) => Ok(Figures::new(result, &computed.layer)),
                Some(Err(stop)) => Err(Uncomputed { result, is_at_fault: *stop != Stop::Unknown }),
                None => {
                    let mut inputs = self.model.inputs_of(command);
                    let is_at_fault = self.model.steps[command].operator.is_some()
                        && inputs.all(|input| results.computed(input.result).is_some());
                    Err(Uncomputed { result, is_at_fault })
                }
            }
        });
        figures.collect()
    }
}

impl Figures {
    fn new(result: String, Layer { shape, summary, .. }: &Layer) -> Self {
        let known = |value: f64| (!value.is_nan()).then_some(value);
        Self {
            result,
            cells: shape.cells(),
            missing: summary.missing,
            min: known(summary.min),
            max: known(summary.max),
            mean: known(summary.mean),
            sd: known(summary.deviation),
            sample_of: shape.is_sample().then(|| shape.all_cells()),
            histogram: numbers::bars(&summary.histogram),
        }
    }
}

pub(crate) fn doc(layer: &Layer) -> Doc {
    let Layer { shape, summary, .. } = layer;
    let no_data = match summary.missing {
        0 => "none".to_owned(),
        missing => format!("{} ({})", share(missing, shape.cells()), count(missing, "cell")),
    };
    let mut fields = vec![("no data", no_data), ("size", shape.to_string())];
    let mut histogram = String::new();
    if summary.present > 0 {
        let range = format!("{} to {}", figure(summary.min), figure(summary.max));
        let spread = [("mean", summary.mean), ("standard deviation", summary.deviation)];
        fields.splice(
            ..0,
            [("range", range)].into_iter().chain(spread.map(|(name, it)| (name, figure(it)))),
        );
        let [low, high] = summary.ends.map(figure);
        histogram = format!("{low} │{}│ {high}", numbers::bars(&summary.histogram));
    }
    Doc::new()
        .grid(histogram)
        .fields(fields.into_iter().map(|(name, value)| (name.to_owned(), value)))
        .prose(sample_note(layer))
}

/// Empty if every cell was computed.
pub(crate) fn sample_note(Layer { shape, .. }: &Layer) -> String {
    match shape.is_sample() {
        true => format!(
            "From an even sample of {} of the cells.",
            share(shape.cells(), shape.all_cells())
        ),
        false => String::new(),
    }
}
