//! The tree, in flat lists. A node's children come before it, and a definition's nodes lie together.

use std::ops::Index;

use pentaglot_core::Span;
use pentaglot_core::cycles::Reference;

use crate::ids::{Children, DefinitionId, Items, NameId, NodeId, Nodes, Pooled, SetId};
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
    pub sets: Vec<Items>,
    pub items: Vec<Item>,
    /// The literals, one after another, with their escapes read.
    pub strings: String,
    /// Where each name of a collection or variable is first written.
    pub names: Vec<Span>,
    /// Words that may have been meant to define a symbol, so that their uses are no second mistake.
    pub doubtful: Vec<Span>,
    /// The lines that could not be read, in order.
    pub unread_lines: Vec<Span>,
    /// Text that is unknown, or still to be typed, may define and use any symbol.
    pub is_open: bool,
}

pub struct Definition {
    /// Without its `@`.
    pub name: Option<Span>,
    pub span: Span,
    pub body: Body,
    pub nodes: Nodes,
    pub items: Items,
    /// It has an error, so it is not run.
    pub is_faulty: bool,
    /// An error leaves it uncertain which rule follows or holds which.
    pub is_misshapen: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Body {
    Pattern(NodeId),
    Set(SetId),
    Missing,
}

/// None until it is resolved, or if it cannot be.
pub type Target = Option<DefinitionId>;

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
    Text(Pooled),
    Variable(Name),
    Set {
        set: SetId,
        is_negated: bool,
    },
    Start,
    End,
    Call(Target),
    /// A block or a pattern.
    Sequence(Children),
    Choice(Children),
    Optional(NodeId),
    Not(NodeId),
    Collect(NodeId, Name),
    Repeat {
        item: NodeId,
        separator: Option<NodeId>,
        count: Count,
    },
    /// A hole: a rule with a mistake in it, or one that is unknown.
    Broken,
}

/// The name of a collection or variable.
#[derive(Clone, Copy)]
pub struct Name {
    pub id: NameId,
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
    Text(Pooled),
    Variable(Name),
    BuiltIn(&'static BuiltInSet),
    Named(Target),
    Broken,
}

impl Schema {
    pub fn add(&mut self, kind: NodeKind, span: Span) -> NodeId {
        self.nodes.push(Node { kind, span });
        NodeId::from(self.nodes.len() - 1)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = DefinitionId> + use<> {
        (0..self.definitions.len()).map(DefinitionId::from)
    }

    pub fn items(&self, set: SetId) -> &[Item] {
        &self[self.sets[set.index()]]
    }

    /// The rule that `node` collects, or else `node` itself.
    pub fn uncollected(&self, node: NodeId) -> NodeId {
        match self[node].kind {
            NodeKind::Collect(item, _) => item,
            _ => node,
        }
    }

    /// From the first of `nodes` to the last.
    pub fn span_of(&self, nodes: &[NodeId]) -> Option<Span> {
        Some(self[*nodes.first()?].span.to(self[*nodes.last()?].span))
    }

    pub fn for_each_child(&self, node: NodeId, visit: impl FnMut(NodeId)) {
        let (few, many) = match self[node].kind {
            NodeKind::Sequence(all) | NodeKind::Choice(all) => ([None; 2], &self[all]),
            NodeKind::Optional(item) | NodeKind::Not(item) | NodeKind::Collect(item, _) => {
                ([Some(item), None], &[][..])
            }
            NodeKind::Repeat { item, separator, .. } => ([Some(item), separator], &[][..]),
            _ => return,
        };
        few.into_iter().flatten().chain(many.iter().copied()).for_each(visit);
    }

    /// The definitions that `from` names.
    pub fn uses(&self, from: DefinitionId) -> impl Iterator<Item = Reference<DefinitionId>> {
        let Definition { nodes, items, .. } = self[from];
        let calls = self[nodes].iter().filter_map(move |node| match node.kind {
            NodeKind::Call(target) => Some(Reference { from, to: target?, span: node.span }),
            _ => None,
        });
        calls.chain(self[items].iter().filter_map(move |item| match item.kind {
            ItemKind::Named(target) => Some(Reference { from, to: target?, span: item.span }),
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

    /// Its pattern, if that has no error.
    pub fn runnable(&self) -> Option<NodeId> {
        self.pattern().filter(|_| !self.is_faulty)
    }

    pub fn set(&self) -> Option<SetId> {
        match self.body {
            Body::Set(set) => Some(set),
            _ => None,
        }
    }
}

macro_rules! index {
    ($($id:ty => $output:ty, $list:ident[$place:ident];)+) => {$(
        impl Index<$id> for Schema {
            type Output = $output;

            fn index(&self, id: $id) -> &$output {
                &self.$list[id.$place()]
            }
        }
    )+};
}

index! {
    DefinitionId => Definition, definitions[index];
    NodeId => Node, nodes[index];
    Nodes => [Node], nodes[range];
    Children => [NodeId], children[range];
    Items => [Item], items[range];
    Pooled => str, strings[range];
}
