use std::any::Any;
use std::sync::Arc;

use crate::picture::{Drawing, Facet, Picture, Shown, Undrawable};
use crate::{
    Action, Code, Completions, Context, Diagnostic, Edit, Highlight, Hover, InlayHint, Link,
    NameIndex, Occurrence, Options, RunControl, RunReport, RunScope, Section, Setting, Signature,
    Span, Structure, Symbol,
};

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

    /// Every key that `configure` asks for.
    fn settings(&self) -> &'static [Setting] {
        &[]
    }

    /// This language as it is written inside the files of another. It has the same id and codes,
    /// the other's extensions, and a [`host`](Self::host).
    fn guest(&self) -> Option<&'static dyn Language> {
        None
    }

    /// The language that owns the files, if this is a [`guest`](Self::guest). Their formatting,
    /// colours, outline and folds are left to the host's own tools.
    fn host(&self) -> Option<&'static Host> {
        None
    }

    /// Never fails. `text` is a [`Source`](crate::Source)'s, at most `limits::FILE_BYTES` long.
    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis>;
}

/// A language that Pentaglot does not serve, but whose files may hold one that it does.
#[derive(Debug)]
pub struct Host {
    /// The language ids that editors give its files.
    pub ids: &'static [&'static str],
    /// A file without this text holds no guest, and is left alone.
    pub mark: &'static str,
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

    /// As much as is known of the file, whatever faults it has. The server marks those.
    fn picture(&self) -> Result<Picture, Undrawable>;

    /// The picture with all its styling, of the part that is `shown`. Where the analysis
    /// [runs on edits](Self::runs_on_edit), that run has come first.
    fn drawing(&self, _shown: &Shown) -> Result<Drawing, Undrawable> {
        self.picture().map(Drawing::from)
    }

    /// The ways in which a part of the picture can be shown alone.
    fn facets(&self) -> Vec<Facet> {
        Vec::new()
    }

    /// Whether every version of the text gets a run of [`RunScope::Samples`], beside the typing.
    /// Otherwise only a saved one does, and only with a [`run_anchor`](Self::run_anchor).
    fn runs_on_edit(&self) -> bool {
        false
    }

    /// Whether [`example`](Self::example) is worth offering.
    fn has_example(&self) -> bool {
        false
    }

    /// A small text that the file accepts, or why none was found.
    fn example(&self, _control: &dyn RunControl) -> Result<String, String> {
        Err("this file has no example".to_owned())
    }

    /// Where to offer a run on all the data, if the file has data to run on.
    fn run_anchor(&self) -> Option<Span> {
        None
    }

    /// Runs the file on its data, within a budget. Starts no program and writes no file.
    ///
    /// A run may leave what it found in the analysis, for hover, completion, hints and the picture.
    /// Those never wait for it, and the editor is told to ask again when it ends.
    fn run(&self, _scope: RunScope, _context: &Context, _control: &dyn RunControl) -> RunReport {
        RunReport::default()
    }

    fn has_syntax_errors(&self) -> bool {
        self.diagnostics().iter().any(Diagnostic::is_syntax_error)
    }
}
