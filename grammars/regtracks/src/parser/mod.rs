//! The tokens are cut into lines and the lines into definitions, so a fault spoils only its line.

mod counts;
mod faults;
mod grammar;
mod lines;
mod literals;
mod pattern;
mod rules;
mod sets;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Report, Span};
use rustc_hash::FxHashMap;

use crate::codes;
use crate::lexer::{self, Token, TokenKind};
use crate::library::Keyword;
use crate::syntax::{Body, Definition, Name, Node, NodeId, NodeKind, Schema};
use lines::{Line, LineKind};

pub use literals::escaped;

struct Parser<'t, 'r> {
    text: &'t str,
    report: &'r mut Report,
    grammar: grammar::Grammar<'t>,
    schema: Schema,
    name_ids: FxHashMap<&'t str, u32>,
    blocks: pattern::Blocks,
    /// A line shows only its first error.
    line_is_faulty: bool,
    definition_is_faulty: bool,
    /// Up to the next symbol, what else is out of place follows from the same mistake.
    outline_is_faulty: bool,
}

pub fn parse(text: &str, report: &mut Report) -> Schema {
    let (tokens, comments) = lexer::tokens(text, report);
    let lines = lines::cut(text, &tokens, report);
    let mut parser = Parser {
        text,
        report,
        grammar: grammar::piece(),
        schema: Schema { nodes: Vec::with_capacity(lines.len()), ..Schema::default() },
        name_ids: FxHashMap::default(),
        blocks: pattern::Blocks::default(),
        line_is_faulty: false,
        definition_is_faulty: false,
        outline_is_faulty: false,
    };
    let mut rest = &lines[..];
    while !rest.is_empty() {
        let (section, after) = rest.split_at(section_length(rest));
        parser.section(section);
        rest = after;
    }
    let schema = { parser }.schema;
    Schema { tokens, comments, ..schema }
}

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

impl<'t> Parser<'t, '_> {
    fn section(&mut self, mut lines: &[Line<'t>]) {
        self.outline_is_faulty = lines.iter().any(|line| line.is_bars() && line.is_faulty);
        let is_odd = has_odd_bars(lines);
        if let [symbol, rest @ ..] = lines
            && let LineKind::Symbol(name) = symbol.kind
        {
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
        self.definition_is_faulty = false;
        let (body, length) = match lines {
            [] => {
                self.outline_fault(faults::no_body(self.text, head));
                (Body::Missing, 0)
            }
            [open, rest @ ..] if open.is_bars() => {
                let (body, length) = self.delimited(open.span, rest);
                if symbol.is_none() && !self.outline_is_faulty {
                    self.report.push(faults::unnamed_pattern(open.span));
                }
                (body, length + 1)
            }
            [first, ..] if has_odd_bars || starts_like_rules(lines) => {
                let length = before_bars(lines);
                self.outline_fault(faults::no_opening_bars(
                    first.span,
                    &lines[..length],
                    has_odd_bars,
                ));
                self.schema.faulty_lines.push(first.span);
                let body = self.pattern(&lines[..length], first.span.to(lines[length - 1].span));
                (body, lines.len().min(length + usize::from(has_odd_bars)))
            }
            [line, ..] => {
                self.line_is_faulty = line.is_faulty;
                let body = self.set_definition(line.tokens);
                self.end_line(line);
                (body, 1)
            }
        };
        self.schema.definitions.push(Definition {
            name,
            span: lines[..length].last().map_or(head, |last| head.to(last.span)),
            body,
            nodes: nodes..self.schema.nodes.len(),
            items: items..self.schema.items.len(),
            is_faulty: self.definition_is_faulty,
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

    fn set_definition(&mut self, tokens: &'t [Token]) -> Body {
        let [first, second, ..] = tokens else {
            return Body::Set(self.set(tokens, tokens[0].span));
        };
        if !first.kind.starts_set() || second.kind == TokenKind::Comma {
            return Body::Set(self.set(tokens, first.span));
        }
        let message = format!("a named set has no {}", quote(&self.text[first.span]));
        let fault = Diagnostic::new(&codes::KEYWORD_IN_SET, first.span, message)
            .help("list only its items, or put `||` above and below to make it a pattern");
        let delete = Edit::delete(Span::new(first.span.start(), second.span.start()));
        let is_any = first.kind == TokenKind::Keyword(Keyword::Any);
        self.fault(if is_any { fault.fix("Remove `any`", [delete]) } else { fault });
        self.set(&tokens[1..], first.span);
        Body::Missing
    }

    fn doubt(&mut self, lines: &[Line]) {
        let tokens = lines.iter().flat_map(|line| line.tokens);
        let words = tokens.filter(|token| token.kind == TokenKind::Word);
        self.schema.doubtful.extend(words.map(|word| word.span));
    }

    fn end_line(&mut self, line: &Line) {
        self.schema.faulty_lines.extend(self.line_is_faulty.then_some(line.span));
    }

    fn fault(&mut self, fault: Diagnostic) {
        if !self.line_is_faulty {
            self.report.push(fault);
        }
        self.line_is_faulty = true;
        self.definition_is_faulty = true;
    }

    fn outline_fault(&mut self, fault: Diagnostic) {
        if !self.outline_is_faulty {
            self.report.push(fault);
        }
        self.outline_is_faulty = true;
        self.definition_is_faulty = true;
    }

    fn add(&mut self, kind: NodeKind, span: Span) -> NodeId {
        self.schema.nodes.push(Node { kind, span });
        NodeId(self.schema.nodes.len() as u32 - 1)
    }

    fn name(&mut self, span: Span) -> Name {
        let names = &mut self.schema.names;
        let id = *self.name_ids.entry(&self.text[span]).or_insert_with(|| {
            names.push(span);
            names.len() as u32 - 1
        });
        Name { id, span }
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
