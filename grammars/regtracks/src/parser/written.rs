//! Rules as the grammar reads them, each with its tokens. What could not be read is a hole.

use pentaglot_core::Span;
use pentaglot_core::parse::span_of;

use crate::lexer::{Token, TokenKind};
use crate::library::Keyword;

/// A rule, a block or a `times` line.
pub struct Statement<'t> {
    /// Before a `{`, there may be line ends among them.
    pub prefixes: &'t [Token],
    pub subject: Subject<'t>,
    pub suffix: Option<Suffix<'t>>,
    /// All of the above. Never empty.
    pub tokens: &'t [Token],
    pub ends_line: bool,
}

pub enum Subject<'t> {
    /// A literal, `start`, `end` or a pattern's name.
    Single(Token),
    Set(Token, List<'t>),
    Times(Token, Part<'t, CountForm>),
    Block {
        open: Span,
        body: Vec<Statement<'t>>,
        close: Option<Span>,
    },
    /// A `}` that closes nothing.
    StrayBrace(Span),
    /// Empty where there is only a prefix or a suffix.
    Hole(&'t [Token]),
}

/// `as`, and what follows it.
pub type Suffix<'t> = (Token, Part<'t, NameForm>);

/// The items of a set. There is one more than there are commas.
pub struct List<'t> {
    pub items: Vec<Part<'t, ItemForm>>,
    pub tokens: &'t [Token],
}

#[derive(Clone, Copy)]
pub struct Part<'t, Form> {
    pub form: Form,
    /// Only a hole may have none.
    pub tokens: &'t [Token],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ItemForm {
    Single,
    /// `a to z`
    Range,
    Hole,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CountForm {
    Forever,
    /// `3`
    Exactly,
    /// `2 to forever`
    AtLeast,
    /// `1 to 3`
    Between,
    Hole,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NameForm {
    Word,
    Hole,
}

impl Statement<'_> {
    pub fn span(&self) -> Span {
        span_of(self.tokens).unwrap_or_default()
    }

    pub fn last(&self) -> Token {
        self.tokens[self.tokens.len() - 1]
    }

    pub fn has_prefix(&self, keyword: Keyword) -> bool {
        self.prefixes.iter().any(|prefix| prefix.kind == TokenKind::Keyword(keyword))
    }
}
