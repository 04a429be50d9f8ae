//! Faults that show only over several rounds: a condition that never changes, and a stale array.

use std::ops::Range;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Report, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::codes;
use crate::library::{Class, Keyword, Takes};
use crate::syntax::{Access, Call, Expr, Program};

/// Which commands do what, as sorted lists of their indices.
#[derive(Default)]
struct Effects<'a> {
    changing: FxHashMap<&'a str, Vec<usize>>,
    reading_data: Vec<usize>,
    broken: Vec<usize>,
}

struct Loops<'a> {
    text: &'a str,
    program: &'a Program,
    effects: Effects<'a>,
}

pub fn check(text: &str, program: &Program, report: &mut Report) {
    let is_suspect = |at: &usize| {
        let command = &program.commands[*at];
        matches!(command.call.keyword, Some(Keyword::While | Keyword::WhileI))
            || command.depth > 0 && !searched_arrays(&command.call).is_empty()
    };
    if (0..program.commands.len()).any(|at| is_suspect(&at)) {
        let loops = Loops { text, program, effects: Effects::of(text, program) };
        report.extend((0..program.commands.len()).filter_map(|at| loops.unchanging_condition(at)));
        loops.stale_arrays(report);
    }
}

impl<'a> Effects<'a> {
    fn of(text: &'a str, program: &Program) -> Self {
        let mut effects = Self::default();
        for (at, command) in program.commands.iter().enumerate() {
            let reads = |call: &Call| {
                call.keyword.is_some_and(|keyword| keyword.word().class == Class::Reader)
            };
            effects.reading_data.extend(
                (reads(&command.call) || command.call.separator().is_some_and(reads)).then_some(at),
            );
            effects.broken.extend((!command.is_whole).then_some(at));
            command.call.for_each_variable(&mut |name, _, access| {
                if access != Access::Read {
                    effects.changing.entry(&text[name]).or_default().push(at);
                }
            });
        }
        effects
    }
}

