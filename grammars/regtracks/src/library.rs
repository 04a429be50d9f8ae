//! The keywords and built-in sets. Checking, matching, completion and hover all read these tables.

use pentaglot_core::Doc;

/// The id of the language, and the name of its npm package.
pub const LANGUAGE: &str = "regtracks";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Any,
    None,
    Start,
    End,
    Optionally,
    Or,
    Not,
    After,
    Times,
    To,
    Forever,
    As,
}

pub struct Word {
    pub name: &'static str,
    pub title: &'static str,
    about: &'static str,
    example: &'static str,
}

#[derive(Debug)]
pub struct BuiltInSet {
    pub name: &'static str,
    pub title: &'static str,
    pub ranges: &'static [(char, char)],
}

/// In the order of [`Keyword`].
const WORDS: [(Keyword, Word); 12] = [
    (
        Keyword::Any,
        Word {
            name: "any",
            title: "one item of a set",
            about: "Matches the first item that fits. Items are separated by commas: characters, ranges, \
            text in brackets, and the names of other sets.",
            example: "any a to z, digit, _, (->)",
        },
    ),
    (
        Keyword::None,
        Word {
            name: "none",
            title: "one character outside a set",
            about: "Matches one character, even a line end, at a place where no item of the set fits.",
            example: "none \", \\n",
        },
    ),
    (
        Keyword::Start,
        Word {
            name: "start",
            title: "the start of the text",
            about: "Matches only before the first character of the whole text, and takes nothing.",
            example: "start\n(Dear)",
        },
    ),
    (
        Keyword::End,
        Word {
            name: "end",
            title: "the end of the text",
            about: "Matches only after the last character of the whole text, and takes nothing.",
            example: "(.csv)\nend",
        },
    ),
    (
        Keyword::Optionally,
        Word {
            name: "optionally",
            title: "may be missing",
            about: "The rule or block is matched if it fits, and skipped if it does not.",
            example: "optionally (-)\nany digit",
        },
    ),
    (
        Keyword::Or,
        Word {
            name: "or",
            title: "instead of the rule above",
            about: "The rule or block is tried only if the one above fails. The first that fits is kept, \
            so put the longer of two first.",
            example: "(mm)\nor (m)",
        },
    ),
    (
        Keyword::Not,
        Word {
            name: "not",
            title: "must not come next",
            about: "Goes on only if the rule or block fails here, and takes nothing. It cannot be \
            optional, repeated or collected.",
            example: "not (0)\nany digit",
        },
    ),
    (
        Keyword::After,
        Word {
            name: "after",
            title: "what separates the rounds",
            about: "Under a `times` line: the rule or block that must match between one round and the \
            next. It is taken only if another round follows.",
            example: "any digit\n  times forever\n    after (,)",
        },
    ),
    (
        Keyword::Times,
        Word {
            name: "times",
            title: "repeat the rule above",
            about: "Repeats the rule or block above: an exact number of times, a range, or `forever`. It \
            takes all that it can, and gives nothing back to the rules below.",
            example: "any digit\n  times 2 to 4",
        },
    ),
    (
        Keyword::To,
        Word {
            name: "to",
            title: "a range",
            about: "A range of characters, or of rounds. Both ends are included.",
            example: "any a to f\n  times 1 to 8",
        },
    ),
    (
        Keyword::Forever,
        Word {
            name: "forever",
            title: "as often as it fits",
            about: "No upper limit on the rounds. One round at least is needed, unless the rule is optional.",
            example: "optionally any space\n  times forever",
        },
    ),
    (
        Keyword::As,
        Word {
            name: "as",
            title: "collect the text under a name",
            about: "Adds what the rule or block matches to the text collected under a name. Further on, \
            `($name)` matches that text again.",
            example: "any digit as year\n  times 4",
        },
    ),
];

/// A letter and its capital are this far apart.
const LETTERS: usize = 32;

