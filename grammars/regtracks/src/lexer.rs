use logos::{Lexer, Logos};
use pentaglot_core::parse::lex;
use pentaglot_core::{Report, Span, lookalike};

use crate::codes;
use crate::library::Keyword;

/// Stands for text that is put in when a program runs, as by JavaScript's `${…}`.
pub const GAP: char = '\u{fffc}';

pub type Token = pentaglot_core::parse::Token<TokenKind>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t]+")]
pub enum TokenKind {
    #[token("\n")]
    LineEnd,
    #[token("#", comment)]
    Comment,
    #[regex(r"\|\|+")]
    Bars,
    #[token("{")]
    Open,
    #[token("}")]
    Close,
    #[token(",")]
    Comma,
    #[token("(", literal)]
    Literal,
    UnclosedLiteral,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    Keyword(Keyword),
    /// One character, or an escape that stands for one.
    #[regex(r"\\u[0-9A-Fa-f]{0,4}|\\u[Dd][89ABab][0-9A-Fa-f]{2}\\u[0-9A-Fa-f]{4}|\\[^\nu]")]
    #[regex(r"[^ \t\n]", priority = 0)]
    Character,
    /// A [`GAP`], or brackets with one in them.
    Gap,
}

// As regular expressions, these two would recurse once for each escape or wide character in a build
// without optimisation.
fn comment(lexer: &mut Lexer<TokenKind>) {
    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
}

fn literal(lexer: &mut Lexer<TokenKind>) -> TokenKind {
    let (rest, mut is_escaped) = (lexer.remainder(), false);
    let end = rest.bytes().position(|byte| {
        let ends = byte == b'\n' || byte == b')' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    });
    let end = end.unwrap_or(rest.len());
    let is_closed = rest[end..].starts_with(')');
    lexer.bump(end + usize::from(is_closed));
    if is_closed { TokenKind::Literal } else { TokenKind::UnclosedLiteral }
}

impl TokenKind {
    pub fn is_word(self) -> bool {
        matches!(self, Self::Word | Self::Keyword(_))
    }

    pub fn is_brace(self) -> bool {
        matches!(self, Self::Open | Self::Close)
    }

    pub fn is_prefix(self) -> bool {
        matches!(self, Self::Keyword(keyword) if keyword.is_prefix())
    }

    pub fn starts_set(self) -> bool {
        matches!(self, Self::Keyword(Keyword::Any | Keyword::None))
    }

    /// Whether a character of a set comes next.
    pub fn wants_item(self) -> bool {
        self.starts_set() || matches!(self, Self::Comma | Self::Keyword(Keyword::To))
    }
}

/// The tokens with their line ends, and apart from them the comments.
pub fn tokens(text: &str, has_gaps: bool, report: &mut Report) -> (Vec<Token>, Vec<Span>) {
    let mut tokens: Vec<Token> = Vec::with_capacity(text.len() / 3);
    let mut comments = Vec::new();
    let mut odd_spaces = Vec::new();
    for Token { kind, span } in lex(text, TokenKind::Character) {
        let is_item = || {
            tokens.last().is_some_and(|last| last.kind.wants_item()) && ends_item(text, span)
                || text[span.end()..].starts_with(',')
                    && tokens.last().is_none_or(|last| last.kind == TokenKind::LineEnd)
        };
        let kind = match kind {
            TokenKind::Comment => {
                comments.push(Span::new(span.start(), span.start() + text[span].trim_end().len()));
                continue;
            }
            _ if has_gaps && text[span].contains(GAP) => TokenKind::Gap,
            TokenKind::Word => Keyword::named(&text[span]).map_or(kind, TokenKind::Keyword),
            TokenKind::Character if is_odd_space(&text[span]) && !is_item() => {
                odd_spaces.push(span.start());
                continue;
            }
            TokenKind::LineEnd if !odd_spaces.is_empty() => {
                report.extend(lookalike::diagnose_at(
                    &codes::LOOKALIKE,
                    text,
                    odd_spaces.drain(..),
                ));
                kind
            }
            // A brace or `||` among the items of a set was meant as a character.
            TokenKind::Open | TokenKind::Close | TokenKind::Bars
                if text[span.end()..].starts_with(',')
                    || ends_item(text, span) && follows_separator(&tokens) =>
            {
                TokenKind::Character
            }
            _ => kind,
        };
        tokens.push(Token { kind, span });
    }
    report.extend(lookalike::diagnose_at(&codes::LOOKALIKE, text, odd_spaces));
    (tokens, comments)
}

pub fn comments(text: &str) -> Vec<Span> {
    tokens(text, false, &mut Report::new(text)).1
}

pub fn is_number(text: &str, token: Token) -> bool {
    token.kind == TokenKind::Word && text[token.span].bytes().all(|byte| byte.is_ascii_digit())
}

pub fn has_gap(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.kind == TokenKind::Gap)
}

/// After `as`, a keyword is a name and separates nothing.
fn follows_separator(tokens: &[Token]) -> bool {
    match tokens {
        [.., before, _] if before.kind == TokenKind::Keyword(Keyword::As) => false,
        _ => tokens.last().is_some_and(|last| last.kind.wants_item()),
    }
}

fn ends_item(text: &str, span: Span) -> bool {
    let after = &text[span.end()..];
    let next = after.trim_start_matches([' ', '\t']);
    next.is_empty()
        || next.starts_with([',', '\n', '#', '}'])
        || after.starts_with(" to ")
        || after.starts_with(" as ")
}

fn is_odd_space(written: &str) -> bool {
    written.chars().next().and_then(lookalike::space).is_some()
}
