//! The 34 commands of MPilot's EEMS libraries, and the further ones of EEMS 2 and EEMS Online.

use super::definition::Output::{Fuzzy, Nothing, Raw};
use super::definition::Rule::{
    AtLeast, CountOfFields, Distinct, Exactly, FieldsOnce, SameLength, Unequal, WeightsDivide,
};
use super::definition::{
    CSV_NO_DATA, Choice, DATA_TYPE, DIMENSION_FIELD, DIMENSION_FILE, Definition, FALSE_AT, FALSE_Z,
    FUZZY_VALUES, Form, Home, IN_FIELD, IN_FIELDS, IN_FILE, NETCDF_NO_DATA, NEW_FIELD, NEW_FIELDS,
    NORMAL_VALUES, OUT_FIELDS, OUT_FILE, Output, Parameter, RAW_VALUES, READ, Rule, THRESHOLD,
    TRUE_AT, TRUE_Z, Type, WEIGHTS, Wanted, Z_SCORES,
};
use super::operator::Operator;

const SOME_FIELDS: Rule = AtLeast(IN_FIELDS, 1);
const WEIGHT_EACH: Rule = SameLength(IN_FIELDS, WEIGHTS);
const THRESHOLDS: Rule = Unequal(TRUE_AT, FALSE_AT);
const Z_THRESHOLDS: Rule = Unequal(TRUE_Z, FALSE_Z);

const fn choice(name: &'static str, about: &'static str) -> Choice {
    Choice { name, about }
}

pub const METADATA_KEYS: &[Choice] = &[
    choice(
        "DisplayName",
        "The title that viewers and pictures show in place of the result's name.",
    ),
    choice("Description", "What the layer means, and where its data comes from."),
    choice("ColorMap", "The colour ramp that viewers draw the layer with, such as `RdYlBu`."),
];
const DIRECTIONS: &[Choice] = &[
    choice("LowToHigh", "Low values are false and high values are true."),
    choice("HighToLow", "High values are false and low values are true."),
];
const ENDS: &[Choice] = &[
    choice("Truest", "Average the highest values."),
    choice("Falsest", "Average the lowest values."),
];
const NETCDF_TYPES: &[Choice] = &[
    choice("Float", "Numbers with a fraction."),
    choice("Integer", "Whole numbers."),
    choice("Positive Float", "Numbers with a fraction, none below 0."),
    choice("Positive Integer", "Whole numbers, none below 0."),
    choice("Fuzzy", "Numbers from -1 to 1. MPilot still counts the result as raw."),
];
const CSV_TYPES: &[Choice] = NETCDF_TYPES.split_at(2).0;

pub fn definitions() -> Vec<Definition> {
    [files(), arithmetic(), normalising(), conversions(), logic(), eems2(), eems_online()]
        .into_iter()
        .flatten()
        .collect()
}

