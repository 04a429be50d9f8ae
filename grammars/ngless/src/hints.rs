use pentaglot_core::{InlayHint, Span};

use crate::checked::NglessAnalysis;
use crate::syntax::NodeKind;

/// The type of each variable where it is introduced, unless its value is a literal that shows it.
/// NGLess has no `‹›`, so a hint cannot be taken for code.
pub fn hints(analysis: &NglessAnalysis, range: Span) -> Vec<InlayHint> {
    let script = &analysis.script;
    let is_plain = |name: Span| {
        let value =
            script.statement_before(name.start()).and_then(|at| script.statements[at].value);
        value.is_some_and(|value| matches!(script.nodes[value].kind, NodeKind::Literal(_)))
    };
    let shown = analysis.model.variables.iter().filter(|variable| {
        range.meets(variable.name) && !variable.of.is_unknown() && !is_plain(variable.name)
    });
    let mut hints: Vec<_> = shown
        .map(|it| InlayHint { offset: it.name.end(), label: format!("‹{}›", it.of) })
        .collect();
    hints.sort_by_key(|hint| hint.offset);
    hints
}
