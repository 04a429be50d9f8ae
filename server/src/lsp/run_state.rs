//! What running a document on its data has found.

use std::sync::Arc;

use pentaglot_core::{Diagnostic, Span};

use crate::files::Dependencies;

#[derive(Default)]
pub struct Run {
    pub has_begun: bool,
    pub is_of_everything: bool,
    /// None until a run of this version has ended.
    pub findings: Option<Arc<Findings>>,
    /// Those of an earlier version, which stay up meanwhile so that no mark flickers.
    pub earlier: Option<Arc<Findings>>,
}

pub struct Findings {
    pub text: Arc<str>,
    pub diagnostics: Vec<Diagnostic>,
    pub dependencies: Dependencies,
}

impl Run {
    /// For the next version.
    pub fn handed_on(&self) -> Self {
        Self { earlier: self.findings.clone().or_else(|| self.earlier.clone()), ..Self::default() }
    }
}

impl Findings {
    /// The diagnostics that the change to `text` has not touched, at their new places.
    pub fn moved_to(&self, text: &str) -> Vec<Diagnostic> {
        if self.diagnostics.is_empty() {
            return Vec::new();
        }
        let (old, new) = (self.text.as_bytes(), text.as_bytes());
        let before = old.iter().zip(new).take_while(|(old, new)| old == new).count();
        let rests = old[before..].iter().rev().zip(new[before..].iter().rev());
        let changed =
            Span::new(before, old.len() - rests.take_while(|(old, new)| old == new).count());
        let moved = |at: usize| if at < before { at } else { at + new.len() - old.len() };
        let untouched =
            self.diagnostics.iter().filter(|found| old == new || !found.span.meets(changed));
        untouched
            .map(|found| Diagnostic {
                span: Span::new(moved(found.span.start()), moved(found.span.end())),
                related: Vec::new(),
                fixes: Vec::new(),
                ..found.clone()
            })
            .collect()
    }
}
