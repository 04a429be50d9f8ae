//! Builds a pattern's tree from its rules, with a stack of the open blocks.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Span, limits};

use super::lines::{Line, LineKind};
use super::rules::Prefixes;
use super::{Parser, faults};
use crate::codes;
use crate::lexer::TokenKind;
use crate::syntax::{Body, Count, Name, NodeId, NodeKind, Rule};

/// The stacks that all open blocks share.
#[derive(Default)]
pub struct Blocks {
    open: Vec<Block>,
    steps: Vec<NodeId>,
    alternatives: Vec<NodeId>,
    /// The last rule of each block, then its separator, that one's separator, and so on.
    pending: Vec<Pending>,
    /// Rules out of place. A missing brace would explain them, so they wait for the pattern's end.
    misplaced: Vec<Diagnostic>,
    are_unbalanced: bool,
    /// A broken line may hide a brace, or lack one.
    pub are_doubtful: bool,
}

/// With where its part of each stack starts.
struct Block {
    brace: Span,
    prefixes: Prefixes,
    steps: usize,
    alternatives: usize,
    pending: usize,
}

/// A rule that a suffix, a repetition or a separator may still follow.
struct Pending {
    node: NodeId,
    span: Span,
    prefixes: Prefixes,
    collected: Option<Name>,
    count: Option<Count>,
    is_broken: bool,
}

