use pentaglot_core::{Highlight, Kind};
use rustc_hash::FxHashMap;

use crate::lexer::{TokenKind, is_number};
use crate::names;
use crate::program::Program;
use crate::syntax::{ItemKind, NodeKind};

pub fn highlights(program: &Program) -> Vec<Highlight> {
    let Program { text, schema, .. } = program;
    // What the tree knows of a word, by where it starts.
    let mut known: FxHashMap<usize, Kind> = FxHashMap::default();
    for definition in &schema.definitions {
        let starts =
            definition.name.into_iter().flat_map(|name| [definition.span.start(), name.start()]);
        known.extend(starts.map(|start| (start, names::kind(definition))));
    }
    for item in &schema.items {
        match item.kind {
            ItemKind::BuiltIn(_) | ItemKind::Named(_) => {
                known.extend([(item.span.start(), Kind::Type)])
            }
            ItemKind::Range(..) => {
                known.extend([item.span.start(), item.span.end() - 1].map(|at| (at, Kind::String)))
            }
            _ => {}
        }
    }
    let calls = schema.nodes.iter().filter(|node| matches!(node.kind, NodeKind::Call(_)));
    known.extend(calls.map(|node| (node.span.start(), Kind::Function)));
    known.extend(schema.collections().map(|name| (name.span.start(), Kind::Variable)));
    known.extend(schema.variables().map(|name| (name.span.start() - "($".len(), Kind::Variable)));

    let mut highlights: Vec<Highlight> =
        schema.comments.iter().map(|&span| Highlight { span, kind: Kind::Comment }).collect();
    for token in &schema.tokens {
        let kind = match token.kind {
            _ if let Some(&kind) = known.get(&token.span.start()) => kind,
            TokenKind::Keyword(_) => Kind::Keyword,
            TokenKind::Bars | TokenKind::Open | TokenKind::Close => Kind::Operator,
            TokenKind::Literal | TokenKind::UnclosedLiteral | TokenKind::Character => Kind::String,
            _ if is_number(text, *token) => Kind::Number,
            _ => continue,
        };
        highlights.push(Highlight { span: token.span, kind });
    }
    highlights.sort_by_key(|highlight| highlight.span);
    highlights
}
