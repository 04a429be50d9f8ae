use pentaglot_core::{Code, Tag};

/// A file with one pattern of these rules.
macro_rules! pattern {
    ($rules:literal) => {
        concat!("@main\n||\n", $rules, "\n||\n")
    };
}

pentaglot_core::codes! {
    ILLEGAL_NAME = Code::error("regtracks/illegal-name", "A symbol or variable cannot have this name")
        .cause("A name has only ASCII letters, digits and `_`. A symbol's has two or more, does not start with \
            a digit, and is no keyword or built-in set.")
        .example("@2d\n||\n(x)\n||\n", "@two_d\n||\n(x)\n||\n")
        .tag(Tag::Syntax);
    MALFORMED_NAME = Code::error("regtracks/malformed-name", "Text cannot be collected under this name")
        .cause("The name after `as` is one word of ASCII letters, digits and `_`.")
        .example(pattern!("any digit as day-number"), pattern!("any digit as day_number"))
        .tag(Tag::Syntax);
    MISSING_BODY = Code::error("regtracks/missing-body", "A symbol names nothing")
        .cause("Under `@name` comes a pattern between two `||` lines, or one line with the items of a set.")
        .example("@vowel\n", "@vowel\na, e, i, o, u\n")
        .tag(Tag::Syntax);
    SYMBOL_IN_PATTERN = Code::error("regtracks/symbol-in-pattern", "A symbol is defined inside a pattern")
        .cause("`@` defines a name, which is done between patterns. A name is used without it.")
        .example(pattern!("(a)\n@more\n(b)"), pattern!("(a)\n(b)"))
        .tag(Tag::Syntax);
    OUTSIDE_PATTERN = Code::error("regtracks/outside-pattern", "A line belongs to no pattern or set")
        .cause("Rules stand between two `||` lines. A set takes the one line under its `@name`.")
        .example("@main\n(a)\n||\n", pattern!("(a)"))
        .tag(Tag::Syntax);
    UNCLOSED_PATTERN = Code::error("regtracks/unclosed-pattern", "A pattern is never closed")
        .cause("A pattern ends with a `||` line, as it starts.")
        .example("@main\n||\n(a)\n", pattern!("(a)"))
        .tag(Tag::Syntax);
    EMPTY_PATTERN = Code::error("regtracks/empty-pattern", "A pattern has no rule")
        .cause("A pattern needs at least one rule that matches something.")
        .example("@main\n||\n||\n", pattern!("(a)"))
        .tag(Tag::Syntax);
    WRONG_BARS = Code::error("regtracks/wrong-bars", "A pattern's delimiter is not two bars")
        .cause("A pattern starts and ends with exactly `||`.")
        .example("@main\n|\n(a)\n||\n", pattern!("(a)"))
        .tag(Tag::Syntax);
    SHARED_LINE = Code::error("regtracks/shared-line", "Two things share a line")
        .cause("Each rule, `times`, `@name` and `||` has a line of its own. Only braces may share a rule's.")
        .example(pattern!("(a) times 2"), pattern!("(a)\n  times 2"))
        .tag(Tag::Syntax);
    UNKNOWN_RULE = Code::error("regtracks/unknown-rule", "A line is no rule")
        .cause("A rule is text in round brackets, `any` or `none` with a set, `start`, `end`, or a pattern's name.")
        .example(pattern!("\"cat\""), pattern!("(cat)"))
        .tag(Tag::Syntax);
    MISSING_SPACE = Code::error("regtracks/missing-space", "A keyword needs a space beside it")
        .cause("A space separates a prefix from its rule, `any` from its set, and `to` from the ends of a range.")
        .example(pattern!("(a)\noptionally(b)"), pattern!("(a)\noptionally (b)"))
        .tag(Tag::Syntax);
    LOOKALIKE = Code::error("regtracks/lookalike-character", "A character only looks like the right one")
        .cause("Word processors and PDFs leave no-break spaces, ligatures and full-width signs behind. They can \
            be matched, but they cannot stand for the language's own spaces, letters and signs.")
        .example(pattern!("any\u{a0}digit"), pattern!("any digit"))
        .tag(Tag::Syntax);
    UNCLOSED_LITERAL = Code::error("regtracks/unclosed-literal", "A round bracket is not closed")
        .cause("Text in brackets ends on its own line. A line end in it is written `\\n`.")
        .example(pattern!("(cat"), pattern!("(cat)"))
        .tag(Tag::Syntax);
    EMPTY_LITERAL = Code::error("regtracks/empty-literal", "Brackets hold no text")
        .cause("A literal has at least one character.")
        .example(pattern!("()"), pattern!("(\\(\\))"))
        .tag(Tag::Syntax);
    UNESCAPED = Code::error("regtracks/unescaped-character", "A special character lacks its backslash")
        .cause("`#`, `{`, `}`, `(`, `)`, `\\`, `@` and `$` need a backslash to stand for themselves, also in brackets.")
        .example(pattern!("(a@b)"), pattern!("(a\\@b)"))
        .tag(Tag::Syntax);
    UNKNOWN_ESCAPE = Code::error("regtracks/unknown-escape", "A backslash starts no escape")
        .cause("The escapes are `\\n`, `\\t`, `\\r`, `\\u` with four hexadecimal digits, and a backslash before \
            one of `#{}()[]\\@$`.")
        .example(pattern!("(\\.)"), pattern!("(.)"))
        .tag(Tag::Syntax);
    MISSING_ITEM = Code::error("regtracks/missing-item", "A place in a set is empty")
        .cause("A set has an item on each side of every comma. A comma itself is written `(,)`.")
        .example(pattern!("any a,,b"), pattern!("any a, (,), b"))
        .tag(Tag::Syntax);
    MALFORMED_ITEM = Code::error("regtracks/malformed-item", "An item of a set cannot be read")
        .cause("Commas separate the items. Each is one character, a range of them, text in brackets, or a set's name.")
        .example(pattern!("any a b"), pattern!("any a, b"))
        .tag(Tag::Syntax);
    DASH_RANGE = Code::error("regtracks/dash-range", "A range is written with a dash")
        .cause("A range is written with `to`, although two of the specification's examples have a dash.")
        .example(pattern!("any a-z"), pattern!("any a to z"))
        .tag(Tag::Syntax);
    KEYWORD_IN_SET = Code::error("regtracks/keyword-in-set", "A set holds a keyword")
        .cause("A set lists only its items. `any`, `none` and `as` belong to the rule that uses it.")
        .example("@vowel\nany a, e\n", "@vowel\na, e\n")
        .tag(Tag::Syntax);
    MALFORMED_COUNT = Code::error("regtracks/malformed-count", "`times` is followed by no count")
        .cause("After `times` comes a whole number, a range with `to`, or `forever`.")
        .example(pattern!("(a)\n  times 1-3"), pattern!("(a)\n  times 1 to 3"))
        .tag(Tag::Syntax);
    IMPOSSIBLE_COUNT = Code::error("regtracks/impossible-count", "A count is zero or out of order")
        .cause("A count is at least 1, and a range ends above its start. `optionally` allows no round at all.")
        .example(pattern!("(a)\n  times 0 to 3"), pattern!("optionally (a)\n  times 1 to 3"))
        .tag(Tag::Syntax);
    MISPLACED_TIMES = Code::error("regtracks/misplaced-times", "`times` has nothing to repeat")
        .cause("`times` stands alone on the line under a rule or block, and each has at most one.")
        .example(pattern!("times 2\n(a)"), pattern!("(a)\n  times 2"))
        .tag(Tag::Syntax);
    MISPLACED_OR = Code::error("regtracks/misplaced-or", "`or` has no rule to replace")
        .cause("`or` offers an alternative to the rule above it in the same block. It cannot be used with `after`.")
        .example(pattern!("or (a)\nor (b)"), pattern!("(a)\nor (b)"))
        .tag(Tag::Syntax);
    MISPLACED_AFTER = Code::error("regtracks/misplaced-after", "`after` follows no repetition")
        .cause("`after` says what separates the rounds of the `times` line right above it.")
        .example(pattern!("(a)\nafter (,)"), pattern!("(a)\n  times 3\n    after (,)"))
        .tag(Tag::Syntax);
    MISPLACED_AS = Code::error("regtracks/misplaced-as", "`as` lacks its rule or its name")
        .cause("One `as` and a name may end a matching rule's line, or follow a `}`.")
        .example(pattern!("(a)\nas first"), pattern!("(a) as first"))
        .tag(Tag::Syntax);
    LONE_PREFIX = Code::error("regtracks/lone-prefix", "A prefix has no rule")
        .cause("`optionally`, `or`, `not` and `after` stand on the line of their rule, or before a `{`.")
        .example(pattern!("(a)\nor\n(b)"), pattern!("(a)\nor (b)"))
        .tag(Tag::Syntax);
    MISUSED_NOT = Code::error("regtracks/misused-not", "A rule with `not` is optional, repeated or collected")
        .cause("`not` only looks ahead and takes no text, so there is nothing to skip, repeat or collect.")
        .example(pattern!("not (a) as other"), pattern!("none a as other"))
        .tag(Tag::Syntax);
    UNCLOSED_BLOCK = Code::error("regtracks/unclosed-block", "A block is never closed")
        .cause("Each `{` needs its `}` before the pattern ends.")
        .example(pattern!("{\n  (a)"), pattern!("{\n  (a)\n}"))
        .tag(Tag::Syntax);
    UNOPENED_BLOCK = Code::error("regtracks/unopened-block", "A `}` closes no block")
        .cause("Each `}` needs a `{` above it in the same pattern.")
        .example(pattern!("(a)\n}"), pattern!("{\n  (a)\n}"))
        .tag(Tag::Syntax);
    EMPTY_BLOCK = Code::error("regtracks/empty-block", "A block has no rule")
        .cause("A block needs at least one rule that matches something.")
        .example(pattern!("(a)\n{\n}"), pattern!("(a)"))
        .tag(Tag::Syntax);
    TOO_DEEP = Code::error("regtracks/too-deep", "Blocks nest too deeply")
        .cause("Blocks and separators nest at most 128 deep. Patterns may call each other to any depth.")
        .tag(Tag::Syntax);
    UNDEFINED_SYMBOL = Code::error("regtracks/undefined-symbol", "No pattern or set has this name")
        .cause("A word outside brackets is the name of a pattern or, in a set, of another set. Letter case counts.")
        .example(pattern!("any digits"), pattern!("any digit"));
    DUPLICATE_SYMBOL = Code::error("regtracks/duplicate-symbol", "A name is defined twice")
        .cause("No two patterns or sets of a schema may share a name.")
        .example("@sign\n+, -\n@sign\n<, >\n", "@sign\n+, -\n@comparison\n<, >\n");
    PATTERN_IN_SET = Code::error("regtracks/pattern-in-set", "A set lists a pattern")
        .cause("A set may include other sets. A pattern is used as a rule of its own.")
        .example("@cat\n||\n(cat)\n||\n@pet\n||\nany cat\n||\n", "@cat\n||\n(cat)\n||\n@pet\n||\ncat\n||\n");
    SET_AS_RULE = Code::error("regtracks/set-as-rule", "A set is used as a rule")
        .cause("A set becomes a rule with `any` or `none` before it.")
        .example(pattern!("digit"), pattern!("any digit"));
    CIRCULAR_SET = Code::error("regtracks/circular-set", "A set includes itself")
        .cause("A set cannot list itself, directly or through other sets.")
        .example("@one\na, two\n@two\nb, one\n", "@one\na, two\n@two\nb\n");
    LEFT_RECURSION = Code::error("regtracks/left-recursion", "A pattern calls itself before taking any text")
        .cause("It would call itself at the same place for ever. A pattern may call itself once it has matched something.")
        .example(pattern!("main\n(+)\nany digit"), pattern!("any digit\n  times forever\n    after (+)"));
    NEVER_MATCHES = Code::warning("regtracks/never-matches", "A rule can never match")
        .cause("Matching never goes back: a repetition takes all that it can, and `or` keeps the first alternative \
            that fits. So a rule cannot have what was taken before it, and nothing follows `end`.")
        .example(pattern!("(m)\nor (mm)"), pattern!("(mm)\nor (m)"));
    EMPTY_REPETITION = Code::warning("regtracks/empty-repetition", "What is repeated can match nothing")
        .cause("Pentaglot ends a repetition at a round that takes no text. The regtracks package can loop for ever.")
        .example(pattern!("{\n  optionally (a)\n}\n  times forever"), pattern!("optionally (a)\n  times forever"));
    REVERSED_RANGE = Code::warning("regtracks/reversed-range", "A range runs backwards")
        .cause("Its ends are swapped. Capitals come before small letters, so `a to Z` is no range of letters.")
        .example(pattern!("any z to a"), pattern!("any a to z"));
    DOUBLED_PREFIX = Code::warning("regtracks/doubled-prefix", "A prefix is given twice")
        .cause("The second changes nothing. In particular, `not not` means `not`.")
        .example(pattern!("(a)\nor or (b)"), pattern!("(a)\nor (b)"));
    NOT_PORTABLE = Code::warning("regtracks/not-portable", "The regtracks package refuses this form")
        .cause("The specification allows it and Pentaglot runs it, but the JavaScript package stops with an error.")
        .example(pattern!("([)"), pattern!("(\\[)"));
    PACKAGE_DIFFERS = Code::warning("regtracks/package-differs", "The regtracks package can give another result")
        .cause("The JavaScript package keeps the rounds of a repetition that fails, stores text twice where a name \
            is collected inside itself, and cannot collect an `after` block. It also has its own `whitespace` and `anything`, and sees two characters in one \
            beyond U+FFFF: an example is marked if that changes its result.")
        .example(pattern!("optionally any digit\n  times 2\nend"), pattern!("optionally {\n  any digit\n    times 2\n}\nend"));
    SPACING = Code::warning("regtracks/spacing", "The regtracks package needs a single space here")
        .cause("That package reads exactly one space around `to` and after `times`, and no tab after a keyword.")
        .example(pattern!("any a  to z"), pattern!("any a to z"))
        .tag(Tag::Layout);
    EXAMPLE_FAILS = Code::warning("regtracks/example-fails", "An example does not hold")
        .cause("The pattern must match some part of a `# matches:` text, and no part of a `# rejects:` text. \
            What `gives` states must be what the first match collects.")
        .example("# matches: \"b\"\n@main\n||\n(a)\n||\n", "# matches: \"b\"\n@main\n||\nany a, b\n||\n");
    MALFORMED_EXAMPLE = Code::warning("regtracks/malformed-example", "An example cannot be read")
        .cause("An example stands on its own line above a pattern's `@name`. It starts with `# matches:` or `# rejects:`, \
            and its text is a JSON string. `with` and `gives` may follow, each with a JSON object of strings.")
        .example("# matches: 'a'\n@main\n||\n(a)\n||\n", "# matches: \"a\"\n@main\n||\n(a)\n||\n");
    EXAMPLE_NOT_RUN = Code::information("regtracks/example-not-run", "An example was not run to its end")
        .cause("It needs a variable that it does not give, or more work than is allowed at each keystroke.")
        .example("# matches: \"a\"\n@main\n||\n($x)\n||\n", "# matches: \"a\" with {\"x\": \"a\"}\n@main\n||\n($x)\n||\n");
    UNNAMED_PATTERN = Code::information("regtracks/unnamed-pattern", "A pattern has no name")
        .cause("Without a symbol above it, neither another pattern nor the regtracks package can run it.")
        .example("||\n(a)\n||\n", pattern!("(a)"));
    SHADOWED_ITEM = Code::warning("regtracks/shadowed-item", "An item of a set is never taken")
        .cause("A set takes its first item that fits, so an item hides every later text that starts with it.")
        .example(pattern!("any (WARN), (WARNING)"), pattern!("any (WARNING), (WARN)"));
    UNCOLLECTED_VARIABLE = Code::hint("regtracks/uncollected-variable", "A variable is nearly a collected name")
        .cause("`($name)` is the text collected under that name. Under any other name, it must be passed in.")
        .example(pattern!("any ', \" as quote\n($qoute)"), pattern!("any ', \" as quote\n($quote)"));
    UNUSED_SET = Code::hint("regtracks/unused-set", "Nothing uses a set")
        .cause("A set cannot be run by itself, so one that no rule or set names has no effect.")
        .example("@vowel\na, e\n", "@vowel\na, e\n@main\n||\nany vowel\n||\n")
        .tag(Tag::Unnecessary);
}