fn files() -> Vec<Definition> {
    let data_type = |choices| {
        Parameter::new(DATA_TYPE, Type::Choice(choices), "Integer", "How the values are stored.")
            .optional("`Float`")
    };
    let missing = |name| number(name, "-9999", "The value that stands for no data.").optional("");
    let out_file = |sample| {
        Parameter::new(
            OUT_FILE,
            Type::OutputPath,
            sample,
            "The file to write, from the model's folder. It is replaced.",
        )
    };
    vec![
        command(
            READ,
            Raw,
            [
                Parameter::new(
                    IN_FILE,
                    Type::InputPath,
                    "data.csv",
                    "The CSV or NetCDF file, from the model's folder.",
                ),
                Parameter::new(
                    IN_FIELD,
                    Type::Column,
                    "rain",
                    "The column of a CSV file, or the variable of a NetCDF file.",
                ),
                data_type(NETCDF_TYPES).only(Form::NetCdf),
                data_type(CSV_TYPES).only(Form::Csv),
                missing(CSV_NO_DATA).only(Form::Csv),
                missing(NETCDF_NO_DATA).only(Form::NetCdf),
                Parameter::new(
                    "ReturnType",
                    Type::Choice(CSV_TYPES),
                    "Float",
                    "Accepted, but has no effect.",
                )
                .optional("")
                .only(Form::Csv),
                Parameter::new(
                    NEW_FIELD,
                    Type::Text,
                    "rain",
                    "Names the result in EEMS 2. Otherwise it has no effect.",
                )
                .optional("")
                .only(Form::Csv),
            ],
            "Reads one layer of data from a file.",
        )
        .old(&["READ"]),
        command(
            "EEMSWrite",
            Nothing,
            [
                out_file("out.csv"),
                Parameter::new(
                    OUT_FIELDS,
                    Type::Result(Wanted::Layer),
                    "[wet, warm]",
                    "The results to write.",
                )
                .list(),
                Parameter::new(
                    DIMENSION_FILE,
                    Type::InputPath,
                    "data.nc",
                    "A NetCDF file whose grid the output copies.",
                )
                .only(Form::NetCdf),
                Parameter::new(
                    DIMENSION_FIELD,
                    Type::Column,
                    "rain",
                    "A variable of that file that lies on the grid.",
                )
                .only(Form::NetCdf),
            ],
            "Writes results to a CSV or NetCDF file.",
        )
        .rules(&[AtLeast(OUT_FIELDS, 1)]),
        command(
            "PrintVars",
            Nothing,
            [fields(Wanted::Anything), out_file("out.txt").optional("the screen")],
            "Prints results, to look at them.",
        ),
    ]
}

fn arithmetic() -> Vec<Definition> {
    let of_fields =
        |name, about| command(name, Raw, [fields(Wanted::Raw)], about).rules(&[SOME_FIELDS]);
    let weighted = |name, about| command(name, Raw, [fields(Wanted::Raw), weights()], about);
    let of_two = |name, about| {
        let operand =
            |name, sample, about| Parameter::new(name, Type::Result(Wanted::Raw), sample, about);
        command(
            name,
            Raw,
            [operand("A", "rain", "The first layer."), operand("B", "snow", "The second layer.")],
            about,
        )
    };
    vec![
        command(
            "Copy",
            Raw,
            [field(Wanted::Layer)],
            "Copies a layer. MPilot counts the copy as raw, even of a fuzzy layer.",
        )
        .old(&["COPYFIELD"]),
        of_two("AMinusB", "Subtracts `B` from `A`.").old(&["DIF"]),
        of_two("ADividedByB", "Divides `A` by `B`.").old(&["DIVIDE"]),
        of_fields("Sum", "Adds layers.").old(&["SUM"]),
        of_fields("Multiply", "Multiplies layers.").old(&["MULT"]),
        of_fields("Minimum", "The lowest of the layers at each place.")
            .old(&["MIN"])
            .rules(&[SOME_FIELDS, FieldsOnce]),
        of_fields("Maximum", "The highest of the layers at each place.")
            .old(&["MAX"])
            .rules(&[SOME_FIELDS, FieldsOnce]),
        of_fields("Mean", "The average of the layers.").old(&["MEAN"]),
        weighted("WeightedSum", "Adds layers, each times its weight.")
            .old(&["WTDSUM"])
            .rules(&[SOME_FIELDS, WEIGHT_EACH]),
        weighted("WeightedMean", "The average of the layers, in which each counts by its weight.")
            .old(&["WTDMEAN"])
            .rules(&[SOME_FIELDS, WEIGHT_EACH, WeightsDivide]),
    ]
}

