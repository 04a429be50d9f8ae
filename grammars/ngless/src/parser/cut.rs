//! Finds where statements end. A line end inside brackets ends none, unless they are never closed.

use std::ops::Range;

use crate::lexer::{Lead, Lexed, TokenKind};
use crate::library;

pub struct Piece {
    pub tokens: Range<usize>,
    /// As in a [`Flaw`](crate::syntax::Flaw).
    pub bare_break: Option<usize>,
}

/// `whole` are the tokens of statements that had no fault when they were last read, in order. Their
/// brackets close inside them, so only their first tokens need a look.
pub fn pieces(
    text: &str,
    lexed: &Lexed,
    whole: impl Iterator<Item = Range<usize>> + Clone,
) -> impl Iterator<Item = Piece> {
    let mut unclosed = unclosed_brackets(lexed, whole.clone()).into_iter().peekable();
    let mut whole = whole.peekable();
    let (mut next, mut indent) = (0, 0);
    std::iter::from_fn(move || {
        let start = next;
        if let Lead::Line(width) = *lexed.leads.get(start)? {
            indent = width;
        }
        let (mut depth, mut has_unclosed, mut bare_break) = (0usize, false, None);
        while let Some(token) = lexed.tokens.get(next) {
            if next > start && depth == 0 && !matches!(lexed.leads[next], Lead::Nothing) {
                if !carries_on(text, lexed, next, indent, has_unclosed) {
                    break;
                }
                bare_break.get_or_insert(next - start);
            }
            if let Some(statement) = whole.next_if(|it| it.start == next) {
                next = statement.end;
                continue;
            }
            match token.kind {
                kind if kind.opens() && unclosed.next_if_eq(&next).is_some() => has_unclosed = true,
                kind if kind.opens() => depth += 1,
                kind if kind.closes() => depth = depth.saturating_sub(1),
                _ => {}
            }
            next += 1;
        }
        Some(Piece { tokens: start..next, bare_break })
    })
}

/// Whether the line that starts at `token` was meant as more of a faulty statement.
fn carries_on(text: &str, lexed: &Lexed, token: usize, indent: u16, has_unclosed: bool) -> bool {
    use TokenKind::{Assign, Bar, Colon, Comma, Dot, Using};
    let Lead::Line(width) = lexed.leads[token] else { return false };
    let (before, first) = (lexed.tokens[token - 1].kind, lexed.tokens[token].kind);
    let is_infix = |kind| matches!(kind, Comma | Dot | Assign | TokenKind::Operator(_));
    if matches!(before, Colon | Bar) || first.only_starts_a_statement() {
        return false;
    }
    let cannot_start = first.closes() || matches!(first, Using | Comma);

    cannot_start
        || width > indent
            && (has_unclosed
                || is_infix(before)
                || is_infix(first) && (first != Assign || before == TokenKind::Name))
            && !is_assignment(text, lexed, token)
}

/// Whether the `name =` at `token` starts an assignment, and not an argument. So the block under a
/// half-typed line stays a block.
fn is_assignment(text: &str, lexed: &Lexed, token: usize) -> bool {
    let [before, name, sign, ..] = lexed.tokens[token - 1..] else { return false };
    let may_be_argument = || {
        library::is_argument(&text[name.span])
            || name.span.end() == sign.span.start()
                && matches!(before.kind, TokenKind::Comma | TokenKind::Open)
    };
    name.kind == TokenKind::Name && sign.kind == TokenKind::Assign && !may_be_argument()
}

/// The indices of the opening brackets that nothing closes, in order.
fn unclosed_brackets(lexed: &Lexed, whole: impl Iterator<Item = Range<usize>>) -> Vec<usize> {
    let (mut unclosed, mut open) = (Vec::new(), Vec::new());
    let starts_anew = |at: usize| {
        lexed.tokens[at].kind.only_starts_a_statement() && lexed.leads[at] != Lead::Nothing
    };
    let (mut next, count) = (0, lexed.tokens.len());
    for skipped in whole.chain(std::iter::once(count..count)) {
        for at in next..skipped.start {
            match lexed.tokens[at].kind {
                kind if kind.opens() => open.push(at),
                kind if kind.closes() => drop(open.pop()),
                _ if starts_anew(at) => unclosed.append(&mut open),
                _ => {}
            }
        }
        if !open.is_empty() && (skipped.is_empty() || starts_anew(skipped.start)) {
            unclosed.append(&mut open);
        }
        next = skipped.end;
    }
    unclosed
}
