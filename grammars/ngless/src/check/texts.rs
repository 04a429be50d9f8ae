//! Texts that name something: references and mappers.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Span, spelling};

use super::checker::Checker;
use super::written::Written;
use crate::codes;
use crate::lexer::inside;
use crate::library::{CATALOGUES, Function};
use crate::rewrites::add_import;
use crate::syntax::NodeId;
use crate::version::Version;

/// The genomes that were built in until version 0.5.
const EARLY_GENOMES: &[&str] = &["mm10", "rn4", "canFam2", "dm3"];

impl Checker<'_> {
    pub fn reference(&mut self, value: NodeId, function: &Function) {
        let Some(name) = self.model.text_of(self.model.facts[value]) else { return };
        let is_early = self.library.version < Some(Version(0, 6)) && EARLY_GENOMES.contains(&name);
        if is_early
            || self.library.is_incomplete
            || self.library.reference_names().any(|known| known == name)
        {
            return;
        }
        let fault = Diagnostic::new(
            &codes::UNKNOWN_REFERENCE,
            self.place(value),
            format!("no reference is called {}", quote(name)),
        );
        let is_file =
            name.contains('/') || [".fa", ".fna"].iter().any(|ending| name.contains(ending));
        let fault = if let Some(catalogue) = CATALOGUES.iter().find(|it| it.has(name)) {
            let edit = add_import(self.text, self.script, catalogue.name, catalogue.newest());
            let fault = fault.help(format!("add `{}`", edit.text.trim()));
            fault.fix(format!("Import `{}`", catalogue.name), [edit])
        } else if is_file && function.name == "map" {
            fault.help("a FASTA file is given as `fafile`")
        } else {
            let mut longer = self
                .library
                .reference_names()
                .filter(|it| !name.is_empty() && it.starts_with(name));
            let meant = longer.next().or_else(|| {
                self.report.nearest(fault.code, fault.span, name, self.library.reference_names())
            });
            self.written(value)
                .suggest(fault.help("it is not built in, and no imported module has it"), meant)
        };
        self.report.push(fault);
    }

    pub fn mapper(&mut self, value: NodeId) {
        match self.text_of(value) {
            None | Some("bwa") => {}
            Some("minimap2") => self.require_import(Some("minimap2"), self.place(value)),
            Some("soap") if !self.library.is_latest() => {
                self.require_import(Some("soap"), self.place(value))
            }
            Some(_) if self.library.is_incomplete => {}
            Some(other) => {
                let message =
                    format!("no mapper is called {}: there is `bwa` or `minimap2`", quote(other));
                let meant = spelling::nearest(other, ["bwa", "minimap2"]);
                let fault = Diagnostic::new(&codes::UNKNOWN_MAPPER, self.place(value), message);
                self.report.push(self.written(value).suggest(fault, meant));
            }
        }
    }

    /// A value's span, without the quotes if it is a string.
    pub fn place(&self, value: NodeId) -> Span {
        let span = self.span(value);
        if self.script.is_string(value) && span.len() > 2 { inside(span) } else { span }
    }

    pub fn written(&self, value: NodeId) -> Written {
        let string = self.model.facts[value].origin.filter(|&it| self.script.is_string(it));
        Written { span: self.place(value), string: string.map(|it| inside(self.span(it))) }
    }
}
