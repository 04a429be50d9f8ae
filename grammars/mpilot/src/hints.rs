use pentaglot_core::{InlayHint, Span};

use crate::document::MpilotAnalysis;
use crate::library::{IN_FIELDS, WEIGHTS};
use crate::literal;

/// Fuzzy or raw after each result's name, and each field's weight where the list is too long to
/// pair them by eye.
pub fn hints(analysis: &MpilotAnalysis, range: Span) -> Vec<InlayHint> {
    let (text, program) = (&*analysis.text, &analysis.program);
    let mut hints = Vec::new();
    for (index, command) in
        program.ids().zip(&program.commands).filter(|(_, command)| command.span.meets(range))
    {
        let step = &analysis.model.steps[index];
        if let Some((result, output)) = step.result.zip(step.output.name()) {
            let is_quoted =
                command.result.is_none() && text[result.end()..].starts_with(['"', '\'']);
            hints.push(InlayHint {
                offset: result.end() + usize::from(is_quoted),
                label: format!("· {output}"),
            });
        }
        let items = |name| program.items(text, index, name);
        let (fields, weights) = (items(IN_FIELDS), items(WEIGHTS));
        if fields.len() > 2 && fields.len() == weights.len() {
            let weighted = fields
                .iter()
                .zip(weights)
                .filter_map(|(field, weight)| Some((field, literal::number(text, weight)?)));
            hints.extend(weighted.map(|(field, weight)| InlayHint {
                offset: field.span.end(),
                label: format!("· weight {weight}"),
            }));
        }
    }
    hints.retain(|hint| range.touches(hint.offset));
    hints
}
