use crate::{Doc, Kind, Snippet, Span, limits};

/// What may be written at the cursor, best first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Completions {
    /// What an item replaces: the whole word around the cursor, on one line.
    pub span: Span,
    pub items: Vec<Completion>,
    /// Some were left out, so the editor must ask again as the user types.
    pub incomplete: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Completion {
    pub label: String,
    pub kind: Kind,
    pub detail: Option<String>,
    pub doc: Doc,
    /// What is inserted, if not the label.
    pub snippet: Option<Snippet>,
}

impl Completions {
    pub fn new(span: Span, items: impl IntoIterator<Item = Completion>) -> Self {
        Self { span, items: items.into_iter().collect(), incomplete: false }
    }

    /// Adds an item for each candidate. Of a long list, only those whose name starts with or holds
    /// `typed` are built, up to `limits::COMPLETIONS`.
    pub fn add_matching<T>(
        &mut self,
        typed: &str,
        candidates: impl IntoIterator<Item = T>,
        name: impl Fn(&T) -> &str,
        build: impl FnMut(T) -> Completion,
    ) {
        let mut candidates = candidates.into_iter();
        let first: Vec<T> = candidates.by_ref().take(limits::COMPLETIONS + 1).collect();
        if first.len() <= limits::COMPLETIONS {
            self.items.extend(first.into_iter().map(build));
            return;
        }
        self.incomplete = true;
        let (mut starting, mut holding) = (Vec::new(), Vec::new());
        for candidate in first.into_iter().chain(candidates) {
            match find_ignoring_case(name(&candidate), typed) {
                Some(0) => starting.push(candidate),
                Some(_) if holding.len() < limits::COMPLETIONS => holding.push(candidate),
                _ => {}
            }
            if starting.len() == limits::COMPLETIONS {
                break;
            }
        }
        self.items.extend(starting.into_iter().chain(holding).take(limits::COMPLETIONS).map(build));
    }
}

impl Completion {
    pub fn new(label: impl Into<String>, kind: Kind) -> Self {
        Self { label: label.into(), kind, detail: None, doc: Doc::new(), snippet: None }
    }

    pub fn detail(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }

    pub fn doc(self, doc: Doc) -> Self {
        Self { doc, ..self }
    }

    pub fn snippet(self, snippet: Snippet) -> Self {
        Self { snippet: Some(snippet), ..self }
    }
}

fn find_ignoring_case(name: &str, typed: &str) -> Option<usize> {
    if typed.is_empty() {
        return Some(0);
    }
    name.as_bytes()
        .windows(typed.len())
        .position(|part| part.eq_ignore_ascii_case(typed.as_bytes()))
}
