//! Tells symbols and `||` from the other lines. One that shares its line is read as if it did not.

use pentaglot_core::parse::span_of;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Report, Span};

use crate::codes;
use crate::lexer::{Token, TokenKind, has_gap};
use crate::library::symbol_fault;

/// What a line that was meant as `||` may hold.
const NEAR_BARS: [&str; 7] = ["|", "| |", "‖", "¦¦", "｜｜", "|\\", "\\|"];

#[derive(Clone, Copy)]
pub struct Line<'t> {
    pub kind: LineKind,
    /// Never empty.
    pub tokens: &'t [Token],
    /// How many tokens of the file come before it.
    pub first: usize,
    pub span: Span,
    /// It has an error that may stand for any other.
    pub is_faulty: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineKind {
    /// With its name.
    Symbol(Span),
    Bars,
    Other,
}

impl Line<'_> {
    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, LineKind::Symbol(_))
    }

    pub fn is_bars(&self) -> bool {
        self.kind == LineKind::Bars
    }
}

pub fn cut<'t>(text: &str, tokens: &'t [Token], report: &mut Report) -> Vec<Line<'t>> {
    let mut lines: Vec<Line> = Vec::with_capacity(tokens.len() / 3);
    let written = tokens
        .split(|token| token.kind == TokenKind::LineEnd)
        .scan(0, |passed, line| Some((std::mem::replace(passed, *passed + line.len() + 1), line)));
    let mut written = written.filter(|(_, line)| !line.is_empty()).peekable();
    while let Some((mut passed, mut rest)) = written.next() {
        let (first, mut fault) = (lines.len(), None);
        let is_last_of_section = written.peek().is_none_or(|(_, next)| is_at(text, next[0]));
        while let Some(&head) = rest.first() {
            let whole = head.span.to(rest[rest.len() - 1].span);
            let is_near_bars = head.kind == TokenKind::Character
                && NEAR_BARS.contains(&&text[whole])
                && !(is_last_of_section && lines.last().is_some_and(Line::is_symbol));
            let (kind, length) = if head.kind == TokenKind::Bars || is_near_bars {
                let bars = if is_near_bars { whole } else { head.span };
                if &text[bars] != "||" {
                    let message = "a pattern starts and ends with exactly two bars";
                    let wrong = Diagnostic::new(&codes::WRONG_BARS, bars, message);
                    fault.get_or_insert(wrong.help("write `||`").change(bars, "||"));
                }
                (LineKind::Bars, if is_near_bars { rest.len() } else { 1 })
            } else if is_at(text, head)
                && rest.get(1).is_none_or(|next| next.kind != TokenKind::Comma)
            {
                let length = symbol_length(rest, is_last_of_section);
                let (name, is_known) = (span_of(&rest[1..length]), !has_gap(&rest[1..length]));
                let name = name.filter(|_| is_known).unwrap_or(Span::at(head.span.end()));
                fault = fault.or_else(|| name_fault(text, head.span, name).filter(|_| is_known));
                (LineKind::Symbol(name), length)
            } else {
                (
                    LineKind::Other,
                    rest.iter().take_while(|token| token.kind != TokenKind::Bars).count(),
                )
            };
            let tokens;
            (tokens, rest) = rest.split_at(length);
            lines.push(Line {
                kind,
                tokens,
                first: passed,
                span: head.span.to(tokens[length - 1].span),
                is_faulty: false,
            });
            passed += length;
        }
        if let Some(fault) = fault.or_else(|| shared_line(text, &lines[first..])) {
            let stands = report.stands(&fault);
            lines[first..].iter_mut().for_each(|line| line.is_faulty = stands);
            report.push(fault);
        }
    }
    lines
}

fn is_at(text: &str, token: Token) -> bool {
    token.kind == TokenKind::Character && text.as_bytes()[token.span.start()] == b'@'
}

/// The whole line up to a `||`; but if nothing follows on other lines, the rest may be a set.
fn symbol_length(tokens: &[Token], is_last_of_section: bool) -> usize {
    let ends = |&at: &usize| {
        let is_apart = at > 1 && tokens[at - 1].span.end() < tokens[at].span.start();
        tokens[at].kind == TokenKind::Bars || is_apart && is_last_of_section
    };
    (1..tokens.len()).find(ends).unwrap_or(tokens.len())
}

fn name_fault(text: &str, at: Span, name: Span) -> Option<Diagnostic> {
    let fault = |span, message: String| Diagnostic::new(&codes::ILLEGAL_NAME, span, message);
    if name.is_empty() {
        return Some(
            fault(at, "a name must follow `@`".to_owned()).help("write one, as in `@date`"),
        );
    }
    let written = &text[name];
    if at.end() < name.start() {
        let fault = fault(at.to(name), "no space may come between `@` and its name".to_owned());
        let joined = format!("@{written}");
        return Some(match symbol_fault(written) {
            None => fault.rewrite(&joined),
            Some(_) => fault.suggest(Some(&joined)),
        });
    }
    let reason = symbol_fault(written)?;
    let fault = fault(name, format!("a symbol cannot be called {}", quote(written))).help(reason);
    let joined = written.replace([' ', '-', '.'], "_");
    Some(match symbol_fault(&joined) {
        None => fault.change(name, &joined),
        Some(_) => fault,
    })
}

fn shared_line(text: &str, parts: &[Line]) -> Option<Diagnostic> {
    parts.get(1).filter(|_| !parts.iter().any(|part| has_gap(part.tokens)))?;
    let part = parts.iter().find(|part| part.kind != LineKind::Other)?;
    let gaps = parts.windows(2).map(|pair| Span::new(pair[0].span.end(), pair[1].span.start()));
    let message = format!("{} must stand on a line of its own", quote(&text[part.span]));
    let breaks: Vec<Edit> = gaps.map(|gap| Edit::replace(gap, "\n")).collect();
    Some(Diagnostic::new(&codes::SHARED_LINE, part.span, message).fix("Split the line", breaks))
}
