//! Finds the longest match at the cursor, in time linear in the data.

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, Look, Repetition};

use super::pattern::Pattern;
use crate::bytes::ByteSet;

const LARGEST_AUTOMATON: usize = 16 << 20;

pub enum Matcher {
    /// One set, repeated. Most patterns in validators are of this form.
    Run {
        table: Box<[bool; 256]>,
        least: usize,
        most: usize,
    },
    Automaton(Box<(DFA, Cache)>),
}

impl Matcher {
    /// None if its counts make it too large.
    pub fn new(pattern: &Pattern) -> Option<Self> {
        let (item, least, most) = match pattern {
            Pattern::Repeat { item, least, most } => (&**item, *least, *most),
            single => (single, 1, Some(1)),
        };
        if let Pattern::Set(set) = item {
            let table = Box::new(std::array::from_fn(|byte| set.contains(byte as u8)));
            return Some(Self::Run {
                table,
                least: least as usize,
                most: most.map_or(usize::MAX, |most| most as usize),
            });
        }
        let dfa = automaton(pattern, MatchKind::All, LARGEST_AUTOMATON)?;
        let cache = dfa.create_cache();
        Some(Self::Automaton(Box::new((dfa, cache))))
    }

    /// The most bytes that it may come to use.
    pub fn memory(&self) -> usize {
        match self {
            Self::Run { table, .. } => table.len(),
            Self::Automaton(both) => {
                both.0.get_nfa().memory_usage() + both.0.get_config().get_cache_capacity()
            }
        }
    }

    /// The length of the match at the start of `data`. `spend` is told of the work, and may end it.
    #[inline]
    pub fn longest<E>(
        &mut self,
        data: &[u8],
        mut spend: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Option<usize>, E> {
        let (dfa, cache) = match self {
            Self::Automaton(both) => (&both.0, &mut both.1),
            Self::Run { table, least, most } => {
                let within = &data[..data.len().min(*most)];
                let length = within
                    .iter()
                    .position(|&byte| !table[usize::from(byte)])
                    .unwrap_or(within.len());
                spend(length / 8)?;
                return Ok((length >= *least).then_some(length));
            }
        };
        // These calls fail only for a DFA that is set up to give up.
        let Ok(mut state) =
            dfa.start_state_forward(cache, &Input::new(data).anchored(Anchored::Yes))
        else {
            return Ok(None);
        };
        let mut longest = None;
        for (at, &byte) in data.iter().enumerate() {
            let known = (!state.is_tagged()).then(|| dfa.next_state_untagged(cache, state, byte));
            state = match known.filter(|next| !next.is_unknown()) {
                Some(next) => next,
                None => {
                    let before = cache.memory_usage();
                    let Ok(next) = dfa.next_state(cache, state, byte) else { return Ok(None) };
                    // A new state costs about as much work as it takes room.
                    spend(cache.memory_usage().saturating_sub(before))?;
                    next
                }
            };
            if at % 256 == 255 {
                spend(256)?;
            }
            // A match shows one byte late.
            if state.is_match() {
                longest = Some(at);
            } else if state.is_dead() {
                return Ok(longest);
            }
        }
        let is_whole = dfa.next_eoi_state(cache, state).is_ok_and(|last| last.is_match());
        Ok(if is_whole { Some(data.len()) } else { longest })
    }
}

/// None if it would take more than `most_bytes`.
pub fn automaton(pattern: &Pattern, kind: MatchKind, most_bytes: usize) -> Option<DFA> {
    let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::None);
    let nfa = thompson::Compiler::new()
        .configure(config.nfa_size_limit(Some(most_bytes)))
        .build_from_hir(&lowered(pattern))
        .ok()?;
    let config = DFA::config().match_kind(kind).skip_cache_capacity_check(true);
    DFA::builder().configure(config).build_from_nfa(nfa).ok()
}

fn lowered(pattern: &Pattern) -> Hir {
    match pattern {
        Pattern::Set(set) => Hir::class(Class::Bytes(class(set))),
        Pattern::Start => Hir::look(Look::Start),
        Pattern::End => Hir::look(Look::End),
        Pattern::Sequence(items) => Hir::concat(items.iter().map(lowered).collect()),
        Pattern::Choice(items) => Hir::alternation(items.iter().map(lowered).collect()),
        Pattern::Repeat { item, least, most } => Hir::repetition(Repetition {
            min: *least,
            max: *most,
            greedy: true,
            sub: lowered(item).into(),
        }),
    }
}

fn class(set: &ByteSet) -> ClassBytes {
    ClassBytes::new(set.iter().map(|byte| ClassBytesRange::new(byte, byte)))
}
