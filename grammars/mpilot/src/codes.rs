use pentaglot_core::{Code, Tag};

const CSV: (&str, &str) = ("data.csv", "rain,snow,site\n310,0,North\n820,45,South\n");
const DATA: &[(&str, &str)] = &[CSV];

/// An example that starts by reading `rain`.
macro_rules! with_rain {
    ($rest:literal) => {
        concat!("rain = EEMSRead(InFileName = data.csv, InFieldName = rain)\n", $rest, "\n")
    };
}

/// The repair of most examples.
const WET: &str = with_rain!("wet = CvtToFuzzy(InFieldName = rain)");
const RAIN: &str = "rain = EEMSRead(InFileName = data.csv, InFieldName = rain)\n";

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
        .cause("MPilot reads most commands of EEMS 2, but not `SCORERANGEBENEFIT`, `SCORERANGECOST` or \
            `MEANTOMID`. The last is now called `CvtToFuzzyMeanToMid`.")
        .example(with_rain!("score = SCORERANGEBENEFIT(InFieldName = rain)"), with_rain!("score = Normalize(InFieldName = rain)")).files(DATA);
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
            Each path is reported once.")
        .example("rain = EEMSRead(InFileName = date.csv, InFieldName = rain)\n", RAIN).files(DATA);
    OVERWRITTEN_FILE = Code::warning("mpilot/overwritten-file", "The model replaces a file that it needs")
        .cause("Writing replaces the whole file, so the data that was read from it, or written to it before, is lost.")
        .example(
            with_rain!("out = EEMSWrite(OutFileName = data.csv, OutFieldNames = [rain])"),
            with_rain!("out = EEMSWrite(OutFileName = out.csv, OutFieldNames = [rain])"),
        ).files(DATA);
    MIXED_FORMATS = Code::warning("mpilot/mixed-formats", "The model reads both CSV and NetCDF files")
        .cause("MPilot is run as `mpilot eems-csv` or as `mpilot eems-netcdf`, and then reads that format alone.")
        .example(with_rain!("snow = EEMSRead(InFileName = snow.nc, InFieldName = snow)"), with_rain!("snow = EEMSRead(InFileName = data.csv, InFieldName = snow)"))
        .files(&[CSV, ("snow.nc", "")]);
    UNKNOWN_COLUMN = Code::warning("mpilot/unknown-column", "The CSV file has no such column")
        .cause("The name must be a cell of the file's first row, with the same letter case and spaces.")
        .example("rain = EEMSRead(InFileName = data.csv, InFieldName = rian)\n", RAIN).files(DATA);
    NOT_NUMBERS = Code::warning("mpilot/not-numbers", "A column holds something other than numbers")
        .cause("MPilot stops at an empty cell or at text such as `NA`. Only the first 256 KiB of the file are looked at.")
        .example("rain = EEMSRead(InFileName = data.csv, InFieldName = site)\n", RAIN).files(DATA);
}
