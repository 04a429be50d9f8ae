use std::ops::Range;

use pentaglot_core::Span;

use crate::lexer::{Level, Operator, Token};
use crate::library::{Keyword, Takes};

pub struct Program {
    pub tokens: Vec<Token>,
    pub comments: Vec<Token>,
    /// Flat, with `ELSE` and `END` among them.
    pub commands: Vec<Command>,
}

pub struct Command {
    /// Its keyword is the one that was meant, if it was misspelt.
    pub call: Call,
    pub span: Span,
    pub tokens: Range<usize>,
    /// Its arguments have the right number and forms. If not, it has none.
    pub is_whole: bool,
    /// How many blocks lie around it.
    pub depth: usize,
    pub block: Option<Block>,
}

/// Indices of commands.
#[derive(Clone, Copy)]
pub struct Block {
    pub otherwise: Option<usize>,
    /// The number of commands, if `END` is missing.
    pub end: usize,
}

/// A keyword with its arguments, if it has any.
pub struct Call {
    pub keyword: Option<Keyword>,
    pub head: Span,
    pub has_brackets: bool,
    pub arguments: Vec<Expr>,
}

/// Any argument: a value, a test, an assignment or a command.
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

pub enum ExprKind {
    Integer,
    Float,
    String,
    Constant,
    Variable {
        name: Span,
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
}

pub struct Link {
    pub operator: Operator,
    pub sign: Span,
    pub operand: Expr,
}

/// How a command uses a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    Unset,
}

impl Program {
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
        self.roles().find(|&(takes, _)| takes == wanted).map(|(_, argument)| argument)
    }

    pub fn separator(&self) -> Option<&Call> {
        self.argument(Takes::Separator)?.call()
    }

    /// Gives `visit` every variable, with its name and what is done to it.
    pub fn for_each_variable<'a>(&'a self, visit: &mut impl FnMut(Span, &'a Expr, Access)) {
        for (takes, argument) in self.roles() {
            let access = match takes {
                Takes::Target => Access::Write,
                Takes::Name if self.keyword == Some(Keyword::Unset) => Access::Unset,
                _ => Access::Read,
            };
            argument.for_each_variable(access, visit);
        }
    }
}

impl Expr {
    pub fn call(&self) -> Option<&Call> {
        if let ExprKind::Call(call) = &self.kind { Some(call) } else { None }
    }

    /// Its name and indices, if it is a variable.
    pub fn variable(&self) -> Option<(Span, &[Expr])> {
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
            ExprKind::Variable { indices, .. } => indices.iter().for_each(visit),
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

    fn for_each_variable<'a>(
        &'a self,
        access: Access,
        visit: &mut impl FnMut(Span, &'a Expr, Access),
    ) {
        match &self.kind {
            ExprKind::Call(call) => return call.for_each_variable(visit),
            ExprKind::Assign { target, value, .. } => {
                value.for_each_variable(Access::Read, visit);
                return target.for_each_variable(Access::Write, visit);
            }
            ExprKind::Variable { name, .. } => visit(*name, self, access),
            _ => {}
        }
        self.for_each_child(|child| child.for_each_variable(Access::Read, visit));
    }
}
