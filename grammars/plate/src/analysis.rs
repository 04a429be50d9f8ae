use pentaglot_core::picture::{Drawing, Facet, Picture, Shown, Undrawable};
use pentaglot_core::{
    Action, Analysis, Completions, Context, Diagnostic, Edit, Highlight, Hover, InlayHint,
    NameIndex, Occurrence, Role, Signature, Span, Structure, Symbol,
};

use crate::concentrations::Concentrations;
use crate::contents::{self, Content, TooManyContents};
use crate::document::PlateAnalysis;
use crate::{
    actions, check, complete, format, highlight, hints, hover, names, picture, signature, structure,
};

impl PlateAnalysis {
    /// Gives `visit` all that every well holds, plate by plate, with pools opened and transfers
    /// followed. Amounts are as they are written.
    pub fn for_each_content(&self, visit: impl FnMut(Content)) -> Result<(), TooManyContents> {
        contents::for_each(self, visit)
    }

    /// The final concentration of each reagent in each filled well.
    pub fn concentrations(&self) -> Result<Concentrations<'_>, TooManyContents> {
        Concentrations::of(self)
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

    fn signature(&self, offset: usize) -> Option<Signature> {
        signature::signature(self, offset)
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
        Ok(self.drawing(&Shown::new())?.picture)
    }

    fn drawing(&self, shown: &Shown) -> Result<Drawing, Undrawable> {
        picture::drawing(self, shown)
    }

    fn facets(&self) -> Vec<Facet> {
        picture::facets(self)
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
