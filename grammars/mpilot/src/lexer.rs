use logos::{Lexer, Logos};
use pentaglot_core::Span;
use pentaglot_core::parse::lex;

pub type Token = pentaglot_core::parse::Token<TokenKind>;

/// Text without quotes may hold spaces and colons, so the parser joins words into it.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\n]+")]
#[logos(subpattern odd = r"[\u{a0}\u{2000}-\u{200f}\u{202f}\u{205f}\u{2060}\u{3000}\u{feff}]")]
#[logos(subpattern inside = r"[^ \t\n#:,=()\[\]\u{a0}\u{2000}-\u{200f}\u{202f}\u{205f}\u{2060}\u{3000}\u{feff}]")]
pub enum TokenKind {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", priority = 5)]
    Name,
    #[regex(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", priority = 5)]
    Number,
    /// Any other word. A quote inside one starts no string, so an apostrophe spoils little.
    #[regex(r#"[^"' \t\n#:,=()\[\]\u{a0}\u{2000}-\u{200f}\u{202f}\u{205f}\u{2060}\u{3000}\u{feff}](?&inside)*"#, priority = 1)]
    Text,
    /// Such a word with a quote in it, which MPilot refuses.
    TextWithQuote,
    #[regex(r#"["']"#, quoted)]
    Quoted,
    UnclosedQuote,
    #[regex(r"#[^\n]*", allow_greedy = true)]
    Comment,
    /// As a word processor writes.
    #[regex("(?&odd)+")]
    OddSpace,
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
    #[token("=")]
    Equals,
    // The parser gives these three to tokens whose place decides what they are.
    /// The `Name` that starts an argument.
    Label,
    /// The `Close` that ends a command.
    End,
    /// An `OpenSquare` past the limit on nesting.
    TooDeep,
}

impl TokenKind {
    pub fn is_word(self) -> bool {
        matches!(self, Self::Name | Self::Number | Self::Text | Self::TextWithQuote | Self::Label)
    }

    /// Whether it can be part of text without quotes.
    pub fn is_plain(self) -> bool {
        self.is_word() || self == Self::Colon
    }
}

#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub odd_spaces: Vec<Span>,
}

pub fn tokens(text: &str) -> Lexed {
    let mut lexed = Lexed { tokens: Vec::with_capacity(text.len() / 5), ..Lexed::default() };
    for token in lex(text, TokenKind::Text) {
        match token.kind {
            TokenKind::Comment => lexed.comments.push(token.span),
            TokenKind::OddSpace => lexed.odd_spaces.push(token.span),
            TokenKind::Text if text[token.span].contains(['"', '\'']) => {
                lexed.tokens.push(Token { kind: TokenKind::TextWithQuote, ..token });
            }
            _ => lexed.tokens.push(token),
        }
    }
    lexed
}

pub fn is_name(text: &str) -> bool {
    is_one(text, TokenKind::Name)
}

pub fn is_number(text: &str) -> bool {
    is_one(text, TokenKind::Number)
}

fn is_one(text: &str, kind: TokenKind) -> bool {
    let first = lex(text, TokenKind::Text).next();
    first.is_some_and(|token| token.kind == kind && token.span.len() == text.len())
}

/// A string may run over lines. Where what follows the next quote shows that it opens another
/// string, this one was left unclosed, and ends with its value.
fn quoted(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let (quote, rest) = (lexer.slice().as_bytes()[0], lexer.remainder());
    let mut is_escaped = false;
    let close = rest.bytes().position(|byte| {
        let closes = byte == quote && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    });
    let is_closed = |&close: &usize| {
        let after = &rest[close + 1..];
        if rest[..close].contains('\n') {
            let after = after.trim_start();
            after.is_empty() || after.starts_with([',', ')', ']', ':', '#'])
        } else {
            !after.starts_with(char::is_alphanumeric)
        }
    };
    if let Some(close) = close.filter(is_closed) {
        lexer.bump(close + 1);
        return TokenKind::Quoted;
    }
    let reach = &rest[..close.unwrap_or(rest.len())];
    let end = reach.find([',', ')', ']', '\n']).unwrap_or(reach.len());
    lexer.bump(reach[..end].trim_end().len());
    TokenKind::UnclosedQuote
}
