use pentaglot_core::wording::count;
use pentaglot_core::{InlayHint, Span};

use crate::PlateAnalysis;

/// How many wells each rule reaches. At the end of the line, so that columns stay aligned.
pub fn hints(analysis: &PlateAnalysis, range: Span) -> Vec<InlayHint> {
    let rules = analysis
        .model
        .rules
        .iter()
        .map(|rule| (analysis.script.lines[rule.line].span.end(), rule.wells));
    let shown = rules.filter(|&(offset, _)| range.touches(offset));
    shown.map(|(offset, wells)| InlayHint { offset, label: count(wells.count(), "well") }).collect()
}
