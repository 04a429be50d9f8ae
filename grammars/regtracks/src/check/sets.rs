//! What each set holds, with the sets that it includes.

use super::characters::Characters;
use crate::ids::{DefinitionId, SetId};
use crate::syntax::{ItemKind, Schema};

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
pub fn facts(schema: &Schema, order: &[DefinitionId]) -> Vec<SetFacts> {
    let mut facts = vec![UNKNOWN; schema.sets.len()];
    let mut is_named = vec![false; schema.sets.len()];
    for definition in order.iter().map(|&id| &schema[id]) {
        let Some(set) = definition.set() else { continue };
        is_named[set.index()] = true;
        if !definition.is_faulty {
            facts[set.index()] = of_set(schema, set, &facts);
        }
    }
    for index in (0..facts.len()).filter(|&index| !is_named[index]) {
        facts[index] = of_set(schema, SetId::from(index), &facts);
    }
    facts
}

fn of_set(schema: &Schema, set: SetId, known: &[SetFacts]) -> SetFacts {
    let range = |&(first, last): &(char, char)| {
        let all = Characters::range(first, last);
        SetFacts { first: all, sure: all, is_plain: true }
    };
    schema.items(set).iter().fold(EMPTY, |so_far, item| {
        so_far.with(match item.kind {
            ItemKind::Range(first, last) => range(&(first, last)),
            ItemKind::BuiltIn(set) => set.ranges.iter().map(range).fold(EMPTY, SetFacts::with),
            ItemKind::Text(string) => {
                SetFacts { first: Characters::first_of(&schema[string]), ..UNKNOWN }
            }
            ItemKind::Named(Some(target)) => {
                schema[target].set().map_or(UNKNOWN, |set| known[set.index()])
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
