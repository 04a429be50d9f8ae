use pentaglot_core::wording::excerpt;
use pentaglot_core::{Kind, OutlineItem, Structure};
use rustc_hash::FxHashSet;

use crate::syntax::{Mention, Program};

/// The outline has each block, and each variable where it is first set.
pub fn structure(text: &str, program: &Program) -> Structure {
    let mut structure = Structure::default();
    let mut seen = FxHashSet::default();
    for (at, command) in program.commands.iter().enumerate() {
        let written = || excerpt(&text[command.span], 60);
        if let Some(block) = command.block {
            let (span, name_span) = (program.extent(at), command.call.head);
            structure.outline.push(OutlineItem {
                name: written(),
                detail: None,
                kind: Kind::Module,
                span,
                name_span,
            });
            structure.blocks.extend(
                block
                    .otherwise
                    .map(|at| program.commands[at].span.to(program.commands[block.end - 1].span)),
            );
        }
        command.call.for_each_variable(&mut |Mention { name, variable, access }| {
            if access.is_write() && seen.insert(name.id) {
                let (kind, span, detail) = (Kind::Variable, variable.span, Some(written()));
                structure.outline.push(OutlineItem {
                    name: text[name.span].to_owned(),
                    detail,
                    kind,
                    span,
                    name_span: name.span,
                });
            }
        });
        structure.nodes.push(command.span);
        command
            .call
            .arguments
            .iter()
            .for_each(|argument| argument.walk(&mut |part| structure.nodes.push(part.span)));
    }
    structure
}