impl<'t> Parser<'t, '_> {
    pub(super) fn pattern(&mut self, lines: &[Line<'t>], span: Span) -> Body {
        self.push_block(span, Prefixes::default());
        let mut waiting = Prefixes::default();
        let mut follows_symbol = false;
        for (index, line) in lines.iter().enumerate() {
            let was_after_symbol = std::mem::replace(&mut follows_symbol, line.is_symbol());
            self.line_is_faulty = line.is_faulty || was_after_symbol;
            if let LineKind::Symbol(name) = line.kind {
                self.fault(faults::symbol_in_pattern(self.text, line.span, name));
                self.doubt(&lines[index..=index]);
                self.broken_rule(line.span, Prefixes::default());
            } else if let Err(deepest) = self.line(line.tokens, &mut waiting) {
                let message =
                    format!("blocks and separators nest more than {} deep", limits::NESTING);
                let fault = Diagnostic::new(&codes::TOO_DEEP, deepest, message);
                self.fault(fault.help("move the inner ones to a pattern of their own"));
                self.blocks = Blocks::default();
                return Body::Pattern(self.add(NodeKind::Broken, span));
            }
            self.end_line(line);
            self.blocks.are_doubtful |= self.line_is_faulty
                && line.tokens.iter().any(|token| {
                    !token.kind.is_brace()
                        && token.kind != TokenKind::Literal
                        && self.text[token.span].contains(['{', '}'])
                });
        }
        self.line_is_faulty = lines.last().is_some_and(|last| last.is_faulty);
        self.refuse_waiting(&mut waiting);
        let end = lines.last().map_or(span, |last| last.span);
        while let [_, .., Block { brace, .. }] = self.blocks.open[..] {
            let closing = format!("\n{}}}", Lines::indentation(self.text, brace.start()));
            let edit = Edit::insert(Lines::around(self.text, end.end()).end(), closing);
            let fault = Diagnostic::new(&codes::UNCLOSED_BLOCK, brace, "this `{` is never closed");
            self.brace_fault(
                fault.help("end the block with `}`").fix("Add `}` at the end", [edit]),
            );
            self.close_block(Span::at(end.end()));
        }
        let (root, _) = self.pop_block(span);
        let blocks = &mut self.blocks;
        let is_sound = !std::mem::take(&mut blocks.are_unbalanced);
        blocks.are_doubtful = false;
        self.report.extend(blocks.misplaced.drain(..).filter(|_| is_sound));
        Body::Pattern(root)
    }

    pub(super) fn is_too_deep(&self) -> bool {
        self.blocks.open.len() + self.blocks.pending.len() > limits::NESTING + 1
    }

    pub(super) fn open_block(&mut self, brace: Span, prefixes: Prefixes) {
        let prefixes = self.make_room(prefixes);
        self.push_block(brace, prefixes);
    }

    pub(super) fn close_block(&mut self, brace: Span) {
        let [_, .., block] = &self.blocks.open[..] else {
            let fault = Diagnostic::new(&codes::UNOPENED_BLOCK, brace, "this `}` closes no block");
            self.brace_fault(fault.help("open the block with `{`, or remove this"));
            return self.broken_rule(brace, Prefixes::default());
        };
        let (span, opening) = (block.brace.to(brace), block.brace);
        if self.blocks.pending.len() == block.pending {
            let fault = Diagnostic::new(&codes::EMPTY_BLOCK, opening, "this block has no rule");
            self.misplaced(fault.help("write one between `{` and `}`, or remove both"));
        }
        let (node, prefixes) = self.pop_block(span);
        self.push_pending(node, prefixes);
    }

    pub(super) fn rule(&mut self, kind: NodeKind, span: Span, prefixes: Prefixes) {
        let prefixes = self.make_room(prefixes);
        let node = self.add(kind, span);
        self.push_pending(node, prefixes);
    }

    pub(super) fn broken_rule(&mut self, span: Span, prefixes: Prefixes) {
        self.rule(NodeKind::Broken, span, prefixes);
    }

    pub(super) fn collect(&mut self, keyword: Span, name: Name) {
        let Some(rule) = self.last_rule() else { return };
        rule.collected = Some(name);
        rule.span = rule.span.to(name.span);
        if rule.prefixes.not.is_some() {
            self.fault(faults::negated(keyword.to(name.span), "collected"));
        }
    }

    pub(super) fn repeat(&mut self, count: Count) {
        let fault = |message| Diagnostic::new(&codes::MISPLACED_TIMES, count.span, message);
        let is_faulty = self.line_is_faulty;
        let Some(rule) = self.last_rule() else {
            self.misplaced(
                fault("there is nothing above to repeat").help("put `times` under its rule"),
            );
            return self.broken_rule(count.span, Prefixes::default());
        };
        rule.span = rule.span.to(count.span);
        rule.is_broken |= is_faulty;
        match (rule.count.replace(count), rule.prefixes.not) {
            _ if rule.is_broken => {}
            (Some(earlier), _) => self.misplaced(
                fault("the rule above is already repeated")
                    .related(earlier.span, "it is repeated here")
                    .help("to repeat a repetition, put the rule and its `times` in `{` and `}`"),
            ),
            (_, Some(_)) => self.misplaced(faults::negated(count.span, "repeated")),
            _ => {}
        }
    }

    fn last_rule(&mut self) -> Option<&mut Pending> {
        let start = self.blocks.open.last()?.pending;
        self.blocks.pending[start..].last_mut()
    }

    /// Ends what a new rule with `prefixes` does not belong to. Returns those that can hold.
    fn make_room(&mut self, mut prefixes: Prefixes) -> Prefixes {
        let last = self.last_rule().map(|rule| (rule.count.is_some(), rule.is_broken));
        if let Some(after) = prefixes.after {
            match last {
                Some((true, _)) => return prefixes,
                Some((_, true)) => {}
                _ => self.misplaced(
                    Diagnostic::new(
                        &codes::MISPLACED_AFTER,
                        after,
                        "`after` must come right under a `times` line",
                    )
                    .help("it says what separates the rounds of a repetition"),
                ),
            }
            prefixes.after = None;
        }
        if let Some(or) = prefixes.or.filter(|_| last.is_none()) {
            let message =
                format!("there is no rule above for {} to replace", quote(&self.text[or]));
            let help = if self.blocks.open.len() > 1 {
                "to make the whole block an alternative, write `or {`"
            } else {
                "the first alternative has no `or`"
            };
            self.misplaced(Diagnostic::new(&codes::MISPLACED_OR, or, message).help(help));
        }
        self.end_rule();
        if prefixes.or.is_none() {
            self.end_choice();
        }
        prefixes
    }

    fn push_pending(&mut self, node: NodeId, prefixes: Prefixes) {
        let own = self.schema[node];
        self.blocks.pending.push(Pending {
            node,
            span: prefixes.span.map_or(own.span, |first| first.to(own.span)),
            prefixes,
            collected: None,
            count: None,
            is_broken: matches!(own.kind, NodeKind::Broken),
        });
    }

    fn end_rule(&mut self) {
        let start = self.blocks.open.last().map_or(0, |block| block.pending);
        let mut separator: Option<Rule> = None;
        while self.blocks.pending.len() > start
            && let Some(rule) = self.blocks.pending.pop()
        {
            let span = separator.map_or(rule.span, |separator| rule.span.to(separator.span));
            let mut node = rule.node;
            // A separator is not collected. With none, collecting all rounds at once is cheaper.
            let mut collected = rule.collected;
            if let Some(name) = collected.take_if(|_| separator.is_some()) {
                node =
                    self.add(NodeKind::Collect(node, name), self.schema[node].span.to(name.span));
            }
            if let Some(count) = rule.count {
                let separator = separator.map(|separator| separator.node);
                node = self.add(NodeKind::Repeat { item: node, separator, count }, span);
            }
            if let Some(name) = collected {
                node = self.add(NodeKind::Collect(node, name), span);
            }
            if rule.prefixes.not.is_some() {
                node = self.add(NodeKind::Not(node), span);
            } else if rule.prefixes.optionally.is_some() {
                node = self.add(NodeKind::Optional(node), span);
            }
            separator = Some(Rule { span, node });
            self.schema.rules.extend(separator);
        }
        self.blocks.alternatives.extend(separator.map(|rule| rule.node));
    }

    fn end_choice(&mut self) {
        let start = self.blocks.open.last().map_or(0, |block| block.alternatives);
        let step = match self.blocks.alternatives[start..] {
            [] => return,
            [only] => only,
            [first, .., last] => {
                let children =
                    adopt(&mut self.schema.children, &mut self.blocks.alternatives, start);
                self.add(
                    NodeKind::Choice(children),
                    self.schema[first].span.to(self.schema[last].span),
                )
            }
        };
        self.blocks.alternatives.truncate(start);
        self.blocks.steps.push(step);
    }

    fn push_block(&mut self, brace: Span, prefixes: Prefixes) {
        let Blocks { open, steps, alternatives, pending, .. } = &mut self.blocks;
        let (steps, alternatives, pending) = (steps.len(), alternatives.len(), pending.len());
        open.push(Block { brace, prefixes, steps, alternatives, pending });
    }

    fn pop_block(&mut self, span: Span) -> (NodeId, Prefixes) {
        self.end_rule();
        self.end_choice();
        let block = self.blocks.open.pop();
        let (start, prefixes) =
            block.map(|block| (block.steps, block.prefixes)).unwrap_or_default();
        let children = adopt(&mut self.schema.children, &mut self.blocks.steps, start);
        (self.add(NodeKind::Sequence(children), span), prefixes)
    }

    pub(super) fn misplaced(&mut self, fault: Diagnostic) {
        if !self.line_is_faulty && self.blocks.misplaced.len() < limits::DIAGNOSTICS_OF_A_CODE {
            self.blocks.misplaced.push(fault);
        }
        self.line_is_faulty = true;
        self.definition_is_faulty = true;
    }

    fn brace_fault(&mut self, fault: Diagnostic) {
        self.blocks.are_unbalanced = true;
        self.line_is_faulty |= self.blocks.are_doubtful || self.outline_is_faulty;
        self.fault(fault);
    }
}

/// Moves the top of a stack, from `start`, to the tree's children, and returns its place there.
fn adopt(children: &mut Vec<NodeId>, stack: &mut Vec<NodeId>, start: usize) -> Span {
    let first = children.len();
    children.extend(stack.drain(start..));
    Span::new(first, children.len())
}
