use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::directives::Directives;
use crate::policy::Severities;
use crate::{Code, Context, Diagnostic, Language, Span, limits, spelling};

/// Collects the diagnostics of one analysis, and keeps their cost in step with the file's size.
#[derive(Debug)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    /// By code, and by whether they are muted.
    counts: FxHashMap<(&'static str, bool), usize>,
    severities: Arc<Severities>,
    directives: Directives,
    free_searches: usize,
    comparisons_left: usize,
}

impl Report {
    const FREE_SEARCHES: usize = 24;
    const SHORT_LIST: usize = 128;

    pub fn new(text: &str) -> Self {
        Self {
            diagnostics: Vec::new(),
            counts: FxHashMap::default(),
            severities: Arc::default(),
            directives: Directives::default(),
            free_searches: Self::FREE_SEARCHES,
            comparisons_left: text.len() / 16,
        }
    }

    /// Learns which codes the settings and the comments turn off or make milder. `comments`, in
    /// the order of the text, is called only if one of them may be a directive.
    pub fn obey(
        &mut self,
        language: &dyn Language,
        text: &str,
        context: &Context,
        comments: impl FnOnce() -> Vec<Span>,
    ) {
        self.severities =
            context.policy().map(|policy| policy.severities.clone()).unwrap_or_default();
        self.directives = Directives::find(language, text, comments);
    }

    /// Whether the user will not see `code` at `span`.
    pub fn is_muted(&self, code: &Code, span: Span) -> bool {
        self.severities.get(code.id) == Some(&None) || self.directives.silences(code, span)
    }

    /// Whether it will be shown as gravely as it is meant. Only then may it stand for other faults.
    pub fn stands(&self, diagnostic: &Diagnostic) -> bool {
        let set = self.severities.get(diagnostic.code.id).copied().flatten();
        !self.is_muted(diagnostic.code, diagnostic.span)
            && set.is_none_or(|set| set <= diagnostic.severity)
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        let is_muted = self.is_muted(diagnostic.code, diagnostic.span);
        let count = self.counts.entry((diagnostic.code.id, is_muted)).or_default();
        *count += 1;
        if *count <= limits::DIAGNOSTICS_OF_A_CODE {
            self.diagnostics.push(diagnostic);
        }
    }

    /// [`spelling::nearest`], rationed: thousands of misspelt names among thousands of candidates
    /// would take quadratic time, so only the first get a search of a long list.
    pub fn nearest<'a>(
        &mut self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        let candidates = candidates.into_iter();
        if candidates.size_hint().1.is_some_and(|most| most <= Self::SHORT_LIST) {
            return spelling::nearest(name, candidates);
        }
        if self.free_searches == 0 && self.comparisons_left == 0 {
            return None;
        }
        self.free_searches = self.free_searches.saturating_sub(1);
        let left = &mut self.comparisons_left;
        spelling::nearest(name, candidates.inspect(|_| *left = left.saturating_sub(1)))
    }

    /// [`nearest`](Self::nearest) for a diagnostic of `code` at `span`. A muted one spends nothing.
    pub fn nearest_for<'a>(
        &mut self,
        code: &Code,
        span: Span,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        if self.is_muted(code, span) { None } else { self.nearest(name, candidates) }
    }

    /// The diagnostics so far, in the order they came.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The diagnostics in the order of the text.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        self.diagnostics
    }
}

impl Extend<Diagnostic> for Report {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}
