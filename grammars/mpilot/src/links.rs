use pentaglot_core::{Context, FileKind, Link};
use rustc_hash::FxHashMap;

use crate::document::MpilotAnalysis;
use crate::library::Type;
use crate::literal;

pub fn links(analysis: &MpilotAnalysis, context: &Context) -> Vec<Link> {
    let text = &*analysis.text;
    let (mut links, mut files) = (Vec::new(), FxHashMap::default());
    for command in analysis.program.ids() {
        for argument in analysis
            .program
            .arguments_of(command)
            .iter()
            .filter(|argument| argument.value.is_scalar())
        {
            let name = &text[argument.name];
            let parameter = analysis
                .definition(command)
                .and_then(|definition| definition.parameter(name, None));
            if !name.ends_with("FileName")
                && !parameter.is_some_and(|parameter| {
                    matches!(parameter.item, Type::InputPath | Type::OutputPath)
                })
            {
                continue;
            }
            let file =
                files.entry(literal::meant(text, &argument.value)).or_insert_with_key(|meant| {
                    context
                        .resolve(meant)
                        .filter(|path| context.files.kind(path) == Some(FileKind::File))
                });
            links.extend(file.clone().map(|path| Link { span: argument.value.inner(), path }));
        }
    }
    links
}
