//! Edits that both fixes and actions make. None of them drops a comment.

use pentaglot_core::{Edit, Lines, Span};

use crate::syntax::{Argument, Call, Script};

/// How many lines at the top are looked through for the last import.
const LONGEST_HEADER: usize = 256;

/// The edit that imports a module, after the imports that are there.
pub fn add_import(text: &str, script: &Script, name: &str, version: &str) -> Edit {
    add_to_header(text, script, &format!("import \"{name}\" version \"{version}\""))
}

pub fn add_to_header(text: &str, script: &Script, line: &str) -> Edit {
    let count =
        script.statements.iter().take(LONGEST_HEADER).take_while(|it| it.is_header()).count();
    let Some(last) = script.statements[..count].last() else {
        return Edit::insert(0, format!("{line}\n"));
    };
    let (end, rest) = (last.span.end(), text[last.span.end()..].trim_start_matches(' '));
    let has_comment = rest.starts_with('#') || rest.starts_with("//");
    Edit::insert(
        if has_comment { Lines::around(text, end).end() } else { end },
        format!("\n{line}"),
    )
}

/// Deletes `span`, or only its tokens if it holds a comment.
pub fn remove(script: &Script, span: Span) -> Vec<Edit> {
    if !script.has_comment(span) {
        return vec![Edit::delete(span)];
    }
    let first = script.tokens.partition_point(|token| token.span.start() < span.start());
    let inside = script.tokens[first..].iter().take_while(|token| span.covers(token.span));
    inside.map(|token| Edit::delete(token.span)).collect()
}

/// `strand=True` as `sense={sense}`, and `strand=False` as `sense={both}`.
pub fn strand_as_sense(
    text: &str,
    script: &Script,
    call: &Call,
    argument: Argument,
) -> Option<[Edit; 2]> {
    let name = argument.name.filter(|&name| &text[name] == "strand")?;
    let value = script.nodes[argument.value].span;
    let sense = match &text[value] {
        _ if call.named(text, "sense").is_some() => return None,
        "True" | "true" => "{sense}",
        "False" | "false" => "{both}",
        _ => return None,
    };
    Some([Edit::replace(name, "sense"), Edit::replace(value, sense)])
}
