//! From the tree to steps, with variables in slots and constants worked out.

use std::ops::Range;

use pentaglot_core::Span;
use pentaglot_core::wording::quote;
use rustc_hash::FxHashMap;

use crate::lexer::{Level, Operator};
use crate::library::{Keyword, Takes};
use crate::number::Number;
use crate::syntax::{Call, Expr, ExprKind};
use crate::{ChecktestdataAnalysis, constants, strings};

/// The largest number that a program may spell out.
const LITERAL_BITS: usize = 1 << 19;

pub struct Compiled<'a> {
    pub steps: Vec<Step>,
    /// By slot.
    pub names: Vec<&'a str>,
}

pub struct Step {
    pub span: Span,
    pub action: Action,
}

pub enum Action {
    Space,
    Newline,
    Eof,
    Int { bounds: [Term; 2], target: Option<Cell> },
    Float(Box<FloatForm>),
    String(Term),
    Regex { pattern: Term, target: Option<Cell> },
    Assert(Test, Span),
    Set(Vec<(Cell, Term)>),
    Unset(Vec<usize>),
    Loop(Box<Loop>),
    If(Test, [Vec<Step>; 2]),
}

pub struct FloatForm {
    pub bounds: [Term; 2],
    pub decimals: Option<[Term; 2]>,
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
    pub slot: usize,
    pub indices: Vec<Term>,
    pub span: Span,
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
    Unique(Vec<usize>),
    InArray(Term, usize),
}

struct Compiler<'a> {
    analysis: &'a ChecktestdataAnalysis,
    slots: FxHashMap<&'a str, usize>,
    names: Vec<&'a str>,
}

/// The program has no syntax errors, so every command has the arguments that it needs.
pub fn compile(analysis: &ChecktestdataAnalysis) -> Compiled<'_> {
    let commands = &analysis.program.commands;
    let mut compiler = Compiler { analysis, slots: FxHashMap::default(), names: Vec::new() };
    let mut steps = compiler.block(0..commands.len());
    steps.push(Step {
        span: commands.last().map_or(Span::at(0), |last| last.span),
        action: Action::Eof,
    });
    Compiled { steps, names: compiler.names }
}

