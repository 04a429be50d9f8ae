use pentaglot_core::{Context, FileKind, Link};
use rustc_hash::FxHashMap;

use crate::checked::NglessAnalysis;
use crate::lexer::inside;
use crate::search;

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
    for call in script.calls() {
        let Some(function) = model.callee(text, call) else { continue };
        for (position, argument) in call.arguments.iter().enumerate() {
            let parameter = function.parameter(argument.name.map(|name| &text[name]), position);
            let fact = model.facts[argument.value];
            let written = model.text_of(fact).filter(|_| parameter.is_some_and(|it| it.is_path()));
            let Some((written, origin)) = written.zip(fact.origin) else { continue };
            let file = files.entry(written).or_insert_with(|| {
                search::resolve(context, written)
                    .filter(|path| context.files.kind(path) == Some(FileKind::File))
            });
            let node = &script.nodes[origin];
            let span = if script.is_string(origin) { inside(node.span) } else { node.span };
            links.extend(file.clone().map(|path| Link { span, path }));
        }
    }
    links.sort_by_key(|link| link.span);
    links.dedup_by(|later, earlier| later.span.start() < earlier.span.end());
    links
}
