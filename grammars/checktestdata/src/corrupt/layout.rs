//! The lines and words of a sample, and what read them.

use std::ops::Range;

use pentaglot_core::Span;
use rustc_hash::FxHashSet;

use crate::run::Item;

/// How many lines of a sample are damaged.
const MOST_LINES: usize = 32;

pub struct Sample<'a> {
    /// Its place among the samples that were given.
    pub number: usize,
    pub data: &'a [u8],
    /// Without their ends.
    pub lines: Vec<Range<usize>>,
    pub items: Vec<Item>,
}

impl<'a> Sample<'a> {
    pub fn new(number: usize, data: &'a [u8], items: Vec<Item>) -> Self {
        let mut lines = pieces(data, 0..data.len(), b'\n');
        lines.pop_if(|last| last.start == last.end);
        Self { number, data, lines, items }
    }

    pub fn words(&self, line: usize) -> Vec<Range<usize>> {
        let mut words =
            self.lines.get(line).map(|it| pieces(self.data, it.clone(), b' ')).unwrap_or_default();
        words.retain(|word| !word.is_empty());
        words
    }

    /// The first and the last, and the first that each command reads from.
    pub fn telling_lines(&self) -> Vec<usize> {
        let line_of = |item: &Item| self.lines.partition_point(|line| line.end < item.data.start);
        let mut lines: Vec<usize> = self.first_items().map(line_of).take(MOST_LINES).collect();
        lines.extend([0, 1, self.lines.len().saturating_sub(1)]);
        lines.retain(|&line| line < self.lines.len());
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    /// The first that each command has read.
    pub fn first_items(&self) -> impl Iterator<Item = &Item> {
        let mut seen: FxHashSet<Span> = FxHashSet::default();
        self.items.iter().filter(move |item| seen.insert(item.command))
    }

    pub fn integer(&self, word: Range<usize>) -> Option<usize> {
        str::from_utf8(&self.data[word]).ok()?.parse().ok()
    }
}

/// What has read the byte at `offset`, else the last that came before it.
pub fn item_at(items: &[Item], offset: usize) -> Option<&Item> {
    items.get(items.partition_point(|item| item.data.end <= offset)).or(items.last())
}

fn pieces(data: &[u8], whole: Range<usize>, separator: u8) -> Vec<Range<usize>> {
    let mut start = whole.start;
    let piece = |piece: &[u8]| {
        start += piece.len() + 1;
        start - piece.len() - 1..start - 1
    };
    data[whole].split(|&byte| byte == separator).map(piece).collect()
}
