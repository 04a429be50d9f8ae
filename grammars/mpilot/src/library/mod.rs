//! The commands, as tables that checking, completion, hover and signature help all read.

mod eems;

use std::borrow::Cow;
use std::ops::Index;

use rustc_hash::{FxHashMap, FxHashSet};

pub use eems::{BOOLEANS, METADATA, METADATA_KEYS};

pub const READ: &str = "EEMSRead";
pub const IN_FILE: &str = "InFileName";
pub const IN_FIELD: &str = "InFieldName";
pub const IN_FIELDS: &str = "InFieldNames";
pub const NEW_FIELD: &str = "NewFieldName";
pub const OUT_FILE: &str = "OutFileName";
pub const WEIGHTS: &str = "Weights";

/// The built-in commands, and those that the settings declare.
#[derive(Debug)]
pub struct Library {
    definitions: Vec<Definition>,
    /// Under today's names and those of EEMS 2.
    by_name: FxHashMap<Cow<'static, str>, DefinitionId>,
    parameter_names: FxHashSet<Cow<'static, str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DefinitionId(usize);

#[derive(Debug)]
pub struct Definition {
    pub name: Cow<'static, str>,
    pub old_names: &'static [&'static str],
    pub about: Cow<'static, str>,
    /// With `Metadata`.
    pub parameters: Vec<Parameter>,
    /// Its parameters are not known, so any are accepted.
    pub is_open: bool,
    pub output: Output,
    pub rules: &'static [Rule],
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Cow<'static, str>,
    pub item: Type,
    pub is_list: bool,
    pub is_required: bool,
    /// The one kind of data file that it applies to.
    pub only: Option<Form>,
    pub about: &'static str,
    /// What holds if it is left out.
    pub default: &'static str,
    /// A value for examples and snippets.
    pub sample: &'static str,
}

/// What a value, or each item of a list, must be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Result(Wanted),
    Number,
    /// A number that is cut off at -1 and 1.
    FuzzyNumber,
    Boolean,
    Choice(&'static [Choice]),
    Text,
    Column,
    InputPath,
    OutputPath,
    Tuple,
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Raw,
    Fuzzy,
    /// Raw or fuzzy.
    Layer,
    Anything,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Raw,
    Fuzzy,
    /// The command is run for what it writes.
    Nothing,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Csv,
    NetCdf,
}

#[derive(Debug, PartialEq)]
pub struct Choice {
    pub name: &'static str,
    pub about: &'static str,
}

/// What must hold of a command's values, beyond their types.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    AtLeast(&'static str, usize),
    Exactly(&'static str, usize),
    /// The second has an item for each of the first.
    SameLength(&'static str, &'static str),
    Distinct(&'static str),
    Unequal(&'static str, &'static str),
    /// The result is divided by the sum of the weights.
    WeightsDivide,
    /// It says how many of the fields count.
    CountOfFields(&'static str),
    /// Listing a field twice changes nothing, or only its weight.
    FieldsOnce,
}

impl Library {
    pub fn with(declared: Vec<Definition>) -> Self {
        let mut definitions = eems::definitions();
        definitions.retain(|built_in| declared.iter().all(|own| own.name != built_in.name));
        definitions.extend(declared);
        let (mut by_name, mut parameter_names) = (FxHashMap::default(), FxHashSet::default());
        for (index, definition) in definitions.iter().enumerate() {
            let old_names = definition.old_names.iter().map(|&name| Cow::from(name));
            by_name.extend(
                old_names.chain([definition.name.clone()]).map(|name| (name, DefinitionId(index))),
            );
            parameter_names
                .extend(definition.parameters.iter().map(|parameter| parameter.name.clone()));
        }
        Self { definitions, by_name, parameter_names }
    }

    pub fn find(&self, name: &str) -> Option<DefinitionId> {
        self.by_name.get(name).copied()
    }

    pub fn find_ignoring_case(&self, name: &str) -> Option<DefinitionId> {
        let is_named =
            |definition: &Definition| definition.names().any(|own| own.eq_ignore_ascii_case(name));
        self.definitions.iter().position(is_named).map(DefinitionId)
    }

    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// Whether any command has it.
    pub fn has_parameter(&self, name: &str) -> bool {
        self.parameter_names.contains(name)
    }
}

impl Default for Library {
    fn default() -> Self {
        Self::with(Vec::new())
    }
}

impl Index<DefinitionId> for Library {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.0]
    }
}