impl Compiler<'_> {
    fn block(&mut self, range: Range<usize>) -> Vec<Step> {
        let program = &self.analysis.program;
        let step = |at: usize| {
            let command = &program.commands[at];
            let action = if command.block.is_some() {
                self.compound(at)
            } else {
                self.action(&command.call)
            };
            Step { span: command.span, action }
        };
        program.outermost(range).map(step).collect()
    }

    fn compound(&mut self, opener: usize) -> Action {
        let call = &self.analysis.program.commands[opener].call;
        let [body, otherwise] =
            self.analysis.program.branches(opener).map(|commands| self.block(commands));
        let rounds = match call.argument(Takes::Test).map(|test| self.test(test)) {
            Some(test) if call.keyword == Some(Keyword::If) => {
                return Action::If(test, [body, otherwise]);
            }
            Some(test) => Rounds::While(test),
            None => Rounds::Count(
                self.term(&call.arguments[usize::from(call.keyword == Some(Keyword::RepI))]),
            ),
        };
        let separator = call
            .argument(Takes::Separator)
            .and_then(|given| Some(Step { span: given.span, action: self.action(given.call()?) }));
        Action::Loop(Box::new(Loop { counter: self.target(call), rounds, separator, body }))
    }

    fn action(&mut self, call: &Call) -> Action {
        let given = &call.arguments;
        let mut pair = |first: usize| [first, first + 1].map(|at| self.term(&given[at]));
        match call.keyword {
            Some(Keyword::Space) => Action::Space,
            Some(Keyword::Newline) => Action::Newline,
            Some(Keyword::Int) => Action::Int { bounds: pair(0), target: self.target(call) },
            Some(keyword @ (Keyword::Float | Keyword::FloatP)) => {
                Action::Float(Box::new(FloatForm {
                    bounds: pair(0),
                    decimals: (keyword == Keyword::FloatP).then(|| pair(2)),
                    notation: call
                        .argument(Takes::Notation)
                        .and_then(|given| given.call()?.keyword),
                    target: self.target(call),
                }))
            }
            Some(Keyword::String) => Action::String(self.term(&given[0])),
            Some(Keyword::Regex) => {
                Action::Regex { pattern: self.term(&given[0]), target: self.target(call) }
            }
            Some(Keyword::Assert) => Action::Assert(self.test(&given[0]), given[0].span),
            Some(Keyword::Set) => {
                let assignment = |given: &Expr| match &given.kind {
                    ExprKind::Assign { target, value, .. } => {
                        Some((self.cell(target)?, self.term(value)))
                    }
                    _ => None,
                };
                Action::Set(given.iter().filter_map(assignment).collect())
            }
            Some(Keyword::Unset) => {
                Action::Unset(given.iter().map(|name| self.slot(name.span)).collect())
            }
            _ => Action::Eof,
        }
    }

    fn test(&mut self, test: &Expr) -> Test {
        match &test.kind {
            ExprKind::Group(inner) => self.test(inner),
            ExprKind::Not(inner) => Test::Not(self.test(inner).into()),
            ExprKind::Chain(first, links) if test.level() == Some(Level::Logic) => {
                let first = self.test(first).into();
                Test::Chain(
                    first,
                    links.iter().map(|link| (link.operator, self.test(&link.operand))).collect(),
                )
            }
            ExprKind::Chain(left, links) => Test::Compare(
                [self.term(left), self.term(&links[0].operand)].into(),
                links[0].operator,
            ),
            _ => match test.call().map(|call| (call.keyword, &call.arguments[..])) {
                Some((Some(Keyword::Match), [characters])) => Test::Match(self.term(characters)),
                Some((Some(Keyword::Unique), arrays)) => {
                    Test::Unique(arrays.iter().map(|array| self.slot(array.span)).collect())
                }
                Some((Some(Keyword::InArray), [value, array])) => Test::InArray(
                    self.term(value),
                    self.slot(array.variable().map_or(array.span, |(name, _)| name)),
                ),
                _ => Test::IsEof,
            },
        }
    }

    fn term(&mut self, value: &Expr) -> Term {
        let ChecktestdataAnalysis { text, constants, .. } = self.analysis;
        let written = &text[value.span];
        let or_fault = |number: Option<Number>, reason: &str| {
            number.map_or_else(|| Term::Fault(format!("{} {reason}", quote(written))), Term::Number)
        };
        match &value.kind {
            _ if let Some(cell) = self.cell(value) => Term::Cell(cell),
            ExprKind::String => Term::Text(strings::decode(text, value.span, constants).bytes),
            ExprKind::Constant => {
                let constant = constants.get(constants::name(text, value.span));
                or_fault(
                    constant.and_then(|constant| constant.number.clone()),
                    "is no number that problem.yaml defines",
                )
            }
            ExprKind::Group(inner) => self.term(inner),
            ExprKind::Negate(inner) => match self.term(inner) {
                Term::Number(number) => Term::Number(number.negated()),
                inner => Term::Negate(inner.into()),
            },
            ExprKind::Chain(first, links) => {
                let (mut first, mut rest) = (self.term(first), Vec::new());
                for link in links {
                    match (&mut first, self.term(&link.operand)) {
                        (Term::Number(left), Term::Number(right))
                            if rest.is_empty()
                                && let Ok(folded) =
                                    left.apply(link.operator, &right, Number::FOLDED_BITS) =>
                        {
                            *left = folded;
                        }
                        (_, operand) => rest.push((link.operator, operand)),
                    }
                }
                if rest.is_empty() { first } else { Term::Chain(first.into(), rest) }
            }
            ExprKind::Call(call) => Term::Length(self.term(&call.arguments[0]).into()),
            _ => or_fault(Number::literal(written, LITERAL_BITS), "has too many digits"),
        }
    }

    fn target(&mut self, call: &Call) -> Option<Cell> {
        self.cell(call.argument(Takes::Target)?)
    }

    fn cell(&mut self, variable: &Expr) -> Option<Cell> {
        let (name, indices) = variable.variable()?;
        let indices = indices.iter().map(|index| self.term(index)).collect();
        Some(Cell { slot: self.slot(name), indices, span: variable.span })
    }

    fn slot(&mut self, name: Span) -> usize {
        let name = &self.analysis.text[name];
        *self.slots.entry(name).or_insert_with(|| {
            self.names.push(name);
            self.names.len() - 1
        })
    }
}
