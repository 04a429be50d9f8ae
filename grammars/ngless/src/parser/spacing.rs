//! Faults between the tokens: tabs, odd spaces and comments that never end.

use pentaglot_core::{Diagnostic, Edit, Lines, Span, lookalike};

use crate::codes;
use crate::findings::Findings;
use crate::lexer::{INDENT, Lead, TokenKind};
use crate::syntax::{Script, Statement};

pub fn check(text: &str, script: &Script, report: &mut Findings) {
    let has_tabs = script.trivia.iter().any(|token| token.kind == TokenKind::Tab);
    let mixed = if has_tabs { indented_with_spaces(text, script) } else { Vec::new() };
    report.extend(script.trivia.iter().filter_map(|token| match token.kind {
        TokenKind::Tab => Some(tab(text, script, token.span, &mixed)),
        TokenKind::OddSpace => lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, text, token.span),
        TokenKind::UnclosedComment => Some(unclosed_comment(text, token.span)),
        _ => None,
    }));
}

/// For each statement, whether spaces indent a line of the outermost block that it is in.
fn indented_with_spaces(text: &str, script: &Script) -> Vec<bool> {
    let lead = |statement: &Statement| script.leads[statement.tokens.start];
    let has_spaces = |it: &Statement| {
        matches!(lead(it), Lead::Line(_))
            && Lines::indentation(text, it.span.start()).contains(|space| space != '\t')
    };
    let blocks = script.statements.chunk_by(|_, next| lead(next) != Lead::Line(0));
    blocks
        .flat_map(|block| std::iter::repeat_n(block.iter().any(has_spaces), block.len()))
        .collect()
}

/// Among lines that are indented with spaces, a tab's width decides which block its line is in.
fn tab(text: &str, script: &Script, span: Span, mixed: &[bool]) -> Diagnostic {
    let fault = Diagnostic::new(&codes::TAB, span, "NGLess does not allow tabs");
    let spaces = |width: usize| [Edit::replace(span, text[span].replace('\t', &" ".repeat(width)))];
    let next = script.statements.partition_point(|it| it.span.start() < span.end());
    let indents_it =
        |it: &Statement| !Lines::break_in(text, Span::new(span.end(), it.span.start()));
    if script.statements.get(next).is_some_and(indents_it) && mixed[next] {
        return fault
            .help("other lines of this block have spaces: indent this one as far as it belongs")
            .fix("Change each tab to four spaces", spaces(INDENT))
            .fix("Change each tab to eight spaces", spaces(2 * INDENT));
    }
    fault.help("use four spaces for each level").safe_fix("Change to spaces", spaces(INDENT))
}

fn unclosed_comment(text: &str, span: Span) -> Diagnostic {
    let opener = Span::new(span.start(), span.start() + 2);
    let end = span.start() + text[span].trim_end().len();
    Diagnostic::new(&codes::UNCLOSED, opener, "this comment is never closed")
        .help("end it with `*/`")
        .fix("Add `*/`", [Edit::insert(end, " */")])
}
