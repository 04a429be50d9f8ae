//! The tokens are cut into statements, and each is parsed alone, so a fault spoils only its own.

mod blocks;
mod cut;
mod faults;
mod grammar;
mod layout;
mod moves;
mod recovery;
mod shapes;
mod slips;
mod spacing;
mod statements;
mod stop;
mod tree;

use pentaglot_core::Report;

use crate::findings::Findings;
use crate::lexer::{Lexed, Token};
use crate::syntax::{Flaw, Script};

/// Turns the tree of `old` into that of `text`. `obey` learns of the comments before anything is
/// reported.
pub fn parse(
    (old, earlier): (&str, Script),
    text: &str,
    report: &mut Findings,
    obey: impl FnOnce(&mut Report, &[Token]),
) -> Script {
    let Script { tokens, leads, trivia, reaches, mut statements, mut nodes } = earlier;
    let mut lexed = Lexed { tokens, leads, trivia, reaches };
    let changes = lexed.update(old, text);
    statements::update(text, &lexed, changes, &mut statements, &mut nodes);
    let Lexed { tokens, leads, trivia, reaches } = lexed;
    obey(report.report_mut(), &trivia);
    let mut script = Script { tokens, leads, trivia, reaches, statements, nodes };
    report_flaws(text, &script, report);
    spacing::check(text, &script, report);
    blocks::nest(text, &mut script, report);
    layout::check(text, &script, report);
    script
}

fn report_flaws(text: &str, script: &Script, report: &mut Findings) {
    let mut open_braces = 0;
    for statement in &script.statements {
        let Some(flaw) = statement.flaw.as_deref() else { continue };
        let tokens = script.tokens_of(statement);
        match *flaw {
            Flaw { too_deep: Some(at), .. } => report.push(faults::too_deep(tokens[at].span)),
            _ if !flaw.stuck.is_empty() => {
                if !closes_a_brace(text, tokens, &mut open_braces) {
                    report.extend(faults::stuck(text, tokens, &flaw.stuck));
                }
            }
            Flaw { bare_break: Some(at), .. } => {
                report.push(faults::bare_break(text, &script.tokens, statement.tokens.start + at))
            }
            _ => report.push(faults::bare_version(statement.span)),
        }
    }
}

/// The brace that closes a block in another language's way is no second mistake.
fn closes_a_brace(text: &str, tokens: &[Token], open_braces: &mut usize) -> bool {
    let closes = &text[tokens[0].span] == "}" && *open_braces > 0;
    *open_braces -= usize::from(closes);
    *open_braces += usize::from(text[tokens[tokens.len() - 1].span].trim_end() == "{");
    closes
}

#[cfg(test)]
mod tests {
    use pentaglot_core::Diagnostic;
    use pentaglot_core::fixture::for_edits;

    use super::*;

    const SAMPLE: &str = "ngless '1.6'\nimport 'a' version '1'\n/* one\n */ t = 'two\nlines'\n\
        a = f(-b, c=[1, (2)],\n    d=not x) using |r|:\n    if len(r[1:]) < r.g(z[0]) + 2: # three\n\
        \x20       discard\nelse:\n\th('é' </> é, r[:3]); x = 1\n'1.5'\nw(a, o={b})\n";

    fn parsed(earlier: (&str, Script), text: &str) -> (Script, Vec<Diagnostic>) {
        let mut report = Findings::new(Report::new(text));
        (parse(earlier, text, &mut report, |_, _| {}), report.finish())
    }

    #[test]
    fn a_reused_tree_equals_a_fresh_one() {
        for_edits(SAMPLE, 300, |versions| {
            let mut earlier = ("", Script::default());
            for text in versions {
                let reused = parsed(earlier, text);
                assert_eq!(reused, parsed(Default::default(), text));
                earlier = (text, reused.0);
            }
        });
    }
}
