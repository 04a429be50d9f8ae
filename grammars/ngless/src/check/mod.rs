//! Follows a script from top to bottom: its types, its constants and what each variable holds.

mod arguments;
mod branches;
mod calls;
mod checker;
mod counting;
pub mod enquiry;
mod expressions;
mod features;
mod guards;
mod header;
mod history;
mod imports;
mod loading;
mod misfits;
mod nesting;
mod operators;
mod outputs;
mod parallel;
mod paths;
mod selecting;
mod statements;
mod steps;
mod texts;
mod unknown;
mod unused;
mod variables;
mod writing;
mod written;

use pentaglot_core::Context;

use crate::findings::Findings;
use crate::model::Model;
use crate::syntax::{Script, StatementId};
use checker::Checker;
use enquiry::Enquiry;

/// Also gives what is too slow to look into at a keystroke.
pub fn check(
    text: &str,
    script: &Script,
    context: &Context,
    report: &mut Findings,
) -> (Model, Vec<Enquiry>) {
    let library = header::read(text, script, context, report);
    let mut checker = Checker::new(text, script, context, report, &library);
    checker.statements(StatementId::new(0)..StatementId::new(script.statements.len()));
    checker.report_unused();
    checker.report.extend(checker.paths.take_warnings());
    let Checker { model, enquiries, .. } = checker;
    (Model { library, ..model }, enquiries)
}
