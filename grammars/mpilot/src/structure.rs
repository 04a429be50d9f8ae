use pentaglot_core::wording::{excerpt, shorten};
use pentaglot_core::{Kind, OutlineItem, Structure};

use crate::document::MpilotAnalysis;
use crate::metadata;

pub fn structure(analysis: &MpilotAnalysis) -> Structure {
    let (text, program) = (&*analysis.text, &analysis.program);
    let mut structure = Structure::default();
    for (index, command) in program.ids().zip(&program.commands) {
        let name_span = analysis.model.steps[index].result.or(command.name);
        let Some(name_span) = name_span.filter(|span| !text[*span].trim().is_empty()) else {
            continue;
        };
        let maker = command.name.map(|name| shorten(&text[name], 60));
        let title = metadata::get(analysis, index, "DisplayName").map(|title| shorten(&title, 80));
        let detail =
            [maker, title].into_iter().flatten().reduce(|maker, title| format!("{maker}: {title}"));
        let name = excerpt(&text[name_span], 200);
        structure.outline.push(OutlineItem {
            name,
            detail,
            kind: Kind::Variable,
            span: command.span,
            name_span,
        });
    }
    for argument in &program.arguments {
        structure.nodes.push(argument.span);
        argument.value.walk(&mut |value| match value.list() {
            Some(_) => structure.blocks.push(value.span),
            None => structure.nodes.extend(Some(value.span).filter(|span| !span.is_empty())),
        });
    }
    structure
}
