//! Warnings from a run: where MPilot would stop, and results that mean nothing.

mod masks;
mod reads;
mod results;
mod scene;
mod writes;

use pentaglot_core::{Diagnostic, Report};

use crate::codes;
use crate::compute::{Results, Task};
use crate::document::MpilotAnalysis;
use crate::numbers::share;
use scene::Scene;

pub fn report(analysis: &MpilotAnalysis, results: &Results, report: &mut Report) {
    let scene = Scene::new(analysis, results);
    // For each node, whether a warning at it or before it casts doubt on its values.
    let mut doubts: Vec<bool> = Vec::with_capacity(results.outcomes.len());
    let mut said_of_files = reads::Said::default();
    for (node, outcome) in results.nodes() {
        let follows_doubt = node.inputs.iter().any(|&(input, _)| doubts[input]);
        let found = match &node.task {
            Task::Read { .. } => reads::faults(&scene, node, outcome, &mut said_of_files),
            Task::Apply { .. } => {
                Vec::from_iter(results::fault(&scene, node, outcome, follows_doubt))
            }
        };
        let casts_doubt =
            |fault: &Diagnostic| codes::DOUBTING.contains(&fault.code) && report.stands(fault);
        doubts.push(follows_doubt || found.iter().any(casts_doubt));
        report.extend(found);
    }
    report.extend(masks::faults(&scene));
    report.extend(writes::faults(&scene));
    if let Some((node, layer)) = results.first_sample() {
        let part = share(layer.shape.cells(), layer.shape.all_cells());
        let message = format!(
            "the data is large, so the model is computed on an even sample of {part} of its cells"
        );
        let help =
            "faults that only all cells can show are not looked for; `pentaglot layers` takes more";
        report.push(Diagnostic::new(&codes::TOO_MUCH_DATA, node.result, message).help(help));
    }
}
