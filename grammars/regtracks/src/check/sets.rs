//! What each set holds, with the sets that it includes.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Report};

use super::characters::Characters;
use crate::codes;
use crate::syntax::{ItemKind, Schema, SetId};

#[derive(Clone, Copy)]
pub struct SetFacts {
    /// A ceiling of the characters that an item starts with.
    pub first: Characters,
    /// A floor of the characters that are items.
    pub sure: Characters,
    /// Every item is one character.
    pub is_plain: bool,
}

const UNKNOWN: SetFacts =
    SetFacts { first: Characters::ALL, sure: Characters::NONE, is_plain: false };
const EMPTY: SetFacts =
    SetFacts { first: Characters::NONE, sure: Characters::NONE, is_plain: true };

/// `order` has each definition after those that it names.
pub fn facts(text: &str, schema: &Schema, order: &[usize], report: &mut Report) -> Vec<SetFacts> {
    let mut facts = vec![UNKNOWN; schema.sets.len()];
    let mut is_named = vec![false; schema.sets.len()];
    for definition in order.iter().map(|&index| &schema.definitions[index]) {
        let Some(set) = definition.set() else { continue };
        is_named[set.index()] = true;
        if !definition.is_faulty {
            facts[set.index()] = of_set(text, schema, set, &facts, report);
        }
    }
    for index in (0..facts.len()).filter(|&index| !is_named[index]) {
        facts[index] = of_set(text, schema, SetId(index as u32), &facts, report);
    }
    facts
}

fn of_set(
    text: &str,
    schema: &Schema,
    set: SetId,
    known: &[SetFacts],
    report: &mut Report,
) -> SetFacts {
    let range = |&(first, last): &(char, char)| {
        let all = Characters::range(first, last);
        SetFacts { first: all, sure: all, is_plain: true }
    };
    schema.items(set).iter().fold(EMPTY, |so_far, item| {
        so_far.with(match item.kind {
            ItemKind::Range(first, last) => range(&(first, last)),
            ItemKind::BuiltIn(set) => set.ranges.iter().map(range).fold(EMPTY, SetFacts::with),
            ItemKind::Text(string) => {
                let first = Characters::first_of(&schema.strings[string]);
                if so_far.sure.covers(first) {
                    let message = format!(
                        "{} is never taken: an earlier item fits its first character",
                        quote(&text[item.span])
                    );
                    let fault = Diagnostic::new(&codes::SHADOWED_ITEM, item.span, message);
                    report
                        .push(fault.help(
                            "a set takes the first item that fits, so put longer ones first",
                        ));
                }
                SetFacts { first, ..UNKNOWN }
            }
            ItemKind::Named(Some(target)) => {
                schema.definitions[target as usize].set().map_or(UNKNOWN, |set| known[set.index()])
            }
            _ => UNKNOWN,
        })
    })
}

impl SetFacts {
    fn with(self, other: Self) -> Self {
        Self {
            first: self.first.either_at_most(other.first),
            sure: self.sure.either_at_least(other.sure),
            is_plain: self.is_plain && other.is_plain,
        }
    }
}
