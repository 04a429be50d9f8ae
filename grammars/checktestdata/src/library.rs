//! Every keyword with its parameters. Parsing, checking, completion and hover all read this table.

use pentaglot_core::Doc;

/// In the order of [`WORDS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Int,
    Space,
    Newline,
    Float,
    FloatP,
    String,
    Regex,
    Assert,
    Set,
    Unset,
    Rep,
    RepI,
    While,
    WhileI,
    If,
    Else,
    End,
    Eof,
    IsEof,
    Match,
    Unique,
    InArray,
    StrLen,
    Fixed,
    Scientific,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A command that takes something from the data.
    Reader,
    /// A command that only works on variables.
    Statement,
    Loop,
    /// `IF`, `ELSE`, `END` and `EOF`.
    Control,
    Test,
    Function,
    Notation,
}

/// What may be given for a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Integer,
    Number,
    /// A string or a variable, without brackets or operators.
    Text,
    AnyValue,
    Test,
    /// A variable to set.
    Target,
    /// A variable without indices.
    Name,
    /// A variable whose indices are ignored.
    Array,
    Assignment,
    Notation,
    Separator,
}

pub struct Word {
    pub keyword: Keyword,
    pub name: &'static str,
    pub class: Class,
    pub parameters: &'static [Parameter],
    pub required: usize,
    /// The last parameter may be given any number of times.
    pub repeats: bool,
    pub about: &'static str,
    pub template: &'static str,
    pub example: &'static str,
}

pub struct Parameter {
    pub name: &'static str,
    pub takes: Takes,
    pub about: &'static str,
}

const fn parameter(name: &'static str, takes: Takes, about: &'static str) -> Parameter {
    Parameter { name, takes, about }
}

const LEAST: &str = "The smallest value allowed.";
const MOST: &str = "The largest value allowed.";
const MIN: Parameter = parameter("min", Takes::Number, LEAST);
const MAX: Parameter = parameter("max", Takes::Number, MOST);
const TARGET: Parameter = parameter("variable", Takes::Target, "Keeps what was read.");
const NOTATION: Parameter = parameter("notation", Takes::Notation, "`FIXED` or `SCIENTIFIC`.");
const COUNTER: Parameter = parameter("counter", Takes::Target, "Counts the rounds, from 0.");
const COUNT: Parameter = parameter("count", Takes::Integer, "How many rounds there are.");
const CONDITION: Parameter = parameter("condition", Takes::Test, "A test, such as `n > 0`.");
const SEPARATOR: Parameter =
    parameter("separator", Takes::Separator, "A command to run between two rounds.");

const fn word(keyword: Keyword, name: &'static str, class: Class, about: &'static str) -> Word {
    let (template, example) = (name, "");
    Word {
        keyword,
        name,
        class,
        parameters: &[],
        required: 0,
        repeats: false,
        about,
        template,
        example,
    }
}

