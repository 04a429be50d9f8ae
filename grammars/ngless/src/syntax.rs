//! The tree, as flat lists: nothing that walks or drops it needs recursion over an expression.
//! A broken statement has a tree too, with holes where it could not be read.

use std::ops::Range;

use pentaglot_core::Span;
use pentaglot_core::parse::{Reaches, Stuck};

use crate::ids::id;
use crate::lexer::{Lead, Operator, Token, TokenKind};

#[derive(Debug, Default, PartialEq)]
pub struct Script {
    pub tokens: Vec<Token>,
    pub leads: Vec<Lead>,
    pub trivia: Vec<Token>,
    pub reaches: Reaches,
    /// In the order of the text. A block's statements follow the one that opens it.
    pub statements: Vec<Statement>,
    /// Each comes after its parts.
    pub nodes: Vec<Node>,
}

id!(NodeId indexes Node);
id!(StatementId indexes Statement);

#[derive(Debug, PartialEq)]
pub struct Statement {
    pub kind: StatementKind,
    /// Without its block.
    pub span: Span,
    pub tokens: Range<usize>,
    pub nodes: Range<NodeId>,
    /// What is assigned or stands alone, or the condition of an `if`.
    pub value: Option<NodeId>,
    pub flaw: Option<Box<Flaw>>,
    /// How many blocks are around it.
    pub depth: u8,
    /// The first statement after it and its block.
    pub end: StatementId,
}

/// Why a statement is not whole. Its places count the statement's own tokens. With none of these,
/// it is a version that lacks its `ngless`.
#[derive(Debug, PartialEq)]
pub struct Flaw {
    pub too_deep: Option<usize>,
    pub stuck: Vec<Stuck>,
    /// The first token that carries it on to a new line outside any bracket.
    pub bare_break: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatementKind {
    /// Holds the string, with its quotes.
    Version(Span),
    Import(Import),
    If,
    Else,
    /// `discard` or `continue`.
    Leave,
    Value {
        target: Option<Span>,
        using: Option<Using>,
    },
}

/// The strings' spans include their quotes. In a broken statement, what is missing is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Import {
    pub is_local: bool,
    pub import_word: Span,
    pub name: Span,
    pub version_word: Span,
    pub version: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Using {
    pub keyword: Span,
    /// Only a broken statement lacks it.
    pub variable: Option<Span>,
}

#[derive(Debug, PartialEq)]
pub struct Node {
    pub kind: NodeKind,
    pub span: Span,
    /// Its closing bracket is missing.
    pub is_open: bool,
    /// It lies in a hole, so it may not be what was meant, and nothing is reported of it.
    pub is_spoilt: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum NodeKind {
    /// A value that is missing or cannot be read.
    Hole,
    Literal(TokenKind),
    Name,
    List(Vec<NodeId>),
    Group(NodeId),
    Negate(NodeId),
    Not(NodeId),
    Length(NodeId),
    /// Operands with operators between them, which group to the right.
    Chain(NodeId, Vec<Link>),
    Call(Call),
    /// A method without its brackets. Its name may be empty too.
    Member {
        receiver: NodeId,
        name: Span,
    },
    Index {
        base: NodeId,
        index: NodeId,
    },
    Slice {
        base: NodeId,
        bounds: [Option<NodeId>; 2],
    },
}

/// An operator and the operand after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub operator: Operator,
    pub span: Span,
    pub operand: NodeId,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    /// What a method is called on.
    pub receiver: Option<NodeId>,
    pub name: Span,
    pub arguments: Box<[Argument]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Argument {
    pub name: Option<Span>,
    pub value: NodeId,
    /// The comma after it.
    pub comma: Option<Span>,
}

impl Script {
    pub fn call(&self, node: NodeId) -> Option<&Call> {
        match &self.nodes[node].kind {
            NodeKind::Call(call) => Some(call),
            _ => None,
        }
    }

    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        (0..self.nodes.len()).filter_map(|at| self.call(NodeId::new(at)))
    }

