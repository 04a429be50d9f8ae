//! How two texts differ, by lines.

use std::time::Duration;

use pentaglot_core::{Edit, Span};
use similar::{DiffOp, DiffTag, TextDiff};

/// After this a diff is still right, but may not be the shortest.
const PATIENCE: Duration = Duration::from_secs(1);

pub fn unified(name: &str, before: &str, after: &str) -> String {
    lines(before, after).unified_diff().header(name, name).to_string()
}

/// One edit for each run of lines that differs.
pub fn edits(before: &str, after: &str) -> Vec<Edit> {
    let diff = lines(before, after);
    let starts = |text: &str| {
        let ends = text.split_inclusive('\n').scan(0, |end, line| {
            *end += line.len();
            Some(*end)
        });
        [0].into_iter().chain(ends).collect::<Vec<usize>>()
    };
    let (old, new) = (starts(before), starts(after));
    let changed = diff.ops().iter().filter(|change| change.tag() != DiffTag::Equal);
    let edit = |change: &DiffOp| {
        let (from, to) = (change.old_range(), change.new_range());
        Edit::replace(Span::new(old[from.start], old[from.end]), &after[new[to.start]..new[to.end]])
    };
    changed.map(edit).collect()
}

fn lines<'a>(before: &'a str, after: &'a str) -> TextDiff<'a, 'a, str> {
    TextDiff::configure().timeout(PATIENCE).diff_lines(before, after)
}
