//! From the tree to steps, with constants worked out.

use std::ops::Range;

use pentaglot_core::Span;
use pentaglot_core::wording::{excerpt, quote};

use super::steps::{
    Action, Assertion, Cell, Compiled, FloatForm, Limit, LimitId, Loop, Rounds, Step, Term, Test,
};
use crate::lexer::{Level, NameId, Operator};
use crate::library::{Keyword, Takes};
use crate::number::Number;
use crate::strings;
use crate::syntax::{Access, Call, Expr, ExprKind, Script};

/// The largest number that a program may spell out.
const LITERAL_BITS: usize = 1 << 19;

struct Compiler<'a> {
    script: &'a Script,
    /// By name.
    usage: Vec<Usage>,
    limits: Vec<Limit>,
}

#[derive(Clone, Copy, Default)]
struct Usage {
    is_read: bool,
    writes: usize,
    /// Its last write gives it a value that no data has a part in.
    is_constant: bool,
}

/// The program has no syntax errors, so every command has the arguments that it needs.
pub fn compile(script: &Script) -> Compiled {
    let commands = &script.program.commands;
    let usage = vec![Usage::default(); script.program.names.len()];
    let mut compiler = Compiler { script, usage, limits: Vec::new() };
    for command in commands {
        command.call.for_each_variable(&mut |mention| {
            let is_constant =
                matches!(mention.access, Access::Assign(value) if compiler.is_constant(value));
            let usage = &mut compiler.usage[mention.name.id.index()];
            usage.is_read |= mention.access.is_read();
            if mention.access.is_write() {
                (usage.writes, usage.is_constant) = (usage.writes + 1, is_constant);
            }
        });
    }
    let mut steps = compiler.block(0..commands.len());
    steps.push(Step {
        span: commands.last().map_or(Span::at(0), |last| last.span),
        action: Action::Eof,
    });
    Compiled { steps, limits: compiler.limits }
}

impl Compiler<'_> {
    fn block(&mut self, range: Range<usize>) -> Vec<Step> {
        let program = &self.script.program;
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
        let call = &self.script.program.commands[opener].call;
        let [body, otherwise] =
            self.script.program.branches(opener).map(|commands| self.block(commands));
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
            Some(Keyword::Int) => Action::Int {
                bounds: pair(0),
                limits: self.limits_of(call),
                target: self.target(call),
            },
            Some(keyword @ (Keyword::Float | Keyword::FloatP)) => {
                Action::Float(Box::new(FloatForm {
                    bounds: pair(0),
                    decimals: (keyword == Keyword::FloatP).then(|| pair(2)),
                    limits: self.limits_of(call),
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
            Some(Keyword::Assert) => {
                let mut limits = Vec::new();
                self.asserted_limits(&given[0], &mut limits);
                Action::Assert(
                    Assertion { test: self.test(&given[0]), span: given[0].span, limits }.into(),
                )
            }
            Some(Keyword::Set) => {
                let assignment = |given: &Expr| match &given.kind {
                    ExprKind::Assign { target, value, .. } => {
                        Some((self.cell(target)?, self.term(value)))
                    }
                    _ => None,
                };
                Action::Set(given.iter().filter_map(assignment).collect())
            }
            Some(Keyword::Unset) => Action::Unset(names(given)),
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
                Some((Some(Keyword::Unique), arrays)) => Test::Unique(names(arrays)),
                Some((Some(Keyword::InArray), [value, array]))
                    if let Some((name, _)) = array.variable() =>
                {
                    Test::InArray(self.term(value), name.id)
                }
                _ => Test::IsEof,
            },
        }
    }

    fn term(&mut self, value: &Expr) -> Term {
        let text = &*self.script.text;
        let written = &text[value.span];
        let or_fault = |number: Option<Number>, reason: &str| {
            number.map_or_else(|| Term::Fault(format!("{} {reason}", quote(written))), Term::Number)
        };
        match &value.kind {
            _ if let Some(cell) = self.cell(value) => Term::Cell(cell),
            ExprKind::String => Term::Text(strings::decode(text, value.span).bytes),
            ExprKind::Constant => or_fault(None, "is no constant that problem.yaml defines"),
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
        let is_idle = indices.is_empty() && !self.usage[name.id.index()].is_read;
        let indices = indices.iter().map(|index| self.term(index)).collect();
        Some(Cell { name: name.id, indices, span: variable.span, is_idle })
    }

    fn is_constant(&self, value: &Expr) -> bool {
        let mut is_constant = true;
        value.walk(&mut |part| {
            let usage = part.variable().map(|(name, _)| self.usage[name.id.index()]);
            is_constant &= usage.is_none_or(|usage| usage.is_constant && usage.writes == 1);
        });
        is_constant
    }

    fn limit(&mut self, bound: &Expr, subject: String, operator: Operator) -> LimitId {
        self.limits.push(Limit { span: bound.span, subject, operator });
        LimitId(self.limits.len() as u32 - 1)
    }

    /// Those of a command that reads a number.
    fn limits_of(&mut self, call: &Call) -> LimitId {
        let first = LimitId(self.limits.len() as u32);
        let target = call.argument(Takes::Target);
        let subject =
            target.map_or("the number".to_owned(), |it| excerpt(&self.script.text[it.span], 40));
        let bounds =
            call.roles().filter(|(takes, _)| matches!(takes, Takes::Integer | Takes::Number));
        for (at, (_, bound)) in bounds.enumerate() {
            let subject = if at < 2 { subject.clone() } else { format!("decimals of {subject}") };
            self.limit(
                bound,
                subject,
                if at % 2 == 0 { Operator::AtLeast } else { Operator::AtMost },
            );
        }
        first
    }

    /// The comparisons with constants that must all hold for `test` to.
    fn asserted_limits(&mut self, test: &Expr, limits: &mut Vec<(LimitId, [Term; 2])>) {
        match &test.kind {
            ExprKind::Chain(_, links) if links.iter().any(|it| it.operator == Operator::Or) => {}
            ExprKind::Chain(left, links) if test.level() == Some(Level::Comparison) => {
                let (operator, right) = (links[0].operator, &links[0].operand);
                let (subject, operator, bound) =
                    match (self.is_constant(left), self.is_constant(right)) {
                        _ if matches!(operator, Operator::Equal | Operator::Unequal) => return,
                        (false, true) => (&**left, operator, right),
                        (true, false) => (right, operator.mirrored(), &**left),
                        _ => return,
                    };
                let limit =
                    self.limit(bound, excerpt(&self.script.text[subject.span], 40), operator);
                limits.push((limit, [self.term(subject), self.term(bound)]));
            }
            ExprKind::Chain(..) | ExprKind::Group(_) => {
                test.for_each_child(|part| self.asserted_limits(part, limits));
            }
            _ => {}
        }
    }
}

fn names(variables: &[Expr]) -> Vec<NameId> {
    variables.iter().filter_map(|variable| Some(variable.variable()?.0.id)).collect()
}
