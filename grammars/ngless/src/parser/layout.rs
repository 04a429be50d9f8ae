//! Layouts that the specification allows, and that NGLess refuses or misreads.

use pentaglot_core::{Diagnostic, Span};

use crate::codes;
use crate::findings::Findings;
use crate::lexer::{Lead, Token, TokenKind};
use crate::syntax::Script;

pub fn check(text: &str, script: &Script, report: &mut Findings) {
    let is_block_comment =
        |it: &&Token| it.kind == TokenKind::Comment && text[it.span].starts_with("/*");
    let comments = script.trivia.iter().filter(is_block_comment);
    report.extend(comments.filter_map(|comment| block_comment(text, script, comment.span)));
    for pair in script.statements.windows(2) {
        let (before, statement) = (&pair[0], &pair[1]);
        if statement.depth > 0 && script.leads[statement.tokens.start] == Lead::Semicolon {
            let message = "NGLess ends the block at the `;`, and leaves this statement outside";
            let fault = Diagnostic::new(&codes::UNSUPPORTED, statement.span, message);
            report.push(fault.help("give it a line of its own"));
        } else if statement.depth > before.depth && before.is_whole() {
            let gap = &text[before.span.end()..statement.span.start()];
            let mut later_lines = gap.as_bytes().windows(2).filter(|pair| pair[0] == b'\n');
            if later_lines.any(|pair| b"\n#/".contains(&pair[1])) && !gap.contains("/*") {
                let colon = script.tokens[before.tokens.end - 1].span;
                let message =
                    "NGLess refuses an empty line or an unindented comment at the top of a block";
                let fault = Diagnostic::new(&codes::REFUSED_LAYOUT, colon, message);
                report.push(fault.help("start the block on the next line; formatting does so"));
            }
        }
    }
}

/// NGLess reads a `/* */` comment that starts a line as indentation, unless it fills the line.
fn block_comment(text: &str, script: &Script, span: Span) -> Option<Diagnostic> {
    let (before, after) = (&text[..span.start()], &text[span.end()..]);
    let fills_the_line =
        before.ends_with('\n') && (after.starts_with(['\n', '#']) || after.starts_with("//"));
    if fills_the_line || !before.trim_end_matches(' ').ends_with('\n') {
        return None;
    }
    let statement = &script.statements[script.statement_before(span.start())?];
    let precedes_code_of_a_block = (statement.depth > 0 || statement.opens_a_block())
        && before.ends_with(' ')
        && !after.trim_start_matches(' ').starts_with('\n');
    if statement.span.covers(span) || precedes_code_of_a_block {
        return None;
    }
    let message = "NGLess refuses a `/* */` comment that starts a line without filling it";
    let opener = Span::new(span.start(), span.start() + 2);
    let fault = Diagnostic::new(&codes::REFUSED_LAYOUT, opener, message);
    Some(fault.help("use `#`, or leave nothing before or after the comment, not even spaces"))
}
