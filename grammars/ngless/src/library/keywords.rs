/// A word or an operator of the language itself.
pub struct Keyword {
    pub text: &'static str,
    pub summary: &'static str,
    pub example: &'static str,
}

const fn keyword(text: &'static str, summary: &'static str, example: &'static str) -> Keyword {
    Keyword { text, summary, example }
}

const IMPORT: &str = "import \"parallel\" version \"1.6\"";
const CHOICE: &str = "if len(ARGV) > 1:\n    folder = ARGV[1]\nelse:\n    folder = \"data\"";
const SHORT: &str = "if len(read) < 45:\n    discard";
const YES: &str = "count(mapped, features=[\"seqname\"], discard_zeros=True)";
const NO: &str = "count(mapped, features=[\"seqname\"], include_minus1=False)";

pub static KEYWORDS: &[Keyword] = &[
    keyword(
        "ngless",
        "Declares the version of the language that the script is written in. It comes first.",
        "ngless \"1.6\"",
    ),
    keyword(
        "import",
        "Adds the functions and references of a module. Imports come right after the version.",
        IMPORT,
    ),
    keyword(
        "local",
        "Imports a module of your own, from `Modules/NAME.ngm/VERSION/module.yaml`.",
        "local import \"motus\" version \"3.1\"",
    ),
    keyword("version", "Says which version of a module to import.", IMPORT),
    keyword("if", "Runs its block only when the condition holds.", SHORT),
    keyword(
        "else",
        "Runs its block when the condition of the `if` before it does not hold.",
        CHOICE,
    ),
    keyword(
        "using",
        "Gives `preprocess` or `select` a block to run on each read. The name between the bars stands for that read.",
        "reads = preprocess(reads) using |read|:\n    read = read[5:]",
    ),
    keyword("discard", "Drops this read, and goes on to the next.", SHORT),
    keyword(
        "continue",
        "Keeps this read as it is now, and goes on to the next.",
        "if read.avg_quality() > 35.0:\n    continue",
    ),
    keyword(
        "not",
        "The opposite of all that follows it.",
        "if not mr.flag({mapped}):\n    discard",
    ),
    keyword("len", "How many bases a read has, or how many items a list.", SHORT),
    keyword("True", "Yes. It may also be written `true`.", YES),
    keyword("true", "Yes. It may also be written `True`.", YES),
    keyword("False", "No. It may also be written `false`.", NO),
    keyword("false", "No. It may also be written `False`.", NO),
    keyword(
        "</>",
        "Joins two parts of a path, with one `/` between them.",
        "write(counts, ofile=\"results\" </> sample + \".tsv\")",
    ),
    keyword(
        "+",
        "Adds two whole numbers, or joins two texts. Operators group to the right, with no precedence.",
        "name = sample + \".tsv\"",
    ),
    keyword(
        "*",
        "Multiplies two numbers. Operators group to the right, so `2 * 3 + 1` is 8.",
        "longest = (2 * shortest) + 1",
    ),
];
