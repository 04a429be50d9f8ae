//! A program as it is run.

use pentaglot_core::Span;

use crate::lexer::{NameId, Operator};
use crate::library::Keyword;
use crate::number::Number;

pub struct Compiled {
    pub steps: Vec<Step>,
    pub limits: Vec<Limit>,
}

pub struct Step {
    pub span: Span,
    pub action: Action,
}

pub enum Action {
    Space,
    Newline,
    Eof,
    Int { bounds: [Term; 2], limits: LimitId, target: Option<Cell> },
    Float(Box<FloatForm>),
    String(Term),
    Regex { pattern: Term, target: Option<Cell> },
    Assert(Box<Assertion>),
    Set(Vec<(Cell, Term)>),
    Unset(Vec<NameId>),
    Loop(Box<Loop>),
    If(Test, [Vec<Step>; 2]),
}

pub struct FloatForm {
    pub bounds: [Term; 2],
    pub decimals: Option<[Term; 2]>,
    /// Those of the decimals follow.
    pub limits: LimitId,
    pub notation: Option<Keyword>,
    pub target: Option<Cell>,
}

pub struct Loop {
    pub counter: Option<Cell>,
    pub rounds: Rounds,
    pub separator: Option<Step>,
    pub body: Vec<Step>,
}

pub enum Rounds {
    Count(Term),
    While(Test),
}

/// A variable, or one element of it.
pub struct Cell {
    pub name: NameId,
    pub indices: Vec<Term>,
    pub span: Span,
    /// It has no indices, and nothing reads it, so it need not be set.
    pub is_idle: bool,
}

pub enum Term {
    Number(Number),
    Text(Vec<u8>),
    Cell(Cell),
    Negate(Box<Term>),
    Chain(Box<Term>, Vec<(Operator, Term)>),
    Length(Box<Term>),
    /// Stops the run with this message if it is reached.
    Fault(String),
}

pub enum Test {
    Not(Box<Test>),
    Chain(Box<Test>, Vec<(Operator, Test)>),
    Compare(Box<[Term; 2]>, Operator),
    IsEof,
    Match(Term),
    Unique(Vec<NameId>),
    InArray(Term, NameId),
}

/// A bound that data may or may not reach.
pub struct Limit {
    pub span: Span,
    /// What it bounds: `n`, `the decimals of x`.
    pub subject: String,
    /// How the subject is held against it.
    pub operator: Operator,
}

/// The place of a limit among those of the program. An upper bound follows its lower one.
#[derive(Clone, Copy)]
pub struct LimitId(pub u32);

pub struct Assertion {
    pub test: Test,
    pub span: Span,
    /// Each value that it holds against a constant, and that constant.
    pub limits: Vec<(LimitId, [Term; 2])>,
}

impl LimitId {
    pub fn after(self, others: u32) -> Self {
        Self(self.0 + others)
    }
}

impl Step {
    /// Gives `visit` this and all inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        let inner: [&[Self]; 2] = match &self.action {
            Action::Loop(repetition) => [repetition.separator.as_slice(), &repetition.body],
            Action::If(_, [taken, other]) => [taken, other],
            _ => return,
        };
        inner.into_iter().flatten().for_each(|step| step.walk(visit));
    }
}

impl Action {
    /// The variable that it reads into.
    pub fn target(&self) -> Option<&Cell> {
        match self {
            Self::Int { target, .. } | Self::Regex { target, .. } => target.as_ref(),
            Self::Float(form) => form.target.as_ref(),
            _ => None,
        }
    }
}

impl Term {
    /// Gives `visit` each variable in it, with its term. Those in indices come after theirs.
    pub fn for_each_cell<'a>(&'a self, visit: &mut impl FnMut(&'a Self, &'a Cell)) {
        match self {
            Self::Cell(cell) => {
                visit(self, cell);
                cell.indices.iter().for_each(|index| index.for_each_cell(visit));
            }
            Self::Negate(inner) | Self::Length(inner) => inner.for_each_cell(visit),
            Self::Chain(first, rest) => {
                first.for_each_cell(visit);
                rest.iter().for_each(|(_, operand)| operand.for_each_cell(visit));
            }
            _ => {}
        }
    }
}

impl Test {
    /// Gives `visit` each test in it that has no others inside.
    pub fn for_each_part<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        match self {
            Self::Not(inner) => inner.for_each_part(visit),
            Self::Chain(first, rest) => {
                first.for_each_part(visit);
                rest.iter().for_each(|(_, part)| part.for_each_part(visit));
            }
            _ => visit(self),
        }
    }

    /// The values of such a part.
    pub fn terms(&self) -> &[Term] {
        match self {
            Self::Compare(sides, _) => &**sides,
            Self::Match(term) | Self::InArray(term, _) => std::slice::from_ref(term),
            _ => &[],
        }
    }
}
