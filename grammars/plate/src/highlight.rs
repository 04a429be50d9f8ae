use pentaglot_core::{Highlight, Kind, Span};

use crate::syntax::{Role, Script};

pub fn highlights(script: &Script) -> Vec<Highlight> {
    let mut highlights = Vec::new();
    for line in &script.lines {
        if line.statement.letter().is_some() {
            let letter = Span::new(line.head.start(), line.head.start() + 1);
            highlights.push(Highlight { span: letter, kind: Kind::Keyword });
        }
        let fields = line.statement.fields();
        highlights.extend(
            fields.filter_map(|(role, field)| {
                Some(Highlight { span: field?.span, kind: kind(role) })
            }),
        );
        highlights.extend(line.comment.map(|span| Highlight { span, kind: Kind::Comment }));
    }
    highlights
}

fn kind(role: Role) -> Kind {
    match role {
        Role::Plate | Role::Source => Kind::Module,
        Role::Reagent => Kind::Choice,
        Role::Columns | Role::Rows => Kind::String,
        Role::Version | Role::Number | Role::Steps | Role::Cycles => Kind::Number,
        Role::Unit | Role::TransferUnit | Role::Times => Kind::Type,
    }
}
