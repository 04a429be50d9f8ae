//! Gives a tree other ids and spans.

use pentaglot_core::Span;

use crate::syntax::{NodeId, NodeKind, StatementKind};

pub struct Move<N, S> {
    pub node: N,
    pub span: S,
}

impl<N: Fn(NodeId) -> NodeId, S: Fn(Span) -> Span> Move<N, S> {
    pub fn statement(&self, kind: &mut StatementKind, value: &mut Option<NodeId>) {
        let span = |span: &mut Span| *span = (self.span)(*span);
        *value = value.map(&self.node);
        match kind {
            StatementKind::Version(string) => span(string),
            StatementKind::Import(it) => {
                [&mut it.import_word, &mut it.name, &mut it.version_word, &mut it.version]
                    .into_iter()
                    .for_each(span)
            }
            StatementKind::Value { target, using } => {
                target.iter_mut().for_each(span);
                if let Some(using) = using {
                    span(&mut using.keyword);
                    using.variable.iter_mut().for_each(span);
                }
            }
            StatementKind::If | StatementKind::Else | StatementKind::Leave => {}
        }
    }

    #[inline]
    pub fn node(&self, kind: &mut NodeKind, own_span: &mut Span) {
        let node = |node: &mut NodeId| *node = (self.node)(*node);
        let span = |span: &mut Span| *span = (self.span)(*span);
        span(own_span);
        match kind {
            NodeKind::Hole | NodeKind::Literal(_) | NodeKind::Name => {}
            NodeKind::List(items) => items.iter_mut().for_each(node),
            NodeKind::Group(inner)
            | NodeKind::Negate(inner)
            | NodeKind::Not(inner)
            | NodeKind::Length(inner) => node(inner),
            NodeKind::Chain(first, links) => {
                node(first);
                for link in links {
                    span(&mut link.span);
                    node(&mut link.operand);
                }
            }
            NodeKind::Call(call) => {
                call.receiver.iter_mut().for_each(node);
                span(&mut call.name);
                for argument in &mut call.arguments {
                    argument.name.iter_mut().for_each(span);
                    node(&mut argument.value);
                    argument.comma.iter_mut().for_each(span);
                }
            }
            NodeKind::Member { receiver, name } => {
                node(receiver);
                span(name);
            }
            NodeKind::Index { base, index } => [base, index].into_iter().for_each(node),
            NodeKind::Slice { base, bounds } => {
                node(base);
                bounds.iter_mut().flatten().for_each(node);
            }
        }
    }
}
