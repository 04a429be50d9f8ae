use pentaglot_core::wording::single_spaced;
use pentaglot_core::{Kind, OutlineItem, Span, Structure};

use crate::document::PlateAnalysis;
use crate::syntax::{Line, Statement};

pub fn structure(analysis: &PlateAnalysis) -> Structure {
    let mut structure = Structure::default();
    for (id, plate) in analysis.model.plates() {
        let lines = &analysis.script.lines[plate.lines.clone()];
        // Comments at the end introduce the next plate.
        let last = lines
            .iter()
            .rfind(|line| !matches!(line.statement, Statement::Comment))
            .unwrap_or(&lines[0]);
        structure.outline.push(OutlineItem {
            name: analysis.plate_title(id),
            detail: Some(plate.filling()),
            kind: Kind::Module,
            span: lines[0].span.to(last.span),
            name_span: plate.name.unwrap_or(lines[0].head),
        });
    }
    for line in &analysis.script.lines {
        structure.nodes.push(line.span);
        structure.outline.extend(rule(&analysis.text, line));
    }
    structure
}

fn rule(text: &str, line: &Line) -> Option<OutlineItem> {
    let (lead, kind, name) = match line.statement {
        Statement::Add { reagent, .. } => ("", Kind::Choice, reagent?.span),
        Statement::Transfer { source, .. } => ("from ", Kind::Function, source?.span),
        Statement::Cycle { steps, .. } => ("cycling ", Kind::Function, steps?.span),
        _ => return None,
    };
    let rest = single_spaced(&text[Span::new(name.end(), line.span.end())]);
    Some(OutlineItem {
        name: [lead, &text[name]].concat(),
        detail: Some(rest.into_owned()),
        kind,
        span: line.span,
        name_span: name,
    })
}
