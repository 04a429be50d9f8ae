//! Keeps the tokens of the lines that an edit has not touched. Lexing a text afresh is the same
//! work with nothing to keep, so there is one way through the code.

use std::ops::Range;
use std::sync::{Arc, Mutex, Weak};

use logos::Logos;

use super::tokens::Token;
use crate::{Context, Lines, Span, lock};

/// A stretch of an earlier list, or text, and the stretch that has taken its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

/// The stretches of several lines that decide a single token, in the order of their starts: a long
/// comment, or all that follows a quote which is not closed on its line.
#[derive(Debug, Default, PartialEq)]
pub struct Reaches(Vec<Span>);

/// Where an analysis leaves its tree when it is dropped, for the document's next version.
pub struct Shelf<T>(Weak<Mutex<T>>);

impl Change {
    /// The whole lines in which two texts differ, with all that `reaches` ties to them.
    pub fn between(old: &str, new: &str, reaches: &Reaches) -> Self {
        let (old_bytes, new_bytes) = (old.as_bytes(), new.as_bytes());
        let mut start = Lines::around(old, common_start(old_bytes, new_bytes)).start();
        let same_end = common_end(&old_bytes[start..], &new_bytes[start..]);
        let next_line = |offset: usize| {
            memchr::memchr(b'\n', &old_bytes[offset..]).map_or(old.len(), |at| offset + at + 1)
        };
        let mut old_end = next_line(old.len() - same_end);
        for reach in reaches.0.iter().rev() {
            if reach.start() < start && start <= reach.end() {
                start = Lines::around(old, reach.start()).start();
            }
        }
        for reach in &reaches.0 {
            if reach.start() < old_end && old_end <= reach.end() {
                old_end = next_line(reach.end());
            }
        }
        Self { start, old_end, new_end: old_end + new.len() - old.len() }
    }

    /// Of a place at or after `old_end`.
    #[inline]
    pub fn moved(self, place: usize) -> usize {
        place + self.new_end - self.old_end
    }

    #[inline]
    pub fn moved_span(self, span: Span) -> Span {
        Span::new(self.moved(span.start()), self.moved(span.end()))
    }

    pub fn old_range(self) -> Range<usize> {
        self.start..self.old_end
    }

    /// Gives `take` the tokens of the changed lines of `text`. If one reaches beyond them, the
    /// change grows to the end of the text. `reach` tells how far a token does, if past its line.
    pub fn lex<'text, K>(
        &mut self,
        text: &'text str,
        unknown: K,
        reaches: &mut Reaches,
        reach: impl Fn(Token<K>) -> Option<usize>,
        mut take: impl FnMut(Token<K>),
    ) where
        K: Logos<'text, Source = str, Extras: Default> + Copy,
    {
        let (mut lexer, mut found) = (K::lexer(text), Vec::new());
        lexer.bump(self.start);
        while let Some(kind) = lexer.next()
            && lexer.span().start < self.new_end
        {
            let token = Token { kind: kind.unwrap_or(unknown), span: lexer.span().into() };
            if let Some(end) = reach(token) {
                found.push(Span::new(token.span.start(), end));
                if end >= self.new_end {
                    self.old_end += text.len() - self.new_end;
                    self.new_end = text.len();
                }
            }
            take(token);
        }
        self.splice(&mut reaches.0, found, |span| span);
    }

    /// Puts `new` in place of the items of the changed lines, and moves those after them. Returns
    /// the change to the list.
    pub fn splice<T>(
        self,
        items: &mut Vec<T>,
        new: Vec<T>,
        span_of: impl Fn(&mut T) -> &mut Span,
    ) -> Self
    where
        T: Copy,
    {
        let [start, old_end] = [self.start, self.old_end]
            .map(|offset| items.partition_point(|&(mut item)| span_of(&mut item).start() < offset));
        for span in items[old_end..].iter_mut().map(span_of) {
            *span = self.moved_span(*span);
        }
        let change = Self { start, old_end, new_end: start + new.len() };
        change.apply(items, new);
        change
    }

    /// Makes this change to a list.
    pub fn apply<T>(self, items: &mut Vec<T>, new: Vec<T>) {
        if self.old_range() == (0..items.len()) {
            *items = new;
        } else {
            items.splice(self.old_range(), new);
        }
    }
}

impl<T: Default + Send + 'static> Shelf<T> {
    /// The document's shelf, and what lay on it.
    pub fn open(context: &Context) -> (Self, T) {
        let shelf = context.remembered::<Mutex<T>>();
        (Self(Arc::downgrade(&shelf)), std::mem::take(&mut *lock(&shelf)))
    }

    pub fn put(&self, value: T) {
        if let Some(shelf) = self.0.upgrade() {
            *lock(&shelf) = value;
        }
    }
}

/// Comparing so many bytes at once is as fast as memory allows.
const STRIDE: usize = 512;

fn common_start(one: &[u8], other: &[u8]) -> usize {
    let strides = one.chunks_exact(STRIDE).zip(other.chunks_exact(STRIDE));
    let same = strides.take_while(|(a, b)| a == b).count() * STRIDE;
    same + one[same..].iter().zip(&other[same..]).take_while(|(a, b)| a == b).count()
}

fn common_end(one: &[u8], other: &[u8]) -> usize {
    let strides = one.rchunks_exact(STRIDE).zip(other.rchunks_exact(STRIDE));
    let same = strides.take_while(|(a, b)| a == b).count() * STRIDE;
    let [one, other] = [one, other].map(|bytes| bytes[..bytes.len() - same].iter().rev());
    same + one.zip(other).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_is_whole_lines_however_long_the_text() {
        let around = "é\n".repeat(1000);
        let [old, new] = ["ab\n", "aéb\nc\n"].map(|line| format!("{around}{line}x\n{around}"));
        let change = Change::between(&old, &new, &Reaches::default());
        assert_eq!(&old[change.old_range()], "ab\n");
        assert_eq!(&new[change.start..change.new_end], "aéb\nc\n");
    }

    #[test]
    fn a_token_of_several_lines_is_lexed_whole() {
        let (old, reaches) = ("a\nb /*\nc\n*/ d\ne\n", Reaches(vec![Span::new(4, 11)]));
        let change = Change::between(old, &old.replace('c', "x"), &reaches);
        assert_eq!(&old[change.old_range()], "b /*\nc\n*/ d\n");
    }
}