    pub fn is_string(&self, node: NodeId) -> bool {
        matches!(self.nodes[node].kind, NodeKind::Literal(TokenKind::String))
    }

    pub fn tokens_of(&self, statement: &Statement) -> &[Token] {
        &self.tokens[statement.tokens.clone()]
    }

    /// The last statement that starts at or before `offset`.
    pub fn statement_before(&self, offset: usize) -> Option<StatementId> {
        let count = self.statements.partition_point(|it| it.span.start() <= offset);
        count.checked_sub(1).map(StatementId::new)
    }

    /// A statement with its block.
    pub fn extent(&self, statement: &Statement) -> Span {
        statement.span.to(self.statements[statement.end.index() - 1].span)
    }

    /// The imports that are whole.
    pub fn imports(&self) -> impl Iterator<Item = (&Statement, Import)> {
        self.statements.iter().filter_map(|statement| match statement.kind {
            StatementKind::Import(import) if statement.is_whole() => Some((statement, import)),
            _ => None,
        })
    }

    /// Whether an edit that replaces `span` would drop a comment.
    pub fn has_comment(&self, span: Span) -> bool {
        let first = self.trivia.partition_point(|it| it.span.start() < span.start());
        let inside = self.trivia[first..].iter().take_while(|it| it.span.start() < span.end());
        inside.into_iter().any(|token| token.kind.is_comment())
    }
}

impl NodeKind {
    #[inline(always)]
    pub fn each_part(&self, mut visit: impl FnMut(NodeId)) {
        match self {
            Self::Hole | Self::Literal(_) | Self::Name => {}
            Self::List(items) => items.iter().copied().for_each(visit),
            Self::Group(inner)
            | Self::Negate(inner)
            | Self::Not(inner)
            | Self::Length(inner)
            | Self::Member { receiver: inner, .. } => visit(*inner),
            Self::Chain(first, links) => {
                visit(*first);
                links.iter().for_each(|link| visit(link.operand));
            }
            Self::Call(call) => {
                call.receiver.into_iter().for_each(&mut visit);
                call.arguments.iter().for_each(|argument| visit(argument.value));
            }
            Self::Index { base, index } => [*base, *index].into_iter().for_each(visit),
            Self::Slice { base, bounds } => {
                visit(*base);
                bounds.iter().flatten().copied().for_each(visit);
            }
        }
    }
}

impl StatementId {
    pub fn next(self) -> Self {
        Self::new(self.index() + 1)
    }
}

impl Statement {
    /// It has no syntax error.
    pub fn is_whole(&self) -> bool {
        self.flaw.is_none()
    }

    /// Its nodes, each after its parts.
    pub fn node_ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (self.nodes.start.index()..self.nodes.end.index()).map(NodeId::new)
    }

    pub fn using(&self) -> Option<Using> {
        match self.kind {
            StatementKind::Value { using, .. } => using,
            _ => None,
        }
    }

    pub fn opens_a_block(&self) -> bool {
        matches!(self.kind, StatementKind::If | StatementKind::Else) || self.using().is_some()
    }

    /// Whether it is sure to be meant as it reads. A lone word may be a keyword being typed.
    pub fn is_step(&self) -> bool {
        self.is_whole() && self.tokens.len() > 1
    }

    /// The version or an import.
    pub fn is_header(&self) -> bool {
        matches!(self.kind, StatementKind::Version(_) | StatementKind::Import(_))
    }
}

impl Call {
    /// The argument at `position`, if it has no name.
    pub fn positional(&self, position: usize) -> Option<NodeId> {
        self.arguments.get(position).filter(|it| it.name.is_none()).map(|it| it.value)
    }

    pub fn first(&self) -> Option<NodeId> {
        self.positional(0)
    }

    pub fn named(&self, text: &str, name: &str) -> Option<Argument> {
        let is_it = |span: Span| span.len() == name.len() && text[span] == *name;
        self.arguments.iter().find(|argument| argument.name.is_some_and(is_it)).copied()
    }
}
