//! Writes numbers for people and for spreadsheets.

/// All that a spreadsheet keeps of a number.
pub const SPREADSHEET_DIGITS: usize = 15;

pub fn rounded(value: f64, significant: usize) -> f64 {
    format!("{value:.*e}", significant - 1).parse().unwrap_or(value)
}

/// To so many significant digits, without trailing zeros, and with an exponent only if the zeros
/// would not fit a cell.
pub fn digits(value: f64, significant: usize) -> String {
    plain_within(rounded(value, significant), 1e-20..1e21)
}

/// With an exponent where zeros would have to be counted.
pub fn short(value: f64) -> String {
    plain_within(value, 1e-4..1e5)
}

fn plain_within(value: f64, plain: std::ops::Range<f64>) -> String {
    if value == 0.0 || plain.contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// `20000` for `20,000`, if its commas may be those of thousands.
pub fn without_thousands(written: &str) -> Option<String> {
    let (first, groups) = written.split('.').next()?.split_once(',')?;
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups.split(',').all(|group| group.len() == 3);
    is_grouped.then(|| written.replace(',', ""))
}

/// The number that starts `text`, with any points and commas, and what follows it.
pub fn split(text: &str) -> (&str, &str) {
    let is_digit = |found: char| found.is_ascii_digit();
    let rest = text.trim_start_matches(|found| is_digit(found) || matches!(found, '.' | ','));
    let exponent =
        rest.strip_prefix(['e', 'E']).map(|it| it.strip_prefix(['+', '-']).unwrap_or(it));
    let exponent = exponent.filter(|digits| digits.starts_with(is_digit) && rest != text);
    let rest = exponent.map_or(rest, |digits| digits.trim_start_matches(is_digit));
    text.split_at(text.len() - rest.len())
}

/// A finite number that is not negative.
pub fn parse(text: &str) -> Option<f64> {
    let is_whole = split(text).1.is_empty();
    text.parse().ok().filter(|value: &f64| is_whole && value.is_finite())
}
