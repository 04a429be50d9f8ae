//! Recovery inside a statement. Unlike chumsky's `nested_delimiters`, these give a tree for an
//! unclosed bracket, and pass over each token once.

use chumsky::prelude::*;

use super::tokens::{Token, TokenParser, token};
use crate::Span;

/// The kinds of token that nest.
pub trait Brackets: Copy + PartialEq {
    fn opens(self) -> bool;
    fn closes(self) -> bool;
}

/// Passes over what could not be read, for `.recover_with(via_parser(hole(…)))`: whole brackets,
/// up to a token that `ends` the item or a bracket that was opened before. It never fails. Where
/// something is missing, the span is empty and lies at the end of the token before.
pub fn hole<'t, K: Brackets + 't>(
    ends: impl Fn(K) -> bool + Clone,
) -> impl TokenParser<'t, K, Span> {
    custom(move |input| {
        let tokens: &[Token<K>] = input.full_slice();
        let start = *input.cursor().inner();
        let mut depth = 0_usize;
        let mut passed: Option<Span> = None;
        for next in &tokens[start..] {
            if depth == 0 && (next.kind.closes() || ends(next.kind)) {
                break;
            }
            depth = depth + usize::from(next.kind.opens()) - usize::from(next.kind.closes());
            passed = Some(passed.map_or(next.span, |passed| passed.to(next.span)));
            input.skip();
        }
        let missing_at = match tokens[..start].last() {
            Some(before) => before.span.end(),
            None => tokens.first().map_or(0, |first| first.span.start()),
        };
        Ok(passed.unwrap_or(Span::at(missing_at)))
    })
}

/// The bracket `kind`, or an error that wants `label` and the span of what stands in its place:
/// all up to and with the next closing bracket of that kind, or up to one of another kind.
pub fn closing<'t, K: Brackets + 't>(
    kind: K,
    label: &'static str,
) -> impl TokenParser<'t, K, Span> {
    let rest = hole(|_| false).then(token(kind).or_not());
    let rest = rest.map(|(passed, bracket)| bracket.map_or(passed, |found| passed.to(found.span)));
    token(kind).map(|found| found.span).labelled(label).recover_with(via_parser(rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Brackets for char {
        fn opens(self) -> bool {
            self == '('
        }

        fn closes(self) -> bool {
            self == ')'
        }
    }

    /// The items of a list of `x`, and how many errors there are.
    fn items(text: &str) -> (Vec<&str>, usize) {
        let tokens: Vec<_> = text
            .char_indices()
            .map(|(at, kind)| Token { kind, span: Span::new(at, at + 1) })
            .collect();
        let item = token('x').map(|x| x.span).recover_with(via_parser(hole(|kind| kind == ',')));
        let list = item.separated_by(token(',')).collect::<Vec<_>>();
        let (spans, errors) = list
            .delimited_by(token('('), closing(')', "`)`"))
            .parse(&tokens[..])
            .into_output_errors();
        (spans.unwrap().into_iter().map(|span| &text[span]).collect(), errors.len())
    }

    #[test]
    fn the_items_around_a_fault_are_kept() {
        assert_eq!(items("(x,?(a,b),x)"), (vec!["x", "?(a,b)", "x"], 1));
        assert_eq!(items("(x,,x)"), (vec!["x", "", "x"], 1));
        assert_eq!(items("(x,x"), (vec!["x", "x"], 1));
        assert_eq!(items("(x?)"), (vec!["x"], 1));
    }
}