impl Definition {
    pub fn new(
        name: impl Into<Cow<'static, str>>,
        output: Output,
        parameters: impl IntoIterator<Item = Parameter>,
    ) -> Self {
        let parameters = parameters.into_iter().chain([eems::metadata()]).collect();
        Self {
            name: name.into(),
            old_names: &[],
            about: "".into(),
            parameters,
            is_open: false,
            output,
            rules: &[],
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        [&*self.name].into_iter().chain(self.old_names.iter().copied())
    }

    /// The name to write in a file of either kind.
    pub fn name_in(&self, is_eems2: bool) -> &str {
        self.old_names
            .first()
            .filter(|_| is_eems2 && self.runs_under_old_name())
            .map_or(&self.name, |old| old)
    }

    /// MPilot maps a few EEMS 2 names to commands that it does not have.
    pub fn runs_under_old_name(&self) -> bool {
        !self.old_names.iter().any(|old| eems::UNMAPPED.contains(old))
    }

    /// Whether it exists in EEMS 2 alone.
    pub fn is_retired(&self) -> bool {
        self.old_names.contains(&&*self.name)
    }

    /// Those that apply to a kind of data file. If that is unclear, the first of each name.
    pub fn parameters_for(&self, form: Option<Form>) -> impl Iterator<Item = &Parameter> {
        let all = self.parameters.iter().enumerate();
        let applying = all.filter(move |&(at, parameter)| match (parameter.only, form) {
            (None, _) => true,
            (Some(only), Some(form)) => only == form,
            (Some(_), None) => {
                self.parameters[..at].iter().all(|earlier| earlier.name != parameter.name)
            }
        });
        applying.map(|(_, parameter)| parameter)
    }

    pub fn parameter(&self, name: &str, form: Option<Form>) -> Option<&Parameter> {
        self.parameters_for(form).find(|parameter| parameter.name == name)
    }

    /// The parameter whose file decides the form.
    pub fn form_parameter(&self) -> Option<&str> {
        self.parameters
            .iter()
            .any(|parameter| parameter.only.is_some())
            .then(|| &*self.parameters[0].name)
    }
}

impl Parameter {
    pub fn new(
        name: impl Into<Cow<'static, str>>,
        item: Type,
        sample: &'static str,
        about: &'static str,
    ) -> Self {
        Self {
            name: name.into(),
            item,
            is_list: false,
            is_required: true,
            only: None,
            about,
            default: "",
            sample,
        }
    }

    pub fn takes_results(&self) -> bool {
        matches!(self.item, Type::Result(_))
    }

    pub fn choices(&self) -> &'static [Choice] {
        match self.item {
            Type::Choice(choices) => choices,
            Type::Boolean => BOOLEANS,
            _ => &[],
        }
    }

    pub fn is_required_for(&self, form: Option<Form>) -> bool {
        self.is_required && (self.only.is_none() || self.only == form)
    }
}

impl Wanted {
    pub fn accepts(self, output: Output) -> bool {
        match output {
            Output::Raw => self != Self::Fuzzy,
            Output::Fuzzy => self != Self::Raw,
            Output::Nothing => self == Self::Anything,
            Output::Unknown => true,
        }
    }
}

impl Output {
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Raw => Some("raw"),
            Self::Fuzzy => Some("fuzzy"),
            Self::Nothing | Self::Unknown => None,
        }
    }
}

impl Form {
    pub fn of(path: &str) -> Option<Self> {
        let (_, extension) = path.rsplit_once('.')?;
        let is = |known: &str| extension.eq_ignore_ascii_case(known);
        is("csv")
            .then_some(Self::Csv)
            .or_else(|| ["nc", "nc4", "cdf"].into_iter().any(is).then_some(Self::NetCdf))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Csv => "CSV",
            Self::NetCdf => "NetCDF",
        }
    }
}
