use std::collections::BTreeSet;

use crate::{Diagnostic, Edit, Span};

/// The edits of every safe fix that keeps clear of those before it, and how many fixes they make.
/// A fix that is left out is offered again by the next analysis.
pub fn safe_edits(diagnostics: &[Diagnostic]) -> (Vec<Edit>, usize) {
    let mut taken: BTreeSet<Span> = BTreeSet::new();
    let (mut edits, mut count) = (Vec::new(), 0);
    for fix in diagnostics.iter().filter_map(|found| found.fixes.iter().find(|fix| fix.safe)) {
        let collides = |edit: &Edit| {
            let nearest = taken.range(..Span::at(edit.span.end() + 1)).next_back();
            nearest.is_some_and(|other| other.meets(edit.span))
        };
        if !fix.edits.iter().any(collides) {
            taken.extend(fix.edits.iter().map(|edit| edit.span));
            edits.extend(fix.edits.iter().cloned());
            count += 1;
        }
    }
    edits.sort_by_key(|edit| edit.span);
    (edits, count)
}
