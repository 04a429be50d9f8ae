//! Pairs each loop and `IF` with its `ELSE` and `END`.

use pentaglot_core::{Diagnostic, Edit, Lines, Report, limits};

use super::faults;
use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::library::{Class, Keyword};
use crate::syntax::{Block, Command};

/// Whether every block has its own `END`.
pub fn pair(text: &str, tokens: &[Token], commands: &mut [Command], report: &mut Report) -> bool {
    let count = commands.len();
    let mut open: Vec<usize> = Vec::new();
    let mut too_deep = 0usize;
    // An unknown command may be meant to open a block, and an unclosed string may hide either end.
    let mut is_unsure = false;
    let mut misaligned = None;
    let mut has_strays = false;
    for at in 0..count {
        let command = &mut commands[at];
        (command.depth, command.block) = (open.len(), None);
        let (keyword, head) = (command.call.keyword, command.call.head);
        if command.is_whole
            && keyword.is_some_and(|it| matches!(it.word().class, Class::Reader | Class::Statement))
        {
            continue;
        }
        let unpaired = |message: &str| Diagnostic::new(&codes::UNPAIRED, head, message);
        if !commands[at].is_whole {
            let last = tokens[commands[at].tokens.end - 1];
            let is_guessed =
                !matches!(tokens[commands[at].tokens.start].kind, TokenKind::Keyword(_));
            is_unsure |= is_guessed
                || keyword.is_none_or(|keyword| keyword.word().required == 0)
                || last.kind == TokenKind::UnclosedString;
        }
        has_strays |= open.is_empty() && matches!(keyword, Some(Keyword::End | Keyword::Else));
        match (keyword, open.last().copied()) {
            (Some(keyword), _) if keyword.opens_block() && open.len() == limits::NESTING => {
                report.extend((too_deep == 0).then(|| *faults::too_deep(head)));
                too_deep += 1;
            }
            (Some(Keyword::End), _) if too_deep > 0 => too_deep -= 1,
            (Some(Keyword::Else), _) if too_deep > 0 => {}
            (Some(keyword), _) if keyword.opens_block() => {
                commands[at].block = Some(Block { otherwise: None, end: count });
                open.push(at);
            }
            (Some(Keyword::End), Some(opener)) => {
                open.pop();
                commands[at].depth = open.len();
                commands[opener].block.iter_mut().for_each(|block| block.end = at);
                if misaligned.is_none() && lies_left_of(text, &commands[at], &commands[opener]) {
                    misaligned = Some((opener, at));
                }
            }
            (Some(Keyword::Else), Some(opener))
                if commands[opener].call.keyword == Some(Keyword::If) =>
            {
                commands[at].depth -= 1;
                let Some(block) = &mut commands[opener].block else { continue };
                if *block.otherwise.get_or_insert(at) != at {
                    report.push(unpaired("this `IF` already has an `ELSE`"));
                }
            }
            _ if is_unsure || !commands[at].is_whole => {}
            (Some(Keyword::End), None) => report.push(
                unpaired("this `END` closes no loop or `IF`")
                    .fix("Remove it", [Edit::delete(head)]),
            ),
            (Some(Keyword::Else), opener) => {
                let mut fault = unpaired("`ELSE` stands directly inside an `IF`");
                if let Some(opener) = opener {
                    fault = fault.related(commands[opener].call.head, "this loop is still open");
                    // One missing `END` explains both faults.
                    is_unsure =
                        open.iter().any(|&outer| commands[outer].call.keyword == Some(Keyword::If));
                }
                report.push(fault);
            }
            _ => {}
        }
    }
    if is_unsure || too_deep > 0 {
        return open.is_empty() && !has_strays;
    }
    // With one `END` missing, the indentation shows which block lost it.
    let unclosed: Vec<(usize, usize)> = match (&open[..], misaligned) {
        (&[outer], Some((inner, end))) if outer < inner => vec![(inner, end)],
        _ => open.iter().map(|&opener| (opener, count)).collect(),
    };
    for (opener, end) in unclosed.into_iter().filter(|&(opener, _)| commands[opener].is_whole) {
        let head = commands[opener].call.head;
        let after = Lines::around(text, commands[end - 1].span.end()).end();
        let edit = Edit::insert(after, format!("\n{}END", Lines::indentation(text, head.start())));
        let fault =
            Diagnostic::new(&codes::UNPAIRED, head, format!("this `{}` has no `END`", &text[head]));
        let after_else =
            commands[opener].block.and_then(|block| commands.get(block.otherwise? + 1));
        let help = match after_else.and_then(|next| next.call.keyword) {
            Some(Keyword::If) => {
                "add one: an `IF` after `ELSE` is a second `IF`, with an `END` of its own"
            }
            _ => "add `END` after its last command",
        };
        report.push(fault.help(help).fix("Add `END`", [edit]));
    }
    open.is_empty() && !has_strays
}

fn lies_left_of(text: &str, end: &Command, opener: &Command) -> bool {
    let indentation = |command: &Command| Lines::indentation(text, command.span.start()).len();
    opener.depth > 0 && indentation(end) < indentation(opener)
}
