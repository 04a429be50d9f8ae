use pentaglot_core::{Code, Tag};

const CSV: (&str, &str) = ("data.csv", "rain,snow,site\n310,0,North\n820,45,South\n");
const DATA: &[(&str, &str)] = &[CSV];

const GAPS: &[(&str, &str)] = &[
    CSV,
    ("gaps.csv", "rain,snow,depth,year\n310.5,-9999,NaN,2020\n820,45,2,2020\n540,12,3,2020\n"),
];

const GRID: &[(&str, &str)] = &[NETCDF];

/// A classic NetCDF file: `rain(y, x)` of 2 × 2 short integers, with its coordinates.
const NETCDF: (&str, &str) = (
    "grid.nc",
    concat!(
        "CDF\x01\0\0\0\0\0\0\0\x0a\0\0\0\x02",
        "\0\0\0\x01y\0\0\0\0\0\0\x02\0\0\0\x01x\0\0\0\0\0\0\x02",
        "\0\0\0\0\0\0\0\0\0\0\0\x0b\0\0\0\x03",
        // Each variable: its name, dimensions, no attributes, type, size and offset.
        "\0\0\0\x01y\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\x04\0\0\x01\0",
        "\0\0\0\x01x\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\x04\0\0\x01\x04",
        "\0\0\0\x04rain\0\0\0\x02\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\x03\0\0\0\x08\0\0\x01\x08",
        // The data starts at byte 256, so that the offsets are ASCII too.
        "                                                                                        ",
        "\0\0\0\x01\0\0\0\x01\0\x0a\0\x14\0\x32\0\x64",
    ),
);

/// An example that starts by reading `rain` from that file.
macro_rules! with_grid {
    ($rest:literal) => {
        concat!(
            "rain = EEMSRead(InFileName = grid.nc, InFieldName = rain, DataType = Float)\n",
            $rest
        )
    };
}

/// An example that starts by reading `rain`.
macro_rules! with_rain {
    ($rest:literal) => {
        concat!("rain = EEMSRead(InFileName = data.csv, InFieldName = rain)\n", $rest, "\n")
    };
}

/// The repair of most examples.
const WET: &str = with_rain!("wet = CvtToFuzzy(InFieldName = rain)");
const RAIN: &str = "rain = EEMSRead(InFileName = data.csv, InFieldName = rain)\n";

/// After one of these, the values of what follows are not judged.
pub static DOUBTING: [&Code; 6] = [
    &CONSTANT_RESULT,
    &EMPTY_RESULT,
    &NOT_FINITE,
    &UNDECLARED_NO_DATA,
    &ABSENT_CATEGORIES,
    &LOST_FRACTIONS,
];

