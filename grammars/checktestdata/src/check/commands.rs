//! The walk over commands, branches and loops.

use std::ops::Range;

use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::{Ahead, Checker};
use super::fact::Fact;
use super::facts::Opening;
use super::interval::Interval;
use super::known::{Form, Known, Types};
use crate::bytes::{ByteSet, Next};
use crate::codes;
use crate::lexer::Operator;
use crate::library::{Class, Keyword, Takes};
use crate::number::Number;
use crate::syntax::{Access, Call, Command, Expr, ExprKind};

impl<'a> Checker<'a, '_> {
    pub fn block(&mut self, range: Range<usize>) {
        let program = self.program;
        for at in program.outermost(range.clone()) {
            let command = &program.commands[at];
            self.reach(command.span.end());
            if !command.is_whole {
                self.assume_set(command);
            }
            // A loop's own rounds may need the name, but no other command's arguments do.
            self.hidden_names += usize::from(command.hides_a_name && command.block.is_some());
            match command.call.keyword {
                _ if command.block.is_none() => self.command(&command.call, command.span),
                Some(Keyword::If) => self.branches(at),
                _ => self.rounds(at),
            }
            if !command.is_whole {
                self.forget_ahead();
                self.hidden_names += usize::from(command.hides_a_name && command.block.is_none());
            }
        }
        self.reach(program.commands.get(range.end).map_or(usize::MAX, |end| end.span.start()));
    }

    /// A broken command may have read anything, and set any variable in its holes.
    fn assume_set(&mut self, command: &Command) {
        self.forget_ahead();
        command.call.for_each_variable(&mut |mention| {
            if matches!(mention.access, Access::Unsure) {
                *self.facts.change(mention.name.id) = Fact::anything();
                self.arrays[mention.name.id.index()].filled = Some(Box::default());
            }
        });
    }

    fn command(&mut self, call: &'a Call, span: Span) {
        let Some(keyword) = call.keyword else { return };
        if keyword.word().class == Class::Reader
            && let Some(eof) = self.eof.take()
        {
            let message =
                format!("`{}` comes after `EOF`, when no data is left", keyword.word().name);
            self.forget_ahead();
            self.infer(
                Diagnostic::new(&codes::AFTER_EOF, call.head, message)
                    .related(eof, "the data ends here"),
            );
        }
        match (keyword, &call.arguments[..]) {
            (Keyword::Space, _) => self.read(span, ByteSet::of([b' ']).into()),
            (Keyword::Newline, _) => self.read(span, ByteSet::of([b'\n']).into()),
            (Keyword::Eof, _) => {
                self.read(span, Next::END);
                self.eof = Some(call.head);
            }
            (Keyword::Int | Keyword::Float | Keyword::FloatP, [min, max, ..]) => {
                self.read_bounded(call, span, [min, max]);
            }
            (Keyword::String, [text, ..]) => self.read_string(text, span),
            (Keyword::Regex, [pattern, ..]) => {
                let known = self.read_pattern(pattern, span);
                call.arguments
                    .get(1)
                    .into_iter()
                    .for_each(|it| self.assign(it, known.clone(), [None; 2]));
            }
            (Keyword::Assert, [test, ..]) => self.assertion(test),
            (Keyword::Set, assignments) => {
                for assignment in assignments {
                    if let ExprKind::Assign { target, value, .. } = &assignment.kind {
                        let known = self.value(value);
                        self.assign(target, known, [None; 2]);
                    }
                }
            }
            (Keyword::Unset, names) => {
                names.iter().filter_map(Expr::plain_variable).for_each(|name| self.unset(name));
            }
            _ => {}
        }
    }

    fn read_bounded(&mut self, call: &'a Call, span: Span, written: [&'a Expr; 2]) {
        let is_integer = call.keyword == Some(Keyword::Int);
        self.wants_float = !is_integer;
        let mut bound = |bound| match is_integer {
            true => self.integer(bound, "the bounds of `INT` must be integers"),
            false => self.number(bound, "a bound must be a number"),
        };
        let bounds = [bound(written[0]), bound(written[1])];
        self.wants_float = false;
        let mut range =
            Interval { low: bounds[0].range.low.clone(), high: bounds[1].range.high.clone() };
        if !self.interval(written, &bounds) {
            range = Interval::default();
        }
        if let (Some(Keyword::FloatP), [_, _, fewest, most, ..]) =
            (call.keyword, &call.arguments[..])
        {
            const DECIMALS: &str = "a number of decimals";
            let counts = [self.count(fewest, DECIMALS), self.count(most, DECIMALS)];
            self.interval([fewest, most], &counts);
        }
        self.read_number(span, &range, is_integer);
        if let Some(target) = call.argument(Takes::Target) {
            match is_integer {
                true => self.assign(
                    target,
                    Known { range, ..Types::INTEGER.into() },
                    [bounds[0].form(), bounds[1].form()],
                ),
                false => self.assign(
                    target,
                    Known { range: range.of_floats(), ..Types::FLOAT.into() },
                    [None; 2],
                ),
            }
        }
    }

    /// Whether anything can lie between the bounds. From here on, they are in order.
    fn interval(&mut self, [min, max]: [&'a Expr; 2], bounds: &[Known; 2]) -> bool {
        let [least, most] = bounds;
        match self.decides(least, Operator::AtMost, most) {
            Some(true) => return true,
            None => {
                self.assume_comparison([(min, least), (max, most)], Operator::AtMost);
                return true;
            }
            Some(false) => {}
        }
        let message = match (least.number(), most.number()) {
            (Some(least), Some(most)) => format!("nothing is at least {least} and at most {most}"),
            _ => "the lower bound is always above the upper one".to_owned(),
        };
        let fault = Diagnostic::new(&codes::EMPTY_INTERVAL, min.span.to(max.span), message);
        let swap = [
            Edit::replace(min.span, &self.text[max.span]),
            Edit::replace(max.span, &self.text[min.span]),
        ];
        self.doubt(fault.help("the lower bound comes first").fix("Swap the bounds", swap));
        false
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
        let claim =
            self.program.commands[opener].call.argument(Takes::Test).map(|it| self.condition(it));
        self.may_branch();
        let before = self.ahead;
        let branch = |checker: &mut Self, commands: Range<usize>, truth: bool| {
            (checker.ahead, checker.path.is_in_branch) = (before, true);
            checker.enter_if(claim.as_ref(), truth);
            checker.block(commands);
        };
        let [taken, other] = self.program.branches(opener);
        let first = self.guarded(Opening::Branch, |checker| branch(checker, taken, true));
        let after_first = self.ahead;
        if other.is_empty() {
            self.ahead = before;
            claim.iter().for_each(|claim| self.look_ahead(claim, false));
        } else {
            self.guarded(Opening::Otherwise(first), |checker| branch(checker, other, false));
        }
        self.join_ahead(after_first, opener);
    }

    fn rounds(&mut self, opener: usize) {
        let call = &self.program.commands[opener].call;
        let count = call.argument(Takes::Integer).map(|written| {
            let count = self.count(written, "a count");
            self.doubt_count(written, &count);
            (written, count)
        });
        let times = count.as_ref().map_or(Interval::at_least(0), |(_, count)| count.range.clone());
        let counter = call.argument(Takes::Target);
        if !times.is_at_least(1) {
            self.may_branch();
        }
        let (before, mut claim) = (self.ahead, None);
        self.guarded(Opening::Loop(self.program.whole(opener)), |checker| {
            if let Some((written, count)) = &count {
                checker.enter_count(written, count);
            }
            if let Some(counter) = counter {
                let last = times.apply(Operator::Subtract, &Interval::point(Number::Int(1)));
                let range = Interval {
                    high: last.high.filter(|_| !times.is_at_most(0)),
                    ..Interval::at_least(0)
                };
                let most = count.as_ref().and_then(|(_, count)| count.form()?.shifted(-1));
                checker.assign(
                    counter,
                    Known { range, ..Types::INTEGER.into() },
                    [Some(Form::constant(0)), most],
                );
            }
            if count.is_none() {
                claim = call.argument(Takes::Test).map(|test| checker.test(test));
                checker.enter_if(claim.as_ref(), true);
            }
            checker.start_round();
            checker.block(checker.program.branches(opener)[0].clone());
            let after_body = checker.ahead;
            let may_go_on = !times.is_at_most(1) && checker.may_go_on(claim.as_ref());
            if !may_go_on {
                checker.ahead = Ahead::ANY;
            }
            if let Some(given) = call.argument(Takes::Separator) {
                given
                    .call()
                    .into_iter()
                    .for_each(|separator| checker.command(separator, given.span));
            }
            let is_told = checker.end_round(checker.program.commands[opener].is_whole);
            checker.ahead = if is_told { Ahead::ANY } else { after_body };
        });
        self.join_ahead(if times.is_at_least(1) { self.ahead } else { before }, opener);
        claim.iter().for_each(|claim| self.look_ahead(claim, false));
        if let Some(name) = counter.and_then(Expr::plain_variable) {
            let unknown = Known { range: Interval::at_least(0), ..Types::INTEGER.into() };
            let count = count.map(|(_, count)| count).filter(|it| it.types == Types::INTEGER);
            self.give(name.id, count.unwrap_or(unknown), [None; 2]);
        }
    }
}
