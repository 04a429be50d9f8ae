use logos::{Lexer, Logos};
use pentaglot_core::parse::{Brackets, Change, Reaches};
use pentaglot_core::{Lines, Span, lookalike};

pub type Token = pentaglot_core::parse::Token<TokenKind>;

pub const INDENT: usize = 4;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip " +", extras = Memory)]
pub enum TokenKind {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", rest_of_name)]
    Name,
    #[token("ngless")]
    Ngless,
    #[token("import")]
    Import,
    #[token("local")]
    Local,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("using")]
    Using,
    #[token("discard")]
    Discard,
    #[token("continue")]
    Continue,
    #[token("not")]
    Not,
    #[token("len")]
    Len,
    #[regex("True|true|False|false")]
    Boolean,
    #[regex("[0-9]+|0x[0-9a-fA-F]+")]
    Integer,
    #[regex(r"[0-9]+\.[0-9]+")]
    Double,
    #[regex("[\"']", string)]
    String,
    UnclosedString,
    #[regex("[“”„‘’][^“”‘’\"'\n]*[“”‘’\"']?")]
    CurlyString,
    #[regex(r"\{[A-Za-z0-9_]+\}")]
    Symbol,
    #[regex(r"\{ *[A-Za-z0-9_-]*( *\})?", priority = 1)]
    BrokenSymbol,
    #[token("+", |_| Operator::Add)]
    #[token("-", |_| Operator::Subtract)]
    #[token("*", |_| Operator::Multiply)]
    #[token("</>", |_| Operator::Join)]
    #[regex("[<>]=?", |_| Operator::Order)]
    #[regex("[=!]=", |_| Operator::Equality)]
    Operator(Operator),
    #[token("=")]
    Assign,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("|")]
    Bar,
    #[token(";")]
    Semicolon,
    #[token("\n")]
    LineEnd,
    #[regex("(#|//)[^\n]*", allow_greedy = true)]
    #[token("/*", block_comment)]
    Comment,
    UnclosedComment,
    #[regex("\t[\t ]*")]
    Tab,
    /// Such as a no-break space.
    OddSpace,
    #[regex(r#"<\\>|&&|\\["']"#)]
    #[regex(r"[^\x00-\x7f]", beyond_ascii, priority = 1)]
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Join,
    Order,
    Equality,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lead {
    Nothing,
    Semicolon,
    /// A line end, and this much indentation.
    Line(u16),
}

#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    /// One for each token.
    pub leads: Vec<Lead>,
    /// Comments, semicolons, tabs and odd spaces.
    pub trivia: Vec<Token>,
    pub reaches: Reaches,
}

#[derive(Default)]
pub struct Memory {
    has_no_comment_end: bool,
}

pub fn tokens(text: &str) -> Lexed {
    let mut lexed = Lexed::default();
    lexed.update("", text);
    lexed
}

impl Lexed {
    /// Turns the tokens of `old` into those of `text`. Returns the change to the text and to them.
    pub fn update(&mut self, old: &str, text: &str) -> [Change; 2] {
        let mut change = Change::between(old, text, &self.reaches);
        let expected = (change.new_end - change.start) / 4;
        let (mut tokens, mut leads) = (Vec::with_capacity(expected), Vec::with_capacity(expected));
        let (mut trivia, mut lead) = (Vec::new(), Lead::Line(indentation(&text[change.start..])));
        let reach = |token: Token| reach(text, token);
        change.lex(text, TokenKind::Unknown, &mut self.reaches, reach, |token| match token.kind {
            TokenKind::LineEnd => lead = Lead::Line(indentation(&text[token.span.end()..])),
            TokenKind::Semicolon
            | TokenKind::Comment
            | TokenKind::UnclosedComment
            | TokenKind::Tab
            | TokenKind::OddSpace => {
                if token.kind == TokenKind::Semicolon && lead == Lead::Nothing {
                    lead = Lead::Semicolon;
                }
                trivia.push(token);
            }
            _ => {
                tokens.push(token);
                leads.push(std::mem::replace(&mut lead, Lead::Nothing));
            }
        });
        change.splice(&mut self.trivia, trivia, |token| &mut token.span);
        let of_tokens = change.splice(&mut self.tokens, tokens, |token| &mut token.span);
        of_tokens.apply(&mut self.leads, leads);
        [change, of_tokens]
    }
}

/// How far the text goes that decides `token`, if that is past the token's line.
#[inline]
fn reach(text: &str, token: Token) -> Option<usize> {
    let is_long = || Lines::break_in(text, token.span);
    match token.kind {
        TokenKind::UnclosedString | TokenKind::UnclosedComment => Some(text.len()),
        TokenKind::String => is_long().then_some(text.len()),
        TokenKind::Comment => is_long().then_some(token.span.end()),
        _ => None,
    }
}

impl Brackets for TokenKind {
    fn opens(self) -> bool {
        Self::opens(self)
    }

    fn closes(self) -> bool {
        Self::closes(self)
    }
}

impl TokenKind {
    pub fn is_operator(self) -> bool {
        matches!(self, Self::Operator(_))
    }

