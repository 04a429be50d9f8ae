use pentaglot_core::{Code, Tag};

const PROBLEM: &[(&str, &str)] =
    &[("problem.yaml", "constants:\n  max_n: 100\n"), ("data/sample/1.in", "42\n")];

pentaglot_core::codes! {
    UNKNOWN_COMMAND = Code::error("checktestdata/unknown-command", "No command has this name")
        .cause("Commands, tests and functions are a fixed set of words in capitals.")
        .example("int(1, 9) NEWLINE\n", "INT(1, 9) NEWLINE\n")
        .tag(Tag::Syntax);
    UNEXPECTED = Code::error("checktestdata/unexpected-text", "Something cannot stand where it does")
        .cause("A program is a list of commands, with arguments in round brackets and commas between those.")
        .example("INT(1, 10**5) NEWLINE\n", "INT(1, 10^5) NEWLINE\n")
        .tag(Tag::Syntax);
    UNCLOSED = Code::error("checktestdata/unclosed", "A bracket or string is never closed")
        .cause("The next command starts, or the file ends, before the closing bracket or quote.")
        .example("INT(1, 9 NEWLINE\n", "INT(1, 9) NEWLINE\n")
        .tag(Tag::Syntax);
    ARGUMENT_COUNT = Code::error("checktestdata/argument-count", "A command has too few or too many arguments")
        .cause("Arguments go by position, and only the last ones may be left out.")
        .example("INT(9) NEWLINE\n", "INT(1, 9) NEWLINE\n")
        .tag(Tag::Syntax);
    WRONG_FORM = Code::error("checktestdata/wrong-form", "An argument is of the wrong sort")
        .cause("Each place takes one sort: a value, a test, a variable or a command. A number is no test, \
            and `FIXED` and `SCIENTIFIC` come only after a variable.")
        .example("FLOAT(0, 1, FIXED) NEWLINE\n", "FLOAT(0, 1, x, FIXED) NEWLINE\n")
        .tag(Tag::Syntax);
    ILLEGAL_NAME = Code::error("checktestdata/illegal-name", "A name has a capital, `_` or an accent")
        .cause("A variable's name is a lower-case letter, then lower-case letters and digits.")
        .example("SET(max_n = 9)\nINT(1, max_n) NEWLINE\n", "SET(maxn = 9)\nINT(1, maxn) NEWLINE\n")
        .tag(Tag::Syntax);
    FOREIGN_COMMENT = Code::error("checktestdata/foreign-comment", "A comment is in another language's style")
        .cause("The only comments run from `#` to the end of the line.")
        .example("INT(1, 9) NEWLINE // size\n", "INT(1, 9) NEWLINE # size\n")
        .tag(Tag::Syntax);
    LOOKALIKE_CHARACTER = Code::error("checktestdata/lookalike-character", "A character only looks like the right one")
        .cause("Word processors and PDFs turn quotes, dashes and spaces into typeset ones.")
        .example("INT(−5, 5) NEWLINE\n", "INT(-5, 5) NEWLINE\n")
        .tag(Tag::Syntax);
    BAD_ESCAPE = Code::error("checktestdata/bad-escape", "An octal escape is no byte")
        .cause("A backslash and up to three octal digits stand for one byte, so the largest is `\\377`.")
        .example("STRING(\"\\400\")\n", "STRING(\"\\0400\")\n")
        .tag(Tag::Syntax);
    UNPAIRED = Code::error("checktestdata/unpaired-block", "A loop, `IF`, `ELSE` or `END` lacks its partner")
        .cause("Each loop and each `IF` has one `END`. An `IF` may have one `ELSE`, outside any loop in it.")
        .example("REP(3)\n  INT(1, 9) NEWLINE\n", "REP(3)\n  INT(1, 9) NEWLINE\nEND\n")
        .tag(Tag::Syntax);
    TOO_DEEP = Code::error("checktestdata/too-deep", "Brackets or blocks nest too deep")
        .cause("Brackets, signs and blocks may nest 128 deep.")
        .tag(Tag::Syntax);
    UNSET_VARIABLE = Code::error("checktestdata/unset-variable", "A variable has no value here")
        .cause("No command that can run before this one sets the variable, or `UNSET` has forgotten it.")
        .example("INT(1, 9, n) NEWLINE\nINT(1, m) NEWLINE\n", "INT(1, 9, n) NEWLINE\nINT(1, n) NEWLINE\n");
    FIRST_ROUND = Code::error("checktestdata/unset-in-first-round", "A loop's first round reads a variable with no value")
        .cause("Only the loop itself sets the variable, further on, so the first round stops the program.")
        .example(
            "REP(3) INT(last, 9, x) NEWLINE SET(last = x) END\n",
            "SET(last = 1)\nREP(3) INT(last, 9, x) NEWLINE SET(last = x) END\n",
        );
    WRONG_INDICES = Code::error("checktestdata/wrong-indices", "A variable is read with other indices than it was set with")
        .cause("`a`, `a[1]` and `a[1, 2]` are three separate values.")
        .example("INT(1, 9, a[0]) NEWLINE\nASSERT(a > 1)\n", "INT(1, 9, a[0]) NEWLINE\nASSERT(a[0] > 1)\n");
    NOT_AN_ARRAY = Code::warning("checktestdata/not-an-array", "`UNIQUE` or `INARRAY` looks at a single value")
        .cause("The variable is only ever set without an index, so each value replaces the one before.")
        .example(
            "REPI(i, 3) INT(1, 9, a) NEWLINE END\nASSERT(UNIQUE(a))\n",
            "REPI(i, 3) INT(1, 9, a[i]) NEWLINE END\nASSERT(UNIQUE(a))\n",
        );
    INTEGER_EXPECTED = Code::error("checktestdata/integer-expected", "A float stands where only an integer may")
        .cause("The bounds of `INT`, counts, indices, exponents and both sides of `%` are integers. A number \
            with a dot or an `e` is a float, even if its value is whole.")
        .example("INT(1, 1e9) NEWLINE\n", "INT(1, 10^9) NEWLINE\n");
    WRONG_TYPE = Code::error("checktestdata/wrong-type", "A string stands for a number, or a number for a string")
        .cause("Nothing is converted. What `REGEX` reads is a string, which can only be compared with \
            another string, measured with `STRLEN` or matched.")
        .example("REGEX(\"[0-9]\", x) NEWLINE\nASSERT(x > 2)\n", "INT(0, 9, x) NEWLINE\nASSERT(x > 2)\n");
    IMPOSSIBLE_VALUE = Code::error("checktestdata/impossible-value", "A constant is certain to stop the program")
        .cause("Nothing can be divided by zero. Exponents and counts cannot be negative, and a count is below 2^32.")
        .example("FLOAT(10^-3, 1) NEWLINE\n", "FLOAT(1e-3, 1) NEWLINE\n");
    EMPTY_INTERVAL = Code::warning("checktestdata/empty-interval", "No number fits the bounds")
        .cause("The lower bound is above the upper one, so all data that gets here is invalid.")
        .example("INT(10, 1) NEWLINE\n", "INT(1, 10) NEWLINE\n");
    LEADING_ZERO = Code::warning("checktestdata/leading-zero", "An integer starts with a zero")
        .cause("The C++ tool reads it as octal, so `010` is 8.")
        .example("INT(0, 010) NEWLINE\n", "INT(0, 10) NEWLINE\n");
    AMBIGUOUS_GROUPING = Code::warning("checktestdata/ambiguous-grouping", "Operators group in an unusual way")
        .cause("In the C++ tool `&&` and `||` rank the same, `!` takes all that follows it, and `^` groups to \
            the left. pyctd reads the first two the usual way. Brackets make all tools agree.")
        .example(
            "INT(0, 9, a) NEWLINE\nASSERT(a == 0 || a > 2 && a < 5)\n",
            "INT(0, 9, a) NEWLINE\nASSERT(a == 0 || (a > 2 && a < 5))\n",
        );
    AFTER_EOF = Code::warning("checktestdata/read-after-eof", "A command reads after `EOF`")
        .cause("`EOF` has made sure that no data is left.")
        .example("INT(0, 9) EOF NEWLINE\n", "INT(0, 9) NEWLINE EOF\n");
    ENDLESS_LOOP = Code::warning("checktestdata/unchanging-condition", "Nothing in a `WHILE` changes its condition")
        .cause("Such a loop never runs, or never ends.")
        .example(
            "INT(1, 9, n) NEWLINE\nWHILE(n > 0) INT(1, 9) NEWLINE END\n",
            "INT(1, 9, n) NEWLINE\nWHILE(n > 0) INT(1, 9) NEWLINE SET(n = n - 1) END\n",
        );
    STALE_ARRAY = Code::warning("checktestdata/stale-array", "An array keeps the values of the round before")
        .cause("A short test case overwrites only the start of the array. `UNIQUE` and `INARRAY` then also \
            see what a longer one left, and give the wrong answer.")
        .example(
            "REP(2)\n  INT(1, 9, n)\n  REPI(i, n) SPACE INT(1, 9, a[i]) END NEWLINE\n  ASSERT(UNIQUE(a))\nEND\n",
            "REP(2)\n  UNSET(a)\n  INT(1, 9, n)\n  REPI(i, n) SPACE INT(1, 9, a[i]) END NEWLINE\n  ASSERT(UNIQUE(a))\nEND\n",
        );
    UNREADABLE = Code::warning("checktestdata/nothing-to-read", "A command can never find what it reads")
        .cause("A number takes every digit that follows, and a pattern all that fits it. `MATCH` and `ISEOF` \
            decide what comes next. No data gets past a command that needs something else there.")
        .example("INT(1, 9) INT(1, 9) NEWLINE\n", "INT(1, 9) SPACE INT(1, 9) NEWLINE\n");
    RULED_OUT = Code::warning("checktestdata/impossible-assertion", "No data can meet an assertion")
        .cause("The bounds, the assignments or the tests before it rule it out.")
        .example("INT(1, 9, n) NEWLINE\nASSERT(n > 10)\n", "INT(1, 99, n) NEWLINE\nASSERT(n > 10)\n");
    INDEX_OUTSIDE = Code::warning("checktestdata/index-outside", "An index gets outside the filled part of its array")
        .cause("`REPI(i, n)` counts from 0 to `n - 1`, and leaves `n` in `i`. Reading an element that was never \
            set stops the program.")
        .example(
            "REPI(i, 3) INT(1, 9, a[i]) NEWLINE\n  ASSERT(a[i - 1] < a[i])\nEND\n",
            "REPI(i, 3) INT(1, 9, a[i]) NEWLINE\n  ASSERT(i == 0 || a[i - 1] < a[i])\nEND\n",
        );
    NEGATIVE_COUNT = Code::warning("checktestdata/negative-count", "A loop's count can be negative")
        .cause("For some values that the bounds allow, the C++ tool stops with a fault, and pyctd skips the loop.")
        .example(
            "INT(0, 9, n) NEWLINE\nREP(n - 1) INT(1, 9) NEWLINE END\n",
            "INT(1, 9, n) NEWLINE\nREP(n - 1) INT(1, 9) NEWLINE END\n",
        );
    CONSTANT_CONDITION = Code::warning("checktestdata/constant-condition", "A condition checks nothing")
        .cause("It has the same outcome for all values: by its form, or because what it looks for has just been stored.")
        .example(
            "INT(1, 9, n) NEWLINE\nASSERT(n != 4 || n != 7)\n",
            "INT(1, 9, n) NEWLINE\nASSERT(n != 4 && n != 7)\n",
        );
    IMPLIED_CONDITION = Code::hint("checktestdata/implied-condition", "The bounds already decide a condition")
        .cause("What is read before it leaves it only one outcome. That does no harm if it was meant as a reminder.")
        .example("INT(1, 9, n) NEWLINE\nASSERT(n > 0)\n", "INT(1, 9, n) NEWLINE\n");
    SAME_INDEX = Code::warning("checktestdata/same-index", "Every round stores at one index")
        .cause("Each value replaces the one before, so later checks see only the last, and let bad data through.")
        .example(
            "INT(1, 9, n) NEWLINE\nREPI(i, n) INT(1, 9, a[n]) NEWLINE END\nASSERT(UNIQUE(a))\n",
            "INT(1, 9, n) NEWLINE\nREPI(i, n) INT(1, 9, a[i]) NEWLINE END\nASSERT(UNIQUE(a))\n",
        );
    FINISHED_COUNTER = Code::warning("checktestdata/finished-counter", "An index is the counter of a loop that has ended")
        .cause("After its loop a counter stays at the number of rounds, so a later loop uses one element over and over.")
        .example(
            "REPI(i, 3) INT(1, 9, a[i]) NEWLINE END\nREPI(j, 3) INT(1, 9, b[i]) NEWLINE END\nASSERT(UNIQUE(b))\n",
            "REPI(i, 3) INT(1, 9, a[i]) NEWLINE END\nREPI(j, 3) INT(1, 9, b[j]) NEWLINE END\nASSERT(UNIQUE(b))\n",
        );
    SHARED_COUNTER = Code::warning("checktestdata/shared-counter", "An inner loop takes the counter of an outer one")
        .cause("From the inner loop on, the name no longer tells the outer round.")
        .example(
            "REPI(i, 3)\n  REPI(i, 2, SPACE) INT(0, i) END NEWLINE\nEND\n",
            "REPI(i, 3)\n  REPI(j, 2, SPACE) INT(0, i) END NEWLINE\nEND\n",
        );
    OVERWRITTEN = Code::warning("checktestdata/overwritten-value", "A value is read over before it is used")
        .cause("Two commands read into one variable, so what follows sees only the second value.")
        .example(
            "INT(1, 9, n) SPACE INT(1, 9, n) NEWLINE\nINT(1, n) NEWLINE\n",
            "INT(1, 9, n) SPACE INT(1, 9, m) NEWLINE\nINT(1, n) NEWLINE\n",
        );
    UNCHECKED_TOTAL = Code::warning("checktestdata/unchecked-total", "Nothing checks a total")
        .cause("A loop adds up a variable, and no test or bound then uses it, so any total passes.")
        .example(
            "SET(sum = 0)\nREP(3) INT(1, 9, n) NEWLINE SET(sum = sum + n) END\n",
            "SET(sum = 0)\nREP(3) INT(1, 9, n) NEWLINE SET(sum = sum + n) END\nASSERT(sum <= 20)\n",
        );
    TEN_TIMES = Code::warning("checktestdata/ten-times-too-large", "`10e9` is ten times `1e9`")
        .cause("The `e` already means \"times ten to the\", so ten to the ninth is `1e9`.")
        .example("FLOAT(0, 10e9) NEWLINE\n", "FLOAT(0, 1e9) NEWLINE\n");
    INTEGER_DIVISION = Code::warning("checktestdata/integer-division", "A float's bound divides integers")
        .cause("Dividing one integer by another drops the decimals, so `1/2` is 0.")
        .example("FLOAT(0, 1/2) NEWLINE\n", "FLOAT(0, 1/2.0) NEWLINE\n");
    PATTERN_AS_TEXT = Code::warning("checktestdata/pattern-as-text", "`STRING` or `MATCH` is given a pattern")
        .cause("Only `REGEX` knows patterns. `STRING` reads its text as it stands, and `MATCH` takes each \
            character as one alternative.")
        .example("STRING(\"[a-z]+\") NEWLINE\n", "REGEX(\"[a-z]+\") NEWLINE\n");
    BRACKET_SLIP = Code::warning("checktestdata/bracket-slip", "Brackets in a pattern take more than was meant")
        .cause("Brackets list single characters, with nothing between them. A comma or a bar there is one of \
            those, and `A-z` has six signs between its capitals and its small letters.")
        .example("REGEX(\"[A-z]+\") NEWLINE\n", "REGEX(\"[A-Za-z]+\") NEWLINE\n");
    BAD_REGEX = Code::error("checktestdata/bad-regex", "A regular expression does not compile")
        .cause("Patterns are POSIX extended regular expressions. The string's own escapes are undone first.")
        .example("REGEX(\"[a-z+\") NEWLINE\n", "REGEX(\"[a-z]+\") NEWLINE\n");
    PERL_CLASS = Code::error("checktestdata/perl-class", "`\\d`, `\\w` and `\\s` do not exist")
        .cause("POSIX regular expressions have no such shorthands. List the characters in brackets.")
        .example("REGEX(\"\\d+\") NEWLINE\n", "REGEX(\"[0-9]+\") NEWLINE\n");
    UNPORTABLE_REGEX = Code::warning("checktestdata/unportable-regex", "Tools disagree on a regular expression")
        .cause("The C++ tool and pyctd differ on POSIX classes, on `^` and `$`, on repeated repetitions, and on \
            backslashes, dashes and square brackets inside brackets.")
        .example("REGEX(\"[[:digit:]]+\") NEWLINE\n", "REGEX(\"[0-9]+\") NEWLINE\n");
    SHADOWED_ALTERNATIVE = Code::warning("checktestdata/shadowed-alternative", "The first fit of a pattern is not its longest")
        .cause("The language takes the longest match, but newer tools take the first alternative that fits.")
        .example("REGEX(\"no|none\") NEWLINE\n", "REGEX(\"none|no\") NEWLINE\n");
    UNKNOWN_CONSTANT = Code::error("checktestdata/unknown-constant", "The problem has no such constant")
        .cause("`{{name}}` stands for an entry under `constants:` in the nearest `problem.yaml`.")
        .example("INT(1, {{maxn}}) NEWLINE\n", "INT(1, {{max_n}}) NEWLINE\n")
        .files(PROBLEM);
    REGROUPED_CONSTANT = Code::warning("checktestdata/regrouped-constant", "An operator takes a constant apart")
        .cause("BAPCtools pastes a constant in as text. With `10^9+7`, `-{{modulus}}` is `-10^9+7`, which is \
            not the negative of the constant.")
        .example("INT(-{{modulus}}, 0) NEWLINE\n", "INT(-({{modulus}}), 0) NEWLINE\n")
        .files(&[("problem.yaml", "constants:\n  modulus: 10^9+7\n")]);
    NO_CONSTANTS = Code::warning("checktestdata/no-constants", "The problem's constants cannot be read")
        .cause("There is no `problem.yaml` beside or above the validator, or it is not valid YAML.")
        .example("INT(1, {{max_n}}) NEWLINE\n", "INT(1, 100) NEWLINE\n");
    REJECTED_DATA = Code::warning("checktestdata/rejected-data", "The validator fails on the problem's data")
        .cause("The editor and `check` run a validator on the samples, or on the files of a `# data:` comment. \
            Either the data or this command is wrong.")
        .example("# data: data/sample/*.in\nINT(1, 10) NEWLINE\n", "# data: data/sample/*.in\nINT(1, 100) NEWLINE\n")
        .files(PROBLEM);
    NO_DATA = Code::warning("checktestdata/no-data", "A `# data:` comment names no file")
        .cause("Its pattern starts from the validator's folder. `*` stays within one folder, and `**` goes into all.")
        .example("# data: sample/*.in\nINT(1, 100) NEWLINE\n", "# data: data/**/*.in\nINT(1, 100) NEWLINE\n")
        .files(PROBLEM);
    CUT_SHORT = Code::information("checktestdata/too-much-to-run", "A run in the editor was cut short")
        .cause("Runs in the editor have a budget of steps, memory and file size. `pentaglot validate` has \
            no limit on steps or file size.");
}
