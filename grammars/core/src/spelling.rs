//! Finds the name that a misspelt one was meant to be.

use rapidfuzz::distance::osa;
use unicode_normalization::UnicodeNormalization;

/// Longer texts are no typing slips, and are slow to compare.
const LONGEST_NAME: usize = 128;

/// The candidate that is a typing slip or two away from `name`. Letter case counts least; of
/// equally near ones the first in the alphabet wins, so the candidates' order does not matter.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let wanted = osa::BatchComparator::new(folded(name));
    let (length, own_letters) = (name.chars().count(), letters(name));
    let mut most = if length < 2 { 0 } else { (length / 3).clamp(1, 4) };
    let mut best: Option<(usize, &str)> = None;
    for candidate in candidates {
        if candidate == name || candidate.len().abs_diff(name.len()) > most + 1 {
            continue;
        }
        // Each letter that only one of them has takes a slip. That rules most out, and is quick.
        let its_letters = letters(candidate);
        let odd = (own_letters & !its_letters)
            .count_ones()
            .max((its_letters & !own_letters).count_ones());
        if odd as usize > most {
            continue;
        }
        let cutoff = osa::Args::default().score_cutoff(most);
        if let Some(distance) = wanted.distance_with_args(folded(candidate), &cutoff)
            && distance <= most
            && best.is_none_or(|best| (distance, candidate) < best)
        {
            most = distance;
            best = Some((distance, candidate));
        }
    }
    best.map(|(_, candidate)| candidate)
}

/// Whether two texts differ only in how their accents are stored: `é` as one character, or as `e`
/// and a mark. They look the same, so "did you mean" tells the user nothing.
pub fn differ_in_accents_alone(one: &str, other: &str) -> bool {
    one != other && one.nfd().eq(other.nfd())
}

/// A bit for each letter, whatever its case, and for each digit. Other bytes share those bits.
fn letters(name: &str) -> u64 {
    name.bytes().fold(0, |set, byte| set | 1 << (byte & 31 | (byte & 64) >> 1))
}

fn folded(name: &str) -> impl DoubleEndedIterator<Item = u8> + Clone {
    name.bytes().map(|byte| byte.to_ascii_lowercase())
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn finds_slips_and_nothing_further() {
        assert_eq!(nearest("inptu", ["output", "input"]), Some("input"));
        assert_eq!(nearest("HGDNA", ["HgDnb", "HgDna"]), Some("HgDna"));
        assert_eq!(nearest("rian_12", ["rain_345", "RAIN_13"]), Some("RAIN_13"));
        assert_eq!(nearest("water", ["buffer"]), None);
        assert_eq!(nearest("x", ["y"]), None);
    }
}
