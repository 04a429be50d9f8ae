use pentaglot_core::wording::quote;
use pentaglot_core::{Action, Context, FileChange, Span};

use crate::document::MpilotAnalysis;
use crate::{codes, convert};

const SETTINGS: &str = "pentaglot.toml";

pub fn actions(analysis: &MpilotAnalysis, range: Span, context: &Context) -> Vec<Action> {
    let mut faults = analysis.diagnostics.iter();
    let unknown = faults.find(|it| it.code == &codes::UNKNOWN_COMMAND && it.span.meets(range));
    let declaration = unknown.and_then(|fault| declare(&analysis.text[fault.span], context));
    declaration.into_iter().chain(convert::conversions(analysis)).collect()
}

/// None if the settings have `commands = …`, which a table further down cannot add to.
fn declare(command: &str, context: &Context) -> Option<Action> {
    let table = format!("[mpilot.commands.{command}]\n");
    let change = match context.nearest(&[SETTINGS]) {
        None => FileChange::Create { path: context.folder?.join(SETTINGS), text: table },
        Some(path) => {
            let settings = context.files.read(&path).ok()?;
            let mut keys = settings.text().lines().filter_map(|line| line.split_once('='));
            let is_closed = keys
                .any(|(key, _)| matches!(key.trim(), "commands" | "mpilot.commands" | "mpilot"));
            if is_closed || settings.text().contains(table.trim_end()) {
                return None;
            }
            FileChange::Append { path, text: format!("\n{table}") }
        }
    };
    Some(Action::on_files(format!("Declare {} in {SETTINGS}", quote(command)), vec![change]))
}
