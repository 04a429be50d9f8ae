//! What a result may be called.

use crate::lexer;

pub const RULE: &str =
    "a name has only the letters A to Z, digits and `_`, and does not start with a digit";

/// The legal name that is most like `text`.
pub fn legalised(text: &str) -> String {
    let words =
        text.split(|character: char| !character.is_ascii_alphanumeric() && character != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if lexer::is_name(&name) { name } else { format!("_{name}") }
}

/// A legal name like `text` that is not taken.
pub fn unused(text: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let name = legalised(text);
    // Doubling the number keeps the search short, however many are taken.
    let numbers = std::iter::successors(Some(2_u64), |&number| {
        Some(if number < 16 { number + 1 } else { number * 2 })
    });
    let mut names =
        [name.clone()].into_iter().chain(numbers.take(60).map(|number| format!("{name}_{number}")));
    names.find(|name| !is_taken(name)).unwrap_or_else(|| name.clone())
}
