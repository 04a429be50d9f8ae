//! The place where a statement stopped making sense, and the tokens around it.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Span};

use crate::codes;
use crate::lexer::{Token, TokenKind};

pub fn syntax(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(&codes::SYNTAX, span, message)
}

pub struct Fault<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    pub at: usize,
    pub wanted: Option<&'static str>,
}

impl Fault<'_> {
    pub fn found(&self) -> Option<Token> {
        self.tokens.get(self.at).copied()
    }

    pub fn before(&self) -> Option<Token> {
        self.at.checked_sub(1).map(|at| self.tokens[at])
    }

    pub fn kind(&self, at: usize) -> Option<TokenKind> {
        self.tokens.get(at).map(|token| token.kind)
    }

    pub fn quoted(&self, token: Token) -> String {
        quote(&self.text[token.span])
    }

    /// The innermost bracket that is open where the parser stopped.
    pub fn open_bracket(&self) -> Option<Token> {
        let mut closed = 0;
        self.tokens[..self.at].iter().rev().copied().find(|token| {
            closed -= token.kind.nesting();
            closed < 0
        })
    }

    /// How many more brackets the statement opens than it closes.
    pub fn balance(&self) -> i32 {
        self.tokens.iter().map(|token| token.kind.nesting()).sum()
    }
}
