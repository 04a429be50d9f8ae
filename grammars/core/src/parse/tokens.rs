//! Tokens, and the parsers of single tokens.

use chumsky::label::LabelError;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;
use chumsky::{DefaultExpected, error};
use logos::Logos;

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<K> {
    pub kind: K,
    pub span: Span,
}

/// The tokens of `text`. What matches no rule has the kind `unknown`.
pub fn lex<'text, K>(text: &'text str, unknown: K) -> impl Iterator<Item = Token<K>>
where
    K: Logos<'text, Source = str, Extras: Default> + Copy,
{
    let tokens = K::lexer(text).spanned();
    tokens.map(move |(kind, range)| Token { kind: kind.unwrap_or(unknown), span: range.into() })
}

/// The text from the first token to the last.
pub fn span_of<K>(tokens: &[Token<K>]) -> Option<Span> {
    Some(tokens.first()?.span.to(tokens.last()?.span))
}

/// The token under the cursor, else the one that ends there. Of two that touch it, one that is
/// `preferred` wins.
pub fn token_at<K: Copy>(
    tokens: &[Token<K>],
    offset: usize,
    preferred: impl Fn(K) -> bool,
) -> Option<usize> {
    let first = tokens.partition_point(|token| token.span.end() < offset);
    let touching = (first..tokens.len()).take_while(|&at| tokens[at].span.touches(offset));
    touching.max_by_key(|&at| preferred(tokens[at].kind))
}

/// The run of letters, digits and `_` around `offset`. It may be empty.
pub fn word_at(text: &str, offset: usize) -> Span {
    let is_part = |character: char| character.is_alphanumeric() || character == '_';
    let start = text[..offset].trim_end_matches(is_part).len();
    Span::new(start, text.len() - text[offset..].trim_start_matches(is_part).len())
}

/// A chumsky parser from tokens of kind `K` to an `O`.
pub trait TokenParser<'t, K: 't, O>:
    Parser<'t, &'t [Token<K>], O, extra::Err<Stuck>> + Clone
{
}

impl<'t, K: 't, O, P> TokenParser<'t, K, O> for P where
    P: Parser<'t, &'t [Token<K>], O, extra::Err<Stuck>> + Clone
{
}

/// One token of `kind`.
pub fn token<'t, K: Copy + PartialEq + 't>(kind: K) -> impl TokenParser<'t, K, Token<K>> {
    token_if(move |token: Token<K>| token.kind == kind)
}

/// One token that `fits`.
pub fn token_if<'t, K: Copy + 't>(
    fits: impl Fn(Token<K>) -> bool + Clone,
) -> impl TokenParser<'t, K, Token<K>> {
    any().filter(move |token: &Token<K>| fits(*token))
}

/// One token that `fits`, if it is the last or the one after it `ends` a value. Most values are a
/// single token, and this spares them every alternative that would be tried and fail.
pub fn lone_token<'t, K: Copy + 't>(
    fits: impl Fn(K) -> bool + Clone,
    ends: impl Fn(K) -> bool + Clone,
) -> impl TokenParser<'t, K, Token<K>> {
    custom(move |input| {
        let start = input.cursor();
        match (input.next(), input.peek()) {
            (Some(token @ Token { kind, .. }), next)
                if fits(kind) && next.is_none_or(|next: Token<K>| ends(next.kind)) =>
            {
                Ok(token)
            }
            _ => Err(Stuck { at: *start.inner(), wanted: None }),
        }
    })
}

/// Where a parser could not go on. It allocates nothing: chumsky makes one for every alternative
/// that it tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stuck {
    /// An index into the tokens that were parsed; their number, if they ran out.
    pub at: usize,
    /// The last `.labelled("a value")` that was tried there.
    pub wanted: Option<&'static str>,
}

impl<'t, K: 't> error::Error<'t, &'t [Token<K>]> for Stuck {
    #[inline]
    fn merge(self, other: Self) -> Self {
        Self { wanted: other.wanted.or(self.wanted), ..self }
    }
}

impl<'t, K: 't> LabelError<'t, &'t [Token<K>], DefaultExpected<'t, Token<K>>> for Stuck {
    #[inline]
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'t, Token<K>>>>(
        _: E,
        _: Option<MaybeRef<'t, Token<K>>>,
        span: SimpleSpan,
    ) -> Self {
        Self { at: span.start, wanted: None }
    }
}

impl<'t, K: 't> LabelError<'t, &'t [Token<K>], &'static str> for Stuck {
    #[inline]
    fn expected_found<E: IntoIterator<Item = &'static str>>(
        labels: E,
        _: Option<MaybeRef<'t, Token<K>>>,
        span: SimpleSpan,
    ) -> Self {
        Self { at: span.start, wanted: labels.into_iter().next() }
    }

    #[inline]
    fn label_with(&mut self, label: &'static str) {
        self.wanted = Some(label);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_tells_where_and_what_was_wanted() {
        let tokens = ['(', 'x', 'x'].map(|kind| Token { kind, span: Span::default() });
        let call = token('(').then(token('x')).then(token(')').labelled("a bracket"));
        let stuck = [Stuck { at: 2, wanted: Some("a bracket") }];
        assert_eq!(call.parse(&tokens[..]).into_errors(), stuck);
        assert_eq!(call.parse(&tokens[..2]).into_errors(), stuck);
    }
}
