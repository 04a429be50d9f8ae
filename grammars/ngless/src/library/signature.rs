//! The shape of a function or a method, and how tables spell one.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use pentaglot_core::Location;

use crate::formats::Format;
use crate::types::Type;
use crate::version::Version;

pub type Text = Cow<'static, str>;

#[derive(Debug, Default)]
pub struct Function {
    pub name: Text,
    /// What a method is called on.
    pub receiver: Option<Type>,
    /// Those given by position come first.
    pub parameters: Vec<Parameter>,
    pub result: Type,
    /// Empty for what NGLess keeps to itself, which is accepted but never offered.
    pub summary: Text,
    pub example: &'static str,
    /// The built-in module that must be imported.
    pub module: Option<&'static str>,
    /// Calling it has no effect but its result.
    pub is_pure: bool,
    /// Given a list, it gives a list of results.
    pub maps_lists: bool,
    /// The type of the variable of its `using` block, if it takes one.
    pub block: Option<Type>,
    pub lifetime: Lifetime,
    /// Where an outside module defines it.
    pub location: Option<Location>,
}

#[derive(Debug, Default)]
pub struct Parameter {
    pub name: Text,
    /// Any one of these.
    pub types: Vec<Type>,
    pub is_positional: bool,
    pub is_required: bool,
    pub default: Option<Text>,
    pub holds: Holds,
    /// Empty for what NGLess keeps to itself.
    pub summary: Text,
    pub lifetime: Lifetime,
    pub location: Option<Location>,
}

/// What an argument must be, beyond its type.
#[derive(Debug, Default, PartialEq)]
pub enum Holds {
    #[default]
    Anything,
    /// Symbols, each with its meaning.
    Choices(Vec<(Text, &'static str)>),
    Range(RangeInclusive<i64>),
    /// A file that is likely to be of one of these formats.
    InputFile(&'static [Format]),
    InputFolder,
    OutputFile,
    Reference,
    Mapper,
    Features,
    Subfeatures,
    /// The name of a sample in a YAML file.
    Sample,
}

/// The versions of the language that have something.
#[derive(Debug)]
pub struct Lifetime {
    pub since: Version,
    /// Every release refuses it in a script that declares an earlier version.
    pub is_enforced: bool,
    /// From when it is discouraged, and what takes its place.
    pub deprecated: Option<(Version, &'static str)>,
    pub removed: Option<Version>,
}

impl Default for Lifetime {
    fn default() -> Self {
        Self { since: Version::FIRST, is_enforced: false, deprecated: None, removed: None }
    }
}

impl Lifetime {
    pub fn added(major: u32, minor: u32) -> Self {
        Self { since: Version(major, minor), ..Self::default() }
    }

    pub fn enforced(major: u32, minor: u32) -> Self {
        Self { is_enforced: true, ..Self::added(major, minor) }
    }

    pub fn is_unlimited(&self) -> bool {
        self.since == Version::FIRST && self.deprecated.is_none() && self.removed.is_none()
    }

    pub fn ended() -> Self {
        Self { removed: Some(Version::LATEST), ..Self::default() }
    }
}

impl Function {
    pub fn new(name: &'static str, result: Type, parameters: impl Into<Vec<Parameter>>) -> Self {
        Self { name: name.into(), result, parameters: parameters.into(), ..Self::default() }
    }

    pub fn doc(self, summary: &'static str, example: &'static str) -> Self {
        Self { summary: summary.into(), example, ..self }
    }

    pub fn pure(self) -> Self {
        Self { is_pure: true, ..self }
    }

    pub fn over_lists(self) -> Self {
        Self { maps_lists: true, ..self }
    }

    pub fn with_block(self, variable: Type) -> Self {
        Self { block: Some(variable), ..self }
    }

    pub fn on(self, receiver: Type) -> Self {
        Self { receiver: Some(receiver), ..self.pure() }
    }

    pub fn from(self, module: &'static str) -> Self {
        Self { module: Some(module), ..self }
    }

    pub fn during(self, lifetime: Lifetime) -> Self {
        Self { lifetime, ..self }
    }

    pub fn named(&self, name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| !parameter.is_positional && parameter.name == name)
    }

    pub fn positional(&self, position: usize) -> Option<&Parameter> {
        self.parameters.get(position).filter(|parameter| parameter.is_positional)
    }

    /// The parameter of an argument with this name, or without one at this position.
    pub fn parameter(&self, name: Option<&str>, position: usize) -> Option<&Parameter> {
        name.map_or_else(|| self.positional(position), |name| self.named(name))
    }
}

pub fn optional(name: &'static str, of: Type, summary: &'static str) -> Parameter {
    Parameter {
        name: name.into(),
        types: vec![of],
        summary: summary.into(),
        ..Parameter::default()
    }
}

pub fn required(name: &'static str, of: Type, summary: &'static str) -> Parameter {
    Parameter { is_required: true, ..optional(name, of, summary) }
}

pub fn positional(name: &'static str, of: Type, summary: &'static str) -> Parameter {
    Parameter { is_positional: true, ..required(name, of, summary) }
}

pub fn internal(name: &'static str, of: Type) -> Parameter {
    optional(name, of, "")
}

impl Parameter {
    pub fn or(mut self, other: Type) -> Self {
        self.types.push(other);
        self
    }

    pub fn unless_given(self, default: &'static str) -> Self {
        Self { default: Some(default.into()), ..self }
    }

    pub fn holding(self, holds: Holds) -> Self {
        Self { holds, ..self }
    }

    pub fn one_of(self, choices: &[(&'static str, &'static str)]) -> Self {
        let choices = choices.iter().map(|&(name, meaning)| (name.into(), meaning));
        self.holding(Holds::Choices(choices.collect()))
    }

    pub fn during(self, lifetime: Lifetime) -> Self {
        Self { lifetime, ..self }
    }

    pub fn takes(&self, given: Type) -> bool {
        match self.types[..] {
            [only] => given.fits(only),
            _ => self.types.iter().any(|&wanted| given.agrees_with(wanted)),
        }
    }

    pub fn choices(&self) -> &[(Text, &'static str)] {
        match &self.holds {
            Holds::Choices(choices) => choices,
            _ => &[],
        }
    }

    pub fn is_path(&self) -> bool {
        matches!(self.holds, Holds::InputFile(_) | Holds::InputFolder | Holds::OutputFile)
    }
}
