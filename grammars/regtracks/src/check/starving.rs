//! Fixes for a rule that the repetition before it starves. Each makes the repetition look ahead.

use pentaglot_core::wording::{excerpt, quote};
use pentaglot_core::{Diagnostic, Lines, Span};

use super::blocks::enclose;
use crate::ids::NodeId;
use crate::lexer::{Token, TokenKind};
use crate::library::Keyword;
use crate::syntax::{NodeKind, Schema};

/// The most text that a fix writes a second time.
pub const LONGEST_COPY: usize = 600;

pub struct Starved {
    pub fault: Diagnostic,
    pub repetition: NodeId,
    /// The starved rule, if the repetition may look ahead for it.
    pub rule: Option<Span>,
    /// That and all after it in the repetition's block, likewise.
    pub rest: Option<Span>,
}

/// Those of one pattern, in order.
pub fn with_fixes(text: &str, schema: &Schema, all: Vec<Starved>) -> Vec<Diagnostic> {
    let mut next_start = usize::MAX;
    let fixed = all.into_iter().rev().map(|Starved { mut fault, repetition, rule, rest }| {
        // With a starved rule of its own, the rest fits nowhere.
        let rest = rest.filter(|&rest| rest.end() < next_start && Some(rest) != rule);
        next_start = fault.span.start();
        let NodeKind::Repeat { item, .. } = schema[repetition].kind else { return fault };
        let round = with_suffix(schema, schema[item].span);
        if round.len() > LONGEST_COPY {
            return fault;
        }
        if let Some(rest) = rest {
            let rules = copy(text, schema, rest).into_iter().map(|line| format!("  {line}"));
            let lead: Vec<String> =
                ["not {".to_owned()].into_iter().chain(rules).chain(["}".to_owned()]).collect();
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

/// The lines of `rules`, without their comments and, unless a variable may read them, their names.
fn copy(text: &str, schema: &Schema, rules: Span) -> Vec<String> {
    let tokens = tokens_from(schema, rules.start());
    let tokens = &tokens[..tokens.partition_point(|token| token.span.start() < rules.end())];
    let (margin, keeps_names) =
        (Lines::indentation(text, rules.start()), text[rules].contains("($"));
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