/// By first letter and length, which no two keywords share. The lexer asks for every word.
static BY_SHAPE: [[Option<Keyword>; 11]; LETTERS] = {
    let mut table = [[None; 11]; LETTERS];
    let mut index = 0;
    while index < WORDS.len() {
        let name = WORDS[index].1.name.as_bytes();
        assert!(table[name[0] as usize % LETTERS][name.len()].replace(WORDS[index].0).is_none());
        index += 1;
    }
    table
};

/// `whitespace` and `anything` are JavaScript's `\s` and `.`, as the specification says.
pub static BUILT_IN_SETS: [BuiltInSet; 4] = [
    BuiltInSet { name: "digit", title: "a digit, 0 to 9", ranges: &[('0', '9')] },
    BuiltInSet { name: "space", title: "a space", ranges: &[(' ', ' ')] },
    BuiltInSet {
        name: "whitespace",
        title: "a space, tab, line end or other white space",
        ranges: &[
            ('\t', '\r'),
            (' ', ' '),
            ('\u{a0}', '\u{a0}'),
            ('\u{1680}', '\u{1680}'),
            ('\u{2000}', '\u{200a}'),
            ('\u{2028}', '\u{2029}'),
            ('\u{202f}', '\u{202f}'),
            ('\u{205f}', '\u{205f}'),
            ('\u{3000}', '\u{3000}'),
            ('\u{feff}', '\u{feff}'),
        ],
    },
    BuiltInSet {
        name: "anything",
        title: "any character but a line end",
        ranges: &[('\0', '\t'), ('\u{b}', '\u{c}'), ('\u{e}', '\u{2027}'), ('\u{202a}', char::MAX)],
    },
];

impl Keyword {
    pub fn all() -> impl Iterator<Item = Self> {
        WORDS.iter().map(|(keyword, _)| *keyword)
    }

    /// In any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let only = (*BY_SHAPE[*name.as_bytes().first()? as usize % LETTERS].get(name.len())?)?;
        only.name().eq_ignore_ascii_case(name).then_some(only)
    }

    pub fn word(self) -> &'static Word {
        &WORDS[self as usize].1
    }

    pub fn name(self) -> &'static str {
        self.word().name
    }

    pub fn is_prefix(self) -> bool {
        matches!(self, Self::Optionally | Self::Or | Self::Not | Self::After)
    }

    pub fn doc(self) -> Doc {
        let Word { name, title, about, example } = self.word();
        Doc::new().prose(format!("`{name}`: {title}")).prose(*about).example(*example)
    }
}

impl BuiltInSet {
    pub fn named(name: &str) -> Option<&'static Self> {
        BUILT_IN_SETS.iter().find(|set| set.name == name)
    }

    pub fn holds(&self, character: char) -> bool {
        self.ranges.iter().any(|&(first, last)| (first..=last).contains(&character))
    }

    pub fn doc(&self) -> Doc {
        let Self { name, title, .. } = self;
        Doc::new()
            .prose(format!("`{name}`: a built-in set. It fits {title}."))
            .example(format!("any {name}"))
    }
}

/// The names that no symbol may have.
pub fn reserved() -> impl Iterator<Item = &'static str> {
    Keyword::all().map(Keyword::name).chain(BUILT_IN_SETS.iter().map(|set| set.name))
}

pub fn is_name(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// Why no symbol may be called `name`.
pub fn symbol_fault(name: &str) -> Option<&'static str> {
    if !is_name(name) {
        Some("a name has only the letters a to z and A to Z, digits and `_`")
    } else if name.len() < 2 {
        Some("a name has at least two characters, since one alone stands for itself in a set")
    } else if name.as_bytes()[0].is_ascii_digit() {
        Some("a name cannot start with a digit")
    } else if Keyword::named(name).is_some_and(|word| word.name() == name)
        || BuiltInSet::named(name).is_some()
    {
        Some("the language keeps that word for itself")
    } else {
        None
    }
}
