/// How much a diagnostic matters. The gravest sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
}

impl Severity {
    pub const ALL: [Self; 4] = [Self::Error, Self::Warning, Self::Information, Self::Hint];

    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Information => "information",
            Self::Hint => "hint",
        }
    }
}

/// What else is true of every diagnostic of a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// As an error, it means that the tree is incomplete: the file is not formatted or run.
    Syntax,
    /// Formatting may remove it.
    Layout,
    /// Editors fade the text.
    Unnecessary,
    /// Editors strike the text through.
    Deprecated,
}

/// A kind of diagnostic, with the explanation that `pentaglot explain` and the manual show.
#[derive(Debug)]
pub struct Code {
    /// Such as `plate/unknown-reagent`. Users depend on it.
    pub id: &'static str,
    pub severity: Severity,
    pub summary: &'static str,
    pub cause: &'static str,
    /// A whole file that gets this code. Empty where no short file can, as for limits on size.
    pub faulty: &'static str,
    /// The same file without the fault.
    pub repaired: &'static str,
    /// Paths and contents of the files that the example needs, relative to it.
    pub files: &'static [(&'static str, &'static str)],
    pub tag: Option<Tag>,
}

impl Code {
    pub const fn error(id: &'static str, summary: &'static str) -> Self {
        Self::new(id, Severity::Error, summary)
    }

    pub const fn warning(id: &'static str, summary: &'static str) -> Self {
        Self::new(id, Severity::Warning, summary)
    }

    pub const fn information(id: &'static str, summary: &'static str) -> Self {
        Self::new(id, Severity::Information, summary)
    }

    pub const fn hint(id: &'static str, summary: &'static str) -> Self {
        Self::new(id, Severity::Hint, summary)
    }

    const fn new(id: &'static str, severity: Severity, summary: &'static str) -> Self {
        Self { id, severity, summary, cause: "", faulty: "", repaired: "", files: &[], tag: None }
    }

    pub const fn cause(self, cause: &'static str) -> Self {
        Self { cause, ..self }
    }

    pub const fn example(self, faulty: &'static str, repaired: &'static str) -> Self {
        Self { faulty, repaired, ..self }
    }

    pub const fn files(self, files: &'static [(&'static str, &'static str)]) -> Self {
        Self { files, ..self }
    }

    pub const fn tag(self, tag: Tag) -> Self {
        Self { tag: Some(tag), ..self }
    }

    /// The id without its language: `unknown-reagent`.
    pub fn short_id(&self) -> &'static str {
        self.id.split_once('/').map_or(self.id, |(_, short)| short)
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// Defines each code as a static, and `ALL` as the list of them, so that none can be left out.
#[macro_export]
macro_rules! codes {
    ($($name:ident = $code:expr;)+) => {
        $(pub static $name: $crate::Code = $code;)+
        pub static ALL: &[&$crate::Code] = &[$(&$name),+];
    };
}
