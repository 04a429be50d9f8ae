use std::ops::Range;
use std::sync::Arc;

use pentaglot_core::Span;
use pentaglot_core::parse::Reaches;

use crate::lexer::{Level, NameId, Operator, Token, TokenKind};
use crate::library::{Keyword, Takes};

#[derive(Default)]
pub struct Script {
    pub text: Arc<str>,
    pub program: Program,
}

#[derive(Debug, Default)]
pub struct Program {
    pub tokens: Vec<Token>,
    pub comments: Vec<Token>,
    /// Flat, with `ELSE` and `END` among them.
    pub commands: Vec<Command>,
    /// Where each name is first written, by its id.
    pub names: Vec<Span>,
    /// Every block has its own `END`, so the loops are those that were meant.
    pub is_paired: bool,
    pub odd_spaces: Vec<Span>,
    pub reaches: Reaches,
}

#[derive(Debug)]
pub struct Command {
    /// Its keyword is the one that was meant, if it was misspelt.
    pub call: Call,
    pub span: Span,
    pub tokens: Range<usize>,
    /// Its arguments have the right number and forms. If not, the faulty ones are holes.
    pub is_whole: bool,
    /// It is broken where the name of a variable that it sets would stand.
    pub hides_a_name: bool,
    /// How many blocks lie around it.
    pub depth: usize,
    pub block: Option<Block>,
}

/// Indices of commands.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub otherwise: Option<usize>,
    /// The number of commands, if `END` is missing.
    pub end: usize,
}

/// A keyword with its arguments, if it has any.
#[derive(Debug)]
pub struct Call {
    pub keyword: Option<Keyword>,
    pub head: Span,
    pub has_brackets: bool,
    pub arguments: Vec<Expr>,
}

/// Any argument: a value, a test, an assignment or a command.
#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Debug)]
pub enum ExprKind {
    Integer,
    Float,
    String,
    Constant,
    Variable {
        name: Name,
        indices: Vec<Expr>,
    },
    Call(Box<Call>),
    Group(Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Operators of one level. A list, so that a long sum is no deep tree.
    Chain(Box<Expr>, Vec<Link>),
    Assign {
        target: Box<Expr>,
        sign: Span,
        value: Box<Expr>,
    },
    /// What is missing or faulty, with the parts of it that could be read. Nothing checks those.
    Hole(Vec<Expr>),
}

#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub id: NameId,
    pub span: Span,
}

#[derive(Debug)]
pub struct Link {
    pub operator: Operator,
    pub sign: Span,
    pub operand: Expr,
}

/// One place where a variable is written down.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub name: Name,
    /// With its indices.
    pub variable: &'a Expr,
    pub access: Access<'a>,
}

/// How a command uses a variable.
#[derive(Clone, Copy)]
pub enum Access<'a> {
    Read,
    /// By `UNIQUE` or `INARRAY`.
    Search,
    /// By a command that reads data, or as a loop's counter.
    Write(Keyword),
    Assign(&'a Expr),
    Unset,
    /// In a hole, where it may be meant as any of these.
    Unsure,
}

impl Script {
    pub fn name_id(&self, name: &str) -> Option<NameId> {
        NameId::all(self.program.names.len()).find(|&id| self.name(id) == name)
    }

    pub fn name(&self, id: NameId) -> &str {
        &self.text[self.program.names[id.index()]]
    }
}

impl Access<'_> {
    pub fn is_write(self) -> bool {
        matches!(self, Self::Write(_) | Self::Assign(_))
    }

    pub fn may_read(self) -> bool {
        self.is_read() || matches!(self, Self::Unsure)
    }

    pub fn is_read(self) -> bool {
        matches!(self, Self::Read | Self::Search)
    }
}

impl Command {
    pub fn is_loop(&self) -> bool {
        self.block.is_some() && self.call.keyword != Some(Keyword::If)
    }
}

impl Program {
    pub fn token_after(&self, span: Span) -> Option<Token> {
        self.tokens.get(self.tokens.partition_point(|it| it.span.start() < span.end())).copied()
    }

    pub fn token_before(&self, offset: usize) -> Option<Token> {
        self.tokens[..self.tokens.partition_point(|it| it.span.start() < offset)].last().copied()
    }

    /// The command that opens a block, and those in it.
    pub fn whole(&self, opener: usize) -> Range<usize> {
        opener..self.commands[opener].block.map_or(opener + 1, |block| block.end)
    }

    /// The indices of the commands of a block: those up to `ELSE`, and those after it.
    pub fn branches(&self, opener: usize) -> [Range<usize>; 2] {
        match self.commands[opener].block {
            Some(Block { otherwise: Some(at), end }) => [opener + 1..at, at + 1..end],
            Some(Block { end, .. }) => [opener + 1..end, end..end],
            None => [opener..opener, opener..opener],
        }
    }

    /// The commands of `range` that lie in no block of it.
    pub fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let next =
            |&at: &usize| Some(self.commands.get(at)?.block.map_or(at, |block| block.end) + 1);
        std::iter::successors(Some(range.start), next).take_while(move |&at| at < range.end)
    }

    /// A command, with its block if it opens one.
    pub fn extent(&self, at: usize) -> Span {
        let last = self.commands[at].block.map_or(at, |block| block.end);
        self.commands[at].span.to(self.commands[last.min(self.commands.len() - 1)].span)
    }
}

