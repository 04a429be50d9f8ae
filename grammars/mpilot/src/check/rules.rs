//! What must hold between a command's values. They are known to have the right types.

use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Diagnostic, Severity};
use rustc_hash::FxHashMap;

use super::checker::Checker;
use crate::library::{Definition, IN_FIELDS, Rule, WEIGHTS};
use crate::syntax::CommandId;
use crate::syntax::Value;
use crate::{codes, literal};

impl Checker<'_> {
    /// The first that is broken may be the cause of those after it.
    pub(super) fn rules(&mut self, command: CommandId, definition: &Definition) {
        for &rule in definition.rules {
            let Some(fault) = self.broken_rule(command, rule) else { continue };
            self.is_spoilt |= rule != Rule::FieldsOnce;
            let stands = self.report.stands(&fault);
            self.report.push(fault);
            if stands {
                return;
            }
        }
    }

    fn broken_rule(&self, command: CommandId, rule: Rule) -> Option<Diagnostic> {
        let value = |name| self.sound_value(command, name);
        let number = |value: &Value| literal::number(self.text, value);
        let own = || quote(self.command_name(command));
        let wrong_length = |name: &str, list: &Value, wanted: String| {
            let message = format!(
                "{} needs {wanted} in {}, and this has {}",
                own(),
                quote(name),
                list.items().len()
            );
            Diagnostic::new(&codes::WRONG_LENGTH, list.span, message)
        };
        match rule {
            Rule::AtLeast(name, least) => {
                let list = value(name).filter(|list| list.items().len() < least)?;
                Some(wrong_length(name, list, format!("at least {}", count(least, "item"))))
            }
            Rule::Exactly(name, length) => {
                let list = value(name).filter(|list| list.items().len() != length)?;
                Some(wrong_length(name, list, format!("exactly {}", count(length, "item"))))
            }
            Rule::SameLength(first_name, name) => {
                let (first, list) = (value(first_name)?, value(name)?);
                let (wanted, length) = (first.items().len(), list.items().len());
                (length != wanted).then(|| {
                    let message = format!(
                        "{} has {}, but {} has {wanted}",
                        quote(name),
                        count(length, "item"),
                        quote(first_name)
                    );
                    Diagnostic::new(&codes::WRONG_LENGTH, list.span, message)
                        .help("they go together one by one")
                        .related(first.span, format!("this has {}", count(wanted, "item")))
                })
            }
            Rule::Distinct(name) => {
                // Adding zero makes -0 and 0 the same bits.
                let (first, second) = repeated(value(name)?, |item| {
                    number(item).map(|number| (number + 0.0).to_bits())
                })?;
                let message =
                    format!("{} is in {} twice", quote(&self.text[second.span]), quote(name));
                let fault = Diagnostic::new(&codes::REPEATED_VALUE, second.span, message)
                    .related(first.span, "first here");
                // MPilot refuses raw values, but runs on with z-scores.
                let severity =
                    if name.starts_with("ZScore") { Severity::Warning } else { Severity::Error };
                Some(fault.help("one value cannot lead to two results").severity(severity))
            }
            Rule::Unequal(first, second) => {
                let (one, other) = (value(first)?, value(second)?);
                let (earlier, later) = (one.span.min(other.span), one.span.max(other.span));
                (number(one)? == number(other)?).then(|| {
                    Diagnostic::new(
                        &codes::EQUAL_THRESHOLDS,
                        later,
                        format!("{} and {} are the same", quote(first), quote(second)),
                    )
                    .help("one value cannot be both fully true and fully false")
                    .related(earlier, "the other threshold")
                })
            }
            Rule::WeightsDivide => {
                let weights = value(WEIGHTS)?;
                let message = "these weights add up to 0, and the result is divided by their sum";
                (weights.items().iter().map(number).sum::<Option<f64>>()? == 0.0)
                    .then(|| Diagnostic::new(&codes::ZERO_WEIGHTS, weights.span, message))
            }
            Rule::CountOfFields(name) => {
                let (given, fields) = (value(name)?, value(IN_FIELDS)?.items().len());
                let written = self.text[given.inner()].trim();
                if written.parse().is_ok_and(|number: usize| (1..=fields).contains(&number)) {
                    return None;
                }
                let message = format!(
                    "{} must be a whole number from 1 to {fields}, the number of fields",
                    quote(name)
                );
                let fault = Diagnostic::new(&codes::WRONG_COUNT, given.span, message);
                Some(
                    match number(given).filter(|number| {
                        number.fract() == 0.0 && (1.0..=fields as f64).contains(number)
                    }) {
                        Some(whole) => fault.rewrite(&whole.to_string()),
                        None => fault,
                    },
                )
            }
            Rule::FieldsOnce => {
                let (first, second) = repeated(value(IN_FIELDS)?, |item| &self.text[item.inner()])?;
                let message =
                    format!("{} is in this list twice", quote(&self.text[second.inner()]));
                Some(
                    Diagnostic::new(&codes::REPEATED_FIELD, second.span, message)
                        .related(first.span, "first here"),
                )
            }
        }
    }
}

/// The first item whose key an earlier one has, after that earlier one.
fn repeated<K: std::hash::Hash + Eq>(
    list: &Value,
    key: impl Fn(&Value) -> K,
) -> Option<(&Value, &Value)> {
    let mut seen = FxHashMap::default();
    list.items().iter().find_map(|item| Some((seen.insert(key(item), item)?, item)))
}
