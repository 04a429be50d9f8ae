use pentaglot_core::{Doc, Signature};

use crate::cursor::{self, Place};
use crate::docs;
use crate::document::MpilotAnalysis;

pub fn signature(analysis: &MpilotAnalysis, offset: usize) -> Option<Signature> {
    let (text, program) = (&*analysis.text, &analysis.program);
    let cursor = cursor::locate(text, program, offset)?;
    let (command, name) = match cursor.place {
        Place::Value { command, parameter, .. } => (command, &text[parameter]),
        Place::ParameterName { command } => (command, &text[cursor.word]),
        _ => return None,
    };
    let (definition, form) = (analysis.definition(command)?, analysis.model.steps[command].form);
    let parameters = || definition.parameters_for(form);
    let next_to_give = || {
        let is_naming = matches!(cursor.place, Place::ParameterName { .. });
        parameters().position(|parameter| {
            is_naming
                && parameter.name.starts_with(name)
                && program.argument(text, command, &parameter.name).is_none()
        })
    };
    let active = parameters().position(|parameter| parameter.name == name).or_else(next_to_give);
    let labels = parameters()
        .map(|parameter| (docs::label(parameter, form), Doc::new().prose(docs::about(parameter))));
    Some(Signature::call(
        definition.name_in(analysis.model.is_eems2()),
        Doc::new().prose(&*definition.about),
        labels,
        active,
    ))
}
