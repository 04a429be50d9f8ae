use pentaglot_core::{Doc, Signature};

use crate::cursor;
use crate::syntax::Program;

pub fn signature(program: &Program, offset: usize) -> Option<Signature> {
    let cursor::Place { word, argument, .. } = cursor::place(program, offset)?;
    let docs = word.parameters.iter().map(|parameter| Doc::new().prose(parameter.about));
    let active = if word.repeats { 0 } else { argument };
    Some(Signature::call(
        word.name,
        Doc::new().prose(word.about),
        word.labels().zip(docs),
        Some(active),
    ))
}
