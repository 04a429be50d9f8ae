//! Follows the program as a run would, to find the faults that wait for data to reach them, and
//! the checks that let through more than they were meant to.

mod ahead;
mod arrays;
mod checker;
mod claim;
mod commands;
mod conditions;
mod ends;
mod fact;
mod facts;
mod interval;
mod known;
mod loops;
mod narrowing;
mod regrouping;
mod texts;
mod unused;
mod uses;
mod values;
mod variables;

use pentaglot_core::Report;

pub use checker::Probe;
pub use fact::Fact;
pub use known::{Known, Types};

use crate::document::Document;
use crate::regex::FirstFits;
use checker::Checker;
use uses::Uses;

/// The spans of what it reports are those of the effective script.
pub fn check(document: &Document, first_fits: &FirstFits, report: &mut Report) {
    let script = document.effective();
    let uses = Uses::of(&script.program);
    let mut checker = Checker::new(document, &uses, report);
    checker.first_fits = Some(first_fits);
    checker.block(0..script.program.commands.len());
    if script.program.is_paired {
        loops::check(script, &uses, report);
        unused::check(script, &uses, report);
    }
    regrouping::check(document, report);
}

/// What is known at `offset` of the text as it is written.
pub fn probe(document: &Document, offset: usize) -> Probe {
    let program = &document.effective().program;
    let (uses, mut unheard) = (Uses::of(program), Report::new(""));
    let mut checker = Checker::new(document, &uses, &mut unheard);
    checker.probe = Some(Probe { offset: document.pastes.to_pasted(offset), ..Probe::default() });
    checker.block(0..program.commands.len());
    checker.reach(usize::MAX);
    let mut probe = checker.probe.unwrap_or_default();
    probe.values.iter_mut().for_each(|(span, _)| *span = document.pastes.to_written(*span));
    probe
}
