//! Finds what each command is, then checks its arguments, its files and its place in the model.

mod arguments;
mod checker;
mod commands;
mod departures;
mod fields;
mod files;
mod graph;
mod references;
mod rules;
mod strings;
mod unknown;
mod values;

use pentaglot_core::paths::Paths;
use pentaglot_core::{Context, Report};
use rustc_hash::FxHashMap;

use crate::library::Library;
use crate::model::Model;
use crate::syntax::Program;
use checker::{Checker, Seen};

pub fn check(
    text: &str,
    program: &Program,
    library: &Library,
    context: &Context,
    report: &mut Report,
) -> Model {
    let mut checker = Checker {
        text,
        program,
        library,
        context,
        report,
        model: Model::default(),
        results: FxHashMap::with_capacity_and_hasher(program.commands.len(), Default::default()),
        paths: Paths::new(context),
        files: Seen::default(),
        mismatches: Vec::new(),
        unknown_results: Vec::new(),
        unsound: Vec::new(),
        is_spoilt: false,
        has_lost_uses: false,
    };
    checker.commands();
    checker.missing_commas();
    program.ids().for_each(|command| checker.arguments(command));
    checker.unknown_results();
    checker.mismatches();
    checker.all_files();
    checker.cycles();
    checker.departures();
    checker.unused_data();
    checker.model
}
