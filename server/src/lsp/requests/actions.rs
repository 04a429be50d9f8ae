//! Code actions and code lenses.

use std::collections::BTreeSet;

use pentaglot_core::{Action, ActionKind, FileChange, features};
use serde_json::json;
use tower_lsp::lsp_types::*;

use super::edits::workspace_edit;
use super::view::View;
use crate::diff;
use crate::lsp::command_names as commands;

const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.pentaglot");
const RUN: CodeActionKind = CodeActionKind::new("source.pentaglot.run");
const DRAW: CodeActionKind = CodeActionKind::new("source.pentaglot.draw");
const EXAMPLE: CodeActionKind = CodeActionKind::new("source.pentaglot.example");
const EXPLAIN: CodeActionKind = CodeActionKind::new("source.pentaglot.explain");
pub const KINDS: [CodeActionKind; 7] = [
    CodeActionKind::QUICKFIX,
    CodeActionKind::REFACTOR_REWRITE,
    FIX_ALL,
    RUN,
    DRAW,
    EXAMPLE,
    EXPLAIN,
];

const RUN_TITLE: &str = "Run on all the data";

pub fn actions(view: &View, range: Range, context: &CodeActionContext) -> CodeActionResponse {
    let is_wanted = |kind: &CodeActionKind| {
        let is_under = |only: &CodeActionKind| {
            format!("{}.", kind.as_str()).starts_with(&format!("{}.", only.as_str()))
        };
        context.only.as_ref().is_none_or(|only| only.is_empty() || only.iter().any(is_under))
    };
    let diagnostics = view.snapshot.diagnostics(view.analysed);
    let mut actions = fixes(view, range, context, &diagnostics);
    let own = view.analysis.actions(view.convert.span(range), &view.context);
    actions.extend(own.into_iter().map(|action| own_action(view, range, action)));
    // It analyses the file again, which is too much for each move of the cursor.
    let is_asked =
        context.only.is_some() || context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC);
    if is_asked && is_wanted(&FIX_ALL) && features::safe_edits(&diagnostics).1 > 0 {
        actions.extend(fix_all(view));
    }
    if view.analysis.run_anchor().is_some() {
        actions.push(command_action(RUN, on_document(view, RUN_TITLE, commands::RUN_ALL_DATA)));
    }
    if view.analysis.has_example() {
        actions.push(command_action(
            EXAMPLE,
            on_document(view, "Show an example of accepted data", commands::SHOW_EXAMPLE),
        ));
    }
    if view.owns_file() {
        actions.push(command_action(
            DRAW,
            on_document(view, "Show the picture of this file", commands::SHOW_PICTURE),
        ));
    }
    actions.extend(explanations(view, range, &diagnostics));
    actions.retain(|action| action.kind.as_ref().is_some_and(is_wanted));
    actions.into_iter().filter_map(|action| as_supported(view, action)).collect()
}

pub fn lenses(view: &View) -> Vec<CodeLens> {
    let command = Some(on_document(view, RUN_TITLE, commands::RUN_ALL_DATA));
    view.analysis
        .run_anchor()
        .map(|span| CodeLens { range: view.convert.range(span), command, data: None })
        .into_iter()
        .collect()
}

/// The fixes of the diagnostics in `range`, and of those that the editor asks about.
fn fixes(
    view: &View,
    range: Range,
    context: &CodeActionContext,
    diagnostics: &[pentaglot_core::Diagnostic],
) -> Vec<CodeAction> {
    let span = view.convert.span(range);
    let mut actions = Vec::new();
    for found in diagnostics.iter().filter(|found| !found.fixes.is_empty()) {
        let place = view.convert.range(found.span);
        if found.span.meets(span) || context.diagnostics.iter().any(|asked| asked.range == place) {
            actions.extend(found.fixes.iter().map(|fix| CodeAction {
                title: fix.title.clone(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![view.convert.diagnostic(found)]),
                edit: Some(workspace_edit(view, &fix.edits, &[])),
                is_preferred:
                    view.supports.preferred_actions.then_some(fix.safe || found.fixes.len() == 1),
                ..CodeAction::default()
            }));
        }
    }
    actions
}

fn explanations(
    view: &View,
    range: Range,
    diagnostics: &[pentaglot_core::Diagnostic],
) -> Vec<CodeAction> {
    let span = view.convert.span(range);
    let here = diagnostics.iter().filter(|found| found.span.meets(span));
    let codes: BTreeSet<&str> = here.map(|found| found.code.id).collect();
    let command = |code| {
        Command::new(
            format!("Explain {code}"),
            commands::EXPLAIN.to_owned(),
            Some(vec![json!(code)]),
        )
    };
    codes.into_iter().map(|code| command_action(EXPLAIN, command(code))).collect()
}

fn own_action(view: &View, range: Range, action: Action) -> CodeAction {
    let kind = match action.kind {
        ActionKind::QuickFix => CodeActionKind::QUICKFIX,
        ActionKind::Rewrite => CodeActionKind::REFACTOR_REWRITE,
    };
    let command = |name: &str, arguments| {
        Command::new(action.title.clone(), name.to_owned(), Some(arguments))
    };
    let is_unseen = |change: &FileChange| !view.session.environment.disk.has_buffer(change.path());
    if view.supports.hides_other_buffers
        && action.edits.is_empty()
        && action.files.iter().any(is_unseen)
    {
        let arguments = vec![json!(view.convert.uri), json!(range), json!(action.title)];
        return command_action(kind, command(commands::CHANGE_FILES, arguments));
    }
    if !view.supports.create_files
        && action.files.iter().any(|change| matches!(change, FileChange::Create { .. }))
    {
        return command_action(
            kind,
            command(commands::CREATE_FILES, vec![json!(view.convert.uri), json!(range)]),
        );
    }
    let changed = action.files.iter().map(|change| json!(view.session.uri_of(change.path())));
    CodeAction {
        kind: Some(kind),
        edit: Some(workspace_edit(view, &action.edits, &action.files)),
        command: (view.supports.save_files && !action.files.is_empty())
            .then(|| command(commands::SAVE_FILES, changed.collect())),
        title: action.title,
        ..CodeAction::default()
    }
}

fn fix_all(view: &View) -> Option<CodeAction> {
    let (fixed, count) = view.analysed.checked.fixed(view.context.files)?;
    let edits = diff::edits(view.analysis.text(), fixed.source.text());
    Some(CodeAction {
        title: format!("Fix all that is safe to fix ({count})"),
        kind: Some(FIX_ALL),
        edit: Some(workspace_edit(view, &edits, &[])),
        ..CodeAction::default()
    })
}

fn on_document(view: &View, title: &str, command: &str) -> Command {
    Command::new(title.to_owned(), command.to_owned(), Some(vec![json!(view.convert.uri)]))
}

fn command_action(kind: CodeActionKind, command: Command) -> CodeAction {
    CodeAction {
        title: command.title.clone(),
        kind: Some(kind),
        command: Some(command),
        ..CodeAction::default()
    }
}

/// An editor without action literals takes only commands.
fn as_supported(view: &View, action: CodeAction) -> Option<CodeActionOrCommand> {
    match &action.edit {
        _ if view.supports.action_literals => Some(action.into()),
        Some(edit) => view.supports.apply_edit.then(|| {
            Command::new(
                action.title.clone(),
                commands::APPLY_EDIT.to_owned(),
                Some(vec![json!(edit)]),
            )
            .into()
        }),
        None => action.command.map(Into::into),
    }
}
