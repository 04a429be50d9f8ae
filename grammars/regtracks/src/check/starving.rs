//! Fixes for a rule that the repetition before it starves. Each makes the repetition look ahead.

use pentaglot_core::wording::{excerpt, quote};
use pentaglot_core::{Diagnostic, Lines, Span};

use super::blocks::enclose;
use crate::ids::{Children, NodeId};
use crate::lexer::{Token, TokenKind};
use crate::library::Keyword;
use crate::syntax::{NodeKind, Schema};

/// The most text that a fix writes a second time.
const LONGEST_COPY: usize = 600;

pub struct Starved {
    fault: Diagnostic,
    repetition: NodeId,
    /// The starved rule, if the repetition may look ahead for it.
    rule: Option<Span>,
    /// That and the rules that must follow it, likewise: a stretch for each block around them.
    rest: Vec<Span>,
}

/// Where a walk through a pattern stands.
pub struct Walk<'a> {
    pub schema: &'a Schema,
    /// The steps of each sequence that it is in, and the place of the one that it is at.
    pub open: &'a [(Children, usize)],
    pub can_be_empty: &'a [bool],
    pub has_recursion: bool,
}

impl Walk<'_> {
    pub fn starved(&self, fault: Diagnostic, rule: NodeId, repetition: NodeId) -> Starved {
        let schema = self.schema;
        let level = self.open.iter().rposition(|&(steps, index)| {
            schema
                .span_of(&schema[steps][..index])
                .is_some_and(|before| before.covers(schema[repetition].span))
        });
        // A call from inside the repetition must not lead back to it.
        let level = level.filter(|_| !self.has_recursion);
        let is_call = matches!(schema[rule].kind, NodeKind::Call(_));
        let rule = Some(schema[rule].span)
            .filter(|span| span.len() <= LONGEST_COPY && (level.is_some() || !is_call));
        Starved {
            fault,
            repetition,
            rule,
            rest: level.map(|level| self.rest(level)).unwrap_or_default(),
        }
    }

    /// Empty if that is too long, or fits anywhere.
    fn rest(&self, level: usize) -> Vec<Span> {
        let (schema, (steps, index)) = (self.schema, self.open[level]);
        let around = self.open[..=level].windows(2).rev().map_while(|pair| {
            let (&block, after) = schema[pair[0].0][pair[0].1..].split_first()?;
            matches!(schema[schema.uncollected(block)].kind, NodeKind::Sequence(inner) if inner == pair[1].0).then_some(after)
        });
        let stretches: Vec<&[NodeId]> =
            std::iter::once(&schema[steps][index..]).chain(around).collect();
        let spans: Vec<Span> = stretches.iter().filter_map(|steps| schema.span_of(steps)).collect();
        let can_fail = |&step: &NodeId| {
            !self.can_be_empty[step.index()] || matches!(schema[step].kind, NodeKind::End)
        };
        let is_short = spans.iter().map(|span| span.len()).sum::<usize>() <= LONGEST_COPY;
        if is_short && stretches.into_iter().flatten().any(can_fail) { spans } else { Vec::new() }
    }
}

/// Those of one pattern, in order.
pub fn with_fixes(text: &str, schema: &Schema, all: Vec<Starved>) -> Vec<Diagnostic> {
    let mut next_start = usize::MAX;
    let fixed = all.into_iter().rev().map(|Starved { mut fault, repetition, rule, rest }| {
        // With a starved rule of its own, the rest fits nowhere.
        let has_rest =
            rest.last().is_some_and(|last| last.end() < next_start) && rest != rule.as_slice();
        next_start = fault.span.start();
        let NodeKind::Repeat { item, .. } = schema[repetition].kind else { return fault };
        let round = with_suffix(schema, schema[item].span);
        if round.len() > LONGEST_COPY {
            return fault;
        }
        if has_rest {
            let keeps_names = rest.iter().any(|&rules| text[rules].contains("($"));
            let rules = rest.iter().flat_map(|&rules| copy(text, schema, rules, keeps_names));
            let mut lead = vec!["not {".to_owned()];
            lead.extend(rules.map(|line| format!("  {line}")).chain(["}".to_owned()]));
            fault = fault.fix(
                "Stop the repetition where the rules after it fit",
                enclose(text, round, &lead),
            );
        }
        if let Some(rule) = rule {
            let title =
                format!("Stop the repetition at the first {}", quote(&excerpt(&text[rule], 40)));
            fault = fault.fix(title, enclose(text, round, &[format!("not {}", &text[rule])]));
        }
        fault
    });
    fixed.collect()
}

fn tokens_from(schema: &Schema, offset: usize) -> &[Token] {
    &schema.tokens[schema.tokens.partition_point(|token| token.span.start() < offset)..]
}

fn is_as(token: &Token) -> bool {
    token.kind == TokenKind::Keyword(Keyword::As)
}

fn with_suffix(schema: &Schema, rule: Span) -> Span {
    match tokens_from(schema, rule.end()) {
        [keyword, name, ..] if is_as(keyword) => rule.to(name.span),
        _ => rule,
    }
}

/// The lines of `rules`, without their comments and, unless it `keeps_names`, each `as`.
fn copy(text: &str, schema: &Schema, rules: Span, keeps_names: bool) -> Vec<String> {
    let tokens = tokens_from(schema, rules.start());
    let tokens = &tokens[..tokens.partition_point(|token| token.span.start() < rules.end())];
    let margin = Lines::indentation(text, rules.start());
    let lines =
        tokens.split(|token| token.kind == TokenKind::LineEnd).filter(|line| !line.is_empty());
    let copied = lines.map(|line| {
        let indentation = Lines::indentation(text, line[0].span.start());
        let mut copied = indentation.strip_prefix(margin).unwrap_or_default().to_owned();
        let (mut end, mut rest) = (line[0].span.start(), line.iter());
        while let Some(token) = rest.next() {
            if is_as(token) && !keeps_names {
                end = rest.next().unwrap_or(token).span.end();
            } else {
                copied += &text[end..token.span.end()];
                end = token.span.end();
            }
        }
        copied
    });
    copied.collect()
}
