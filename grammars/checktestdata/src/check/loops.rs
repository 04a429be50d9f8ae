//! Faults that show only over several rounds: of conditions, counters and the indices of arrays.

use std::cell::OnceCell;
use std::ops::Range;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Report, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::uses::{ANYWHERE, Use, Uses};
use crate::codes;
use crate::lexer::NameId;
use crate::library::{Class, Keyword, Takes};
use crate::syntax::{Access, Call, Command, Expr, Mention, Name, Program, Script};

/// Of the loops around a store, how many are asked whether it stays at one index.
const NEAREST_LOOPS: usize = 4;

struct Loops<'a> {
    text: &'a str,
    program: &'a Program,
    uses: &'a Uses<'a>,
    /// The commands that take data, and those that may do anything, in order.
    reading: OnceCell<Vec<usize>>,
    broken: OnceCell<Vec<usize>>,
    /// The loops around the command at hand, outermost first.
    around: Vec<usize>,
    /// By name: where in `around` the loop is that counts with it.
    counters: Vec<Option<usize>>,
    /// By array: a loop of which each round fills it again from the same first index.
    refills: FxHashMap<NameId, Refill>,
}

struct Refill {
    outer: usize,
    inner: Range<usize>,
    /// One round may fill less than the round before.
    varies: bool,
}

pub fn check(script: &Script, uses: &Uses, report: &mut Report) {
    let program = &script.program;
    let mut loops = Loops {
        text: &script.text,
        program,
        uses,
        reading: OnceCell::new(),
        broken: OnceCell::new(),
        around: Vec::new(),
        counters: vec![None; program.names.len()],
        refills: FxHashMap::default(),
    };
    let mut mentions = uses.all.iter().peekable();
    for (at, command) in program.commands.iter().enumerate() {
        if !command.is_loop() && mentions.peek().is_none_or(|found| found.command != at) {
            continue;
        }
        loops.leave_up_to(at);
        if command.is_loop() {
            report.extend(loops.unchanging_condition(at));
            report.extend(loops.enter(at));
        }
        while let Some(found) = mentions.next_if(|found| found.command == at) {
            if !command.is_loop()
                && let Some(fault) = loops.indexed(found.mention, at)
            {
                report.push(fault);
            }
        }
    }
    if !loops.refills.is_empty() {
        loops.stale_arrays(report);
    }
}

fn takes_data(command: &Command) -> bool {
    let reads = |call: &Call| call.keyword.is_some_and(|it| it.word().class == Class::Reader);
    reads(&command.call) || command.is_loop() && command.call.separator().is_some_and(reads)
}

