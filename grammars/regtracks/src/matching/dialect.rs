//! How the regtracks package reads characters, where that is not as the specification says.

use crate::library::BuiltInSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Specification,
    Package,
}

/// A Rust string cannot hold half a character. Adding this to one gives a private character that
/// stands for it.
const HALVES: u32 = 0x10_0000;

/// `text` with each character beyond U+FFFF as two, as JavaScript counts it.
pub fn in_units(text: &str) -> String {
    let unit = |unit: u16| char::from_u32(unit.into()).or(char::from_u32(HALVES + u32::from(unit)));
    text.encode_utf16().filter_map(unit).collect()
}

/// The reverse of [`in_units`]. A half that is left alone becomes U+FFFD.
pub fn from_units(text: &str) -> String {
    String::from_utf16_lossy(&text.chars().map(|unit| unit as u16).collect::<Vec<_>>())
}

/// What the package may make of `character` that the specification does not, if anything.
pub fn quirk(character: char) -> Option<&'static str> {
    let differs = |name: &str| {
        BuiltInSet::named(name).is_some_and(|set| {
            Dialect::Package.holds(set, character) != Dialect::Specification.holds(set, character)
        })
    };
    match character {
        ' '..='~' => None,
        _ if character.len_utf16() > 1 => Some("a character beyond U+FFFF counts as two"),
        _ if differs("anything") => Some("`anything` takes all but a line feed"),
        _ if differs("whitespace") => {
            Some("`whitespace` is the space and the control characters before it")
        }
        _ => None,
    }
}

impl Dialect {
    pub fn holds(self, set: &BuiltInSet, character: char) -> bool {
        match (self, set.name) {
            (Self::Package, "whitespace") => character <= ' ',
            (Self::Package, "anything") => character != '\n',
            _ => set.holds(character),
        }
    }

    pub fn is_within(self, first: char, last: char, character: char) -> bool {
        let code = match self {
            Self::Specification => character as u32,
            Self::Package => character as u32 % HALVES,
        };
        (first as u32..=last as u32).contains(&code)
    }
}
