//! Plate scripts, which lay out assay plates: versions `1` and `ver-1`.

mod actions;
mod check;
mod codes;
mod complete;
mod contents;
mod docs;
mod format;
mod highlight;
mod hints;
mod hover;
mod inventory;
mod lexer;
mod model;
mod names;
mod options;
mod parser;
mod picture;
mod structure;
mod syntax;
mod wells;

use std::sync::Arc;

use pentaglot_core::picture::{Picture, Undrawable};
use pentaglot_core::{
    Action, Analysis, Code, Completions, Context, Diagnostic, Edit, Highlight, Hover, InlayHint,
    Language, NameIndex, Occurrence, Options, Report, Role, Section, Span, Structure, Symbol,
};

pub use contents::{Content, TooManyContents};

use inventory::Inventory;
use model::Model;
use options::PlateOptions;
use syntax::Script;

pub struct Plate;

impl Language for Plate {
    fn id(&self) -> &'static str {
        "plate"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["plate"]
    }

    fn codes(&self) -> &'static [&'static Code] {
        codes::ALL
    }

    fn keywords(&self) -> Vec<&'static str> {
        syntax::Letter::ALL.map(syntax::Letter::text).to_vec()
    }

    fn configure(&self, section: &mut Section) -> Options {
        Arc::new(PlateOptions::read(section))
    }

    fn analyse(&self, text: Arc<str>, context: &Context) -> Box<dyn Analysis> {
        let options = context.options::<PlateOptions>();
        let mut report = Report::new(&text);
        let script = parser::parse(&text, &mut report);
        let inventory = Inventory::load(&options, context);
        let model = check::check(&text, &script, &inventory, options.size, &mut report);
        Box::new(PlateAnalysis { text, script, inventory, model, diagnostics: report.finish() })
    }
}

/// What [`Plate`] makes of a script.
pub struct PlateAnalysis {
    text: Arc<str>,
    script: Script,
    inventory: Inventory,
    model: Model,
    diagnostics: Vec<Diagnostic>,
}

impl PlateAnalysis {
    /// Gives `visit` all that every well holds, plate by plate, with pools opened and transfers
    /// followed.
    pub fn for_each_content(&self, visit: impl FnMut(Content)) -> Result<(), TooManyContents> {
        contents::for_each(self, visit)
    }
}

impl Analysis for PlateAnalysis {
    fn text(&self) -> &str {
        &self.text
    }

    fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn complete(&self, offset: usize, _context: &Context) -> Completions {
        complete::complete(self, offset)
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        hover::hover(self, offset)
    }

    fn names(&self) -> NameIndex {
        names::index(self)
    }

    fn legal_name(&self, _symbol: &Symbol, name: &str) -> Result<String, String> {
        names::legal_plate_name(self.script.dialect, name)
    }

    fn rename_occurrence(&self, occurrence: Occurrence, name: &str) -> Edit {
        match occurrence.role {
            Role::Definition => Edit::replace(occurrence.span, name),
            _ => Edit::replace(occurrence.span, self.script.dialect.source_text(name)),
        }
    }

    fn structure(&self) -> Structure {
        structure::structure(self)
    }

    fn highlights(&self) -> Vec<Highlight> {
        highlight::highlights(&self.script)
    }

    fn inlay_hints(&self, range: Span) -> Vec<InlayHint> {
        hints::hints(self, range)
    }

    fn actions(&self, range: Span, context: &Context) -> Vec<Action> {
        actions::actions(self, range, context)
    }

    fn formatted(&self) -> String {
        format::format(&self.text, &self.script)
    }

    fn picture(&self) -> Result<Picture, Undrawable> {
        picture::picture(self)
    }

    fn has_syntax_errors(&self) -> bool {
        // A line shows only its first fault, which may hide one of syntax.
        self.diagnostics.iter().any(Diagnostic::is_syntax_error)
            || !self
                .script
                .lines
                .iter()
                .all(|line| check::is_well_formed(&self.text, line, self.script.dialect))
    }
}
