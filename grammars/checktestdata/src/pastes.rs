//! The program with its constants pasted in as text, and the way between the two texts.

use pentaglot_core::{Diagnostic, Span, Target, limits};

use crate::constants::{self, Constants};
use crate::lexer::Token;

/// In the order of the text.
#[derive(Default)]
pub struct Pastes(Vec<Paste>);

#[derive(Clone, Copy)]
pub struct Paste {
    /// The `{{name}}`.
    pub written: Span,
    /// Its value, in the new text.
    pub pasted: Span,
}

impl Pastes {
    /// The new text; none if `tokens` hold no constant that has a value.
    pub fn make(text: &str, tokens: &[Token], constants: &Constants) -> Option<(String, Self)> {
        constants.all().next().filter(|_| constants::are_in(text))?;
        let (mut new, mut pastes, mut copied) = (String::new(), Vec::new(), 0);
        for written in tokens.iter().flat_map(|token| constants::within(text, token.span)) {
            let constant = constants.get(constants::name(text, written));
            let Some(constant) = constant.filter(|_| new.len() < limits::FILE_BYTES) else {
                continue;
            };
            new.push_str(&text[copied..written.start()]);
            let pasted = Span::new(new.len(), new.len() + constant.text.len());
            new.push_str(&constant.text);
            pastes.push(Paste { written, pasted });
            copied = written.end();
        }
        (!pastes.is_empty()).then(|| (new + &text[copied..], Self(pastes)))
    }

    pub fn all(&self) -> &[Paste] {
        &self.0
    }

    /// An offset inside a constant's name leads to the start of its value.
    pub fn to_pasted(&self, offset: usize) -> usize {
        match self.0[..self.0.partition_point(|paste| paste.written.start() < offset)].last() {
            Some(last) if offset < last.written.end() => last.pasted.start(),
            Some(last) => last.pasted.end() + offset - last.written.end(),
            None => offset,
        }
    }

    /// A span that ends or starts inside a value takes in the whole `{{name}}`.
    pub fn to_written(&self, span: Span) -> Span {
        let moved = |offset: usize, inside: fn(Span) -> usize| match self.0
            [..self.0.partition_point(|paste| paste.pasted.start() < offset)]
            .last()
        {
            Some(last) if offset < last.pasted.end() => inside(last.written),
            Some(last) => last.written.end() + offset - last.pasted.end(),
            None => offset,
        };
        Span::new(moved(span.start(), Span::start), moved(span.end(), Span::end))
    }

    /// A fix that would write over a constant, or into one, is dropped.
    pub fn move_to_written(&self, diagnostic: &mut Diagnostic) {
        diagnostic.span = self.to_written(diagnostic.span);
        for related in &mut diagnostic.related {
            if let Target::Here(span) = &mut related.target {
                *span = self.to_written(*span);
            }
        }
        diagnostic.fixes.retain(|fix| fix.edits.iter().all(|edit| !self.overlap(edit.span)));
        for edit in diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.span = self.to_written(edit.span);
        }
    }

    fn overlap(&self, span: Span) -> bool {
        let next = self.0.get(self.0.partition_point(|paste| paste.pasted.end() <= span.start()));
        next.is_some_and(|paste| paste.pasted.start() < span.end())
    }
}