impl Loops<'_> {
    fn counter(&self, opener: usize) -> Option<Name> {
        self.program.commands[opener].call.argument(Takes::Target)?.plain_variable()
    }

    fn leave_up_to(&mut self, at: usize) {
        while let Some(opener) = self.around.pop_if(|opener| self.program.whole(*opener).end <= at)
        {
            if let Some(counter) = self.counter(opener) {
                self.counters[counter.id.index()].take_if(|level| *level == self.around.len());
            }
        }
    }

    fn enter(&mut self, opener: usize) -> Option<Diagnostic> {
        self.around.push(opener);
        let counter = self.counter(opener)?;
        let level = *self.counters[counter.id.index()].get_or_insert(self.around.len() - 1);
        let outer = self.counter(self.around[level]).filter(|outer| outer.span != counter.span)?;
        let message =
            format!("{} already counts the loop around this one", quote(&self.text[counter.span]));
        let fault = Diagnostic::new(&codes::SHARED_COUNTER, counter.span, message);
        Some(
            fault
                .related(outer.span, "this counter is lost")
                .help("give the inner counter another name"),
        )
    }

    /// Whether a command of `range` `fits`. `known` keeps all that do.
    fn has_in(
        &self,
        known: &OnceCell<Vec<usize>>,
        fits: fn(&Command) -> bool,
        range: &Range<usize>,
    ) -> bool {
        let all = &self.program.commands;
        let commands = known.get_or_init(|| (0..all.len()).filter(|&at| fits(&all[at])).collect());
        commands
            .get(commands.partition_point(|&at| at < range.start))
            .is_some_and(|at| range.contains(at))
    }

    /// Whether a round of the loop may change `value`, other than by the names that are `ignored`.
    fn may_change(&self, value: &Expr, opener: usize, ignored: impl Fn(NameId) -> bool) -> bool {
        let range = self.program.whole(opener);
        let mut may_change = self.has_in(&self.broken, |command| !command.is_whole, &range);
        value.walk(&mut |part| {
            let looks_at_data = part
                .call()
                .is_some_and(|it| matches!(it.keyword, Some(Keyword::IsEof | Keyword::Match)));
            let name = part.variable().map(|(name, _)| name.id).filter(|&name| !ignored(name));
            may_change |= looks_at_data && self.has_in(&self.reading, takes_data, &range)
                || name.is_some_and(|name| self.uses.changes(name, range.clone()).len() > 0);
        });
        may_change
    }

    fn unchanging_condition(&self, opener: usize) -> Option<Diagnostic> {
        let condition = self.program.commands[opener].call.argument(Takes::Test)?;
        // A name that is set nowhere has its own error.
        let mut is_known = true;
        condition.walk(&mut |part| {
            is_known &= part
                .variable()
                .is_none_or(|(name, _)| self.uses.changes(name.id, ANYWHERE).len() > 0);
        });
        (is_known && !self.may_change(condition, opener, |_| false)).then(|| {
            let message = "nothing in this loop changes its condition";
            Diagnostic::new(&codes::ENDLESS_LOOP, condition.span, message)
                .help("it will never run, or never end")
        })
    }

    fn indexed(&mut self, mention: Mention, at: usize) -> Option<Diagnostic> {
        let innermost = *self.around.last()?;
        let (_, indices) =
            mention.variable.variable().filter(|(_, indices)| !indices.is_empty())?;
        if mention.access.is_write() {
            self.note_refill(mention.name.id, indices);
        }
        let finished = indices
            .iter()
            .find_map(|index| self.finished_counter(index.plain_variable()?, innermost));
        finished
            .or_else(|| mention.access.is_write().then(|| self.one_index(mention, indices, at))?)
    }

    fn finished_counter(&self, index: Name, innermost: usize) -> Option<Diagnostic> {
        if self.counters[index.id.index()].is_some() {
            return None;
        }
        let last = self.uses.changes(index.id, 0..self.program.whole(innermost).end).next_back()?;
        let is_finished =
            matches!(last.mention.access, Access::Write(Keyword::RepI | Keyword::WhileI))
                && self.program.whole(last.command).end < innermost;
        is_finished.then(|| {
            let message = format!(
                "{} counted a loop that has ended, so it is the same in every round",
                quote(&self.text[index.span])
            );
            Diagnostic::new(&codes::FINISHED_COUNTER, index.span, message)
                .related(last.mention.name.span, "this is its loop")
                .help("use this loop's own counter")
                .suggest(self.counter(innermost).map(|own| &self.text[own.span]))
        })
    }

    /// A loop stores at the same indices in each round, and does not look at them in between.
    fn one_index(&self, store: Mention, indices: &[Expr], at: usize) -> Option<Diagnostic> {
        let (name, command) = (store.name.id, &self.program.commands[at]);
        let is_counted = |index: &Expr| {
            index.plain_variable().is_some_and(|it| self.counters[it.id.index()] == Some(0))
        };
        if self.around.len() == 1 && indices.iter().any(is_counted) {
            return None;
        }
        let is_search = |found: &Use| matches!(found.mention.access, Access::Search);
        let mut nearest = self.around.iter().enumerate().rev().take(NEAREST_LOOPS);
        let (_, &opener) = nearest.find(|&(level, &opener)| {
            let is_inner_counter =
                |name: NameId| self.counters[name.index()].is_some_and(|it| it > level);
            if indices.iter().any(|index| self.may_change(index, opener, is_inner_counter)) {
                return false;
            }
            let range = self.program.whole(opener);
            let is_innermost = level + 1 == self.around.len();
            // A `SET` under an `IF` may be a flag, or the best so far.
            let is_every_round = matches!(store.access, Access::Write(_))
                || command.depth == self.program.commands[opener].depth + 1;
            let is_read_after = self.uses.reads(name, range.end..usize::MAX).len() > 0;
            let is_lost =
                self.uses.reads(name, range).len() == 0 && (is_innermost || is_read_after);
            let is_only_element = self.around.len() == 1
                && self.uses.changes(name, ANYWHERE).len() == 1
                && self.uses.reads(name, ANYWHERE).take(64).any(is_search);
            is_every_round && (is_lost || is_only_element)
        })?;
        let message = format!(
            "every round stores at {}, so only the last one counts",
            quote(&self.text[store.variable.span])
        );
        let fault = Diagnostic::new(&codes::SAME_INDEX, store.variable.span, message)
            .related(self.program.commands[opener].span, "no round of this loop changes the index");
        Some(match self.counter(opener) {
            Some(counter) => {
                fault.help(format!("make {} an index", quote(&self.text[counter.span])))
            }
            None => {
                fault.help("give the loop a counter, as in `REPI(i, n)`, and make that an index")
            }
        })
    }

    /// Notes a store whose indices are made of loop counters alone, in a loop around theirs.
    fn note_refill(&mut self, array: NameId, indices: &[Expr]) {
        let mut levels = Vec::new();
        if self.around.len() > 1 {
            for index in indices {
                index.walk(&mut |part| {
                    levels.extend(part.variable().map(|(it, _)| self.counters[it.id.index()]))
                });
            }
        }
        let Some(first @ 1..) = levels.iter().min().copied().flatten() else { return };
        let outer = self.around[first - 1];
        let varies = levels.into_iter().flatten().any(|level| {
            let count = self.program.commands[self.around[level]].call.argument(Takes::Integer);
            count.is_none_or(|count| self.may_change(count, outer, |_| false))
        });
        let inner = self.program.whole(self.around[first]);
        self.refills.entry(array).or_insert(Refill { outer, inner, varies });
    }

    /// An array is stale if it is searched while it may hold what a longer round has left.
    fn stale_arrays(&self, report: &mut Report) {
        let mut told = FxHashSet::default();
        for mentions in self.uses.all.chunk_by(|a, b| a.command == b.command) {
            let stale = mentions.iter().filter_map(|found| {
                let name =
                    matches!(found.mention.access, Access::Search).then_some(found.mention.name)?;
                let Refill { outer, inner, varies } = self.refills.get(&name.id)?;
                let range = self.program.whole(*outer);
                let is_stale = range.contains(&found.command)
                    && (*varies || inner.contains(&found.command))
                    && told.insert(name.id)
                    && self.uses.changes(name.id, range).all(|it| it.mention.access.is_write());
                is_stale.then_some((name.span, *outer))
            });
            let stale: Vec<(Span, usize)> = stale.collect();
            report.extend(stale.chunk_by(|a, b| a.1 == b.1).map(|arrays| self.stale(arrays)));
        }
    }

    /// The arrays' names, each with the one loop that refills them.
    fn stale(&self, arrays: &[(Span, usize)]) -> Diagnostic {
        let names: Vec<&str> = arrays.iter().map(|&(name, _)| &self.text[name]).collect();
        let (span, outer) = arrays[0];
        let unset = format!("UNSET({})", names.join(", "));
        let (opener, first) =
            (self.program.commands[outer].span, self.program.commands[outer + 1].span);
        let gap = match Lines::break_in(self.text, opener.to(first)) {
            true => format!("\n{}", Lines::indentation(self.text, first.start())),
            false => " ".to_owned(),
        };
        let message =
            format!("{} still holds values from the loop's round before", quote(names[0]));
        Diagnostic::new(&codes::STALE_ARRAY, span, message)
            .related(opener, "each round of this loop fills it again")
            .help(format!("start each round with {}", quote(&unset)))
            .fix(format!("Add {}", quote(&unset)), [Edit::insert(first.start(), unset + &gap)])
    }
}
