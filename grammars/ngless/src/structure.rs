use pentaglot_core::wording::excerpt;
use pentaglot_core::{Kind, OutlineItem, Span, Structure};

use crate::checked::NglessAnalysis;
use crate::lexer::inside;
use crate::model::is_constant_name;
use crate::syntax::{NodeKind, Statement, StatementId, StatementKind};

const LONGEST_NAME: usize = 60;

pub fn structure(analysis: &NglessAnalysis) -> Structure {
    let script = &analysis.script;
    let mut structure = Structure {
        outline: Vec::with_capacity(script.statements.len()),
        blocks: Vec::with_capacity(script.statements.len()),
        nodes: Vec::with_capacity(script.tokens.len()),
    };
    let mut block_end = StatementId::new(0);
    for (index, statement) in script.statements.iter().enumerate() {
        let extent = script.extent(statement);
        structure.nodes.push(statement.span);
        structure.blocks.push(extent);
        // What a block does to one read is detail.
        if StatementId::new(index) >= block_end {
            structure.outline.extend(item(analysis, statement, extent));
        }
        if statement.using().is_some() {
            block_end = block_end.max(statement.end);
        }
    }
    for node in &script.nodes {
        structure.nodes.push(node.span);
        if let NodeKind::Call(call) = &node.kind {
            let named = call
                .arguments
                .iter()
                .filter_map(|it| Some(it.name?.to(script.nodes[it.value].span)));
            structure.nodes.extend(named);
        }
    }
    structure
}

fn item(analysis: &NglessAnalysis, statement: &Statement, span: Span) -> Option<OutlineItem> {
    let (text, script) = (&*analysis.text, &analysis.script);
    let call = statement.value.and_then(|value| script.call(value));
    let (name_span, kind, detail) = match statement.kind {
        StatementKind::Import(import) if statement.is_whole() => (
            inside(import.name),
            Kind::Module,
            Some(excerpt(&text[inside(import.version)], LONGEST_NAME)),
        ),
        StatementKind::If | StatementKind::Else => (statement.span, Kind::Keyword, None),
        StatementKind::Value { target: Some(name), .. } => {
            let kind = if is_constant_name(&text[name]) { Kind::Constant } else { Kind::Variable };
            let of = statement
                .value
                .map(|value| analysis.model.facts[value].of)
                .filter(|of| !of.is_unknown());
            let detail = of.map(|of| match call {
                Some(call) => format!("{of} from {}", &text[call.name]),
                None => of.to_string(),
            });
            (name, kind, detail)
        }
        StatementKind::Value { .. } => {
            let file = call?
                .named(text, "ofile")
                .map(|it| excerpt(&text[script.nodes[it.value].span], LONGEST_NAME));
            (call?.name, Kind::Function, file)
        }
        _ => return None,
    };
    let name = excerpt(text[name_span].trim_end_matches(':'), LONGEST_NAME);
    (!name.is_empty()).then_some(OutlineItem { name, detail, kind, span, name_span })
}
