//! The schema while it is built, and which faults are told: one mistake gives one diagnostic.

use pentaglot_core::{Diagnostic, Lines, Report, Span, limits};
use rustc_hash::FxHashMap;

use super::assembly::Assembly;
use super::grammar::Grammar;
use super::lines::Line;
use crate::ids::NameId;
use crate::lexer::{Token, TokenKind, has_gap};
use crate::syntax::{Name, Schema};

pub struct Builder<'t, 'r> {
    pub text: &'t str,
    pub tokens: &'t [Token],
    pub grammar: Grammar<'t>,
    pub report: &'r mut Report,
    pub schema: Schema,
    pub assembly: Assembly,
    pub current: Current,
    /// Up to the next symbol, what else is out of place follows from the same mistake.
    pub outline_is_faulty: bool,
    name_ids: FxHashMap<&'t str, NameId>,
    lines: FxHashMap<Span, Told>,
    /// The line that was last looked for. A long one may have many faults.
    recent_line: Option<Span>,
}

/// What has gone wrong in the definition that is being read.
#[derive(Default)]
pub struct Current {
    /// Told or not.
    pub faults: usize,
    pub is_misshapen: bool,
    /// Rules out of place. A missing brace would explain them, so they wait for the pattern's end.
    pub misplaced: Vec<Diagnostic>,
    /// The braces that have no partner.
    pub unclosed: Vec<Span>,
    pub unopened: Vec<Span>,
    /// A faulty line may hide a brace, or lack one.
    pub braces_are_doubtful: bool,
}

/// The errors that a line shows.
#[derive(Default)]
struct Told {
    codes: Vec<&'static str>,
    /// One of them is about the whole line, and stands for any other.
    is_unread: bool,
}

impl<'t, 'r> Builder<'t, 'r> {
    pub fn new(text: &'t str, tokens: &'t [Token], schema: Schema, report: &'r mut Report) -> Self {
        Self {
            text,
            tokens,
            grammar: Grammar::new(text),
            report,
            schema,
            assembly: Assembly::default(),
            current: Current::default(),
            outline_is_faulty: false,
            name_ids: FxHashMap::default(),
            lines: FxHashMap::default(),
            recent_line: None,
        }
    }

    pub fn finish(mut self) -> Schema {
        let unread = self.lines.iter().filter(|(_, told)| told.is_unread);
        self.schema.unread_lines = unread.map(|(&line, _)| line).collect();
        self.schema.unread_lines.sort();
        self.schema
    }

    /// A fault in one part of a rule. A line shows the first of each kind.
    pub fn fault(&mut self, fault: Diagnostic) {
        self.current.faults += 1;
        let stands = self.report.stands(&fault);
        let told = self.told(fault.span);
        if !told.is_unread && !told.codes.contains(&fault.code.id) {
            told.codes.extend(stands.then_some(fault.code.id));
            self.report.push(fault);
        }
    }

    /// A part that could not be read. If some of it is unknown, it may well be right.
    pub fn hole(&mut self, tokens: &[Token], fault: impl FnOnce() -> Diagnostic) {
        if has_gap(tokens) { self.current.faults += 1 } else { self.fault(fault()) }
    }

    /// A fault of a whole line. It is told if it is the line's first, and then it is the last.
    pub fn line_fault(&mut self, fault: Diagnostic) {
        self.current.faults += 1;
        let stands = self.report.stands(&fault);
        let told = self.told(fault.span);
        let is_first = !told.is_unread && told.codes.is_empty();
        told.is_unread |= stands;
        self.report.extend(is_first.then_some(fault));
    }

    /// A rule that a missing brace may have displaced.
    pub fn misplaced(&mut self, fault: Diagnostic) {
        self.current.faults += 1;
        self.current.is_misshapen = true;
        if self.current.misplaced.len() < limits::DIAGNOSTICS_OF_A_CODE {
            self.current.misplaced.push(fault);
        }
    }

    /// Keeps the line at `span` from showing any more.
    pub fn pass_over(&mut self, span: Span) {
        self.told(span).is_unread = true;
    }

    pub fn outline_fault(&mut self, fault: Diagnostic) {
        self.current.faults += 1;
        self.current.is_misshapen = true;
        if !self.outline_is_faulty {
            self.outline_is_faulty = self.report.stands(&fault);
            self.report.push(fault);
        }
    }

    pub fn doubt(&mut self, lines: &[Line]) {
        let tokens = lines.iter().flat_map(|line| line.tokens);
        let words = tokens.filter(|token| token.kind == TokenKind::Word);
        self.schema.doubtful.extend(words.map(|word| word.span));
    }

    pub fn name(&mut self, span: Span) -> Name {
        let names = &mut self.schema.names;
        let id = *self.name_ids.entry(&self.text[span]).or_insert_with(|| {
            names.push(span);
            NameId::from(names.len() - 1)
        });
        Name { id, span }
    }

    fn told(&mut self, span: Span) -> &mut Told {
        let recent = self.recent_line.filter(|line| line.touches(span.start()));
        let line = recent.unwrap_or_else(|| Lines::around(self.text, span.start()));
        self.recent_line = Some(line);
        self.lines.entry(line).or_default()
    }
}
