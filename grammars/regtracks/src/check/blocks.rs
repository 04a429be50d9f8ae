//! The edits that put a rule in a block of its own.

use pentaglot_core::{Edit, Lines, Span};

/// Puts braces around `rule`, with the lines of `lead` above it. Its prefixes stay outside.
pub fn enclose(text: &str, rule: Span, lead: &[String]) -> Vec<Edit> {
    let line_break = format!("\n{}", Lines::indentation(text, rule.start()));
    let lead: String = lead.iter().map(|line| format!("{line_break}  {line}")).collect();
    let mut edits = vec![Edit::insert(rule.start(), format!("{{{lead}{line_break}  "))];
    let later_lines = text[rule].match_indices('\n').map(|(at, _)| rule.start() + at + 1);
    edits.extend(
        later_lines.filter(|&at| !text[at..].starts_with('\n')).map(|at| Edit::insert(at, "  ")),
    );
    let after = text[rule.end()..].trim_start_matches([' ', '\t']);
    let end =
        if after.starts_with('#') { Lines::around(text, rule.end()).end() } else { rule.end() };
    edits.push(Edit::insert(end, format!("{line_break}}}")));
    edits
}
