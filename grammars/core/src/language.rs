use std::any::Any;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::picture::{Picture, Undrawable};
use crate::{
    Action, Code, Completions, Diagnostic, Edit, Files, Highlight, Hover, InlayHint, Link,
    NameIndex, Occurrence, RunControl, RunReport, RunScope, Section, Signature, Span, Structure,
    Symbol, normalise_path,
};

/// A language's settings, in a type of its own.
pub type Options = Arc<dyn Any + Send + Sync>;

/// What the server knows of a language.
pub trait Language: Sync {
    /// The language id, the prefix of its codes and the name of its table of settings.
    fn id(&self) -> &'static str;

    /// In lower case, without the dot.
    fn extensions(&self) -> &'static [&'static str];

    fn codes(&self) -> &'static [&'static Code];

    /// The words that the lexer sets apart. The editors' grammars are held against them.
    fn keywords(&self) -> Vec<&'static str>;

    fn configure(&self, _section: &mut Section) -> Options {
        Arc::new(())
    }

    /// Never fails. `text` is a [`Source`](crate::Source)'s, at most `limits::FILE_BYTES` long.
    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis>;
}

/// All that is known of one version of a file. It is made at every keystroke, so it holds the tree
/// and the diagnostics, and works the rest out on request.
///
/// Every offset that it is given lies on a character boundary of the text, or at its end.
pub trait Analysis: Any + Send + Sync {
    fn text(&self) -> &str;

    /// Before comments and settings have their say: see [`review`](crate::features::review).
    fn diagnostics(&self) -> &[Diagnostic];

    fn complete(&self, offset: usize, context: &Context) -> Completions;

    fn hover(&self, offset: usize) -> Option<Hover>;

    fn signature(&self, _offset: usize) -> Option<Signature> {
        None
    }

    fn names(&self) -> NameIndex;

    /// `name` as it must be written if `symbol` may have it, else why it may not. That no other
    /// symbol of the same noun has it is checked by the caller.
    fn legal_name(&self, symbol: &Symbol, name: &str) -> Result<String, String>;

    /// The edit that gives one occurrence a new name.
    fn rename_occurrence(&self, occurrence: Occurrence, name: &str) -> Edit {
        Edit::replace(occurrence.span, name)
    }

    fn structure(&self) -> Structure;

    /// In the order of the text, without overlaps, and with every comment.
    fn highlights(&self) -> Vec<Highlight>;

    fn links(&self, _context: &Context) -> Vec<Link> {
        Vec::new()
    }

    fn inlay_hints(&self, range: Span) -> Vec<InlayHint>;

    fn actions(&self, _range: Span, _context: &Context) -> Vec<Action> {
        Vec::new()
    }

    /// The whole text laid out anew, differing in white space alone. Never asked of a file with
    /// syntax errors.
    fn formatted(&self) -> String;

    /// Never asked of a file with syntax errors.
    fn picture(&self) -> Result<Picture, Undrawable>;

    /// Where to offer a run on all the data, if the file has data to run on.
    fn run_anchor(&self) -> Option<Span> {
        None
    }

    /// Runs the file on its data, within a budget. Starts no program and writes no file.
    fn run(&self, _scope: RunScope, _context: &Context, _control: &dyn RunControl) -> RunReport {
        RunReport::default()
    }

    fn has_syntax_errors(&self) -> bool {
        self.diagnostics().iter().any(Diagnostic::is_syntax_error)
    }
}

/// Where a file is, and what lies around it.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// Absolute. An unsaved buffer has none.
    pub path: Option<&'a Path>,
    /// The file's folder; for an unsaved buffer, the workspace's, if there is one.
    pub folder: Option<&'a Path>,
    pub files: &'a dyn Files,
    /// What [`Language::configure`] returned.
    pub options: &'a Options,
}

impl Context<'_> {
    pub fn options<T: Any + Send + Sync + Default>(&self) -> Arc<T> {
        Arc::clone(self.options).downcast().unwrap_or_default()
    }

    /// A path that the file names, made absolute; none if there is nowhere to start from.
    pub fn resolve(&self, written: &str) -> Option<PathBuf> {
        let path = match written.strip_prefix("~/") {
            Some(in_home) => self.files.home()?.join(in_home),
            None if Path::new(written).is_absolute() => PathBuf::from(written),
            None => self.folder?.join(written),
        };
        Some(normalise_path(&path))
    }

    /// The nearest file with one of `names`, beside this file or in a folder above it.
    pub fn nearest(&self, names: &[&str]) -> Option<PathBuf> {
        let folders = self.folder.into_iter().flat_map(Path::ancestors);
        let mut paths = folders.flat_map(|folder| names.iter().map(|name| folder.join(name)));
        paths.find(|path| self.files.kind(path).is_some())
    }
}