fn normalising() -> Vec<Definition> {
    let raw = || field(Wanted::Raw);
    let start = || number("StartVal", "0", "The low end of the new range.").optional("0");
    let end = || number("EndVal", "100", "The high end of the new range.").optional("1");
    let values = |sample| number(NORMAL_VALUES, sample, "The new value for each point.").list();
    vec![
        command("Normalize", Raw, [raw(), start(), end()], "Rescales a layer in a straight line, so that it fills a range."),
        command("NormalizeZScore", Raw, [raw(), true_z_score().optional("0"), false_z_score().optional("1"), start(), end()],
            "Rescales a layer in a straight line between two z-scores.").rules(&[Z_THRESHOLDS]),
        command("NormalizeCat", Raw, [raw(), categories(), values("[0, 0.5, 1]"), number("DefaultNormalValue", "0", "The value of every other category.")],
            "Gives each category a new value.").rules(&[SameLength(RAW_VALUES, NORMAL_VALUES), Distinct(RAW_VALUES)]),
        command("NormalizeCurve", Raw, [raw(), points(), values("[0, 1, 0]")], "Rescales a layer along straight lines through your points.")
            .rules(&[AtLeast(RAW_VALUES, 1), SameLength(RAW_VALUES, NORMAL_VALUES), Distinct(RAW_VALUES)]),
        command("NormalizeMeanToMid", Raw, [raw(), ignore_zeros(), values("[0, 0.25, 0.5, 0.75, 1]")],
            "Rescales a layer through five points: its minimum, the mean of its lower part, its mean, the mean of its upper part and its maximum.")
            .rules(&[Exactly(NORMAL_VALUES, 5)]),
        command("NormalizeCurveZScore", Raw, [raw(), z_scores(), values("[0, 0.5, 1]")], "Rescales a layer along straight lines through points given as z-scores.")
            .rules(&[AtLeast(Z_SCORES, 1), SameLength(Z_SCORES, NORMAL_VALUES), Distinct(Z_SCORES)]),
    ]
}

fn conversions() -> Vec<Definition> {
    let raw = || field(Wanted::Raw);
    let true_at = || number(TRUE_AT, "800", "The raw value that is fully true (1).");
    let false_at = || number(FALSE_AT, "200", "The raw value that is fully false (-1).");
    let direction = || {
        Parameter::new(
            "Direction",
            Type::Choice(DIRECTIONS),
            "LowToHigh",
            "Which end of the data is true.",
        )
    };
    let values = |sample| {
        Parameter::new(
            FUZZY_VALUES,
            Type::FuzzyNumber,
            sample,
            "The fuzzy value for each point, from -1 (false) to 1 (true).",
        )
        .list()
    };
    vec![
        command("CvtToFuzzy", Fuzzy, [
            raw(),
            true_at().optional("the highest value; with `HighToLow`, the lowest"),
            false_at().optional("the lowest value; with `HighToLow`, the highest"),
            direction().optional("`LowToHigh`"),
        ], "Makes a raw layer fuzzy, in a straight line from the false threshold to the true one.").old(&["CVTTOFUZZY"]).rules(&[THRESHOLDS]),
        command("CvtToFuzzyZScore", Fuzzy, [raw(), true_z_score().optional("1"), false_z_score().optional("-1")],
            "Makes a raw layer fuzzy, in a straight line between two z-scores.").rules(&[Z_THRESHOLDS]),
        command("CvtToFuzzyCat", Fuzzy, [
            raw(), categories(), values("[-1, 0, 1]"),
            Parameter::new("DefaultFuzzyValue", Type::FuzzyNumber, "-1", "The fuzzy value of every other category."),
        ], "Gives each category a fuzzy value.").old(&["CVTTOFUZZYCAT"]).rules(&[SameLength(RAW_VALUES, FUZZY_VALUES), Distinct(RAW_VALUES)]),
        command("CvtToFuzzyCurve", Fuzzy, [raw(), points(), values("[-1, 1, -1]")], "Makes a raw layer fuzzy, along straight lines through your points.")
            .old(&["CVTTOFUZZYCURVE"]).rules(&[AtLeast(RAW_VALUES, 1), SameLength(RAW_VALUES, FUZZY_VALUES), Distinct(RAW_VALUES)]),
        command("CvtToFuzzyMeanToMid", Fuzzy, [raw(), ignore_zeros(), values("[-1, -0.5, 0, 0.5, 1]")],
            "Makes a raw layer fuzzy through five points: its minimum, the mean of its lower part, its mean, the mean of its upper part and its maximum.")
            .old(&["MEANTOMID"]).rules(&[Exactly(FUZZY_VALUES, 5)]),
        command("CvtToFuzzyCurveZScore", Fuzzy, [raw(), z_scores(), values("[-1, 0, 1]")], "Makes a raw layer fuzzy, along straight lines through points given as z-scores.")
            .rules(&[AtLeast(Z_SCORES, 1), SameLength(Z_SCORES, FUZZY_VALUES), Distinct(Z_SCORES)]),
        command("CvtToBinary", Fuzzy, [raw(), number(THRESHOLD, "500", "Values below it fall on one side, and all others on the other."), direction()],
            "Makes a raw layer fuzzy with two values alone, 0 and 1."),
        command("CvtFromFuzzy", Raw, [field(Wanted::Fuzzy), true_at(), false_at()], "Makes a fuzzy layer raw again, in a straight line between two thresholds.")
            .rules(&[THRESHOLDS]),
    ]
}