#[rustfmt::skip]
pub static WORDS: [Word; 25] = [
    word(Keyword::Int, "INT", Class::Reader, "Reads an integer between two bounds, both included. It has no `+` and no leading zeros.")
        .takes(2, &[parameter("min", Takes::Integer, LEAST), parameter("max", Takes::Integer, MOST), TARGET], "INT(«min», «max»)")
        .shown("INT(1, 10^5, n) NEWLINE"),
    word(Keyword::Space, "SPACE", Class::Reader, "Reads exactly one space.")
        .shown("INT(1, 9) SPACE INT(1, 9)"),
    word(Keyword::Newline, "NEWLINE", Class::Reader, "Reads one line feed. A Windows line end does not count as one.")
        .shown("INT(1, 9) NEWLINE"),
    word(Keyword::Float, "FLOAT", Class::Reader, "Reads a number between two bounds, with or without decimals and an exponent.")
        .takes(2, &[MIN, MAX, TARGET, NOTATION], "FLOAT(«min», «max»)")
        .shown("FLOAT(-1, 1, x, FIXED)"),
    word(Keyword::FloatP, "FLOATP", Class::Reader, "Reads a number as `FLOAT` does, and also bounds how many decimals it has.")
        .takes(4, &[MIN, MAX, parameter("mindecimals", Takes::Integer, "The fewest digits after the dot."), parameter("maxdecimals", Takes::Integer, "The most digits after the dot."), TARGET, NOTATION], "FLOATP(«min», «max», «0», «6»)")
        .shown("FLOATP(0, 100, 2, 2, price)"),
    word(Keyword::String, "STRING", Class::Reader, "Reads exactly this text.")
        .takes(1, &[parameter("text", Takes::Text, "What the data must say.")], "STRING(\"«text»\")")
        .shown("STRING(\"impossible\") NEWLINE"),
    word(Keyword::Regex, "REGEX", Class::Reader, "Reads the longest text that fits a POSIX extended regular expression. `.` also fits a line end.")
        .takes(1, &[parameter("pattern", Takes::Text, "The regular expression, as a string."), TARGET], "REGEX(\"«[a-z]+»\")")
        .shown("REGEX(\"[a-z]{1,20}\", name)"),
    word(Keyword::Assert, "ASSERT", Class::Statement, "Calls the data invalid unless the condition holds.")
        .takes(1, &[CONDITION], "ASSERT(«condition»)")
        .shown("ASSERT(low <= high)"),
    word(Keyword::Set, "SET", Class::Statement, "Gives variables their values, from left to right.")
        .takes(1, &[parameter("variable = value", Takes::Assignment, "A variable and its new value.")], "SET(«name» = «value»)")
        .repeating().shown("SET(total = 0, limit = 10^6)"),
    word(Keyword::Unset, "UNSET", Class::Statement, "Forgets variables and whole arrays, as a new test case needs.")
        .takes(1, &[parameter("variable", Takes::Name, "A name without indices.")], "UNSET(«name»)")
        .repeating().shown("ASSERT(UNIQUE(a)) UNSET(a)"),
    word(Keyword::Rep, "REP", Class::Loop, "Runs the commands up to `END` a given number of times.")
        .takes(1, &[COUNT, SEPARATOR], "REP(«count»)\n\t«»\nEND")
        .shown("REP(n, SPACE) INT(1, 9) END NEWLINE"),
    word(Keyword::RepI, "REPI", Class::Loop, "Runs the commands up to `END` a given number of times, with a counter. Afterwards it holds the number of rounds.")
        .takes(2, &[COUNTER, COUNT, SEPARATOR], "REPI(«i», «count»)\n\t«»\nEND")
        .shown("REPI(i, n, SPACE) INT(1, 9, a[i]) END"),
    word(Keyword::While, "WHILE", Class::Loop, "Runs the commands up to `END` again and again, as long as the condition holds.")
        .takes(1, &[CONDITION, SEPARATOR], "WHILE(«!ISEOF»)\n\t«»\nEND")
        .shown("WHILE(!ISEOF) INT(1, 9) NEWLINE END"),
    word(Keyword::WhileI, "WHILEI", Class::Loop, "Runs the commands up to `END` as long as the condition holds, with a counter. Afterwards it holds the number of rounds.")
        .takes(2, &[COUNTER, CONDITION, SEPARATOR], "WHILEI(«i», «!ISEOF»)\n\t«»\nEND")
        .shown("WHILEI(i, !ISEOF) INT(1, 9) NEWLINE END\nASSERT(i <= 100)"),
    word(Keyword::If, "IF", Class::Control, "Runs the commands up to `ELSE` or `END` only if the condition holds.")
        .takes(1, &[CONDITION], "IF(«condition»)\n\t«»\nEND")
        .shown("IF(n > 0) SPACE INT(1, n) END"),
    word(Keyword::Else, "ELSE", Class::Control, "Starts the commands that run when the condition of `IF` does not hold.")
        .shown("IF(MATCH(\"?\")) STRING(\"?\") ELSE INT(0, 9) END"),
    word(Keyword::End, "END", Class::Control, "Closes the nearest loop or `IF` that is still open.")
        .shown("REP(3) INT(0, 9) NEWLINE END"),
    word(Keyword::Eof, "EOF", Class::Control, "Demands that no data is left. Every program ends with it, written or not.")
        .shown("INT(1, 9) NEWLINE\nEOF"),
    word(Keyword::IsEof, "ISEOF", Class::Test, "Holds when no data is left.")
        .shown("WHILE(!ISEOF) INT(1, 9) NEWLINE END"),
    word(Keyword::Match, "MATCH", Class::Test, "Holds when the next character is one of these. It reads nothing.")
        .takes(1, &[parameter("characters", Takes::Text, "Each is an alternative: this is not a word or a pattern.")], "MATCH(\"«characters»\")")
        .shown("IF(MATCH(\"+-\")) REGEX(\"[+-]\") END"),
    word(Keyword::Unique, "UNIQUE", Class::Test, "Holds when no value is in the array twice. Of several arrays, the values at one index count together.")
        .takes(1, &[parameter("array", Takes::Name, "A name without indices.")], "UNIQUE(«array»)")
        .repeating().shown("ASSERT(UNIQUE(x, y))"),
    word(Keyword::InArray, "INARRAY", Class::Test, "Holds when the array has this value at any index.")
        .takes(2, &[parameter("value", Takes::AnyValue, "What to look for."), parameter("array", Takes::Array, "Where to look.")], "INARRAY(«value», «array»)")
        .shown("ASSERT(INARRAY(start, city))"),
    word(Keyword::StrLen, "STRLEN", Class::Function, "The length of a string, in bytes.")
        .takes(1, &[parameter("text", Takes::Text, "A string, or a variable that holds one.")], "STRLEN(«text»)")
        .shown("ASSERT(STRLEN(row) == width)"),
    word(Keyword::Fixed, "FIXED", Class::Notation, "Allows only numbers without an exponent, such as `12.5`.")
        .shown("FLOAT(0, 100, x, FIXED)"),
    word(Keyword::Scientific, "SCIENTIFIC", Class::Notation, "Allows only numbers with an exponent, such as `1.25e1`.")
        .shown("FLOAT(0, 100, x, SCIENTIFIC)"),
];

