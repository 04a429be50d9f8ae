use pentaglot_core::wording::{list, quote, shorten};
use pentaglot_core::{Doc, Hover, Span};

use crate::data::Source;
use crate::document::MpilotAnalysis;
use crate::library::{IN_FIELD, METADATA, METADATA_KEYS, NEW_FIELD, OUT_FILE, Parameter, Type};
use crate::syntax::CommandId;
use crate::syntax::Value;
use crate::{docs, figures, literal, metadata, thresholds};

pub fn hover(analysis: &MpilotAnalysis, offset: usize) -> Option<Hover> {
    if let Some(used) = analysis.model.use_at(offset) {
        return Some(Hover { span: used.span, doc: result(analysis, used.source, used.result) });
    }
    let command = analysis.program.command_before(offset)?;
    let step = &analysis.model.steps[command];
    if let Some(span) = step.results().find(|span| span.touches(offset)) {
        return Some(Hover { span, doc: result(analysis, command, span) });
    }
    if let Some(span) = analysis.program.commands[command].name.filter(|span| span.touches(offset))
    {
        return Some(Hover { span, doc: docs::command(analysis.definition(command)?, step.form) });
    }
    let argument = analysis
        .program
        .arguments_of(command)
        .iter()
        .find(|argument| argument.span.touches(offset))?;
    let name = &analysis.text[argument.name];
    let parameter =
        analysis.definition(command).and_then(|definition| definition.parameter(name, step.form));
    if argument.name.touches(offset) {
        let doc = eems2_parameter(analysis, name)
            .or(parameter.map(|parameter| docs::parameter(parameter, step.form)))?;
        let effect = thresholds::hover(analysis, command, name, &argument.value);
        return Some(Hover { span: argument.name, doc: doc.then(effect.unwrap_or_default()) });
    }
    let item = argument.value.items().iter().find(|item| item.span.touches(offset))?;
    if name == METADATA {
        return pair(&analysis.text, item.pair()?, offset);
    }
    let doc = thresholds::hover(analysis, command, name, item)
        .or_else(|| value(analysis, command, parameter?, item))?;
    Some(Hover { span: item.span, doc })
}

/// `name` is where the result is defined.
fn result(analysis: &MpilotAnalysis, command: CommandId, name: Span) -> Doc {
    let uses = analysis.model.uses.iter().filter(|used| used.result == name);
    let mut users: Vec<CommandId> = uses.map(|used| used.user).collect();
    users.dedup();
    let users = match list(
        users.into_iter().filter_map(|user| analysis.result_name(user)).map(quote),
        "and",
    ) {
        names if names.is_empty() => names,
        names => format!("Used by {names}."),
    };
    let field = analysis.program.scalar(&analysis.text, command, IN_FIELD);
    let read = analysis.model.steps[command].source.as_ref().zip(field);
    let read =
        read.and_then(|(source, field)| variable(source, &literal::meant(&analysis.text, field)));
    docs::result(analysis, command)
        .then(read.unwrap_or_default())
        .then(layer(analysis, name))
        .prose(users)
}

/// Empty until the model has run.
fn layer(analysis: &MpilotAnalysis, result: Span) -> Doc {
    let doc =
        analysis.results().and_then(|results| Some(figures::doc(&results.computed(result)?.layer)));
    doc.unwrap_or_default()
}

fn variable(source: &Source, name: &str) -> Option<Doc> {
    let variable = source.variable(name)?;
    let about = format!("{} in {}: {}.", shorten(name, 80), source.name, variable.description());
    Some(Doc::new().text(about).text(variable.long_name.clone().unwrap_or_default()))
}

fn contents(source: &Source) -> Doc {
    const MOST: usize = 24;
    let (file, names) = (quote(&source.name), source.fields());
    let Some(grid) = source.grid() else {
        return Doc::new().prose(format!(
            "The columns of {file}: {}.",
            list(names.into_iter().map(quote), "and")
        ));
    };
    let shown =
        grid.variables().iter().take(MOST).map(|it| (shorten(&it.name, 80), it.description()));
    let more = if names.len() > MOST {
        format!("And {} more.", names.len() - MOST)
    } else {
        String::new()
    };
    Doc::new().prose(format!("The variables of {file}:")).fields(shown).prose(more)
}

fn eems2_parameter(analysis: &MpilotAnalysis, name: &str) -> Option<Doc> {
    let (about, example) = match name {
        _ if !analysis.model.is_eems2() => return None,
        NEW_FIELD => {
            ("Names the result of a command that has no `name =` before it.", "NewFieldName = wet")
        }
        OUT_FILE => (
            "Where EEMS 2 wrote the result. MPilot ignores it, and writes with `EEMSWrite`.",
            "OutFileName = out.csv",
        ),
        _ => return None,
    };
    Some(Doc::new().prose(about).example(example))
}

fn pair(text: &str, [key, value]: &[Value; 2], offset: usize) -> Option<Hover> {
    if !key.span.touches(offset) {
        return Some(Hover {
            span: value.span,
            doc: Doc::new().text(shorten(&metadata::decoded(text, value), 4_000)),
        });
    }
    let known = METADATA_KEYS.iter().find(|known| known.name == &text[key.inner()])?;
    Some(Hover { span: key.span, doc: Doc::new().prose(known.about) })
}

fn value(
    analysis: &MpilotAnalysis,
    command: CommandId,
    parameter: &Parameter,
    item: &Value,
) -> Option<Doc> {
    if matches!(parameter.item, Type::InputPath | Type::Column) {
        let step = &analysis.model.steps[command];
        let source = step.source.as_ref()?;
        if parameter.item == Type::InputPath {
            return Some(contents(source));
        }
        let about = variable(source, &literal::meant(&analysis.text, item))
            .unwrap_or_else(|| contents(source));
        let own = step.result.filter(|_| parameter.name == IN_FIELD);
        return Some(about.then(own.map(|result| layer(analysis, result)).unwrap_or_default()));
    }
    let written = &analysis.text[item.inner()];
    let choice =
        parameter.choices().iter().find(|choice| choice.name.eq_ignore_ascii_case(written))?;
    Some(
        Doc::new()
            .prose(parameter.about)
            .prose(format!("{}: {}", quote(choice.name), choice.about))
            .example(docs::sample(parameter)),
    )
}
