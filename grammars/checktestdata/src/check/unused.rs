//! Values that are read or added up, and never looked at.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Report};

use super::uses::{ANYWHERE, Use, Uses};
use crate::codes;
use crate::lexer::NameId;
use crate::library::{Class, Keyword, Takes};
use crate::syntax::{Access, Command, Program, Script};

pub fn check(script: &Script, uses: &Uses, report: &mut Report) {
    let places = Place::of_each(&script.program);
    for name in NameId::all(script.program.names.len()) {
        let changes = || uses.changes(name, ANYWHERE);
        if changes().len() > 1 {
            let pairs = changes().zip(changes().skip(1));
            report.extend(pairs.filter_map(|(a, b)| overwritten(script, uses, &places, a, b)));
            report.extend(unchecked_total(script, uses, &places, name));
        }
    }
}

/// The blocks that a command lies in.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The command after which its innermost block or branch starts.
    block: Option<u32>,
    outermost_loop: Option<u32>,
}

impl Place {
    fn of_each(program: &Program) -> Vec<Self> {
        let mut open = vec![Self::default()];
        let place = |(at, command): (usize, &Command)| {
            let is_else = command.call.keyword == Some(Keyword::Else);
            open.truncate(command.depth + 1);
            let place = open[open.len() - 1];
            if command.block.is_some() || is_else {
                let outermost_loop =
                    place.outermost_loop.or(command.is_loop().then_some(at as u32));
                open.push(Self { block: Some(at as u32), outermost_loop });
            }
            place
        };
        program.commands.iter().enumerate().map(place).collect()
    }
}

/// Two commands in a row read into one variable, which is then used.
fn overwritten(
    script: &Script,
    uses: &Uses,
    places: &[Place],
    first: &Use,
    second: &Use,
) -> Option<Diagnostic> {
    let (text, name) = (&*script.text, first.mention.name.id);
    let is_read_in = |found: &Use| {
        let command = &script.program.commands[found.command];
        // `FIXED` needs a variable before it, even where nothing is to be kept.
        matches!(found.mention.access, Access::Write(keyword) if keyword.word().class == Class::Reader)
            && command.block.is_none()
            && command.call.argument(Takes::Notation).is_none()
    };
    let (earlier, later) = (first.mention.variable, second.mention.variable);
    let between = first.command + 1..second.command + 1;
    let is_lost = places[first.command].block == places[second.command].block
        && is_read_in(first)
        && is_read_in(second)
        && text[earlier.span] == text[later.span]
        && uses.reads(name, between.clone()).len() == 0;
    if !is_lost {
        return None;
    }
    let mut has_moved = false;
    later.for_each_child(|index| {
        index.walk(&mut |part| {
            has_moved |= part
                .variable()
                .is_some_and(|(it, _)| uses.changes(it.id, between.clone()).len() > 0);
        });
    });
    // One name for several values that nothing looks at loses nothing.
    let is_used = uses
        .reads(name, between.end..usize::MAX)
        .next()
        .is_some_and(|it| it.mention.access.is_read());
    (is_used && !has_moved).then(|| {
        let message =
            format!("this reads over {} before anything has used it", quote(&text[later.span]));
        Diagnostic::new(&codes::OVERWRITTEN, later.span, message)
            .related(earlier.span, "this value is lost")
            .help("give one of the two another name")
    })
}

/// A loop adds to a variable, and only such additions read it from there on.
fn unchecked_total(
    script: &Script,
    uses: &Uses,
    places: &[Place],
    name: NameId,
) -> Option<Diagnostic> {
    let is_own_addition = |read: &Use| {
        uses.changes(name, read.command..read.command + 1).take(8).any(|change| {
            matches!(change.mention.access, Access::Assign(value) if value.span.covers(read.mention.name.span))
        })
    };
    let mut additions = uses.reads(name, ANYWHERE).rev().take_while(|read| is_own_addition(read));
    let last = additions.find(|read| places[read.command].outermost_loop.is_some())?;
    let from_loop = places[last.command].outermost_loop? as usize..usize::MAX;
    uses.reads(name, from_loop).all(is_own_addition).then(|| {
        let written = &script.text[last.mention.name.span];
        let message = format!("nothing checks what {} adds up to", quote(written));
        Diagnostic::new(&codes::UNCHECKED_TOTAL, last.mention.name.span, message)
            .help("bound it with `ASSERT` after the loop")
    })
}
