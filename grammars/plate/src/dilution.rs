//! Scripts write a dilution both as `20` and as `0.05`. A transfer cannot concentrate, so above 1
//! it is a fold, and below 1 a fraction.

use crate::number;

pub const UNIT: &str = "dilution";

/// The share of its source's concentration that a transfer brings. None where nothing defines it.
pub fn share(number: &str, unit: &str) -> Option<f64> {
    let value = number::parse(number).filter(|&value| value > 0.0 && unit == UNIT)?;
    Some(if value > 1.0 { 1.0 / value } else { value })
}

/// How an amount is read, in words.
pub fn reading(number: &str, unit: &str) -> String {
    let short = |value: f64| number::short(number::rounded(value, 4));
    match share(number, unit) {
        None => {
            "Only a dilution above 0 gives a concentration, so this amount is shown as written."
                .to_owned()
        }
        Some(1.0) => "Read as undiluted: the wells get the source's concentrations.".to_owned(),
        Some(share) => {
            let is_fold = number::parse(number).is_some_and(|value| value > 1.0);
            let (how, why) = if is_fold { ("fold", "above") } else { ("fraction", "below") };
            format!(
                "Read as a {how}, since it is {why} 1: a {}-fold dilution. The wells get {} times the \
                source's concentrations.",
                short(1.0 / share),
                short(share)
            )
        }
    }
}