pentaglot_core::codes! {
    MALFORMED_COMMAND = Code::error("mpilot/malformed-command", "Text is not in the form of a command")
        .cause("A file is a series of commands, each written `result = Command(Parameter = value)`. Anything \
            else must be a comment, which starts with `#`.")
        .example(with_rain!("wet CvtToFuzzy(InFieldName = rain)"), WET).files(DATA).tag(Tag::Syntax);
    MALFORMED_ARGUMENT = Code::error("mpilot/malformed-argument", "An argument is not `Parameter = value`")
        .cause("Every argument has a name, `=` and one value. Several values go in `[ ]`, and text that holds \
            a comma, a bracket, `=` or a quote goes in quotes.")
        .example(with_rain!("wet = CvtToFuzzy(rain)"), WET).files(DATA).tag(Tag::Syntax);
    ILLEGAL_NAME = Code::error("mpilot/illegal-name", "A result's name holds a character that it may not")
        .cause("A name is made of the letters A to Z, digits and `_`, and does not start with a digit.")
        .example(with_rain!("very-wet = CvtToFuzzy(InFieldName = rain)"), with_rain!("very_wet = CvtToFuzzy(InFieldName = rain)"))
        .files(DATA).tag(Tag::Syntax);
    MISSING_COMMA = Code::error("mpilot/missing-comma", "A comma is missing")
        .cause("Commas separate arguments and the items of a list; a new line does not. EEMS 2 did without one \
            after `]`, so in such files that is a warning.")
        .example("rain = EEMSRead(InFileName = data.csv InFieldName = rain)\n", RAIN).files(DATA).tag(Tag::Syntax);
    UNCLOSED_BRACKET = Code::error("mpilot/unclosed-bracket", "A bracket is never closed")
        .cause("Each `(` needs its `)`, and each `[` its `]`.")
        .example(with_rain!("wet = CvtToFuzzy(InFieldName = rain"), WET).files(DATA).tag(Tag::Syntax);
    UNCLOSED_STRING = Code::error("mpilot/unclosed-string", "A quote is never closed")
        .cause("Text in quotes ends with the quote that it starts with. Inside it, that quote is written after a backslash.")
        .example("rain = EEMSRead(InFileName = \"data.csv, InFieldName = rain)\n", RAIN).files(DATA).tag(Tag::Syntax);
    LOOKALIKE_CHARACTER = Code::error("mpilot/lookalike-character", "A character only looks like the right one")
        .cause("Word processors and PDFs turn quotes, minus signs and spaces into typeset ones. They look the \
            same, but MPilot tells them apart.")
        .example(with_rain!("wet = CvtToFuzzy(InFieldName = rain, FalseThreshold = –5)"), with_rain!("wet = CvtToFuzzy(InFieldName = rain, FalseThreshold = -5)"))
        .files(DATA).tag(Tag::Syntax);
    TOO_DEEP = Code::error("mpilot/too-deep", "Lists are nested too deeply")
        .cause("Lists may be nested 128 deep. No built-in command takes a list inside a list.")
        .tag(Tag::Syntax);
    OTHER_FORMAT = Code::error("mpilot/other-format", "The file is in another format")
        .cause("Some `.eem` files have lines of `Name:COMMAND:inputs:numbers`. That format is neither MPilot \
            nor EEMS 2, and MPilot cannot run it.")
        .example("wet:CVTTOFUZZY:rain:200,800\n", WET).files(DATA).tag(Tag::Syntax);
    EMPTY_FILE = Code::warning("mpilot/empty-file", "The file has no commands")
        .cause("MPilot refuses a file that is empty or holds only comments.")
        .example("# A model of rain\n", RAIN).files(DATA);
    UNKNOWN_COMMAND = Code::error("mpilot/unknown-command", "No command has this name")
        .cause("It is none of the EEMS commands. Those of your own libraries are listed under `mpilot.commands` in the settings.")
        .example(with_rain!("wet = CvtToFuzy(InFieldName = rain)"), WET).files(DATA);
    COMMAND_CASE = Code::warning("mpilot/command-case", "A command is written in the wrong letter case")
        .cause("The specification has an example with `EEMSREAD`, but MPilot knows each command in one spelling alone.")
        .example("rain = EEMSREAD(InFileName = data.csv, InFieldName = rain)\n", RAIN).files(DATA);
    RETIRED_COMMAND = Code::warning("mpilot/retired-command", "MPilot cannot run this EEMS 2 command")
        .cause("MPilot reads most commands of EEMS 2, but not `READMULTI`, `EMDSAND`, `WTDEMDSAND`, `CALLEXTERN`, \
            `SCORERANGEBENEFIT`, `SCORERANGECOST` or `MEANTOMID`. The last is now called `CvtToFuzzyMeanToMid`.")
        .example(with_rain!("score = SCORERANGEBENEFIT(InFieldName = rain)"), with_rain!("score = Normalize(InFieldName = rain)")).files(DATA);
    ONLINE_COMMAND = Code::information("mpilot/online-command", "The model uses commands of EEMS Online")
        .cause("`RenderLayer`, `HistoDist` and `ScatterXY` draw images. EEMS Online adds them, and MPilot alone \
            does not know them. This is said once for each file.")
        .example(with_rain!("map = RenderLayer(InFieldName = rain, OutFileName = rain.png)"), RAIN).files(DATA);
    MIXED_VERSIONS = Code::error("mpilot/mixed-versions", "A file with EEMS 2 commands cannot write")
        .cause("One command in the form of EEMS 2 makes MPilot read the whole file so. It then drops every \
            `OutFileName`, also the one that `EEMSWrite` needs.")
        .example(
            "READ(InFileName = data.csv, InFieldName = rain)\nout = EEMSWrite(OutFileName = out.csv, OutFieldNames = [rain])\n",
            with_rain!("out = EEMSWrite(OutFileName = out.csv, OutFieldNames = [rain])"),
        ).files(DATA);
    NAMELESS_RESULT = Code::error("mpilot/nameless-result", "A result has no name of its own")
        .cause("Without `name =`, a result is called by its `NewFieldName`, or else by its `InFieldName`, which \
            is the name of its input. MPilot runs one command that has neither, so that is a warning.")
        .example(with_rain!("CvtToFuzzy(InFieldName = rain)"), WET).files(DATA);
    DUPLICATE_RESULT = Code::error("mpilot/duplicate-result", "Two results have the same name")
        .cause("Commands run in the order of their needs, not of the file, so a name cannot be given a second value.")
        .example(with_rain!("rain = CvtToFuzzy(InFieldName = rain)"), WET).files(DATA);
    UNKNOWN_RESULT = Code::error("mpilot/unknown-result", "No result has this name")
        .cause("The name must be that of a result, above or below in the same file. Letter case counts.")
        .example(with_rain!("wet = CvtToFuzzy(InFieldName = Rain)"), WET).files(DATA);
    UNKNOWN_PARAMETER = Code::error("mpilot/unknown-parameter", "The command has no such parameter")
        .cause("Each command has its own parameters, and letter case counts. Those of `EEMSRead` and \
            `EEMSWrite` differ between CSV and NetCDF files.")
        .example(with_rain!("wet = CvtToFuzzy(InFeildName = rain)"), WET).files(DATA);
    MISSING_PARAMETER = Code::error("mpilot/missing-parameter", "A parameter that the command needs is missing")
        .cause("Most parameters have no default. Hover on a command to see which it needs.")
        .example(with_rain!("wet = CvtToFuzzy()"), WET).files(DATA);
    DUPLICATE_ARGUMENT = Code::warning("mpilot/duplicate-argument", "An argument or a key is given twice")
        .cause("MPilot silently keeps the last of two arguments, and the first of two keys in `Metadata`.")
        .example(with_rain!("wet = CvtToFuzzy(InFieldName = rain, InFieldName = rain)"), WET).files(DATA);
    WRONG_TYPE = Code::error("mpilot/wrong-type", "A value is not of the kind that its parameter takes")
        .cause("A parameter takes a number, a result, text, a list or `key: value` pairs. A list needs its \
            `[ ]` even for one item.")
        .example(with_rain!("total = Sum(InFieldNames = rain)"), with_rain!("total = Sum(InFieldNames = [rain])")).files(DATA);
    UNKNOWN_CHOICE = Code::error("mpilot/unknown-choice", "A value is none of those that its parameter allows")
        .cause("`Direction`, `TruestOrFalsest`, `DataType` and `IgnoreZeros` each take one of a few words.")
        .example(with_rain!("dry = CvtToFuzzy(InFieldName = rain, Direction = Down)"), with_rain!("dry = CvtToFuzzy(InFieldName = rain, Direction = HighToLow)"))
        .files(DATA);
    FUZZY_EXPECTED = Code::error("mpilot/fuzzy-expected", "A raw result stands where a fuzzy one belongs")
        .cause("Fuzzy operators work on values from -1 (false) to 1 (true), which a `CvtToFuzzy` command makes. \
            EEMS 2 let a layer be read already fuzzy, so in such files that is a warning.")
        .example(with_rain!("dry = FuzzyNot(InFieldName = rain)"), with_rain!("wet = CvtToFuzzy(InFieldName = rain)\ndry = FuzzyNot(InFieldName = wet)"))
        .files(DATA);
    RAW_EXPECTED = Code::error("mpilot/raw-expected", "A fuzzy result stands where a raw one belongs")
        .cause("Arithmetic and the conversions to fuzzy work on raw values. Fuzzy ones are combined by \
            `FuzzyAnd`, `FuzzyOr`, `FuzzyUnion` and their like.")
        .example(
            with_rain!("wet = CvtToFuzzy(InFieldName = rain)\nall = Mean(InFieldNames = [wet])"),
            with_rain!("wet = CvtToFuzzy(InFieldName = rain)\nall = FuzzyUnion(InFieldNames = [wet])"),
        ).files(DATA);
    WRONG_LENGTH = Code::error("mpilot/wrong-length", "A list has too few or too many items")
        .cause("Each field has one weight, and each point one new value. A list of fields is not empty, \
            `FuzzyXOr` needs two, and the mean-to-mid commands take five values.")
        .example(with_rain!("total = WeightedSum(InFieldNames = [rain], Weights = [2, 1])"), with_rain!("total = WeightedSum(InFieldNames = [rain], Weights = [2])"))
        .files(DATA);
    EQUAL_THRESHOLDS = Code::error("mpilot/equal-thresholds", "The true and the false threshold are the same")
        .cause("Values are scaled over the distance between the two. For a sharp cut, use `CvtToBinary`.")
        .example(
            with_rain!("wet = CvtToFuzzy(InFieldName = rain, TrueThreshold = 500, FalseThreshold = 500)"),
            with_rain!("wet = CvtToFuzzy(InFieldName = rain, TrueThreshold = 800, FalseThreshold = 200)"),
        ).files(DATA);
    REPEATED_VALUE = Code::error("mpilot/repeated-value", "A point or a category is listed twice")
        .cause("Each raw value leads to one new value. For a step in a curve, use two values that are close.")
        .example(
            with_rain!("wet = CvtToFuzzyCurve(InFieldName = rain, RawValues = [500, 500], FuzzyValues = [-1, 1])"),
            with_rain!("wet = CvtToFuzzyCurve(InFieldName = rain, RawValues = [500, 501], FuzzyValues = [-1, 1])"),
        ).files(DATA);
    WRONG_COUNT = Code::error("mpilot/wrong-count", "`NumberToConsider` does not fit the fields")
        .cause("It says how many of the fields are averaged: a whole number, from 1 to as many as there are.")
        .example(
            with_rain!("wet = CvtToFuzzy(InFieldName = rain)\nbest = FuzzySelectedUnion(InFieldNames = [wet], TruestOrFalsest = Truest, NumberToConsider = 2)"),
            with_rain!("wet = CvtToFuzzy(InFieldName = rain)\nbest = FuzzySelectedUnion(InFieldNames = [wet], TruestOrFalsest = Truest, NumberToConsider = 1)"),
        ).files(DATA);
    ZERO_WEIGHTS = Code::warning("mpilot/zero-weights", "The weights add up to zero")
        .cause("A weighted average is divided by the sum of its weights, so the result has no values.")
        .example(with_rain!("mean = WeightedMean(InFieldNames = [rain], Weights = [0])"), with_rain!("mean = WeightedMean(InFieldNames = [rain], Weights = [1])"))
        .files(DATA);
    OUTSIDE_FUZZY_RANGE = Code::warning("mpilot/outside-fuzzy-range", "A fuzzy value is not between -1 and 1")
        .cause("MPilot cuts fuzzy results off at -1 and 1. A value beyond them often means that the raw and \
            the fuzzy values were swapped.")
        .example(
            with_rain!("wet = CvtToFuzzyCurve(InFieldName = rain, RawValues = [-1, 1], FuzzyValues = [0, 800])"),
            with_rain!("wet = CvtToFuzzyCurve(InFieldName = rain, RawValues = [0, 800], FuzzyValues = [-1, 1])"),
        ).files(DATA);
    REPEATED_FIELD = Code::hint("mpilot/repeated-field", "A list has the same result twice")
        .cause("It runs, but one of the two was probably meant to be another result.")
        .example(with_rain!("most = Maximum(InFieldNames = [rain, rain])"), with_rain!("most = Maximum(InFieldNames = [rain])")).files(DATA);
    CYCLE = Code::error("mpilot/cycle", "A result is computed from itself")
        .cause("Each result in the circle waits for the next. MPilot may then compute nothing, without saying so.")
        .example(
            "wet = FuzzyNot(InFieldName = dry)\ndry = FuzzyNot(InFieldName = wet)\n",
            with_rain!("wet = CvtToFuzzy(InFieldName = rain)\ndry = FuzzyNot(InFieldName = wet)"),
        ).files(DATA);
    UNUSED_DATA = Code::hint("mpilot/unused-data", "A layer is read but never used")
        .cause("It has no part in any result. Another layer may stand where it was meant to.")
        .example(with_rain!("snow = EEMSRead(InFileName = data.csv, InFieldName = snow)\nwet = CvtToFuzzy(InFieldName = rain)"), WET)
        .files(DATA).tag(Tag::Unnecessary);
    MISREAD_TEXT = Code::warning("mpilot/misread-text", "MPilot changes or refuses this text")
        .cause("Without quotes, MPilot drops the spaces between words, rewrites numbers (`data-2.csv` becomes \
            `data-2.0csv`) and refuses text that ends in one. In quotes, it reads backslashes as escapes and \
            garbles letters beyond ASCII.")
        .example(
            with_rain!("wet = CvtToFuzzy(InFieldName = rain, Metadata = [DisplayName: Wet places])"),
            with_rain!("wet = CvtToFuzzy(InFieldName = rain, Metadata = [DisplayName: \"Wet places\"])"),
        ).files(DATA);
    TRAILING_SPACE = Code::warning("mpilot/trailing-space", "A space after a value is read as part of it")
        .cause("From its first `.`, `/` or other sign, text without quotes runs on to the next comma, bracket, \
            comment or line end, spaces included. The file is then not found.")
        .example("rain = EEMSRead(InFileName = data.csv , InFieldName = rain)\n", RAIN).files(DATA).tag(Tag::Layout);
    UNQUOTED_SIGN = Code::hint("mpilot/unquoted-sign", "Text without quotes holds `-` or `+`")
        .cause("The specification forbids it. MPilot reads most such text, but changes it where a digit follows the sign.")
        .example(
            with_rain!("out = EEMSWrite(OutFileName = rain-copy.csv, OutFieldNames = [rain])"),
            with_rain!("out = EEMSWrite(OutFileName = \"rain-copy.csv\", OutFieldNames = [rain])"),
        ).files(DATA);
    MISSING_FILE = Code::warning("mpilot/missing-file", "A file or a folder is not here")
        .cause("Paths start from the model's folder. The model may still run on a machine that has the file. \
            Each file is reported once, and so are all the paths under a folder that is not here.")
        .example("rain = EEMSRead(InFileName = date.csv, InFieldName = rain)\n", RAIN).files(DATA);
    OVERWRITTEN_FILE = Code::warning("mpilot/overwritten-file", "The model replaces a file that it needs")
        .cause("Writing replaces the whole file, so the data that was read from it, or written to it before, is lost.")
        .example(
            with_rain!("out = EEMSWrite(OutFileName = data.csv, OutFieldNames = [rain])"),
            with_rain!("out = EEMSWrite(OutFileName = out.csv, OutFieldNames = [rain])"),
        ).files(DATA);
    MIXED_FORMATS = Code::warning("mpilot/mixed-formats", "The model has both CSV and NetCDF files")
        .cause("MPilot is run as `mpilot eems-csv` or as `mpilot eems-netcdf`, and then reads and writes that format alone.")
        .example(with_rain!("snow = EEMSRead(InFileName = grid.nc, InFieldName = rain, DataType = Float)"), with_rain!("snow = EEMSRead(InFileName = data.csv, InFieldName = snow)"))
        .files(&[CSV, NETCDF]);
    UNKNOWN_COLUMN = Code::warning("mpilot/unknown-column", "The data file has no such column or variable")
        .cause("The name must be a cell of a CSV file's first row, or a variable of a NetCDF file, with the same \
            letter case and spaces.")
        .example("rain = EEMSRead(InFileName = data.csv, InFieldName = rian)\n", RAIN).files(DATA);
    NOT_NUMBERS = Code::warning("mpilot/not-numbers", "A column holds something other than numbers")
        .cause("MPilot stops at an empty cell or at text such as `NA`. A NetCDF variable may hold text too.")
        .example("rain = EEMSRead(InFileName = data.csv, InFieldName = site)\n", RAIN).files(DATA);
    UNREADABLE_DATA = Code::warning("mpilot/unreadable-data", "A data file cannot be read")
        .cause("It is damaged, was cut short while it was copied, or is not of the kind that its name says.")
        .example("rain = EEMSRead(InFileName = table.nc, InFieldName = rain, DataType = Float)\n", with_grid!(""))
        .files(&[NETCDF, ("table.nc", "rain\n310\n")]);
    TABLE_ENCODING = Code::warning("mpilot/table-encoding", "A CSV file is saved in a way that MPilot cannot read")
        .cause("Spreadsheets save \"CSV UTF-8\" with a byte-order mark, which MPilot reads as part of the first \
            column's name. It also stops at UTF-16, at an empty first line and, except on Windows, at Windows-1252.")
        .example("rain = EEMSRead(InFileName = marked.csv, InFieldName = rain)\n", RAIN)
        .files(&[CSV, ("marked.csv", "\u{feff}rain\n310\n820\n")]);
    MIXED_SHAPES = Code::warning("mpilot/mixed-shapes", "Layers of different shapes are combined")
        .cause("Layers are combined cell by cell, so tables need the same number of rows, and grids the same \
            dimensions. MPilot stops otherwise.")
        .example(
            with_rain!("more = EEMSRead(InFileName = gaps.csv, InFieldName = rain)\nall = Sum(InFieldNames = [rain, more])"),
            with_rain!("more = EEMSRead(InFileName = data.csv, InFieldName = snow)\nall = Sum(InFieldNames = [rain, more])"),
        ).files(GAPS);
    UNWRITABLE_GRID = Code::warning("mpilot/unwritable-grid", "MPilot cannot write this NetCDF file")
        .cause("The output takes its grid from a variable, whose shape must be that of the results and whose \
            dimensions must have coordinates. No result may share a dimension's name, and the first must mark \
            no-data cell by cell if any does.")
        .example(
            with_grid!("x = Normalize(InFieldName = rain)\nout = EEMSWrite(OutFileName = out.nc, OutFieldNames = [x], DimensionFileName = grid.nc, DimensionFieldName = rain)\n"),
            with_grid!("share = Normalize(InFieldName = rain)\nout = EEMSWrite(OutFileName = out.nc, OutFieldNames = [share], DimensionFileName = grid.nc, DimensionFieldName = rain)\n"),
        ).files(GRID);
    FLAT_DATA = Code::warning("mpilot/flat-data", "The data leaves no room between two thresholds or points")
        .cause("A threshold that is left out is the lowest or the highest value, and a mean-to-mid curve takes its \
            points from the data. MPilot stops if they fall together.")
        .example(with_rain!("wet = CvtToFuzzy(InFieldName = rain, TrueThreshold = 310)"), with_rain!("wet = CvtToFuzzy(InFieldName = rain, TrueThreshold = 800)"))
        .files(DATA);
    CONSTANT_RESULT = Code::warning("mpilot/constant-result", "A result has one value everywhere")
        .cause("The model runs, but this result cannot tell one place from another. Most often the thresholds are \
            in other units than the data.")
        .example(
            with_rain!("wet = CvtToFuzzy(InFieldName = rain, TrueThreshold = 0.8, FalseThreshold = 0.2)"),
            with_rain!("wet = CvtToFuzzy(InFieldName = rain, TrueThreshold = 800, FalseThreshold = 200)"),
        ).files(DATA);
    EMPTY_RESULT = Code::warning("mpilot/empty-result", "A result has no data in any cell")
        .cause("Its inputs have no cell with data in common, or it is divided by 0 everywhere.")
        .example(with_rain!("wet = CvtToFuzzyZScore(InFieldName = rain, TrueThresholdZScore = -1)"), with_rain!("wet = CvtToFuzzyZScore(InFieldName = rain, TrueThresholdZScore = 2)"))
        .files(DATA);
    NOT_FINITE = Code::warning("mpilot/not-finite", "A layer holds NaN or infinity")
        .cause("MPilot computes with them as with numbers. One such cell spoils a layer's minimum, maximum and \
            mean, and so every cell that is scaled by them.")
        .example("depth = EEMSRead(InFileName = gaps.csv, InFieldName = depth)\n", RAIN).files(GAPS);
    UNDECLARED_NO_DATA = Code::warning("mpilot/undeclared-no-data", "A mark for no data is counted as a value")
        .cause("A number such as -9999, far from all the others, usually stands for a cell that was not measured. \
            Unless it is declared, it becomes the minimum and squeezes all real values together.")
        .example("snow = EEMSRead(InFileName = gaps.csv, InFieldName = snow)\n", "snow = EEMSRead(InFileName = gaps.csv, InFieldName = snow, MissingVal = -9999)\n")
        .files(GAPS);
    ABSENT_CATEGORIES = Code::warning("mpilot/absent-categories", "None of the categories occurs in the data")
        .cause("Every cell then gets the default. The list may be for another layer, or for another coding of this one.")
        .example(
            with_rain!("wet = CvtToFuzzyCat(InFieldName = rain, RawValues = [8], FuzzyValues = [1], DefaultFuzzyValue = -1)"),
            with_rain!("wet = CvtToFuzzyCat(InFieldName = rain, RawValues = [820], FuzzyValues = [1], DefaultFuzzyValue = -1)"),
        ).files(DATA);
    LOST_FRACTIONS = Code::warning("mpilot/lost-fractions", "Data with fractions is read as whole numbers")
        .cause("`Integer` cuts the fractions off. Only the doubles of a NetCDF file are rounded.")
        .example("rain = EEMSRead(InFileName = gaps.csv, InFieldName = rain, DataType = Integer)\n", "rain = EEMSRead(InFileName = gaps.csv, InFieldName = rain, DataType = Float)\n")
        .files(GAPS);
    OUTSIDE_DATA_TYPE = Code::warning("mpilot/outside-data-type", "The values do not fit their `DataType`")
        .cause("MPilot stops at a value below 0 in a `Positive` layer. A `Fuzzy` layer lies between -1 and 1.")
        .example("rain = EEMSRead(InFileName = grid.nc, InFieldName = rain, DataType = Fuzzy)\n", with_grid!("")).files(GRID);
    DIVIDED_BY_ZERO = Code::information("mpilot/divided-by-zero", "Some cells are divided by 0")
        .cause("MPilot gives them no data, and so it does in every result that is computed from them.")
        .example(
            with_rain!("snow = EEMSRead(InFileName = data.csv, InFieldName = snow)\nratio = ADividedByB(A = rain, B = snow)"),
            with_rain!("snow = EEMSRead(InFileName = data.csv, InFieldName = snow)\nratio = ADividedByB(A = snow, B = rain)"),
        ).files(DATA);
    MISSING_DATA_TYPE = Code::warning("mpilot/missing-data-type", "A NetCDF read has no `DataType`")
        .cause("The manual gives `Float` as the default, but mpilot 1.3.2 stops without it. This is said once for each model.")
        .example("rain = EEMSRead(InFileName = grid.nc, InFieldName = rain)\n", with_grid!("")).files(GRID);
    BROKEN_MISSING_VALUE = Code::warning("mpilot/broken-missing-value", "A NetCDF read has `MissingValue`")
        .cause("mpilot 1.3.2 stops at it. It does honour a variable's own `_FillValue` and `missing_value`.")
        .example("rain = EEMSRead(InFileName = grid.nc, InFieldName = rain, DataType = Float, MissingValue = -9999)\n", with_grid!(""))
        .files(GRID);
    INTEGER_ARITHMETIC = Code::warning("mpilot/integer-arithmetic", "MPilot cannot compute this with `Integer` data")
        .cause("mpilot 1.3.2 works sums, products and z-scores out in an array like that of the first input. If \
            that holds whole numbers, it stops at the first fraction.")
        .example(
            "rain = EEMSRead(InFileName = data.csv, InFieldName = rain, DataType = Integer)\nwet = CvtToFuzzyZScore(InFieldName = rain)\n",
            "rain = EEMSRead(InFileName = data.csv, InFieldName = rain, DataType = Float)\nwet = CvtToFuzzyZScore(InFieldName = rain)\n",
        ).files(DATA);
    LOST_NO_DATA = Code::warning("mpilot/lost-no-data", "MPilot drops a layer's marks for no data")
        .cause("In mpilot 1.3.2, `Copy` and `Multiply` turn no-data into numbers, and a later category, curve or \
            NetCDF write fails on their result even without gaps. That categories give no-data a value is information.")
        .example(
            with_rain!("same = Copy(InFieldName = rain)\nwet = CvtToFuzzyCurve(InFieldName = same, RawValues = [0, 900], FuzzyValues = [-1, 1])"),
            with_rain!("wet = CvtToFuzzyCurve(InFieldName = rain, RawValues = [0, 900], FuzzyValues = [-1, 1])"),
        ).files(DATA);
    FLATTENED_GRID = Code::warning("mpilot/flattened-grid", "MPilot flattens a grid in this command")
        .cause("In mpilot 1.3.2, `FuzzyXOr` and `FuzzySelectedUnion` rank the rows of all their grids together. \
            They are right on tables, and on variables of one dimension.")
        .example(
            with_grid!("wet = CvtToFuzzy(InFieldName = rain)\ndry = FuzzyNot(InFieldName = wet)\nany = FuzzySelectedUnion(InFieldNames = [wet, dry], TruestOrFalsest = Truest, NumberToConsider = 1)\n"),
            with_grid!("wet = CvtToFuzzy(InFieldName = rain)\ndry = FuzzyNot(InFieldName = wet)\nany = FuzzyOr(InFieldNames = [wet, dry])\n"),
        ).files(GRID);
    TOO_MUCH_DATA = Code::information("mpilot/too-much-data", "The model is computed on a sample of its data")
        .cause("The editor and `check` hold up to 50 million cells over all layers, and `layers` 268 million. A \
            sample cannot show that a result is constant or empty, or that a category is absent.");
}
