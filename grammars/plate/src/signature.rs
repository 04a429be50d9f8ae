//! A line's fields by name, with the one at the cursor marked.

use pentaglot_core::{Doc, Lines, Parameter, Signature};

use crate::docs;
use crate::document::PlateAnalysis;
use crate::syntax::{Role, Statement};

pub fn signature(analysis: &PlateAnalysis, offset: usize) -> Option<Signature> {
    let (script, dialect) = (&analysis.script, analysis.script.dialect);
    let line = &script[script.line_at(Lines::around(&analysis.text, offset))?];
    let letter = line.statement.letter()?;
    if offset <= line.head.end() || line.comment.is_some_and(|it| it.start() <= offset) {
        return None;
    }
    let about = docs::line(letter, dialect);
    let mut signature = Signature {
        label: letter.text().to_owned(),
        doc: Doc::new().prose(about.about),
        parameters: Vec::new(),
        active: line
            .statement
            .fields()
            .position(|(_, field)| field.is_none_or(|token| token.span.end() >= offset)),
    };
    // After the last field there is nothing more to write.
    signature.active?;
    for (index, (role, _)) in line.statement.fields().enumerate() {
        let name = parameter_name(&line.statement, role, index);
        signature.label.push(' ');
        let start = signature.label.len();
        signature.label.push_str(&name);
        let doc = docs::field(role, dialect).doc();
        signature.parameters.push(Parameter { range: start..signature.label.len(), doc });
    }
    Some(signature)
}

fn parameter_name(statement: &Statement, role: Role, index: usize) -> String {
    let side = match statement {
        Statement::Transfer { from: Some(from), .. } => {
            if index <= if from.is_block() { 1 } else { 2 } { "from-" } else { "to-" }
        }
        _ => "",
    };
    match role {
        Role::Version => "version",
        Role::Plate => "plate",
        Role::Reagent => "reagent",
        Role::Source => "source-plate",
        Role::Columns => return format!("{side}columns"),
        Role::Rows => return format!("{side}rows"),
        Role::Number if matches!(statement, Statement::Add { .. }) => "concentration",
        Role::Number => "amount",
        Role::Unit => "unit",
        Role::TransferUnit => "dilution",
        Role::Steps => "seconds@degrees,…",
        Role::Cycles => "cycles",
        Role::Times => "x",
    }
    .to_owned()
}
