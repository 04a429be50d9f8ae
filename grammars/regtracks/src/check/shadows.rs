//! Texts in a set that are never taken, since an earlier item fits wherever they do.

use std::cmp::Reverse;

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Report, Severity, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::sets::SetFacts;
use crate::codes;
use crate::ids::SetId;
use crate::syntax::{Item, ItemKind, NodeKind, Schema};

/// How many items may be looked at, and how many more for each of the file's.
const LOOKS: usize = 200_000;
const LOOKS_PER_ITEM: usize = 16;
/// A longer text is compared only whole.
const LONGEST_PREFIX: usize = 64;
/// Each fix rewrites the whole set.
const FIXES_IN_A_SET: usize = 8;

/// An item that is no set's name.
#[derive(Clone, Copy)]
struct Entry<'a> {
    item: &'a Item,
    /// The item of the set under check that it is, or lies in.
    place: usize,
    /// It is that item itself.
    is_listed: bool,
}

struct Shadows<'a> {
    text: &'a str,
    schema: &'a Schema,
    looks_left: usize,
}

pub fn check(text: &str, schema: &Schema, facts: &[SetFacts], report: &mut Report) {
    let may_shadow = |&set: &SetId| !facts[set.index()].is_plain && schema.items(set).len() > 1;
    let in_rules = schema.nodes.iter().filter_map(|node| match node.kind {
        NodeKind::Set { set, is_negated } => Some((set, is_negated)),
        _ => None,
    });
    let named = schema.definitions.iter().filter_map(|definition| Some((definition.set()?, false)));
    let mut shadows =
        Shadows { text, schema, looks_left: LOOKS + LOOKS_PER_ITEM * schema.items.len() };
    for (set, is_negated) in in_rules.chain(named).filter(|(set, _)| may_shadow(set)) {
        let entries = shadows.entries(set);
        for (number, (hidden, by)) in shadows.hidden(&entries).into_iter().enumerate() {
            let (fault, items) = (shadows.fault(set, hidden, by), schema.items(set));
            report.push(match is_negated {
                // Any item that fits stops `none`, so nothing is lost.
                true => fault.severity(Severity::Information).help("it can be left out"),
                false if shadows.length(hidden) == shadows.length(by) => {
                    let with_comma =
                        Span::new(items[hidden.place - 1].span.end(), hidden.item.span.end());
                    fault
                        .help("the two are the same text")
                        .fix("Remove it", [Edit::delete(with_comma)])
                }
                false => {
                    let fault = fault
                        .help("a set takes the first item that fits, so put longer ones first");
                    let edits =
                        (number < FIXES_IN_A_SET).then(|| shadows.reordering(items, &entries));
                    match edits.filter(|edits| !edits.is_empty()) {
                        Some(edits) => fault.fix("Put the longer items first", edits),
                        None => fault,
                    }
                }
            });
        }
    }
}

impl<'a> Shadows<'a> {
    /// In the order in which they are tried.
    fn entries(&mut self, set: SetId) -> Vec<Entry<'a>> {
        let (schema, mut entries) = (self.schema, Vec::new());
        let (mut opened, mut waiting) = (FxHashSet::from_iter([set]), Vec::new());
        for (place, listed) in schema.items(set).iter().enumerate() {
            waiting.push(listed);
            while let Some(item) = waiting.pop() {
                let ItemKind::Named(Some(named)) = item.kind else {
                    entries.push(Entry { item, place, is_listed: item.span == listed.span });
                    continue;
                };
                if let Some(inner) = schema[named].set().filter(|&inner| opened.insert(inner))
                    && self.spend(schema.items(inner).len())
                {
                    waiting.extend(schema.items(inner).iter().rev());
                }
            }
        }
        entries
    }

    /// The first hidden text of each item, with the entry that hides it.
    fn hidden(&mut self, entries: &[Entry<'a>]) -> Vec<(Entry<'a>, Entry<'a>)> {
        let mut texts: FxHashMap<&str, Entry> = FxHashMap::default();
        let mut ranges: Vec<(char, char, Entry)> = Vec::new();
        let mut found: Vec<(Entry, Entry)> = Vec::new();
        for &entry in entries {
            match entry.item.kind {
                ItemKind::Range(first, last) => ranges.push((first, last, entry)),
                ItemKind::BuiltIn(set) => {
                    ranges.extend(set.ranges.iter().map(|&(first, last)| (first, last, entry)))
                }
                ItemKind::Text(string) => {
                    let string = &self.schema[string];
                    let holds = |&&(first, last, _): &&(char, char, Entry)| {
                        string.starts_with(|next| (first..=last).contains(&next))
                    };
                    let character =
                        self.spend(ranges.len()).then(|| ranges.iter().find(holds)).flatten();
                    let ends = string.char_indices().map(|(at, _)| at).skip(2).take(LONGEST_PREFIX);
                    let by = character.map(|&(.., by)| by).or_else(|| {
                        ends.chain([string.len()])
                            .find_map(|end| texts.get(&string[..end]).copied())
                    });
                    // Within one named set, it is told at that set.
                    let is_new = found.last().is_none_or(|(last, _)| last.place < entry.place);
                    found.extend(
                        by.filter(|by| by.place < entry.place && is_new)
                            // Named sets may well overlap.
                            .filter(|&by| entry.is_listed || self.length(by) < self.length(entry))
                            .map(|by| (entry, by)),
                    );
                    texts.entry(string).or_insert(entry);
                }
                _ => {}
            }
        }
        found
    }

    fn fault(&self, set: SetId, hidden: Entry, by: Entry) -> Diagnostic {
        let items = self.schema.items(set);
        let name = |entry: Entry| {
            let (own, listed) =
                (quote(&self.text[entry.item.span]), quote(&self.text[items[entry.place].span]));
            if entry.is_listed { own } else { format!("{own} of {listed}") }
        };
        let message = format!(
            "{} is never taken: {} comes first, and fits wherever it does",
            name(hidden),
            name(by)
        );
        Diagnostic::new(&codes::SHADOWED_ITEM, items[hidden.place].span, message)
            .related(by.item.span, "this is tried first")
    }

    fn reordering(&self, items: &[Item], entries: &[Entry]) -> Vec<Edit> {
        let mut longest = vec![1; items.len()];
        for &entry in entries {
            longest[entry.place] = longest[entry.place].max(self.length(entry));
        }
        let mut order: Vec<usize> = (0..items.len()).collect();
        order.sort_by_key(|&place| Reverse(longest[place]));
        let moved = order.into_iter().enumerate().filter(|(to, from)| to != from);
        moved
            .map(|(to, from)| Edit::replace(items[to].span, &self.text[items[from].span]))
            .collect()
    }

    fn length(&self, entry: Entry) -> usize {
        match entry.item.kind {
            ItemKind::Text(string) => self.schema[string].chars().count(),
            _ => 1,
        }
    }

    fn spend(&mut self, looks: usize) -> bool {
        let left = self.looks_left.checked_sub(looks);
        self.looks_left = left.unwrap_or(0);
        left.is_some()
    }
}
