use rustc_hash::FxHashMap;

use crate::wording::quote;
use crate::{Code, Edit, Location, Severity, Span, Tag, limits, spelling};

/// One mistake, for the editor and the terminal alike.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub code: &'static Code,
    pub severity: Severity,
    pub span: Span,
    /// Names the thing in the user's words and says what is wrong. One line, with no full stop.
    pub message: String,
    /// A few words that the terminal prints under the span.
    pub label: Option<String>,
    /// The next step.
    pub help: Option<String>,
    pub related: Vec<Related>,
    pub fixes: Vec<Fix>,
}

/// Another place that has a part in a mistake.
#[derive(Clone, Debug, PartialEq)]
pub struct Related {
    pub target: Target,
    pub message: String,
}

/// A place in this file or in another.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    Here(Span),
    Elsewhere(Location),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
    /// It cannot change what the author meant, so `check --fix` and "fix all" apply it.
    pub safe: bool,
}

impl Diagnostic {
    pub fn new(code: &'static Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            severity: code.severity,
            span,
            message: message.into(),
            label: None,
            help: None,
            related: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub fn severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn related(mut self, span: Span, message: impl Into<String>) -> Self {
        self.related.push(Related { target: Target::Here(span), message: message.into() });
        self
    }

    pub fn related_file(mut self, location: Location, message: impl Into<String>) -> Self {
        self.related.push(Related { target: Target::Elsewhere(location), message: message.into() });
        self
    }

    /// Adds a fix that the user must choose, since it guesses at what was meant.
    pub fn fix(mut self, title: impl Into<String>, edits: impl Into<Vec<Edit>>) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: edits.into(), safe: false });
        self
    }

    /// Adds a fix that cannot change what the author meant.
    pub fn safe_fix(mut self, title: impl Into<String>, edits: impl Into<Vec<Edit>>) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: edits.into(), safe: true });
        self
    }

    /// Adds a fix, for the user to choose, that puts `text` in place of `span`.
    pub fn change(self, span: Span, text: &str) -> Self {
        self.fix(format!("Change to {}", quote(text)), [Edit::replace(span, text)])
    }

    /// Asks "did you mean…?", with a fix that puts `name` in place of the span.
    pub fn suggest(self, name: Option<&str>) -> Self {
        let Some(name) = name else { return self };
        let span = self.span;
        self.help(format!("did you mean {}?", quote(name))).change(span, name)
    }

    /// Says how the span is written, with a safe fix that writes it so.
    pub fn rewrite(self, text: &str) -> Self {
        let edit = Edit::replace(self.span, text);
        self.help(format!("write {}", quote(text)))
            .safe_fix(format!("Change to {}", quote(text)), [edit])
    }

    /// The message and the next step, for places that have room for one line.
    pub fn one_line(&self) -> String {
        match &self.help {
            Some(help) => format!("{}; {help}", self.message),
            None => self.message.clone(),
        }
    }

    pub fn is_syntax_error(&self) -> bool {
        self.severity == Severity::Error && self.code.tag == Some(Tag::Syntax)
    }
}

/// Collects the diagnostics of one analysis, and keeps their cost in step with the file's size.
#[derive(Debug)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    counts: FxHashMap<&'static str, usize>,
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
            free_searches: Self::FREE_SEARCHES,
            comparisons_left: text.len() / 4,
        }
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        let count = self.counts.entry(diagnostic.code.id).or_default();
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
