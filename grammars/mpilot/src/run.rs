//! The slow stage: the model on its data.

use std::sync::Arc;

use pentaglot_core::wording::count;
use pentaglot_core::{Context, Report, RunControl, RunReport, RunScope, lock};

use crate::compute::{self, Budget, Plan, Results};
use crate::document::MpilotAnalysis;
use crate::findings;

const MILLION: usize = 1 << 20;

pub fn run(
    analysis: &MpilotAnalysis,
    scope: RunScope,
    context: &Context,
    control: &dyn RunControl,
    mut report: Report,
) -> RunReport {
    let (held, computed) = match scope {
        RunScope::Samples => (48 * MILLION, 512 * MILLION),
        RunScope::Everything => (256 * MILLION, 16_384_usize.saturating_mul(MILLION)),
    };
    let budget = Budget { held, computed, keeps_cells: context.files.memory().is_some() };
    let mut cache = lock(&analysis.remembered.cache);
    if control.is_cancelled() {
        return RunReport::default();
    }
    let plan = Plan::new(&analysis.text, &analysis.program, &analysis.model, context.files);
    let Some(outcomes) = compute::compute(&plan, budget, &mut cache, control) else {
        return RunReport::default();
    };
    let results = Arc::new(Results { plan, outcomes });
    *lock(&analysis.results) = Some(results.clone());
    *lock(&analysis.remembered.latest) = Some((analysis.text.clone(), results.clone()));
    drop(cache);
    findings::report(analysis, &results, &mut report);
    let layers = count(results.outcomes.iter().flatten().count(), "layer");
    RunReport { diagnostics: report.finish(), summary: format!("computed {layers}") }
}