impl Call {
    /// Each argument with what its parameter takes.
    pub fn roles(&self) -> impl Iterator<Item = (Takes, &Expr)> {
        let takes = |at: usize| Some(self.keyword?.word().parameter(at)?.takes);
        self.arguments.iter().enumerate().map_while(move |(at, given)| Some((takes(at)?, given)))
    }

    pub fn argument(&self, wanted: Takes) -> Option<&Expr> {
        self.arguments
            .get(self.keyword?.word().parameters.iter().position(|it| it.takes == wanted)?)
    }

    pub fn separator(&self) -> Option<&Call> {
        self.argument(Takes::Separator)?.call()
    }

    /// Gives `visit` every variable, in the order in which a run gets to them.
    #[inline]
    pub fn for_each_variable<'a>(&'a self, visit: &mut impl FnMut(Mention<'a>)) {
        for (at, argument) in self.arguments.iter().enumerate() {
            let takes = self.keyword.and_then(|it| Some((it, it.word().parameter(at)?.takes)));
            let access = match takes {
                Some((keyword, Takes::Target)) => Access::Write(keyword),
                Some((Keyword::Unset, _)) => Access::Unset,
                Some((_, Takes::Name | Takes::Array)) => Access::Search,
                Some(_) => Access::Read,
                None => Access::Unsure,
            };
            argument.for_each_variable(access, visit);
        }
    }
}

impl Expr {
    pub fn hole(span: Span, parts: Vec<Self>) -> Self {
        Self { span, kind: ExprKind::Hole(parts) }
    }

    /// A number, a string, a constant or a name.
    #[inline]
    pub fn of_token(Token { kind, span }: Token) -> Self {
        let kind = match kind {
            TokenKind::Name(id) | TokenKind::Word(id) => {
                ExprKind::Variable { name: Name { id, span }, indices: Vec::new() }
            }
            TokenKind::Integer => ExprKind::Integer,
            TokenKind::Float => ExprKind::Float,
            TokenKind::String => ExprKind::String,
            _ => ExprKind::Constant,
        };
        Self { span, kind }
    }

    /// Turns it into a hole that holds it.
    pub fn distrust(&mut self) {
        if !self.is_hole() {
            let faulty = std::mem::replace(self, Self::hole(self.span, Vec::new()));
            self.kind = ExprKind::Hole(vec![faulty]);
        }
    }

    pub fn is_hole(&self) -> bool {
        matches!(self.kind, ExprKind::Hole(_))
    }

    /// Its name, if it is a variable without indices.
    pub fn plain_variable(&self) -> Option<Name> {
        self.variable().filter(|(_, indices)| indices.is_empty()).map(|(name, _)| name)
    }

    pub fn call(&self) -> Option<&Call> {
        if let ExprKind::Call(call) = &self.kind { Some(call) } else { None }
    }

    /// Its name and indices, if it is a variable.
    pub fn variable(&self) -> Option<(Name, &[Expr])> {
        if let ExprKind::Variable { name, indices } = &self.kind {
            Some((*name, indices))
        } else {
            None
        }
    }

    pub fn level(&self) -> Option<Level> {
        if let ExprKind::Chain(_, links) = &self.kind {
            Some(links[0].operator.level())
        } else {
            None
        }
    }

    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        match &self.kind {
            ExprKind::Variable { indices: parts, .. } | ExprKind::Hole(parts) => {
                parts.iter().for_each(visit)
            }
            ExprKind::Call(call) => call.arguments.iter().for_each(visit),
            ExprKind::Group(inner) | ExprKind::Negate(inner) | ExprKind::Not(inner) => visit(inner),
            ExprKind::Chain(first, links) => {
                visit(first);
                links.iter().for_each(|link| visit(&link.operand));
            }
            ExprKind::Assign { target, value, .. } => {
                visit(target);
                visit(value);
            }
            _ => {}
        }
    }

    /// Gives `visit` this and all inside it, outermost first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.for_each_child(|child| child.walk(visit));
    }

    /// Most arguments are one token, and need no call.
    #[inline(always)]
    fn for_each_variable<'a>(&'a self, access: Access<'a>, visit: &mut impl FnMut(Mention<'a>)) {
        match &self.kind {
            ExprKind::Integer | ExprKind::Float | ExprKind::String => {}
            ExprKind::Variable { name, indices } if indices.is_empty() => {
                visit(Mention { name: *name, variable: self, access })
            }
            _ => self.for_each_inner_variable(access, visit),
        }
    }

    fn for_each_inner_variable<'a>(
        &'a self,
        access: Access<'a>,
        visit: &mut impl FnMut(Mention<'a>),
    ) {
        match &self.kind {
            ExprKind::Call(call) => call.for_each_variable(visit),
            ExprKind::Assign { target, value, .. } => {
                value.for_each_variable(Access::Read, visit);
                target.for_each_variable(Access::Assign(value), visit);
            }
            ExprKind::Hole(_) => self.walk(&mut |variable| {
                if let Some((name, _)) = variable.variable() {
                    visit(Mention { name, variable, access: Access::Unsure });
                }
            }),
            ExprKind::Variable { name, indices } => {
                indices.iter().for_each(|index| index.for_each_variable(Access::Read, visit));
                visit(Mention { name: *name, variable: self, access });
            }
            _ => self.for_each_child(|child| child.for_each_variable(Access::Read, visit)),
        }
    }
}
