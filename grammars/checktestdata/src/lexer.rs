use logos::{Lexer, Logos};
use pentaglot_core::parse::{Brackets, Change, Reaches, span_of};
use pentaglot_core::{Lines, Span, lookalike};
use rustc_hash::FxHashMap;

use crate::library::{Keyword, WORDS};

pub type Token = pentaglot_core::parse::Token<TokenKind>;

/// The same for every token that spells one name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NameId(u32);

#[derive(Debug, Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    pub comments: Vec<Token>,
    /// Typeset spaces, which are passed over as plain ones are.
    pub odd_spaces: Vec<Span>,
    /// Where each name is first written, by its id.
    pub names: Vec<Span>,
    pub reaches: Reaches,
}

/// What an edit has done to the tokens after it.
pub struct Shift {
    pub text: Change,
    pub tokens: Change,
    /// By each name's earlier id.
    pub names: Vec<Option<NameId>>,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\n]+")]
#[logos(extras = Reach)]
pub enum TokenKind {
    #[regex("[A-Z]+", |lexer| Keyword::named(lexer.slice()).ok_or(()), priority = 5)]
    Keyword(Keyword),
    #[regex("[a-z][a-z0-9]*", |_| NameId::default(), priority = 5)]
    Name(NameId),
    /// A word that is neither a keyword nor a legal name.
    #[regex(r"[A-Za-z_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{24f}][A-Za-z0-9_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{24f}]*", |_| NameId::default(), priority = 1)]
    Word(NameId),
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+(\.[0-9]*([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")]
    Float,
    #[token("\"", string)]
    String,
    UnclosedString,
    /// In single or curly quotes.
    #[regex(r#"'([^'\\\n]|\\[^\n])*'|[“”„][^“”„"\n]*[“”"]"#)]
    MisquotedString,
    /// With whatever it is glued to, as in `1e{{digits}}`.
    #[regex(r"\{\{[A-Za-z0-9_.]+\}\}")]
    Constant,
    #[regex(r"#[^\n]*", allow_greedy = true)]
    Comment,
    /// In the style of C.
    #[token("//", slashes)]
    #[token("/*", starred_comment)]
    ForeignComment,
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
    #[token("=")]
    Assign,
    #[token("!")]
    Not,
    #[token("+", |_| Operator::Add)]
    #[token("-", |_| Operator::Subtract)]
    #[token("*", |_| Operator::Multiply)]
    #[token("/", |_| Operator::Divide)]
    #[token("%", |_| Operator::Remainder)]
    #[token("^", |_| Operator::Power)]
    #[token("<", |_| Operator::Less)]
    #[token("<=", |_| Operator::AtMost)]
    #[token(">", |_| Operator::Greater)]
    #[token(">=", |_| Operator::AtLeast)]
    #[token("==", |_| Operator::Equal)]
    #[token("!=", |_| Operator::Unequal)]
    #[token("&&", |_| Operator::And)]
    #[token("||", |_| Operator::Or)]
    Operator(Operator),
    #[regex(r"\*\*|=<|=>|<>")]
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
}

/// Operators of one level group to the left. The loosest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Logic,
    Comparison,
    Sum,
    Product,
    Power,
}

/// How far failed searches for the end of a string or comment went, so that none is repeated.
#[derive(Default)]
pub struct Reach {
    string: usize,
    comment: usize,
}

impl NameId {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` ids.
    pub fn all(count: usize) -> impl Iterator<Item = Self> {
        (0..count as u32).map(Self)
    }
}

impl Operator {
    /// The comparison that holds when this one does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
            Self::Equal => Self::Unequal,
            _ => Self::Equal,
        }
    }

    /// The same comparison, with its sides swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            same => same,
        }
    }

    pub fn level(self) -> Level {
        match self {
            Self::And | Self::Or => Level::Logic,
            Self::Add | Self::Subtract => Level::Sum,
            Self::Multiply | Self::Divide | Self::Remainder => Level::Product,
            Self::Power => Level::Power,
            _ => Level::Comparison,
        }
    }

    /// Whether a comparison holds of two values that are so ordered.
    pub fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
            Self::Equal => order.is_eq(),
            _ => order.is_ne(),
        }
    }
}

impl TokenKind {
    pub fn is_word(self) -> bool {
        matches!(self, Self::Keyword(_) | Self::Name(_) | Self::Word(_))
    }

    pub fn name(self) -> Option<NameId> {
        if let Self::Name(id) | Self::Word(id) = self { Some(id) } else { None }
    }

    /// Whether it is a value all by itself.
    pub fn is_plain_value(self) -> bool {
        self.name().is_some()
            || matches!(self, Self::Integer | Self::Float | Self::String | Self::Constant)
    }

    /// Whether a `-` after it subtracts.
    pub fn ends_a_value(self) -> bool {
        self.closes() || self.is_plain_value()
    }
}

impl Brackets for TokenKind {
    fn opens(self) -> bool {
        matches!(self, Self::Open | Self::OpenSquare)
    }

    fn closes(self) -> bool {
        matches!(self, Self::Close | Self::CloseSquare)
    }
}

pub fn is_legal_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
}

impl Lexed {
    /// Turns the tokens of `old` into those of `text`.
    pub fn update(&mut self, old: &str, text: &str) -> Shift {
        let mut change = Change::between(old, text, &self.reaches);
        let mut tokens: Vec<Token> = Vec::with_capacity((change.new_end - change.start) / 3);
        let (mut comments, mut odd_spaces, mut has_constants) = (Vec::new(), Vec::new(), false);
        let reach = |token: Token| reach(text, token);
        change.lex(text, TokenKind::Unknown, &mut self.reaches, reach, |Token { kind, span }| {
            has_constants |= matches!(kind, TokenKind::Constant);
            match kind {
                TokenKind::Comment | TokenKind::ForeignComment => {
                    let end = span.start() + text[span].trim_end().len();
                    comments.push(Token { kind, span: Span::new(span.start(), end) });
                }
                TokenKind::Unknown if text.as_bytes()[span.start()].is_ascii_uppercase() => {
                    let word = Token { kind: TokenKind::Word(NameId::default()), span };
                    tokens.extend(joined_keywords(text, span).unwrap_or_else(|| vec![word]));
                }
                TokenKind::Unknown
                    if text[span].chars().all(|it| lookalike::space(it) == Some(" ")) =>
                {
                    odd_spaces.push(span)
                }
                _ => tokens.push(Token { kind, span }),
            }
        });
        if has_constants {
            glue_constants(text, &mut tokens);
        }
        change.splice(&mut self.comments, comments, |token| &mut token.span);
        change.splice(&mut self.odd_spaces, odd_spaces, |span| span);
        let tokens = change.splice(&mut self.tokens, tokens, |token| &mut token.span);
        Shift { text: change, tokens, names: self.number_names(text, change.start, tokens) }
    }

    /// Names are numbered as they first appear. Returns the new ids of those after the change.
    fn number_names(&mut self, text: &str, start: usize, tokens: Change) -> Vec<Option<NameId>> {
        let (names, mut renumbered) = (&mut self.names, Vec::new());
        renumbered.resize(names.len(), None);
        let mut ids = FxHashMap::with_capacity_and_hasher(names.len(), Default::default());
        names.truncate(names.partition_point(|first| first.start() < start));
        ids.extend(names.iter().map(|&first| &text[first]).zip(NameId::all(names.len())));
        let mut id_of = |span: Span| {
            *ids.entry(&text[span]).or_insert_with(|| {
                names.push(span);
                NameId(names.len() as u32 - 1)
            })
        };
        for (at, token) in self.tokens.iter_mut().enumerate().skip(tokens.start) {
            if let TokenKind::Name(id) | TokenKind::Word(id) = &mut token.kind {
                *id = match at < tokens.new_end {
                    true => id_of(token.span),
                    false => *renumbered[id.index()].get_or_insert_with(|| id_of(token.span)),
                };
            }
        }
        renumbered
    }
}

/// How far the text goes that decides `token`, if that is past the token's line.
#[inline]
fn reach(text: &str, token: Token) -> Option<usize> {
    let is_long = || Lines::break_in(text, token.span);
    match token.kind {
        TokenKind::UnclosedString => Some(text.len()),
        TokenKind::String => is_long().then_some(text.len()),
        TokenKind::ForeignComment => match text[token.span].strip_prefix("/*") {
            Some(rest) if !rest.ends_with("*/") => Some(text.len()),
            _ => is_long().then_some(token.span.end()),
        },
        _ => None,
    }
}

/// Makes one token of a constant and the pieces of a number or name that touch it.
fn glue_constants(text: &str, tokens: &mut Vec<Token>) {
    let is_piece = |token: &Token| match token.kind {
        TokenKind::String => false,
        // The sign in `1e-{{digits}}`.
        TokenKind::Operator(Operator::Add | Operator::Subtract) => {
            let number = text[..token.span.start()].strip_suffix(['e', 'E']);
            number.is_some_and(|number| number.ends_with(|last: char| last.is_ascii_digit()))
        }
        kind => kind.is_plain_value() || &text[token.span] == ".",
    };
    let mut glued = Vec::with_capacity(tokens.len());
    let touch = |a: &Token, b: &Token| a.span.end() == b.span.start() && is_piece(a) && is_piece(b);
    for run in tokens.chunk_by(touch) {
        match run.iter().any(|token| token.kind == TokenKind::Constant) {
            true => {
                glued.extend(span_of(run).map(|span| Token { kind: TokenKind::Constant, span }))
            }
            false => glued.extend(run),
        }
    }
    *tokens = glued;
}

/// Keywords need no space between them: `NEWLINEEND`.
fn joined_keywords(text: &str, word: Span) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut start = word.start();
    while start < word.end() {
        let fitting = WORDS.iter().filter(|known| text[start..word.end()].starts_with(known.name));
        let longest = fitting.max_by_key(|known| known.name.len())?;
        let span = Span::new(start, start + longest.name.len());
        tokens.push(Token { kind: TokenKind::Keyword(longest.keyword), span });
        start = span.end();
    }
    Some(tokens)
}

/// A string may run over lines, but one that then ends where no string can has lost its quote.
fn string(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let (start, rest) = (lexer.span().end, lexer.remainder());
    let may_span_lines = start > lexer.extras.string;
    let mut first_line = None;
    let mut at = 0;
    while let Some(&byte) = rest.as_bytes().get(at) {
        match byte {
            b'"' if first_line.is_none() || may_end_string(rest, at) => {
                lexer.bump(at + 1);
                return TokenKind::String;
            }
            b'"' => break,
            b'\n' if !may_span_lines => break,
            b'\n' => first_line = first_line.or(Some(at)),
            b'\\' => at += 1,
            _ => {}
        }
        at += 1;
    }
    lexer.extras.string = lexer.extras.string.max(start + at);
    lexer.bump(first_line.unwrap_or(at.min(rest.len())));
    TokenKind::UnclosedString
}

fn may_end_string(text: &str, quote: usize) -> bool {
    let opens_another = ["STRING(", "REGEX(", "MATCH("].iter().any(|s| text[..quote].ends_with(s));
    let after = text[quote + 1..].trim_start();
    !opens_another && after.starts_with([')', ',', '<', '>', '=', '!', '&', '|', '#'])
}

/// `n // 2` is another language's division, and anywhere else `//` is its comment.
fn slashes(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let before = lexer.source()[..lexer.span().start].trim_end_matches([' ', '\t']);
    let tight = lexer.remainder().starts_with(|next: char| next.is_ascii_digit());
    if before
        .ends_with(|last: char| last.is_ascii_lowercase() || last.is_ascii_digit() || last == ']')
        || (tight && before.ends_with(')'))
    {
        return TokenKind::Unknown;
    }
    lexer.bump(Lines::around(lexer.remainder(), 0).end());
    TokenKind::ForeignComment
}

fn starred_comment(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let rest = lexer.remainder();
    let end = (lexer.extras.comment == 0).then(|| rest.find("*/")).flatten();
    if end.is_none() {
        lexer.extras.comment = lexer.source().len();
    }
    lexer.bump(end.map_or_else(|| Lines::around(rest, 0).end(), |at| at + 2));
    TokenKind::ForeignComment
}
