//! The run in the editor: on the problem's data, within a budget, with diagnostics as its result.

use std::collections::BTreeMap;
use std::path::Path;

use pentaglot_core::wording::{count, quote, shorten};
use pentaglot_core::{
    Context, Diagnostic, FileError, Location, Related, RunControl, RunReport, RunScope, Span,
    Target,
};

use crate::codes;
use crate::problem::DataSource;
use crate::run::{Bound, Budget, Failure, Survey, Validator, Verdict, Whitespace};

const MOST_LINKS: usize = 20;

/// What concerns no one command is told at `anchor`. A whole run on all the data also gives the
/// bounds, with what the valid files reach.
pub fn run(
    validator: &Validator,
    (source, anchor): (&DataSource, Span),
    scope: RunScope,
    context: &Context,
    control: &dyn RunControl,
) -> (RunReport, Option<Vec<Bound>>) {
    let text = &*validator.document.written.text;
    let (paths, fruitless) = source.files(text, scope, context);
    let no_data = |pattern: Span| {
        Diagnostic::new(&codes::NO_DATA, pattern, format!("no file fits {}", quote(&text[pattern])))
    };
    let mut diagnostics: Vec<Diagnostic> = fruitless.into_iter().map(no_data).collect();
    let (most_files, most_bytes) =
        if scope == RunScope::Samples { (200, 4 << 20) } else { (usize::MAX, 512 << 20) };
    let mut budget = Budget::live(scope, control);
    let mut by_command: BTreeMap<Span, Diagnostic> = BTreeMap::new();
    let mut cut_short = (paths.len() > most_files)
        .then(|| (anchor, format!("only the first {most_files} files were run")));
    let (mut valid, mut failed) = (0, 0);
    let (is_everything, mut survey) = (scope == RunScope::Everything, Survey::default());
    for (done, path) in
        paths.iter().take(most_files).enumerate().take_while(|_| !control.is_cancelled())
    {
        control.progress(done, paths.len());
        let name = short_name(path);
        let data = match context.files.read_bytes(path, most_bytes) {
            Ok(data) => data,
            Err(FileError::Missing) => continue,
            Err(error) => {
                cut_short.get_or_insert((anchor, format!("{name} {error}")));
                continue;
            }
        };
        budget.grant_for(if is_everything { data.len() } else { 0 });
        match validator.run(
            &data,
            Whitespace::Exact,
            &mut budget,
            is_everything.then(|| validator.blank_survey()),
        ) {
            Ok(seen) => {
                valid += 1;
                survey.merge(seen);
            }
            Err(failure) if failure.verdict == Verdict::CutShort => {
                cut_short = Some((failure.command, format!("on {name}, {}", failure.message)));
                break;
            }
            Err(failure) => {
                failed += 1;
                note_failure(&mut by_command, &failure, path, &data);
            }
        }
    }
    diagnostics.extend(by_command.into_values());
    let is_whole = is_everything && valid > 0 && cut_short.is_none() && !control.is_cancelled();
    let bounds = is_whole.then(|| validator.bounds(&survey));
    let mut summary = format!("Valid: {valid} of {}.", count(paths.len(), "file"));
    if failed > 0 {
        summary += &format!(" Failed: {failed}; see the warnings in the validator.");
    }
    if let Some(bounds @ [_, ..]) = bounds.as_deref() {
        let reached = bounds.iter().filter(|bound| bound.is_reached).count();
        summary += &format!(" Bounds reached: {reached} of {}.", bounds.len());
    }
    if let Some((span, reason)) = cut_short {
        summary += &format!(" The run was cut short: {reason}.");
        let notice =
            Diagnostic::new(&codes::CUT_SHORT, span, format!("the run was cut short: {reason}"));
        diagnostics.push(notice.help("`pentaglot validate` has wider limits"));
    }
    (RunReport { diagnostics, summary }, bounds)
}

/// One warning for each command, with links to the places in the data.
fn note_failure(
    by_command: &mut BTreeMap<Span, Diagnostic>,
    failure: &Failure,
    path: &Path,
    data: &[u8],
) {
    let (line, bytes_before) = failure.line_and_column(data);
    let characters = |bytes: &[u8]| {
        bytes.iter().take_while(|&&byte| byte != b'\n').filter(|&&byte| byte & 0xc0 != 0x80).count()
    };
    let column = characters(&data[failure.data.start - bytes_before..failure.data.start]);
    let columns = column..column + characters(&data[failure.data.clone()]);
    let counters = if failure.counters.is_empty() {
        String::new()
    } else {
        format!(" ({})", failure.counters.join(", "))
    };
    let message = format!("{}, line {}: {}{counters}", short_name(path), line + 1, failure.message);
    let warning = by_command
        .entry(failure.command)
        .or_insert_with(|| Diagnostic::new(&codes::REJECTED_DATA, failure.command, &message));
    if warning.related.len() < MOST_LINKS {
        let target = Target::Elsewhere(Location { path: path.to_owned(), line, columns });
        warning.related.push(Related { target, message });
    }
}

/// `sample/1.in`
fn short_name(path: &Path) -> String {
    let parts = [path.parent().and_then(Path::file_name), path.file_name()];
    shorten(
        &parts
            .into_iter()
            .flatten()
            .map(|part| part.to_string_lossy())
            .collect::<Vec<_>>()
            .join("/"),
        80,
    )
}