fn logic() -> Vec<Definition> {
    let fuzzy = || fields(Wanted::Fuzzy);
    let operator =
        |name, about| command(name, Fuzzy, [fuzzy()], about).rules(&[SOME_FIELDS, FieldsOnce]);
    vec![
        operator("FuzzyAnd", "True where all the layers are true: the lowest of their values.")
            .old(&["AND", "ORNEG"]),
        operator("FuzzyOr", "True where any layer is true: the highest of their values.")
            .old(&["OR"]),
        operator("FuzzyUnion", "The average of fuzzy layers, so that one can make up for another.")
            .old(&["UNION"]),
        operator("FuzzyXOr", "True where one layer is true and the next truest is not.")
            .old(&["XOR"])
            .rules(&[AtLeast(IN_FIELDS, 2)]),
        command(
            "FuzzyNot",
            Fuzzy,
            [field(Wanted::Fuzzy)],
            "Turns true into false and false into true.",
        )
        .old(&["NOT"]),
        command(
            "FuzzyWeightedUnion",
            Fuzzy,
            [fuzzy(), weights()],
            "The average of fuzzy layers, in which each counts by its weight.",
        )
        .old(&["WTDUNION"])
        .rules(&[SOME_FIELDS, WEIGHT_EACH, WeightsDivide, FieldsOnce]),
        command(
            "FuzzySelectedUnion",
            Fuzzy,
            [
                fuzzy(),
                Parameter::new(
                    "TruestOrFalsest",
                    Type::Choice(ENDS),
                    "Truest",
                    "Which end of the values to average.",
                ),
                number("NumberToConsider", "2", "How many of the values to average."),
            ],
            "The average of the truest or the falsest few values at each place.",
        )
        .old(&["SELECTEDUNION"])
        .rules(&[SOME_FIELDS, CountOfFields("NumberToConsider")]),
    ]
}

fn eems2() -> Vec<Definition> {
    let file = Parameter::new(IN_FILE, Type::InputPath, "data.csv", "The CSV or NetCDF file.");
    let columns =
        Parameter::new(IN_FIELDS, Type::Column, "[rain, snow]", "The columns or variables.").list();
    let names = Parameter::new(NEW_FIELDS, Type::Text, "[a, b]", "A name for each result.").list();
    let (raw, fuzzy) = (|| field(Wanted::Layer), || fields(Wanted::Fuzzy));
    let commands = [
        command("READMULTI", Raw, [file, columns, names.optional("those of the columns")], "Reads several layers from one file.")
            .old(&["READMULTI"]).rules(&[SOME_FIELDS, SameLength(IN_FIELDS, NEW_FIELDS)]),
        command("EMDSAND", Fuzzy, [fuzzy()], "An And that lies between the lowest value and the average: the truer the lowest, the nearer the average.")
            .old(&["EMDSAND"]).rules(&[SOME_FIELDS]),
        command("WTDEMDSAND", Fuzzy, [fuzzy(), weights()], "An And that lies between the lowest value and the weighted average.")
            .old(&["WTDEMDSAND"]).rules(&[SOME_FIELDS, WEIGHT_EACH, WeightsDivide]),
        command("SCORERANGEBENEFIT", Output::Unknown, [raw()], "Scores a layer from 0 at its lowest value to 1 at its highest.").old(&["SCORERANGEBENEFIT"]),
        command("SCORERANGECOST", Output::Unknown, [raw()], "Scores a layer from 1 at its lowest value to 0 at its highest.").old(&["SCORERANGECOST"]),
        Definition { is_open: true, ..command("CALLEXTERN", Output::Unknown, [], "Calls a Python function on layers.").old(&["CALLEXTERN"]) },
    ];
    commands.map(|definition| Definition { home: Home::Eems2, ..definition }).into()
}

