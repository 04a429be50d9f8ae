use pentaglot_core::{InlayHint, Span};

use crate::docs::{self, shown};
use crate::examples::{Outcome, Tested};
use crate::program::Program;

/// From this many lines on, a pattern's name may be out of sight at its end.
const LONG_PATTERN: usize = 20;

pub fn hints(program: &Program, examples: &[Tested], range: Span) -> Vec<InlayHint> {
    let Program { text, schema, .. } = program;
    let examples = examples.iter().filter(|tested| tested.example.comment.meets(range));
    let ends = schema.definitions.iter().filter_map(|definition| {
        let offset = Some(definition.span.end())
            .filter(|&end| range.touches(end) && !definition.is_faulty)?;
        text[definition.span].lines().nth(LONG_PATTERN)?;
        Some(InlayHint { offset, label: format!("← end of {}", &text[definition.name?]) })
    });
    let mut hints: Vec<InlayHint> = examples.filter_map(of_example).chain(ends).collect();
    hints.sort_by_key(|hint| hint.offset);
    hints
}

fn of_example(Tested { example, outcome }: &Tested) -> Option<InlayHint> {
    let label = match outcome {
        Outcome::Told => return None,
        Outcome::Waits => "— not run: a rule is faulty or unknown".to_owned(),
        Outcome::Holds(None) => "✓ no match".to_owned(),
        Outcome::Holds(Some(found)) if found.collected.is_empty() || example.gives.is_some() => {
            format!("✓ {}", shown(&found.text))
        }
        Outcome::Holds(Some(found)) => {
            format!("✓ {} with {}", shown(&found.text), docs::collected(&found.collected))
        }
    };
    Some(InlayHint { offset: example.comment.end(), label })
}
