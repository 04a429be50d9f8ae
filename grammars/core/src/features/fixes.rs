//! The law of fixes: none drops a comment, and no safe one adds an error.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::comments::comments_of;
use crate::{Analysis, Diagnostic, Edit, Fix, Severity, Span};

/// How many bytes may be analysed to try a file's safe fixes one by one, or in ever smaller groups.
const TRIAL_BYTES: usize = 4 << 20;
const FEWEST_TRIALS: usize = 8;

/// The edits of every safe fix that keeps clear of those before it, and how many fixes they make.
/// A fix that is left out is offered again by the next analysis.
pub fn safe_edits(diagnostics: &[Diagnostic]) -> (Vec<Edit>, usize) {
    let fixes = safe_fixes(diagnostics);
    (edits_of(&fixes), fixes.len())
}

/// Like [`safe_edits`], without the fixes that turn out to add an error. `analyse` is given edits,
/// and returns the analysis of the text after them.
pub fn proven_edits(
    analysis: &dyn Analysis,
    diagnostics: &[Diagnostic],
    analyse: impl Fn(&[Edit]) -> Option<Box<dyn Analysis>>,
) -> (Vec<Edit>, usize) {
    let fixes = safe_fixes(diagnostics);
    let mut trials = (TRIAL_BYTES / analysis.text().len().max(1)).max(FEWEST_TRIALS);
    // In a group, a fix that mends an error could cover for one that adds another.
    let size = if fixes.len() <= trials { 1 } else { fixes.len() };
    let mut groups: Vec<&[&Fix]> = fixes.chunks(size).rev().collect();
    let (mut proven, mut errors) = (Vec::new(), errors_of(analysis));
    while let Some(group) = groups.pop().filter(|_| trials > 0) {
        trials -= 1;
        let tried = [&proven, group].concat();
        match analyse(&edits_of(&tried)).map(|after| errors_of(&*after)) {
            Some(left) if left <= errors => (proven, errors) = (tried, left),
            _ if group.len() > 1 => groups.extend(group.chunks(group.len().div_ceil(2)).rev()),
            _ => {}
        }
    }
    (edits_of(&proven), proven.len())
}

/// Takes away the fixes that would drop a comment. A fault inside a comment may change that one.
pub(super) fn withhold_unlawful(analysis: &dyn Analysis, diagnostics: &mut [Diagnostic]) {
    let (text, comments) = (analysis.text(), LazyCell::new(|| comments_of(analysis)));
    for Diagnostic { span, fixes, .. } in diagnostics {
        fixes.retain(|fix| {
            // Most edits hold no mark of a comment, and then the comments need not be found.
            let suspects = fix.edits.iter().filter(|edit| text[edit.span].contains(['#', '/']));
            let mut touched = suspects.flat_map(|edit| {
                let first = comments.partition_point(|comment| comment.end() <= edit.span.start());
                comments[first..].iter().take_while(|comment| comment.start() < edit.span.end())
            });
            touched.all(|&comment| {
                let is_moved = |edit: &Edit| edit.text.contains(text[comment].trim_end());
                comment.covers(*span) || fix.edits.iter().any(is_moved)
            })
        });
    }
}

fn errors_of(analysis: &dyn Analysis) -> usize {
    analysis.diagnostics().iter().filter(|found| found.severity == Severity::Error).count()
}

fn safe_fixes(diagnostics: &[Diagnostic]) -> Vec<&Fix> {
    let mut taken: BTreeSet<Span> = BTreeSet::new();
    let mut fixes = Vec::new();
    for fix in diagnostics.iter().filter_map(|found| found.fixes.iter().find(|fix| fix.safe)) {
        let collides = |edit: &Edit| {
            let nearest = taken.range(..Span::at(edit.span.end() + 1)).next_back();
            nearest.is_some_and(|other| other.meets(edit.span))
        };
        if !fix.edits.iter().any(collides) {
            taken.extend(fix.edits.iter().map(|edit| edit.span));
            fixes.push(fix);
        }
    }
    fixes
}

fn edits_of(fixes: &[&Fix]) -> Vec<Edit> {
    let mut edits: Vec<Edit> = fixes.iter().flat_map(|fix| fix.edits.iter().cloned()).collect();
    edits.sort_by_key(|edit| edit.span);
    edits
}