fn eems_online() -> Vec<Definition> {
    let layer =
        |name| Parameter::new(name, Type::Result(Wanted::Layer), "wet", "The result to show.");
    let image = || Parameter::new(OUT_FILE, Type::OutputPath, "wet.png", "The image to write.");
    let commands = [
        command("RenderLayer", Nothing, [layer(IN_FIELD), image()], "Draws a layer as a map."),
        command(
            "HistoDist",
            Nothing,
            [layer(IN_FIELD), image().optional("")],
            "Draws a layer's histogram.",
        ),
        command(
            "ScatterXY",
            Nothing,
            [layer("XFieldName"), layer("YFieldName"), image().optional("")],
            "Plots one layer against another.",
        ),
    ];
    commands
        .map(|definition| Definition { home: Home::EemsOnline, is_open: true, ..definition })
        .into()
}

fn command<const N: usize>(
    name: &'static str,
    output: Output,
    parameters: [Parameter; N],
    about: &'static str,
) -> Definition {
    Definition {
        about: about.into(),
        operator: Operator::of(name),
        ..Definition::new(name, output, parameters)
    }
}

fn field(wanted: Wanted) -> Parameter {
    let sample = if wanted == Wanted::Fuzzy { "wet" } else { "rain" };
    Parameter::new(IN_FIELD, Type::Result(wanted), sample, "The result to work on.")
}

fn fields(wanted: Wanted) -> Parameter {
    let sample = if wanted == Wanted::Raw { "[rain, snow]" } else { "[wet, warm]" };
    Parameter::new(IN_FIELDS, Type::Result(wanted), sample, "The results to work on.").list()
}

fn number(name: &'static str, sample: &'static str, about: &'static str) -> Parameter {
    Parameter::new(name, Type::Number, sample, about)
}

fn weights() -> Parameter {
    number(WEIGHTS, "[2, 1]", "How much each field counts, in the order of the fields.").list()
}

fn categories() -> Parameter {
    number(RAW_VALUES, "[1, 2, 3]", "The categories, each once.").list()
}

fn points() -> Parameter {
    number(RAW_VALUES, "[0, 500, 900]", "The raw value of each point, each once.").list()
}

fn z_scores() -> Parameter {
    number(Z_SCORES, "[-2, 0, 2]", "Each point, in standard deviations from the mean.").list()
}

fn true_z_score() -> Parameter {
    number(TRUE_Z, "2", "Where the result is highest, in standard deviations from the mean.")
}

fn false_z_score() -> Parameter {
    number(FALSE_Z, "-2", "Where the result is lowest, in standard deviations from the mean.")
}

fn ignore_zeros() -> Parameter {
    Parameter::new(
        "IgnoreZeros",
        Type::Boolean,
        "False",
        "Whether zeros are left out of the means.",
    )
}

impl Definition {
    fn old(self, old_names: &'static [&'static str]) -> Self {
        Self { old_names, ..self }
    }

    fn rules(self, rules: &'static [Rule]) -> Self {
        Self { rules, ..self }
    }
}

impl Parameter {
    fn list(self) -> Self {
        Self { is_list: true, ..self }
    }

    fn optional(self, default: &'static str) -> Self {
        Self { is_required: false, default, ..self }
    }

    fn only(self, form: Form) -> Self {
        Self { only: Some(form), ..self }
    }
}
