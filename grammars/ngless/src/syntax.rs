//! The tree, as flat lists: nothing that walks or drops it needs recursion over an expression.

use std::ops::Range;

use pentaglot_core::Span;

use crate::lexer::{Lead, Operator, Token, TokenKind};

pub struct Script {
    pub tokens: Vec<Token>,
    pub leads: Vec<Lead>,
    pub trivia: Vec<Token>,
    /// In the order of the text. A block's statements follow the one that opens it.
    pub statements: Vec<Statement>,
    /// Each comes after its parts.
    pub nodes: Vec<Node>,
}

pub type NodeId = usize;

pub struct Statement {
    pub kind: StatementKind,
    /// Without its block.
    pub span: Span,
    pub tokens: Range<usize>,
    pub nodes: Range<NodeId>,
    /// It parsed. Otherwise it has no nodes, and its kind is a guess.
    pub is_whole: bool,
    /// How many blocks are around it.
    pub depth: usize,
    /// The index of the first statement after it and its block.
    pub end: usize,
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
    /// Too broken to tell.
    Unknown,
}

/// The spans include the quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Import {
    pub is_local: bool,
    pub name: Span,
    pub version: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Using {
    pub keyword: Span,
    /// Only a broken statement lacks it.
    pub variable: Option<Span>,
}

pub struct Node {
    pub kind: NodeKind,
    pub span: Span,
}

pub enum NodeKind {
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
#[derive(Clone, Copy)]
pub struct Link {
    pub operator: Operator,
    pub span: Span,
    pub operand: NodeId,
}

pub struct Call {
    /// What a method is called on.
    pub receiver: Option<NodeId>,
    pub name: Span,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Copy)]
pub struct Argument {
    pub name: Option<Span>,
    pub value: NodeId,
}

impl Script {
    pub fn call(&self, node: NodeId) -> Option<&Call> {
        match &self.nodes[node].kind {
            NodeKind::Call(call) => Some(call),
            _ => None,
        }
    }

    pub fn tokens_of(&self, statement: &Statement) -> &[Token] {
        &self.tokens[statement.tokens.clone()]
    }

    /// The last statement that starts at or before `offset`.
    pub fn statement_before(&self, offset: usize) -> Option<usize> {
        self.statements.partition_point(|it| it.span.start() <= offset).checked_sub(1)
    }

    /// A statement with its block.
    pub fn extent(&self, statement: &Statement) -> Span {
        statement.span.to(self.statements[statement.end - 1].span)
    }

    pub fn imports(&self) -> impl Iterator<Item = (&Statement, Import)> {
        self.statements.iter().filter_map(|statement| match statement.kind {
            StatementKind::Import(import) => Some((statement, import)),
            _ => None,
        })
    }

    pub fn kind_of(&self, token: usize) -> Option<TokenKind> {
        self.tokens.get(token).map(|token| token.kind)
    }

    /// What the name at `token` is, told from its neighbours, so that it holds in broken text too.
    pub fn usage(&self, statement: &Statement, token: usize) -> Usage {
        let kind = |at: usize| self.kind_of(at).filter(|_| statement.tokens.contains(&at));
        match (token.checked_sub(1).and_then(kind), kind(token + 1)) {
            (Some(TokenKind::Dot), _) => Usage::Method,
            (_, Some(TokenKind::Open)) => Usage::Function,
            (Some(TokenKind::Comma | TokenKind::Open), Some(TokenKind::Assign)) => Usage::Argument,
            (Some(TokenKind::String), _)
                if matches!(
                    kind(statement.tokens.start),
                    Some(TokenKind::Import | TokenKind::Local)
                ) =>
            {
                Usage::Keyword
            }
            _ => Usage::Variable,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Function,
    Method,
    Argument,
    /// The `version` of an import, which is a name anywhere else.
    Keyword,
    Variable,
}

impl Statement {
    /// The value of an assignment, or the condition of an `if`.
    pub fn value(&self) -> Option<NodeId> {
        self.nodes.clone().last()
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
}

impl Call {
    pub fn first(&self) -> Option<NodeId> {
        self.arguments.first().filter(|first| first.name.is_none()).map(|first| first.value)
    }

    pub fn named(&self, text: &str, name: &str) -> Option<Argument> {
        let is_it = |argument: &Argument| argument.name.is_some_and(|span| &text[span] == name);
        self.arguments.iter().copied().find(is_it)
    }
}
