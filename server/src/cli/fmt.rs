//! `pentaglot fmt`

use pentaglot_core::features::{Unformattable, format_edits};
use pentaglot_core::{Diagnostic, Files};

use super::inputs::{Input, Selection};
use super::status::{Outcome, Status};
use super::{output, report};
use crate::diff;
use crate::files::{Disk, Reader};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// Change nothing; name the files that would change
    #[arg(long)]
    check: bool,
    /// Change nothing; show what would change
    #[arg(long)]
    diff: bool,
}

pub fn run(arguments: Arguments) -> Outcome {
    let disk = Disk::default();
    let files = Reader::new(&disk);
    let scripts = arguments
        .selection
        .inputs()
        .into_iter()
        .filter(|input| !input.as_ref().is_ok_and(Input::is_settings));
    let outcomes = scripts.map(|input| format_file(input?, &arguments, &files));
    let statuses = outcomes.map(|outcome| outcome.unwrap_or_else(|reason| output::refuse(&reason)));
    Ok(statuses.max().unwrap_or(Status::Success))
}

fn format_file(input: Input, arguments: &Arguments, files: &dyn Files) -> Outcome {
    let loaded = input.load(files)?;
    if loaded.checked.place.language.host().is_some() {
        return Ok(Status::Success);
    }
    let (name, source) = (output::shown(&loaded.input.name()), &loaded.checked.source);
    let is_dry = arguments.check || arguments.diff;
    let (edits, status) = match format_edits(loaded.checked.analysis()?) {
        Ok(edits) => (edits, Status::Success),
        Err(reason @ Unformattable::ChangesMeaning) => {
            return Err(format!("{name} is left as it was: {reason}"));
        }
        Err(reason @ Unformattable::SyntaxErrors) => {
            report::tell_errors(&loaded);
            let is_hidden =
                !loaded.checked.diagnostics(&[]).iter().any(Diagnostic::is_syntax_error);
            let note = if is_hidden {
                ", which show once the other faults are repaired or no longer silenced"
            } else {
                ""
            };
            output::tell(&format!("{name} is left as it was: {reason}{note}\n"));
            (Vec::new(), Status::Negative)
        }
    };
    let formatted = source.apply(&edits);
    if is_dry && !edits.is_empty() {
        output::print(if arguments.diff {
            diff::unified(&name, source.saved(), &formatted)
        } else {
            format!("{name} would be formatted\n")
        })?;
        return Ok(Status::Negative);
    }
    // A filter gives its text back even unchanged, or an editor that pipes through it would lose it.
    if !is_dry && (!edits.is_empty() || loaded.input.is_stdin()) {
        loaded.save(&formatted)?;
    }
    Ok(status)
}
