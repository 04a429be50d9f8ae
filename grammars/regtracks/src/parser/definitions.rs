//! Cuts the lines into definitions, so that a fault spoils no other.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::builder::{Builder, Current};
use super::faults;
use super::lines::{Line, LineKind};
use crate::codes;
use crate::ids::{Items, Nodes};
use crate::lexer::{Token, TokenKind, has_gap};
use crate::library::Keyword;
use crate::syntax::{Body, Definition};

/// Up to the next symbol, unless the count of `||` shows that it stands inside a pattern.
fn section_length(lines: &[Line]) -> usize {
    let up_to_symbol = |start: usize| {
        let length = lines[start + 1..].iter().take_while(|line| !line.is_symbol()).count() + 1;
        (start + length, has_odd_bars(&lines[start..start + length]))
    };
    let (end, is_odd) = up_to_symbol(0);
    if !is_odd || end == lines.len() || !lines[..2].iter().any(Line::is_bars) {
        return end;
    }
    let (further, closes) = up_to_symbol(end);
    let opens_its_own = further > end + 2 && lines[end + 1].is_bars();
    if closes && !opens_its_own { further } else { end }
}

fn has_odd_bars(lines: &[Line]) -> bool {
    lines.iter().filter(|line| line.is_bars()).count() % 2 == 1
}

impl<'t> Builder<'t, '_> {
    pub(super) fn definitions(&mut self, mut lines: &[Line<'t>]) {
        lines.iter().filter(|line| line.is_faulty).for_each(|line| self.pass_over(line.span));
        while !lines.is_empty() {
            let section;
            (section, lines) = lines.split_at(section_length(lines));
            self.section(section);
        }
    }

    fn section(&mut self, mut lines: &[Line<'t>]) {
        self.outline_is_faulty = lines
            .iter()
            .any(|line| line.is_bars() && line.is_faulty || self.is_bare_gap(line.tokens[0]));
        let is_odd = has_odd_bars(lines);
        if let [symbol, rest @ ..] = lines
            && let LineKind::Symbol(name) = symbol.kind
        {
            self.schema.is_open |= name.is_empty();
            if symbol.is_faulty {
                self.outline_is_faulty |= rest.is_empty();
                self.doubt(&lines[..1]);
            }
            lines = self.definition(Some((symbol.span, name)), rest, is_odd);
        }
        while let Some(first) = lines.first() {
            if first.is_bars() {
                lines = self.definition(None, lines, is_odd);
                continue;
            }
            let (stray, rest) = lines.split_at(before_bars(lines));
            let fault = faults::stray_line(self.text, first, self.schema.definitions.last());
            self.outline_fault(fault);
            self.doubt(stray);
            self.schema.is_open |= stray.iter().any(|line| has_gap(line.tokens));
            lines = if is_odd { rest.get(1..).unwrap_or_default() } else { rest };
        }
    }

    /// Reads one definition from the start of `lines`, and returns the rest of them.
    fn definition<'l>(
        &mut self,
        symbol: Option<(Span, Span)>,
        lines: &'l [Line<'t>],
        has_odd_bars: bool,
    ) -> &'l [Line<'t>] {
        let (nodes, items) = (self.schema.nodes.len(), self.schema.items.len());
        let head = symbol.map_or_else(|| lines[0].span, |(head, _)| head);
        let name = symbol.map(|(_, name)| name).filter(|name| !name.is_empty());
        self.current = Current::default();
        let (body, length) = match lines {
            [] => {
                self.outline_fault(faults::no_body(self.text, head));
                (Body::Missing, 0)
            }
            [open, rest @ ..] if open.is_bars() => {
                let (body, length) = self.delimited(open.span, rest);
                if symbol.is_none() && !self.outline_is_faulty {
                    self.report.push(faults::unnamed_pattern(self.text, open.span));
                }
                (body, length + 1)
            }
            [first, ..] if has_odd_bars || starts_like_rules(lines) => {
                let length = before_bars(lines);
                self.outline_fault(faults::no_opening_bars(
                    self.text,
                    first.span,
                    &lines[..length],
                    has_odd_bars,
                ));
                if self.outline_is_faulty {
                    self.pass_over(first.span);
                }
                let body = self.pattern(&lines[..length], first.span.to(lines[length - 1].span));
                (body, lines.len().min(length + usize::from(has_odd_bars)))
            }
            [line, ..] if line.tokens.iter().all(|&token| self.is_bare_gap(token)) => {
                (Body::Missing, 1)
            }
            [line, ..] => (self.set_definition(line.tokens), 1),
        };
        self.schema.definitions.push(Definition {
            name,
            span: lines[..length].last().map_or(head, |last| head.to(last.span)),
            body,
            nodes: Nodes::from(nodes..self.schema.nodes.len()),
            items: Items::from(items..self.schema.items.len()),
            is_faulty: self.current.faults > 0 || body == Body::Missing,
            is_misshapen: self.current.is_misshapen,
        });
        &lines[length..]
    }

    /// A pattern from the lines after its `||`, and how many of them it takes.
    fn delimited(&mut self, open: Span, lines: &[Line<'t>]) -> (Body, usize) {
        let (rules, close) = (&lines[..before_bars(lines)], lines.get(before_bars(lines)));
        let span = close.or(rules.last()).map_or(open, |last| open.to(last.span));
        if close.is_none() {
            self.outline_fault(faults::unclosed_pattern(self.text, open, span.end()));
        } else if rules.is_empty() {
            let fault = Diagnostic::new(&codes::EMPTY_PATTERN, open, "this pattern has no rule");
            self.outline_fault(fault.help("write its rules between the two `||` lines"));
        }
        (self.pattern(rules, span), rules.len() + usize::from(close.is_some()))
    }

    /// Outside brackets, what a program puts in may be any lines at all.
    fn is_bare_gap(&self, token: Token) -> bool {
        token.kind == TokenKind::Gap && !self.text[token.span].starts_with('(')
    }

    fn set_definition(&mut self, tokens: &'t [Token]) -> Body {
        let (first, second) = match *tokens {
            [first, second, ..] if first.kind.starts_set() && second.kind != TokenKind::Comma => {
                (first, second)
            }
            _ => return Body::Set(self.set(&self.grammar.named_set(tokens), tokens[0].span)),
        };
        let message = format!("a named set has no {}", quote(&self.text[first.span]));
        let fault = Diagnostic::new(&codes::KEYWORD_IN_SET, first.span, message)
            .help("list only its items, or put `||` above and below to make it a pattern");
        let delete = Edit::delete(Span::new(first.span.start(), second.span.start()));
        let is_any = first.kind == TokenKind::Keyword(Keyword::Any);
        self.line_fault(if is_any { fault.fix("Remove `any`", [delete]) } else { fault });
        self.set(&self.grammar.named_set(&tokens[1..]), first.span);
        Body::Missing
    }
}

fn before_bars(lines: &[Line]) -> usize {
    lines.iter().take_while(|line| !line.is_bars()).count()
}

/// Whether lines under a symbol are a pattern that lacks both its `||`, and no set.
fn starts_like_rules(lines: &[Line]) -> bool {
    let is_rule = |line: &Line| {
        let first = line.tokens[0].kind;
        matches!(first, TokenKind::Keyword(_) | TokenKind::Open)
    };
    let length = before_bars(lines);
    length == lines.len() && length > 1 && lines[..2].iter().any(is_rule)
}
