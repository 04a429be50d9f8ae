use pentaglot_core::parse::word_at;
use pentaglot_core::{Action, ActionKind, Edit, Span};

use crate::checked::NglessAnalysis;
use crate::codes;
use crate::lexer::inside;
use crate::library;
use crate::rewrites::{add_import, strand_as_sense};
use crate::syntax::{Call, Statement, StatementKind};
use crate::version::Version;

pub fn actions(analysis: &NglessAnalysis, range: Span) -> Vec<Action> {
    missing_import(analysis, range).into_iter().chain(upgrade(analysis, range)).collect()
}

/// The first use of a module has a diagnostic with this fix. This serves the others.
fn missing_import(analysis: &NglessAnalysis, range: Span) -> Option<Action> {
    let (text, library) = (&*analysis.text, &analysis.model.library);
    let span = word_at(text, range.start());
    let name = match library.function(&text[span]) {
        Some(function) => function.module,
        None => library::constant(&text[span])?.module,
    };
    let module = name.filter(|name| !library.imports(name)).and_then(library::module)?;
    let has_fix = analysis
        .diagnostics
        .iter()
        .any(|it| *it.code == codes::MISSING_IMPORT && it.span.meets(range));
    let edit = add_import(text, &analysis.script, module.name, library.import_version(module));
    let action = Action::rewrite(format!("Import `{}`", module.name), vec![edit]);
    (!has_fix).then_some(Action { kind: ActionKind::QuickFix, ..action })
}

fn upgrade(analysis: &NglessAnalysis, range: Span) -> Option<Action> {
    let declared = analysis.model.library.version.filter(|&it| it < Version::LATEST)?;
    let string = analysis.script.statements.iter().find_map(|statement| match statement.kind {
        StatementKind::Version(string) if statement.is_whole() && statement.span.meets(range) => {
            Some(string)
        }
        _ => None,
    })?;
    let mut edits = vec![Edit::replace(inside(string), Version::LATEST.to_string())];
    edits.extend(imports(analysis));
    for statement in &analysis.script.statements {
        edits.extend(assigned_preprocess(analysis, statement));
    }
    for call in analysis.script.calls().filter(|call| &analysis.text[call.name] == "count") {
        edits.extend(count(analysis, call, declared));
    }
    Some(Action::rewrite(format!("Upgrade to NGLess {}", Version::LATEST), edits))
}

fn imports(analysis: &NglessAnalysis) -> impl Iterator<Item = Edit> {
    analysis.script.imports().filter_map(|(statement, import)| {
        match &analysis.text[inside(import.name)] {
            "motus" if !import.is_local => Some(Edit::insert(statement.span.start(), "local ")),
            "soap" => None,
            name => library::module(name)
                .map(|_| Edit::replace(inside(import.version), Version::LATEST.to_string())),
        }
    })
}

/// Version 0.0's `preprocess(reads)` is `reads = preprocess(reads)`.
fn assigned_preprocess(analysis: &NglessAnalysis, statement: &Statement) -> Option<Edit> {
    let StatementKind::Value { target: None, .. } = statement.kind else { return None };
    let call = analysis
        .script
        .call(statement.value?)
        .filter(|it| &analysis.text[it.name] == "preprocess")?;
    let input = call.first().filter(|&it| analysis.model.facts[it].binding.is_some())?;
    let name = &analysis.text[analysis.script.nodes[input].span];
    Some(Edit::insert(statement.span.start(), format!("{name} = ")))
}

/// Replaces `strand`, and spells out the default that changed in 0.6, so that counts stay the same.
fn count(analysis: &NglessAnalysis, call: &Call, declared: Version) -> Vec<Edit> {
    let (text, script) = (&*analysis.text, &analysis.script);
    let mut edits: Vec<_> = call
        .arguments
        .iter()
        .filter_map(|&it| strand_as_sense(text, script, call, it))
        .flatten()
        .collect();
    if declared < Version(0, 6) && call.named(text, "include_minus1").is_none() {
        let end = call.arguments.last().map(|last| script.nodes[last.value].span.end());
        edits.extend(end.map(|end| Edit::insert(end, ", include_minus1=False")));
    }
    edits
}
