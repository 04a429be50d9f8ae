use pentaglot_core::{Context, FileKind, Link};
use rustc_hash::FxHashMap;

use crate::NglessAnalysis;
use crate::lexer::{TokenKind, inside};
use crate::options::find;
use crate::syntax::NodeKind;

/// Each path argument whose file is here, at the place where the path is written.
pub fn links(analysis: &NglessAnalysis, context: &Context) -> Vec<Link> {
    let (text, script, model) = (&*analysis.text, &analysis.script, &analysis.model);
    let mut links = Vec::new();
    for (_, import) in script.imports() {
        let span = inside(import.name);
        let module = model.library.outside.iter().find(|(name, _)| *name == text[span]);
        links.extend(module.map(|(_, module)| Link { span, path: module.location.path.clone() }));
    }
    let mut files = FxHashMap::default();
    for call in (0..script.nodes.len()).filter_map(|node| script.call(node)) {
        let Some(function) = model.callee(text, call) else { continue };
        for (position, argument) in call.arguments.iter().enumerate() {
            let parameter = function.parameter(argument.name.map(|name| &text[name]), position);
            let fact = model.facts[argument.value];
            let written = model.text_of(fact).filter(|_| parameter.is_some_and(|it| it.is_path()));
            let Some((written, origin)) = written.zip(fact.origin) else { continue };
            let file = files.entry(written).or_insert_with(|| {
                find(context, written)
                    .filter(|path| context.files.kind(path) == Some(FileKind::File))
            });
            let node = &script.nodes[origin];
            let is_string = matches!(node.kind, NodeKind::Literal(TokenKind::String));
            let span = if is_string { inside(node.span) } else { node.span };
            links.extend(file.clone().map(|path| Link { span, path }));
        }
    }
    links.sort_by_key(|link| link.span);
    links.dedup_by(|later, earlier| later.span.start() < earlier.span.end());
    links
}
