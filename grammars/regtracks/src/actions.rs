use pentaglot_core::{Action, Edit, Lines, Span};
use rustc_hash::FxHashSet;

use crate::examples::Heading;
use crate::program::Program;
use crate::samples::{Sample, samples};
use crate::syntax::{Definition, NodeKind};

pub fn actions(program: &Program, range: Span) -> Vec<Action> {
    let definition = program.schema.definition_from(range.start());
    let Some(pattern) = definition.filter(|found| found.pattern().is_some() && !found.is_faulty)
    else {
        return Vec::new();
    };
    [add_example(program, pattern, range), name_set(program, pattern, range)]
        .into_iter()
        .flatten()
        .collect()
}

fn add_example(program: &Program, pattern: &Definition, range: Span) -> Option<Action> {
    let start = pattern.span.start();
    Span::new(start, pattern.name?.end()).meets(range).then(|| {
        let text =
            samples(program, pattern, 1).first().map_or("\"text\"".to_owned(), Sample::written);
        let comment = format!(
            "# {} {text}\n{}",
            Heading::Matches.word(),
            Lines::indentation(&program.text, start)
        );
        Action::rewrite(
            "Add an example that is run as you type",
            vec![Edit::insert(start, comment)],
        )
    })
}

/// Moves the items of an `any` or `none` to a named set below the pattern.
fn name_set(program: &Program, pattern: &Definition, range: Span) -> Option<Action> {
    let Program { text, schema, .. } = program;
    let items = schema[pattern.nodes].iter().find_map(|node| match node.kind {
        NodeKind::Set { set, .. } if node.span.covers(range) => Some(schema.items(set)),
        _ => None,
    })?;
    let [first, .., last] = items else { return None };
    let span = first.span.to(last.span);
    let taken: FxHashSet<&str> = schema.definitions.iter().map(|found| found.title(text)).collect();
    let name =
        (1..).map(|number| format!("set_{number}")).find(|name| !taken.contains(name.as_str()))?;
    let margin = Lines::indentation(text, pattern.span.start());
    let definition = format!("\n\n{margin}@{name}\n{margin}{}", &text[span]);
    let edits = vec![
        Edit::replace(span, name),
        Edit::insert(Lines::around(text, pattern.span.end()).end(), definition),
    ];
    Some(Action::rewrite("Move these items to a named set", edits))
}
