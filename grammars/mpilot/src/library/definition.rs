//! What a command is, and what it takes.

use std::borrow::Cow;

use super::operator::Operator;

pub const READ: &str = "EEMSRead";
pub const IN_FILE: &str = "InFileName";
pub const IN_FIELD: &str = "InFieldName";
pub const IN_FIELDS: &str = "InFieldNames";
pub const NEW_FIELD: &str = "NewFieldName";
pub const OUT_FILE: &str = "OutFileName";
pub const OUT_FIELDS: &str = "OutFieldNames";
pub const NEW_FIELDS: &str = "NewFieldNames";
pub const DIMENSION_FILE: &str = "DimensionFileName";
pub const DIMENSION_FIELD: &str = "DimensionFieldName";
pub const DATA_TYPE: &str = "DataType";
pub const CSV_NO_DATA: &str = "MissingVal";
pub const NETCDF_NO_DATA: &str = "MissingValue";
pub const WEIGHTS: &str = "Weights";
pub const RAW_VALUES: &str = "RawValues";
pub const Z_SCORES: &str = "ZScoreValues";
pub const FUZZY_VALUES: &str = "FuzzyValues";
pub const NORMAL_VALUES: &str = "NormalValues";
pub const TRUE_AT: &str = "TrueThreshold";
pub const FALSE_AT: &str = "FalseThreshold";
pub const TRUE_Z: &str = "TrueThresholdZScore";
pub const FALSE_Z: &str = "FalseThresholdZScore";
pub const THRESHOLD: &str = "Threshold";
pub const METADATA: &str = "Metadata";

pub const BOOLEANS: &[Choice] =
    &[Choice { name: "True", about: "Yes." }, Choice { name: "False", about: "No." }];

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
    /// None for a command of the user's own, and for one that only shows something.
    pub operator: Option<Operator>,
    pub home: Home,
}

/// Which program has the command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    Mpilot,
    Eems2,
    EemsOnline,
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

impl Definition {
    pub fn new(
        name: impl Into<Cow<'static, str>>,
        output: Output,
        parameters: impl IntoIterator<Item = Parameter>,
    ) -> Self {
        let about = "Notes for readers and viewers. They do not change the result.";
        let metadata =
            Parameter::new(METADATA, Type::Tuple, "[DisplayName: \"Wet places\"]", about);
        let metadata = Parameter { is_required: false, ..metadata };
        let parameters = parameters.into_iter().chain([metadata]).collect();
        Self {
            name: name.into(),
            old_names: &[],
            about: "".into(),
            parameters,
            is_open: false,
            output,
            rules: &[],
            operator: None,
            home: Home::Mpilot,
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

    /// MPilot maps `MEANTOMID` to a command that it does not have.
    pub fn runs_under_old_name(&self) -> bool {
        self.home == Home::Mpilot && self.operator != Some(Operator::MeanToMid)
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
        let applies = |only: Option<Form>| only.is_none() || form.is_none() || only == form;
        self.parameters.iter().find(|parameter| parameter.name == name && applies(parameter.only))
    }

    /// The parameter whose file decides the form.
    pub fn form_parameter(&self) -> Option<&str> {
        let has_file = self.operator.is_some_and(|own| own.reads() || own == Operator::Write);
        has_file.then(|| &*self.parameters[0].name)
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
