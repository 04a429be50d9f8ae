//! Texts that name something: references and mappers.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Span, spelling};

use super::Checker;
use crate::codes;
use crate::lexer::{TokenKind, inside};
use crate::library::Function;
use crate::syntax::{NodeId, NodeKind};
use crate::version::Version;

/// The genomes that were built in until version 0.5.
const EARLY_GENOMES: &[&str] = &["mm10", "rn4", "canFam2", "dm3"];

impl Checker<'_> {
    pub(super) fn reference(&mut self, value: NodeId, function: &Function) {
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
        let fault = if is_file && function.name == "map" {
            fault.help("a FASTA file is given as `fafile`")
        } else {
            let mut longer = self
                .library
                .reference_names()
                .filter(|it| !name.is_empty() && it.starts_with(name));
            let meant =
                longer.next().or_else(|| self.report.nearest(name, self.library.reference_names()));
            self.suggest_text(
                fault.help("it is not built in, and no imported module has it"),
                value,
                meant,
            )
        };
        self.report.push(fault);
    }

    pub(super) fn mapper(&mut self, value: NodeId) {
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
                self.report.push(self.suggest_text(fault, value, meant));
            }
        }
    }

    fn is_string(&self, node: NodeId) -> bool {
        matches!(self.script.nodes[node].kind, NodeKind::Literal(TokenKind::String))
    }

    /// A value's span, without the quotes if it is a string.
    pub(super) fn place(&self, value: NodeId) -> Span {
        let span = self.span(value);
        if self.is_string(value) && span.len() > 2 { inside(span) } else { span }
    }

    /// "Did you mean" for a text, with a fix at the string that it comes from.
    pub(super) fn suggest_text(
        &self,
        fault: Diagnostic,
        value: NodeId,
        meant: Option<&str>,
    ) -> Diagnostic {
        let Some(meant) = meant else { return fault };
        let fault = fault.help(format!("did you mean {}?", quote(meant)));
        let Some(string) = self.model.facts[value].origin.filter(|&it| self.is_string(it)) else {
            return fault;
        };
        fault.change(inside(self.span(string)), meant)
    }
}
