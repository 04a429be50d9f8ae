use crate::wording::quote;
use crate::{Code, Edit, Location, Severity, Span, Tag};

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
