//! Finds a text of which pyctd, taking the first fit, reads less than the longest match.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::ops::Range;
use std::sync::Mutex;

use pentaglot_core::lock;
use pentaglot_core::wording::quote;
use regex_automata::{Anchored, Input, MatchKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::matcher::{Matcher, automaton};
use super::parser::parse;
use super::pattern::Pattern;
use super::scanner::{Finding, Scanner};
use crate::codes;

const LARGEST_AUTOMATON: usize = 64 << 10;
const MOST_STATES: usize = 1000;
const MOST_REMEMBERED: usize = 512;
/// In how many alternatives the one that is passed over is looked for.
const MOST_ALTERNATIVES: usize = 64;

/// The results of searches, which are too slow to repeat at each keystroke.
#[derive(Default)]
pub struct FirstFits(Mutex<FxHashMap<Vec<u8>, Option<Witness>>>);

#[derive(Clone)]
struct Witness {
    /// The pattern fits all of it.
    text: Vec<u8>,
    /// How much of it the first fit takes.
    taken: usize,
    /// The part of the pattern that is passed over.
    range: Range<usize>,
}

impl FirstFits {
    pub fn doubt(&self, pattern: &Pattern, parsed: &Scanner) -> Option<Finding> {
        let mut known = lock(&self.0);
        if known.len() > MOST_REMEMBERED {
            known.clear();
        }
        let found = known.entry(parsed.source.to_owned()).or_insert_with(|| {
            let (text, taken) = search(pattern)?;
            let range = passed_over(parsed, &text, taken).unwrap_or(0..parsed.source.len());
            Some(Witness { text, taken, range })
        });
        let Witness { text, taken, range } = found.clone()?;
        let shown = |bytes: &[u8]| quote(&String::from_utf8_lossy(bytes));
        let read = if taken == 0 { "nothing".to_owned() } else { shown(&text[..taken]) };
        let message =
            format!("of {}, pyctd reads only the first fit, which is {read}", shown(&text));
        let doubt = Finding::new(&codes::SHADOWED_ALTERNATIVE, range, message);
        Some(doubt.help("put the alternative that can be longer first"))
    }
}

/// Walks the automata of both readings in step, shortest texts first.
fn search(pattern: &Pattern) -> Option<(Vec<u8>, usize)> {
    let [longest, first] = [MatchKind::All, MatchKind::LeftmostFirst]
        .map(|kind| automaton(pattern, kind, LARGEST_AUTOMATON));
    let (longest, first) = (longest?, first?);
    let (mut of_longest, mut of_first) = (longest.create_cache(), first.create_cache());
    // One byte stands for all that the pattern treats alike, and a legible one if it can.
    let mut classes = FxHashSet::default();
    let mut bytes: Vec<u8> = (b'0'..=u8::MAX).chain((0..b'0').rev()).collect();
    bytes.sort_by_key(|byte| (!byte.is_ascii_alphanumeric(), !byte.is_ascii_graphic()));
    bytes.retain(|&byte| classes.insert(longest.byte_classes().get(byte)));
    let input = Input::new(b"").anchored(Anchored::Yes);
    let start = (
        longest.start_state_forward(&mut of_longest, &input).ok()?,
        first.start_state_forward(&mut of_first, &input).ok()?,
    );
    let mut seen = FxHashSet::from_iter([start]);
    let mut waiting = VecDeque::from([(start, Vec::new(), 0)]);
    while let Some(((a, b), text, mut taken)) = waiting.pop_front() {
        let fits = longest.next_eoi_state(&mut of_longest, a).ok()?.is_match();
        if first.next_eoi_state(&mut of_first, b).ok()?.is_match() {
            taken = text.len();
        } else if fits {
            return Some((text, taken));
        }
        for &byte in &bytes {
            let next = (
                longest.next_state(&mut of_longest, a, byte).ok()?,
                first.next_state(&mut of_first, b, byte).ok()?,
            );
            // A full cache is emptied, and the states from before mean nothing then.
            if of_longest.clear_count() + of_first.clear_count() > 0 {
                return None;
            }
            if !next.0.is_dead() && seen.len() < MOST_STATES && seen.insert(next) {
                waiting.push_back((next, [&text[..], &[byte]].concat(), taken));
            }
        }
    }
    None
}

/// A later alternative that would take the end of `text`.
fn passed_over(parsed: &Scanner, text: &[u8], taken: usize) -> Option<Range<usize>> {
    parsed.later_alternatives.iter().take(MOST_ALTERNATIVES).find_map(|range| {
        let mut matcher = Matcher::new(&parse(&parsed.source[range.clone()]).ok()?.0)?;
        let mut takes_rest = |start: usize| {
            matcher.longest(&text[start..], |_| Ok::<(), Infallible>(()))
                == Ok(Some(text.len() - start))
        };
        (0..=taken).any(&mut takes_rest).then(|| range.clone())
    })
}
