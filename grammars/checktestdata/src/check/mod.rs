//! Follows the program as a run would, to find the faults that wait for data to reach them.

mod conditions;
mod facts;
mod loops;
mod texts;
mod values;

use std::ops::Range;

use pentaglot_core::{Diagnostic, Edit, Report, Span};
use rustc_hash::FxHashSet;

pub use facts::{Fact, Fixed, Known, Types};

use crate::constants::Constants;
use crate::lexer::TokenKind;
use crate::library::{Class, Keyword, Takes};
use crate::number::Number;
use crate::syntax::{Access, Call, Command, Expr, ExprKind, Program};
use crate::{ChecktestdataAnalysis, codes};
use facts::Facts;

struct Checker<'a, 'r> {
    text: &'a str,
    program: &'a Program,
    constants: &'a Constants,
    report: &'r mut Report,
    facts: Facts<'a>,
    /// How many branches and loops lie around this place, any of which a run may pass by.
    guards: usize,
    /// Constants show that no run gets here, so values that would stop it do no harm.
    is_dead: bool,
    eof: Option<Span>,
    /// The strings in variables that have been checked as patterns.
    patterns: FxHashSet<Span>,
    has_told_of_constants: bool,
    probe: Option<Probe<'a>>,
}

/// What is known at one place.
#[derive(Default)]
pub struct Probe<'a> {
    offset: usize,
    /// The variables that may have a value.
    pub variables: Option<Vec<(&'a str, Fact)>>,
    /// The values that touch the place, innermost first.
    pub values: Vec<(Span, Known)>,
}

pub fn check(text: &str, program: &Program, constants: &Constants, report: &mut Report) {
    Checker::new(text, program, constants, report).block(0..program.commands.len());
    loops::check(text, program, report);
}

pub fn probe(analysis: &ChecktestdataAnalysis, offset: usize) -> Probe<'_> {
    let ChecktestdataAnalysis { text, program, constants, .. } = analysis;
    let mut unheard = Report::new("");
    let mut checker = Checker::new(text, program, constants, &mut unheard);
    checker.probe = Some(Probe { offset, ..Probe::default() });
    checker.block(0..program.commands.len());
    checker.reach(usize::MAX);
    checker.probe.unwrap_or_default()
}

impl<'a, 'r> Checker<'a, 'r> {
    fn new(
        text: &'a str,
        program: &'a Program,
        constants: &'a Constants,
        report: &'r mut Report,
    ) -> Self {
        Self {
            text,
            program,
            constants,
            report,
            facts: Facts::default(),
            guards: 0,
            is_dead: false,
            eof: None,
            patterns: FxHashSet::default(),
            has_told_of_constants: false,
            probe: None,
        }
    }

    fn block(&mut self, range: Range<usize>) {
        let program = self.program;
        for at in program.outermost(range.clone()) {
            let command = &program.commands[at];
            self.reach(command.span.end());
            if !command.is_whole {
                self.assume_set(command);
            }
            match command.call.keyword {
                _ if command.block.is_none() => self.command(&command.call),
                Some(Keyword::If) => self.branches(at),
                _ => self.rounds(at),
            }
        }
        self.reach(program.commands.get(range.end).map_or(usize::MAX, |end| end.span.start()));
    }

    fn reach(&mut self, offset: usize) {
        if let Some(probe) = &mut self.probe
            && probe.offset <= offset
            && probe.variables.is_none()
        {
            probe.variables =
                Some(self.facts.set().map(|(name, fact)| (name, fact.clone())).collect());
        }
    }

    /// A broken command may have set any variable that it names.
    fn assume_set(&mut self, command: &Command) {
        let tokens = &self.program.tokens[command.tokens.clone()];
        for token in
            tokens.iter().filter(|token| matches!(token.kind, TokenKind::Name | TokenKind::Word))
        {
            self.facts.merge(&self.text[token.span], Fact::anything());
        }
    }

    fn command(&mut self, call: &'a Call) {
        let Some(keyword) = call.keyword else { return };
        if keyword.word().class == Class::Reader
            && let Some(eof) = self.eof.take()
        {
            let message =
                format!("`{}` comes after `EOF`, when no data is left", keyword.word().name);
            self.doubt(
                Diagnostic::new(&codes::AFTER_EOF, call.head, message)
                    .related(eof, "the data ends here"),
            );
        }
        match (keyword, &call.arguments[..]) {
            (Keyword::Eof, _) => self.eof = Some(call.head),
            (Keyword::Int, [min, max, ..]) => {
                let bounds = [min, max]
                    .map(|bound| self.integer(bound, "the bounds of `INT` must be integers"));
                self.interval([min, max], bounds);
            }
            (Keyword::Float | Keyword::FloatP, [min, max, rest @ ..]) => {
                let bounds = [min, max].map(|bound| self.number(bound, "a bound must be a number"));
                self.interval([min, max], bounds);
                if let (Keyword::FloatP, [fewest, most, ..]) = (keyword, rest) {
                    let counts =
                        [fewest, most].map(|count| self.count(count, "a number of decimals"));
                    self.interval([fewest, most], counts);
                }
            }
            (Keyword::String, [text]) => _ = self.string(text, "`STRING` takes a string"),
            (Keyword::Regex, [pattern, ..]) => self.pattern(pattern),
            (Keyword::Assert, [test]) => _ = self.test(test),
            (Keyword::Set, assignments) => {
                for assignment in assignments {
                    if let ExprKind::Assign { target, value, .. } = &assignment.kind {
                        let known = self.value(value);
                        self.assign(target, known);
                    }
                }
            }
            (Keyword::Unset, names) => {
                names
                    .iter()
                    .for_each(|name| self.facts.put(&self.text[name.span], Fact::unset(name.span)));
            }
            _ => {}
        }
        if let Some(target) = call.argument(Takes::Target) {
            self.assign(target, Types::read_by(keyword).into());
        }
    }

