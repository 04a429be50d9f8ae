//! Numbers as people read them.

/// To `digits` significant digits, but with all of those before the point.
pub fn rounded(value: f64, digits: usize) -> f64 {
    match value.abs() {
        size if size >= 10_f64.powi(digits as i32) && size < 1e9 => value.round(),
        _ => format!("{value:.0$e}", digits.max(1) - 1).parse().unwrap_or(value) + 0.0,
    }
}

/// With an exponent only where it would be long without.
pub fn shown(value: f64, digits: usize) -> String {
    match rounded(value, digits) {
        value if value == 0.0 || (1e-5..1e9).contains(&value.abs()) => value.to_string(),
        value => format!("{value:e}"),
    }
}

/// For messages and hover.
pub fn figure(value: f64) -> String {
    shown(value, 5)
}

/// It says 0% and 100% only of none and all.
pub fn share(part: usize, whole: usize) -> String {
    match 100.0 * part as f64 / whole.max(1) as f64 {
        percent if part > 0 && percent < 0.1 => "under 0.1%".to_owned(),
        percent if part < whole && percent > 99.9 => "over 99.9%".to_owned(),
        percent => format!("{}%", (percent * 10.0).round() / 10.0),
    }
}

/// A character for each count. A space is none, and even one gets the lowest bar.
pub fn bars(counts: &[usize]) -> String {
    const BARS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let tallest = counts.iter().copied().max().unwrap_or(0).max(1);
    counts.iter().map(|count| BARS[(count * 8).div_ceil(tallest)]).collect()
}
