//! The grammar of what stands between two braces or line ends. It never fails: what it cannot
//! place is left over.

use chumsky::prelude::*;
use pentaglot_core::parse::{Stuck, token, token_if};

use crate::lexer::{Token, TokenKind};
use crate::library::Keyword;

pub type Grammar<'t> = Boxed<'t, 't, &'t [Token], Piece<'t>, extra::Err<Stuck>>;

#[derive(Clone, Copy, Default)]
pub struct Piece<'t> {
    pub prefixes: &'t [Token],
    /// The first token of a matching rule or repetition, and those that it governs.
    pub body: Option<(Token, &'t [Token])>,
    /// `as`, and all after it.
    pub suffix: &'t [Token],
    /// What stands between the body and the suffix.
    pub extra: &'t [Token],
}

pub fn piece<'t>() -> Grammar<'t> {
    const AS: TokenKind = TokenKind::Keyword(Keyword::As);
    let prefixes = token_if(|token: Token| token.kind.is_prefix()).repeated().to_slice();
    let up_to_suffix = token_if(|token: Token| token.kind != AS).repeated().to_slice();
    let governing = token_if(|token: Token| {
        token.kind.starts_set() || token.kind == TokenKind::Keyword(Keyword::Times)
    });
    let single = token_if(|token: Token| token.kind != AS).map(|token| (token, &[][..]));
    let body = governing.then(up_to_suffix.clone()).or(single);
    let suffix = token(AS).then(any().repeated()).or_not().to_slice();
    group((prefixes, body.or_not(), up_to_suffix, suffix))
        .map(|(prefixes, body, extra, suffix)| Piece { prefixes, body, suffix, extra })
        .boxed()
}
