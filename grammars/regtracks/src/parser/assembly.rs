//! Joins rules into nodes. `times`, `after` and `or` each belong to a rule above them, so a rule
//! waits here until the next one shows that it is complete.

use pentaglot_core::Span;

use crate::ids::{Children, NodeId};
use crate::syntax::{Count, Name, NodeKind, Rule, Schema};

/// The stacks that all open blocks share.
#[derive(Default)]
pub struct Assembly {
    steps: Vec<NodeId>,
    alternatives: Vec<NodeId>,
    /// The last rule of each block, then its separator, that one's separator, and so on.
    pending: Vec<Pending>,
    block: Floor,
}

/// Where a block's part of each stack starts.
#[derive(Clone, Copy, Default)]
pub struct Floor {
    steps: usize,
    alternatives: usize,
    pending: usize,
    /// The pattern itself is at 1.
    depth: usize,
}

#[derive(Clone, Copy, Default)]
pub struct Prefixes {
    pub optionally: Option<Span>,
    pub or: Option<Span>,
    pub not: Option<Span>,
    pub after: Option<Span>,
}

/// A rule that a repetition or a separator may still follow.
pub struct Pending {
    pub node: NodeId,
    /// With its prefixes and all that has followed.
    pub span: Span,
    pub is_optional: bool,
    pub is_negated: bool,
    pub collected: Option<Name>,
    pub count: Option<Count>,
    /// Its line may have been meant as anything, such as a `times` line.
    pub is_doubtful: bool,
}

impl Pending {
    pub fn doubtful(node: NodeId, span: Span) -> Self {
        Self {
            node,
            span,
            is_optional: false,
            is_negated: false,
            collected: None,
            count: None,
            is_doubtful: true,
        }
    }
}

impl Assembly {
    /// How many blocks and repetitions with a separator are open.
    pub fn nesting(&self) -> usize {
        (self.block.depth + self.pending.len()).saturating_sub(1)
    }

    pub fn is_in_block(&self) -> bool {
        self.block.depth > 1
    }

    /// Returns the block around the new one.
    pub fn open(&mut self) -> Floor {
        let inner = Floor {
            steps: self.steps.len(),
            alternatives: self.alternatives.len(),
            pending: self.pending.len(),
            depth: self.block.depth + 1,
        };
        std::mem::replace(&mut self.block, inner)
    }

    pub fn close(&mut self, schema: &mut Schema, around: Floor, span: Span) -> NodeId {
        self.end_rule(schema);
        self.end_choice(schema);
        let children = adopt(schema, &mut self.steps, self.block.steps);
        self.block = around;
        schema.add(NodeKind::Sequence(children), span)
    }

    pub fn push(&mut self, rule: Pending) {
        self.pending.push(rule);
    }

    pub fn last_rule(&mut self) -> Option<&mut Pending> {
        self.pending[self.block.pending..].last_mut()
    }

    pub fn end_rule(&mut self, schema: &mut Schema) {
        let mut separator: Option<Rule> = None;
        for rule in self.pending.drain(self.block.pending..).rev() {
            let span = separator.map_or(rule.span, |separator| rule.span.to(separator.span));
            let mut node = rule.node;
            // A separator is not collected. With none, collecting all rounds at once is cheaper.
            let mut collected = rule.collected;
            if let Some(name) = collected.take_if(|_| separator.is_some()) {
                node = schema.add(NodeKind::Collect(node, name), schema[node].span.to(name.span));
            }
            if let Some(count) = rule.count {
                let separator = separator.map(|separator| separator.node);
                node = schema.add(NodeKind::Repeat { item: node, separator, count }, span);
            }
            if let Some(name) = collected {
                node = schema.add(NodeKind::Collect(node, name), span);
            }
            if rule.is_negated {
                node = schema.add(NodeKind::Not(node), span);
            } else if rule.is_optional {
                node = schema.add(NodeKind::Optional(node), span);
            }
            separator = Some(Rule { span, node });
            schema.rules.extend(separator);
        }
        self.alternatives.extend(separator.map(|rule| rule.node));
    }

    pub fn end_choice(&mut self, schema: &mut Schema) {
        let start = self.block.alternatives;
        let step = match self.alternatives[start..] {
            [] => return,
            [only] => only,
            [first, .., last] => {
                let children = adopt(schema, &mut self.alternatives, start);
                schema.add(NodeKind::Choice(children), schema[first].span.to(schema[last].span))
            }
        };
        self.alternatives.truncate(start);
        self.steps.push(step);
    }
}

/// Moves the top of a stack, from `start`, to the tree's children.
fn adopt(schema: &mut Schema, stack: &mut Vec<NodeId>, start: usize) -> Children {
    let first = schema.children.len();
    schema.children.extend(stack.drain(start..));
    Children::from(first..schema.children.len())
}