impl Keyword {
    pub fn named(name: &str) -> Option<Self> {
        let first = name.as_bytes().first();
        let is_it = |word: &&Word| word.name.as_bytes().first() == first && word.name == name;
        WORDS.iter().find(is_it).map(|word| word.keyword)
    }

    pub fn word(self) -> &'static Word {
        &WORDS[self as usize]
    }

    pub fn is_command(self) -> bool {
        !matches!(self.word().class, Class::Test | Class::Function | Class::Notation)
    }

    pub fn opens_block(self) -> bool {
        self == Self::If || self.word().class == Class::Loop
    }

    pub fn may_separate(self) -> bool {
        matches!(self.word().class, Class::Reader | Class::Statement)
    }
}

impl Word {
    const fn takes(
        self,
        required: usize,
        parameters: &'static [Parameter],
        template: &'static str,
    ) -> Self {
        Self { required, parameters, template, ..self }
    }

    const fn repeating(self) -> Self {
        Self { repeats: true, ..self }
    }

    const fn shown(self, example: &'static str) -> Self {
        Self { example, ..self }
    }

    /// The parameter that the argument at `index` is given for.
    pub fn parameter(&self, index: usize) -> Option<&'static Parameter> {
        self.parameters.get(index).or(self.parameters.last().filter(|_| self.repeats))
    }

    /// `min`, `[variable]` or `array, …`.
    pub fn labels(&self) -> impl Iterator<Item = String> {
        self.parameters.iter().enumerate().map(|(at, Parameter { name, .. })| match () {
            () if self.repeats => format!("{name}, …"),
            () if at >= self.required => format!("[{name}]"),
            () => (*name).to_owned(),
        })
    }

    /// `INT(min, max, [variable])`.
    pub fn form(&self) -> String {
        match self.parameters {
            [] => self.name.to_owned(),
            _ => format!("{}({})", self.name, self.labels().collect::<Vec<_>>().join(", ")),
        }
    }

    pub fn doc(&self) -> Doc {
        Doc::new().code(self.form()).prose(self.about).example(self.example)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_keyword_finds_its_own_row() {
        assert!(super::WORDS.iter().all(|word| word.keyword.word().name == word.name));
    }
}
