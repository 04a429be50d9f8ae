//! Stores the nodes that the grammar reads, and marks those that a syntax error puts in doubt.

use std::cell::RefCell;

use pentaglot_core::Span;

use crate::lexer::{Token, TokenKind};
use crate::syntax::{Call, Node, NodeId, NodeKind};

pub struct Tree {
    nodes: RefCell<Vec<Node>>,
}

/// A closing bracket, or the place where it is missing.
#[derive(Clone, Copy)]
pub struct Closer(pub Span);

impl Tree {
    pub fn with_capacity(nodes: usize) -> Self {
        Self { nodes: RefCell::new(Vec::with_capacity(nodes)) }
    }

    pub fn take_nodes(&self) -> Vec<Node> {
        self.nodes.take()
    }

    pub fn next_id(&self) -> NodeId {
        NodeId::new(self.nodes.borrow().len())
    }

    pub fn map_from<T>(&self, first: NodeId, map: impl Fn(&Node) -> T) -> Vec<T> {
        self.nodes.borrow()[first.index()..].iter().map(map).collect()
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.nodes.borrow()[node].span
    }

    pub fn add(&self, kind: NodeKind, span: Span) -> NodeId {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push(Node { kind, span, is_open: false, is_spoilt: false });
        NodeId::new(nodes.len() - 1)
    }

    pub fn extend(&self, nodes: impl Iterator<Item = (NodeKind, Span)>) {
        let whole = |(kind, span)| Node { kind, span, is_open: false, is_spoilt: false };
        self.nodes.borrow_mut().extend(nodes.map(whole));
    }

    pub fn word(&self, token: Token) -> NodeId {
        let is_name = token.kind == TokenKind::Name;
        self.add(if is_name { NodeKind::Name } else { NodeKind::Literal(token.kind) }, token.span)
    }

    /// Adds a node that spoils all that lies in `span`.
    pub fn spoilt(&self, kind: NodeKind, span: Span) -> NodeId {
        let node = self.add(kind, span);
        self.spoil_from(span.start());
        node
    }

    pub fn spoil_from(&self, start: usize) {
        for node in self.nodes.borrow_mut().iter_mut().rev() {
            // An empty node lies at the end of the token before it.
            let is_before = node.span.end() <= start && node.span.start() < start;
            let has_the_rest = node.is_spoilt && node.span.start() <= start;
            if is_before || has_the_rest {
                break;
            }
            node.is_spoilt = true;
        }
    }

    /// A value with what could not be read after it.
    pub fn with_junk(&self, value: NodeId, junk: Option<Span>) -> NodeId {
        junk.map_or(value, |junk| self.spoilt(NodeKind::Hole, self.span(value).to(junk)))
    }

    /// Like `with_junk`, but a call that is closed stands, whatever follows it in its statement.
    pub fn before_junk(&self, value: NodeId, junk: Option<Span>) -> NodeId {
        let Some(junk) = junk else { return value };
        if !matches!(self.nodes.borrow()[value].kind, NodeKind::Call(_)) {
            return self.with_junk(value, Some(junk));
        }
        self.spoil_after(value);
        value
    }

    fn spoil_after(&self, node: NodeId) {
        self.nodes.borrow_mut()[node.index() + 1..].iter_mut().for_each(|it| it.is_spoilt = true);
    }

    /// Adds a node that ends in a bracket. Without that bracket, its end is in doubt.
    pub fn bracketed(&self, kind: NodeKind, start: Span, Closer(end): Closer) -> NodeId {
        if !end.is_empty() {
            return self.add(kind, start.to(end));
        }
        let doubtful = match &kind {
            NodeKind::Call(call) => self.doubtful_argument(call),
            NodeKind::List(_) => None,
            _ => Some(start),
        };
        let is_list_or_call = matches!(kind, NodeKind::Call(_) | NodeKind::List(_));
        doubtful.into_iter().for_each(|span| self.spoil_from(span.start()));
        let node = self.add(kind, start.to(end));
        let added = &mut self.nodes.borrow_mut()[node];
        (added.is_open, added.is_spoilt) = (true, !is_list_or_call);
        node
    }

    /// The last argument of an open call, if the call may have been meant to end inside it.
    fn doubtful_argument(&self, call: &Call) -> Option<Span> {
        let last = &self.nodes.borrow()[call.arguments.last()?.value];
        let is_plain = matches!(
            last.kind,
            NodeKind::Name | NodeKind::Literal(_) | NodeKind::List(_) | NodeKind::Call(_)
        );
        (!is_plain).then_some(last.span)
    }
}
