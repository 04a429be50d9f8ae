use pentaglot_core::wording::{list, quote, shorten};
use pentaglot_core::{Doc, Hover};

use crate::library::{METADATA, METADATA_KEYS, NEW_FIELD, OUT_FILE, Parameter, Type};
use crate::syntax::{Argument, Value};
use crate::{MpilotAnalysis, docs, metadata};

pub fn hover(analysis: &MpilotAnalysis, offset: usize) -> Option<Hover> {
    if let Some(used) = analysis.model.use_at(offset) {
        return Some(Hover { span: used.span, doc: result(analysis, used.source) });
    }
    let command = analysis.program.command_before(offset)?;
    let step = &analysis.model.steps[command];
    if let Some(span) = step.result.filter(|span| span.touches(offset)) {
        return Some(Hover { span, doc: result(analysis, command) });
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
        return Some(Hover { span: argument.name, doc });
    }
    let item = argument.value.items().iter().find(|item| item.span.touches(offset))?;
    if name == METADATA {
        return pair(&analysis.text, item.pair()?, offset);
    }
    Some(Hover { span: item.span, doc: value(analysis, command, parameter?, argument)? })
}

fn result(analysis: &MpilotAnalysis, command: usize) -> Doc {
    let mut users: Vec<usize> = analysis
        .model
        .uses
        .iter()
        .filter(|used| used.source == command)
        .map(|used| used.user)
        .collect();
    users.dedup();
    let names =
        list(users.into_iter().filter_map(|user| analysis.result_name(user)).map(quote), "and");
    docs::result(analysis, command).prose(if names.is_empty() {
        String::new()
    } else {
        format!("Used by {names}.")
    })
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
    command: usize,
    parameter: &Parameter,
    argument: &Argument,
) -> Option<Doc> {
    if matches!(parameter.item, Type::InputPath | Type::Column) {
        let table = analysis.model.steps[command].table.as_ref()?;
        return Some(Doc::new().prose(format!(
            "The columns of {}: {}.",
            quote(&table.name),
            list(table.names().map(quote), "and")
        )));
    }
    let written = &analysis.text[argument.value.inner()];
    let choice =
        parameter.choices().iter().find(|choice| choice.name.eq_ignore_ascii_case(written))?;
    Some(
        Doc::new()
            .prose(parameter.about)
            .prose(format!("{}: {}", quote(choice.name), choice.about))
            .example(docs::sample(parameter)),
    )
}
