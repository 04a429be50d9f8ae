use pentaglot_core::wording::count;
use pentaglot_core::{InlayHint, Span};

use crate::document::PlateAnalysis;

/// How many wells each rule reaches. At the end of the line, so that columns stay aligned.
pub fn hints(analysis: &PlateAnalysis, range: Span) -> Vec<InlayHint> {
    let rules =
        analysis.model.rules.iter().map(|rule| (analysis.script[rule.line].span.end(), rule.wells));
    let shown = rules.filter(|&(offset, _)| range.touches(offset));
    // The arrow keeps the count from reading as more fields.
    let label = |wells: usize| format!("→ {}", count(wells, "well"));
    shown.map(|(offset, wells)| InlayHint { offset, label: label(wells.count()) }).collect()
}
