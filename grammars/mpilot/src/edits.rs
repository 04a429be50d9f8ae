//! Edits that keep the comments in what they replace.

use pentaglot_core::{Edit, Lines, Span};

use crate::syntax::{Argument, Program};

/// The comments in `span` come first, each with its line end.
pub fn replacement(text: &str, program: &Program, span: Span, new: &str) -> Edit {
    let indentation = || Lines::indentation(text, span.start());
    let comments = program.comments_in(span).iter();
    let kept: String = comments.map(|&it| format!("{}\n{}", &text[it], indentation())).collect();
    Edit::replace(span, kept + new)
}

/// Removes an argument with its comma, and its line if nothing else is on that.
pub fn removal(text: &str, program: &Program, argument: &Argument) -> Edit {
    let span = argument.span.to(argument.comma.unwrap_or(argument.span));
    let before = text[..span.start()].trim_end_matches([' ', '\t']);
    let after = text[span.end()..].trim_start_matches([' ', '\t']);
    let next = text.len() - after.len();
    let span = match (before.ends_with('\n'), after.starts_with('\n')) {
        _ if !program.comments_in(span).is_empty() => span,
        (true, true) => Span::new(before.len(), next + 1),
        (false, _) if !before.ends_with('(') => Span::new(before.len(), span.end()),
        _ => Span::new(span.start(), next),
    };
    replacement(text, program, span, "")
}

/// Puts `new` after an argument: on a line of its own, if that has one.
pub fn addition(text: &str, after: &Argument, new: &[String]) -> Edit {
    let before = text[..after.name.start()].trim_end_matches([' ', '\t']);
    let separator = match before.ends_with('\n') {
        true => format!(",\n{}", &text[before.len()..after.name.start()]),
        false => ", ".to_owned(),
    };
    Edit::insert(after.span.end(), format!("{separator}{}", new.join(&separator)))
}

/// Joins edits that touch, since editors disagree on the order of those. Only removals may overlap.
pub fn apart(mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.sort_by_key(|edit| edit.span);
    edits.dedup_by(|next, kept| {
        let touches = next.span.start() <= kept.span.end();
        if touches {
            kept.span = kept.span.to(next.span);
            kept.text.push_str(&next.text);
        }
        touches
    });
    edits
}
