//! Random text that fits a pattern.

use fastrand::Rng;

use super::pattern::Pattern;
use crate::bytes::ByteSet;

/// Appends a match that is `length` bytes long, or as near to it as the pattern lets it come.
pub fn sample(pattern: &Pattern, length: u32, random: &mut Rng, text: &mut Vec<u8>) {
    match pattern {
        Pattern::Set(set) => text.extend(random.choice(legible(*set))),
        Pattern::Start | Pattern::End => {}
        Pattern::Choice(items) => {
            let miss = |item: &Pattern| {
                let (shortest, longest) = item.lengths();
                length.abs_diff(length.min(longest.unwrap_or(u32::MAX)).max(shortest))
            };
            let least = items.iter().map(miss).min();
            let best: Vec<&Pattern> = items.iter().filter(|it| Some(miss(it)) == least).collect();
            random.choice(best).into_iter().for_each(|item| sample(item, length, random, text));
        }
        Pattern::Sequence(items) => {
            let mut rest = items.iter().map(span).fold((0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
            let end = text.len() as u64 + u64::from(length);
            for item in items {
                let own = span(item);
                rest = (rest.0 - own.0, rest.1 - own.1);
                sample(item, share(end, text, own, rest, random), random, text);
            }
        }
        Pattern::Repeat { item, least, most } if let Pattern::Set(set) = **item => {
            let (bytes, times) = (legible(set), length.min(most.unwrap_or(u32::MAX)).max(*least));
            text.extend((0..times).filter_map(|_| random.choice(&bytes)));
        }
        Pattern::Repeat { item, least, most } => {
            let own = span(item);
            let end = text.len() as u64 + u64::from(length);
            let fewest = u64::from(length).div_ceil(own.1.max(1));
            let times = random.u64(fewest..=(u64::from(length) / own.0.max(1)).max(fewest));
            // Rounds that may be empty need not be written out.
            let least = if own.0 == 0 { 0 } else { u64::from(*least) };
            for left in (0..times.min(most.map_or(u64::MAX, u64::from)).max(least)).rev() {
                let rest = (own.0 * left, own.1 * left);
                sample(item, share(end, text, own, rest, random), random, text);
            }
        }
    }
}

/// The shortest and the longest match, in a type that their sums fit.
fn span(pattern: &Pattern) -> (u64, u64) {
    let (shortest, longest) = pattern.lengths();
    (shortest.into(), longest.unwrap_or(u32::MAX).into())
}

/// A length for one part, such that the `rest` can still fill the text up to `end`.
fn share(end: u64, text: &[u8], own: (u64, u64), rest: (u64, u64), random: &mut Rng) -> u32 {
    let left = end.saturating_sub(text.len() as u64);
    let [least, most] = [rest.1, rest.0].map(|rest| left.saturating_sub(rest).clamp(own.0, own.1));
    random.u64(least..=most) as u32
}

/// A set that only leaves some bytes out gives letters and digits; any other what can be printed.
fn legible(set: ByteSet) -> Vec<u8> {
    const PRINTABLE: std::ops::RangeInclusive<u8> = b' '..=b'~';
    let is_wide = set.contains(1) && set.contains(u8::MAX);
    let is_nice = |byte: &u8| set.contains(*byte) && (!is_wide || byte.is_ascii_alphanumeric());
    let nice: Vec<u8> = PRINTABLE.filter(is_nice).collect();
    if nice.is_empty() { set.iter().collect() } else { nice }
}