impl Loops<'_> {
    fn whole(&self, opener: usize) -> Range<usize> {
        opener..self.program.branches(opener)[0].end
    }

    /// Whether a round of the loop may change `value`.
    fn may_change(&self, value: &Expr, opener: usize) -> bool {
        let range = self.whole(opener);
        let is_in_loop = |commands: &[usize]| {
            commands
                .get(commands.partition_point(|&at| at < range.start))
                .is_some_and(|at| range.contains(at))
        };
        let mut may_change = is_in_loop(&self.effects.broken);
        value.walk(&mut |part| {
            let looks_at_data = part
                .call()
                .is_some_and(|call| matches!(call.keyword, Some(Keyword::IsEof | Keyword::Match)));
            let changes =
                part.variable().and_then(|(name, _)| self.effects.changing.get(&self.text[name]));
            may_change |= looks_at_data && is_in_loop(&self.effects.reading_data)
                || changes.is_some_and(|at| is_in_loop(at));
        });
        may_change
    }

    fn unchanging_condition(&self, opener: usize) -> Option<Diagnostic> {
        let command = &self.program.commands[opener];
        let is_closed = command.block.is_some_and(|block| block.end < self.program.commands.len());
        let condition = command
            .call
            .argument(Takes::Test)
            .filter(|_| is_closed && command.call.keyword != Some(Keyword::If))?;
        // A name that is set nowhere has its own error.
        let mut is_known = true;
        command.call.for_each_variable(&mut |name, _, _| {
            is_known &= self.effects.changing.contains_key(&self.text[name])
        });
        (is_known && !self.may_change(condition, opener)).then(|| {
            Diagnostic::new(
                &codes::ENDLESS_LOOP,
                condition.span,
                "nothing in this loop changes its condition",
            )
            .help("it will never run, or never end")
        })
    }

    /// Calls `visit` on each command, with the loops around it, outermost first.
    fn for_each_command<'s>(&'s self, mut visit: impl FnMut(usize, &'s Call, &[usize])) {
        let mut around: Vec<usize> = Vec::new();
        for (at, command) in self.program.commands.iter().enumerate() {
            while around.pop_if(|opener| self.whole(*opener).end <= at).is_some() {}
            if command.block.is_some() && command.call.keyword != Some(Keyword::If) {
                around.push(at);
            }
            visit(at, &command.call, &around);
        }
    }

    /// An array is stale if each round of a loop fills it again from the same first index.
    fn stale_arrays(&self, report: &mut Report) {
        let mut fills: FxHashMap<(&str, usize), (Range<usize>, bool)> = FxHashMap::default();
        let mut cleared: FxHashSet<(&str, usize)> = FxHashSet::default();
        self.for_each_command(|_, call, around| {
            call.for_each_variable(&mut |name, variable, access| {
                let name = &self.text[name];
                if access == Access::Unset {
                    cleared.extend(around.iter().map(|&opener| (name, opener)));
                } else if access == Access::Write
                    && let Some((outer, inner)) = self.refilling(variable, around)
                {
                    let varies = inner.iter().any(|&opener| {
                        let count = self.program.commands[opener].call.argument(Takes::Integer);
                        count.is_none_or(|count| self.may_change(count, outer))
                    });
                    fills.entry((name, outer)).or_insert((self.whole(inner[0]), varies));
                }
            });
        });
        self.for_each_command(|at, call, around| {
            for arrays in searched_arrays(call) {
                let is_stale = |name: &str, outer: usize| {
                    let fill =
                        fills.get(&(name, outer)).filter(|_| !cleared.contains(&(name, outer)));
                    fill.is_some_and(|(inner, varies)| *varies || inner.contains(&at))
                };
                let Some(&outer) = around
                    .iter()
                    .find(|&&outer| arrays.iter().any(|&name| is_stale(&self.text[name], outer)))
                else {
                    continue;
                };
                let stale: Vec<Span> =
                    arrays.into_iter().filter(|&name| is_stale(&self.text[name], outer)).collect();
                cleared.extend(stale.iter().map(|&name| (&self.text[name], outer)));
                report.push(self.stale(&stale, outer));
            }
        });
    }

    /// If the indices are made of loop counters alone: the loop around those, and their loops.
    fn refilling(&self, variable: &Expr, around: &[usize]) -> Option<(usize, Vec<usize>)> {
        let counts = |opener: usize, name: Span| {
            let counter = self.program.commands[opener].call.argument(Takes::Target);
            counter.is_some_and(|counter| self.text[counter.span] == self.text[name])
        };
        let mut levels = Vec::new();
        variable.for_each_child(|index| {
            index.walk(&mut |part| {
                levels.extend(
                    part.variable()
                        .map(|(name, _)| around.iter().rposition(|&opener| counts(opener, name))),
                );
            });
        });
        let mut levels: Vec<usize> = levels.into_iter().collect::<Option<_>>()?;
        levels.sort_unstable();
        levels.dedup();
        Some((
            around[levels.first()?.checked_sub(1)?],
            levels.iter().map(|&level| around[level]).collect(),
        ))
    }

    fn stale(&self, arrays: &[Span], outer: usize) -> Diagnostic {
        let names: Vec<&str> = arrays.iter().map(|&name| &self.text[name]).collect();
        let unset = format!("UNSET({})", names.join(", "));
        let (opener, first) =
            (self.program.commands[outer].span, self.program.commands[outer + 1].span);
        let gap = match Lines::break_in(self.text, opener.to(first)) {
            true => format!("\n{}", Lines::indentation(self.text, first.start())),
            false => " ".to_owned(),
        };
        let message =
            format!("{} still holds values from the loop's round before", quote(names[0]));
        Diagnostic::new(&codes::STALE_ARRAY, arrays[0], message)
            .related(opener, "each round of this loop fills it again")
            .help(format!("start each round with {}", quote(&unset)))
            .fix(format!("Add {}", quote(&unset)), [Edit::insert(first.start(), unset + &gap)])
    }
}

/// The arrays of each `UNIQUE` and `INARRAY` in a command.
fn searched_arrays(command: &Call) -> Vec<Vec<Span>> {
    let mut searched = Vec::new();
    command.argument(Takes::Test).into_iter().for_each(|test| {
        test.walk(&mut |part| {
            let roles = part.call().into_iter().flat_map(Call::roles);
            let arrays = roles.filter(|(takes, _)| matches!(takes, Takes::Name | Takes::Array));
            let names: Vec<Span> =
                arrays.filter_map(|(_, array)| Some(array.variable()?.0)).collect();
            searched.extend((!names.is_empty()).then_some(names));
        });
    });
    searched
}
