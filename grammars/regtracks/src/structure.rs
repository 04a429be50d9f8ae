use pentaglot_core::wording::excerpt;
use pentaglot_core::{Kind, OutlineItem, Span, Structure};

use crate::names;
use crate::program::Program;
use crate::syntax::NodeKind;

pub fn structure(program: &Program) -> Structure {
    let Program { text, schema, .. } = program;
    let mut structure = Structure::default();
    for definition in &schema.definitions {
        let detail = match definition.set().map(|set| schema.items(set)) {
            Some([first, ..]) => excerpt(&text[first.span.start()..definition.span.end()], 40),
            _ => "pattern".to_owned(),
        };
        structure.outline.push(OutlineItem {
            name: definition.title(text).to_owned(),
            detail: Some(detail),
            kind: names::kind(definition),
            span: definition.span,
            name_span: definition.name.unwrap_or(Span::at(definition.span.start())),
        });
    }
    for node in &schema.nodes {
        structure.nodes.push(node.span);
        match node.kind {
            NodeKind::Sequence(_) if text[node.span].starts_with('{') => {
                structure.blocks.push(node.span)
            }
            NodeKind::Collect(_, name) => structure.outline.push(OutlineItem {
                name: text[name.span].to_owned(),
                detail: Some("collected".to_owned()),
                kind: Kind::Variable,
                span: node.span,
                name_span: name.span,
            }),
            _ => {}
        }
    }
    structure.nodes.extend(schema.rules.iter().map(|rule| rule.span));
    structure
        .nodes
        .extend(schema.items.iter().map(|item| item.span).filter(|span| !span.is_empty()));
    structure
}
