//! The tree, in flat lists. A node's children come before it, and a definition's nodes lie together.

use std::ops::{Index, Range};

use pentaglot_core::Span;

use crate::lexer::Token;
use crate::library::BuiltInSet;

#[derive(Default)]
pub struct Schema {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub definitions: Vec<Definition>,
    pub nodes: Vec<Node>,
    pub children: Vec<NodeId>,
    /// Each rule with its prefixes, repetition and separator.
    pub rules: Vec<Rule>,
    /// Each set's place in `items`.
    pub sets: Vec<Range<usize>>,
    pub items: Vec<Item>,
    /// The literals, one after another, with their escapes read.
    pub strings: String,
    /// Where each name of a collection or variable is first written.
    pub names: Vec<Span>,
    /// Words that may have been meant to define a symbol, so that their uses are no second mistake.
    pub doubtful: Vec<Span>,
    /// The lines that have an error already, in order.
    pub faulty_lines: Vec<Span>,
}

pub struct Definition {
    /// Without its `@`.
    pub name: Option<Span>,
    pub span: Span,
    pub body: Body,
    pub nodes: Range<usize>,
    pub items: Range<usize>,
    /// It has an error, so it is not run.
    pub is_faulty: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Body {
    Pattern(NodeId),
    Set(SetId),
    Missing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SetId(pub u32);

/// An index into the definitions; none until it is resolved, or if it cannot be.
pub type Target = Option<u32>;

#[derive(Clone, Copy)]
pub struct Rule {
    pub span: Span,
    pub node: NodeId,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub kind: NodeKind,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum NodeKind {
    /// A part of `strings`.
    Text(Span),
    Variable(Name),
    Set {
        set: SetId,
        is_negated: bool,
    },
    Start,
    End,
    Call(Target),
    /// A block or a pattern. The span is a part of `children`.
    Sequence(Span),
    Choice(Span),
    Optional(NodeId),
    Not(NodeId),
    Collect(NodeId, Name),
    Repeat {
        item: NodeId,
        separator: Option<NodeId>,
        count: Count,
    },
    /// A rule with a mistake in it.
    Broken,
}

/// The name of a collection or variable.
#[derive(Clone, Copy)]
pub struct Name {
    /// An index into `names`.
    pub id: u32,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Count {
    pub least: u32,
    /// None for `forever`.
    pub most: Option<u32>,
    /// From `times` on.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Item {
    pub kind: ItemKind,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum ItemKind {
    /// One character is a range of one.
    Range(char, char),
    /// Two characters or more.
    Text(Span),
    Variable(Name),
    BuiltIn(&'static BuiltInSet),
    Named(Target),
    Broken,
}

impl Schema {
    pub fn children(&self, children: Span) -> &[NodeId] {
        &self.children[children.range()]
    }

    pub fn items(&self, set: SetId) -> &[Item] {
        &self.items[self.sets[set.index()].clone()]
    }

    pub fn for_each_child(&self, node: NodeId, visit: impl FnMut(NodeId)) {
        let (few, many) = match self[node].kind {
            NodeKind::Sequence(all) | NodeKind::Choice(all) => ([None; 2], self.children(all)),
            NodeKind::Optional(item) | NodeKind::Not(item) | NodeKind::Collect(item, _) => {
                ([Some(item), None], &[][..])
            }
            NodeKind::Repeat { item, separator, .. } => ([Some(item), separator], &[][..]),
            _ => return,
        };
        few.into_iter().flatten().chain(many.iter().copied()).for_each(visit);
    }

    /// The definitions that `definition` names, and where.
    pub fn uses(&self, definition: usize) -> impl Iterator<Item = (usize, Span)> {
        let Definition { nodes, items, .. } = &self.definitions[definition];
        let calls = self.nodes[nodes.clone()].iter().filter_map(|node| match node.kind {
            NodeKind::Call(target) => Some((target? as usize, node.span)),
            _ => None,
        });
        calls.chain(self.items[items.clone()].iter().filter_map(|item| match item.kind {
            ItemKind::Named(target) => Some((target? as usize, item.span)),
            _ => None,
        }))
    }

    /// Each `as name`.
    pub fn collections(&self) -> impl Iterator<Item = Name> {
        self.nodes.iter().filter_map(|node| match node.kind {
            NodeKind::Collect(_, name) => Some(name),
            _ => None,
        })
    }

    /// Each `($name)`.
    pub fn variables(&self) -> impl Iterator<Item = Name> {
        let rules = self.nodes.iter().filter_map(|node| match node.kind {
            NodeKind::Variable(name) => Some(name),
            _ => None,
        });
        rules.chain(self.items.iter().filter_map(|item| match item.kind {
            ItemKind::Variable(name) => Some(name),
            _ => None,
        }))
    }

    /// The last definition that starts at or before `offset`.
    pub fn definition_from(&self, offset: usize) -> Option<&Definition> {
        let after = self.definitions.partition_point(|found| found.span.start() <= offset);
        self.definitions[..after].last()
    }
}

impl Definition {
    pub fn title<'t>(&self, text: &'t str) -> &'t str {
        self.name
            .map(|name| &text[name])
            .filter(|name| !name.trim().is_empty())
            .unwrap_or("(unnamed)")
    }

    pub fn pattern(&self) -> Option<NodeId> {
        match self.body {
            Body::Pattern(root) => Some(root),
            _ => None,
        }
    }

    pub fn set(&self) -> Option<SetId> {
        match self.body {
            Body::Set(set) => Some(set),
            _ => None,
        }
    }
}

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl SetId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Index<NodeId> for Schema {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }
}