    pub fn opens(self) -> bool {
        matches!(self, Self::Open | Self::OpenSquare)
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::Close | Self::CloseSquare)
    }

    /// How the depth of brackets changes at this token.
    pub fn nesting(self) -> i32 {
        i32::from(self.opens()) - i32::from(self.closes())
    }

    pub fn is_comment(self) -> bool {
        matches!(self, Self::Comment | Self::UnclosedComment)
    }

    pub fn is_string(self) -> bool {
        matches!(self, Self::String | Self::UnclosedString | Self::CurlyString)
    }

    pub fn is_literal(self) -> bool {
        matches!(self, Self::Boolean | Self::Integer | Self::Double | Self::String | Self::Symbol)
    }

    pub fn ends_a_value(self) -> bool {
        self == Self::Name || self.is_literal() || self.closes()
    }

    pub fn starts_a_value(self) -> bool {
        matches!(self, Self::Name | Self::Len | Self::Not) || self.is_literal() || self.opens()
    }

    pub fn only_starts_a_statement(self) -> bool {
        use TokenKind::*;
        matches!(self, Ngless | Import | Local | If | Else | Discard | Continue)
    }

    pub fn is_keyword(self) -> bool {
        self.only_starts_a_statement()
            || matches!(self, Self::Using | Self::Not | Self::Len | Self::Boolean)
    }
}

/// A string or a symbol without the marks at its ends.
pub fn inside(span: Span) -> Span {
    Span::new(span.start() + 1, span.end() - 1)
}

/// The characters that the inside of a string stands for.
pub fn unescape(written: &str, into: &mut String) {
    let mut rest = written;
    while let Some(at) = rest.bytes().position(|byte| byte == b'\\') {
        into.push_str(&rest[..at]);
        let mut characters = rest[at + 1..].chars();
        into.extend(characters.next().map(|character| match character {
            'n' => '\n',
            't' => '\t',
            other => other,
        }));
        rest = characters.as_str();
    }
    into.push_str(rest);
}

/// The inside of a string, in either kind of quotes, that stands for `text`.
pub fn escape(text: &str) -> String {
    let mut written = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' => written.push_str("\\n"),
            '\\' | '"' | '\'' => written.extend(['\\', character]),
            _ => written.push(character),
        }
    }
    written
}

pub fn integer(written: &str) -> Option<i64> {
    match written.strip_prefix("0x") {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None => written.parse().ok(),
    }
}

fn indentation(line: &str) -> u16 {
    let mut width = 0;
    for character in line.chars() {
        width += match character {
            ' ' => 1,
            '\n' | '!'..='~' => break,
            '\t' => INDENT - width % INDENT,
            _ => match lookalike::space(character) {
                Some(plain) => plain.len(),
                None => break,
            },
        };
    }
    width.try_into().unwrap_or(u16::MAX)
}

/// NGLess also takes letters of any alphabet, and `module::name`.
fn rest_of_name(lexer: &mut Lexer<TokenKind>) {
    let rest = lexer.remainder();
    if rest.as_bytes().first().is_some_and(|&next| next.is_ascii() && next != b':') {
        return;
    }
    let is_part = |character: char| character.is_alphanumeric() || character == '_';
    let mut after = rest.trim_start_matches(is_part);
    if let Some(member) = after.strip_prefix("::").filter(|it| it.starts_with(char::is_alphabetic))
    {
        after = member.trim_start_matches(is_part);
    }
    lexer.bump(rest.len() - after.len());
}

fn beyond_ascii(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let is_space = |character| lookalike::space(character).is_some();
    if lexer.slice().starts_with(is_space) {
        let rest = lexer.remainder();
        lexer.bump(rest.len() - rest.trim_start_matches(|it| it == ' ' || is_space(it)).len());
        TokenKind::OddSpace
    } else if lexer.slice().starts_with(char::is_alphabetic) {
        let rest = lexer.remainder();
        lexer.bump(
            rest.len()
                - rest.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_').len(),
        );
        TokenKind::Name
    } else {
        TokenKind::Unknown
    }
}

/// A string may run over lines, but only if what follows its end can follow a string. Otherwise
/// that quote opens a later string, and this one was never closed.
fn string(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let (quote, rest) = (lexer.slice().as_bytes()[0], lexer.remainder());
    let (mut at, mut line_end) = (0, None);
    while let Some(&byte) = rest.as_bytes().get(at) {
        if byte == quote {
            if line_end.is_some() && !may_follow_a_string(&rest[at + 1..]) {
                break;
            }
            lexer.bump(at + 1);
            return TokenKind::String;
        }
        at += usize::from(byte == b'\\');
        if rest.as_bytes().get(at) == Some(&b'\n') {
            line_end.get_or_insert(at);
        }
        at += 1;
    }
    lexer.bump(line_end.unwrap_or(rest.len()));
    TokenKind::UnclosedString
}

fn may_follow_a_string(rest: &str) -> bool {
    let rest = rest.trim_start_matches(' ');
    rest.is_empty()
        || rest.starts_with(['\n', ')', ']', ',', '+', ';', '#', ':'])
        || ["</>", "==", "!=", "//", "/*"].iter().any(|next| rest.starts_with(next))
}

/// One that is never closed ends with its paragraph.
fn block_comment(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let rest = lexer.remainder();
    if !lexer.extras.has_no_comment_end
        && let Some(end) = rest.find("*/")
    {
        lexer.bump(end + 2);
        return TokenKind::Comment;
    }
    lexer.extras.has_no_comment_end = true;
    lexer.bump(rest.find("\n\n").unwrap_or(rest.len()));
    TokenKind::UnclosedComment
}
