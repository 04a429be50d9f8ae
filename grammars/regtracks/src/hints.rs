use pentaglot_core::{InlayHint, Span};

use crate::{Program, RegTracksAnalysis};

/// From this many lines on, a pattern's name may be out of sight at its end.
const LONG_PATTERN: usize = 20;

pub fn hints(analysis: &RegTracksAnalysis, range: Span) -> Vec<InlayHint> {
    let Program { text, schema, .. } = &analysis.program;
    let examples = analysis.examples.iter().filter(|held| held.comment().meets(range));
    let ends = schema.definitions.iter().filter_map(|definition| {
        let offset = Some(definition.span.end())
            .filter(|&end| range.touches(end) && !definition.is_faulty)?;
        text[definition.span].lines().nth(LONG_PATTERN)?;
        Some(InlayHint { offset, label: format!("end of {}", &text[definition.name?]) })
    });
    let mut hints: Vec<InlayHint> = examples.map(|held| held.hint()).chain(ends).collect();
    hints.sort_by_key(|hint| hint.offset);
    hints
}