    fn assign(&mut self, target: &'a Expr, known: Known) {
        let Some((name, indices)) = target.variable() else { return };
        self.indices(indices);
        self.note(target.span, &known);
        self.facts.assign(&self.text[name], indices.len(), known);
    }

    fn interval(&mut self, [min, max]: [&Expr; 2], bounds: [Known; 2]) {
        let [Some(least), Some(most)] = bounds.each_ref().map(Known::number) else { return };
        if least > most {
            let message = format!("nothing is at least {least} and at most {most}");
            let swap = [
                Edit::replace(min.span, &self.text[max.span]),
                Edit::replace(max.span, &self.text[min.span]),
            ];
            let fault = Diagnostic::new(&codes::EMPTY_INTERVAL, min.span.to(max.span), message);
            self.doubt(fault.help("the lower bound comes first").fix("Swap the bounds", swap));
        }
    }

    fn count(&mut self, count: &'a Expr, noun: &str) -> Known {
        let known = self.value(count);
        let known = match known.types.may_be(Types::INTEGER) {
            true => known,
            false => self.refuse_as_integer(count, &known, &format!("{noun} must be an integer")),
        };
        let message = match known.number() {
            Some(value) if *value < Number::Int(0) => {
                format!("{noun} cannot be negative, and this is {value}")
            }
            Some(value) if *value > Number::Int(u32::MAX.into()) => {
                format!("{noun} must be below 2^32, and this is {value}")
            }
            _ => return known,
        };
        self.doubt(Diagnostic::new(&codes::IMPOSSIBLE_VALUE, count.span, message));
        Types::INTEGER.into()
    }

    fn branches(&mut self, opener: usize) {
        let holds = self.program.commands[opener]
            .call
            .argument(Takes::Test)
            .and_then(|test| self.test(test));
        let [taken, other] = self.program.branches(opener);
        if other.is_empty() {
            let mark = self.facts.mark();
            self.guarded(holds == Some(false), |checker| checker.block(taken));
            return self.facts.make_optional(mark);
        }
        let changes = [(taken, false), (other, true)].map(|(commands, dead_if)| {
            let mark = self.facts.mark();
            self.guarded(holds == Some(dead_if), |checker| checker.block(commands));
            self.facts.take_back(mark)
        });
        self.facts.join(changes);
    }

    fn rounds(&mut self, opener: usize) {
        let call = &self.program.commands[opener].call;
        if let Some(counter) = call.argument(Takes::Target) {
            self.assign(counter, Types::INTEGER.into());
        }
        let count = call.argument(Takes::Integer).map(|count| self.count(count, "a count"));
        let [body, _] = self.program.branches(opener);
        let mark = self.facts.mark();
        self.guarded(
            count.is_some_and(|count| count.number() == Some(&Number::Int(0))),
            |checker| {
                checker.assume_earlier_rounds(opener..body.end);
                checker.is_dead |=
                    call.argument(Takes::Test).and_then(|test| checker.test(test)) == Some(false);
                checker.block(body);
                call.separator().into_iter().for_each(|separator| checker.command(separator));
            },
        );
        self.facts.make_optional(mark);
    }

    /// Whatever a loop sets anywhere may be set when a round begins.
    fn assume_earlier_rounds(&mut self, commands: Range<usize>) {
        let (text, guards) = (self.text, self.guards);
        for command in &self.program.commands[commands] {
            if !command.is_whole {
                self.assume_set(command);
            }
            for call in [Some(&command.call), command.call.separator()].into_iter().flatten() {
                let mut assume = |target: &Expr, types: Types| {
                    if let Some((name, indices)) = target.variable() {
                        self.facts.merge(
                            &text[name],
                            Fact::from_earlier_round(indices.len(), types, guards),
                        );
                    }
                };
                for (takes, argument) in call.roles() {
                    match (takes, &argument.kind, call.keyword) {
                        (Takes::Target, _, Some(keyword)) => {
                            assume(argument, Types::read_by(keyword))
                        }
                        (_, ExprKind::Assign { target, value, .. }, _) => {
                            assume(target, Types::by_form(value))
                        }
                        _ => {}
                    }
                }
            }
        }
    }

    /// Checks what a run may pass by.
    fn guarded<T>(&mut self, is_dead: bool, check: impl FnOnce(&mut Self) -> T) -> T {
        let (was_dead, eof) = (self.is_dead, self.eof);
        self.is_dead |= is_dead;
        self.guards += 1;
        let result = check(self);
        self.guards -= 1;
        (self.is_dead, self.eof) = (was_dead, eof.and(self.eof));
        result
    }

    /// Reports a fault that matters only if a run gets here.
    fn doubt(&mut self, fault: Diagnostic) {
        if !self.is_dead {
            self.report.push(fault);
        }
    }

    fn note(&mut self, span: Span, known: &Known) {
        if let Some(probe) = self.probe.as_mut().filter(|probe| span.touches(probe.offset)) {
            probe.values.push((span, known.clone()));
        }
    }

    /// Where `name` is first set, if that is near the start of the program.
    fn first_write(&self, name: &str) -> Option<Span> {
        const FURTHEST: usize = 2000;
        let mut found = None;
        for command in self.program.commands.iter().take(FURTHEST) {
            command.call.for_each_variable(&mut |span, _, access| {
                found =
                    found.or((access == Access::Write && &self.text[span] == name).then_some(span));
            });
        }
        found
    }
}
