//! The state of the walk through a program. The files beside this one each add a part of the walk.

use pentaglot_core::{Diagnostic, Report, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::fact::{Ends, Fact, ScopeId};
use super::facts::{Facts, Opening};
use super::known::{Form, Known};
use super::uses::Uses;
use crate::bytes::Next;
use crate::constants::Constants;
use crate::document::Document;
use crate::lexer::NameId;
use crate::regex::{FirstFits, Summary};
use crate::syntax::Program;

pub struct Checker<'a, 'r> {
    pub text: &'a str,
    pub program: &'a Program,
    pub constants: &'a Constants,
    pub uses: &'a Uses<'a>,
    pub report: &'r mut Report,
    pub first_fits: Option<&'r FirstFits>,
    pub facts: Facts<'a>,
    pub path: Path,
    /// By name.
    pub arrays: Vec<Array>,
    pub stores: Vec<Store>,
    /// The names that have been given a value so far, on any path.
    pub written: Vec<&'a str>,
    /// The names that were read without a value, which is told only once.
    pub missing: FxHashSet<NameId>,
    /// How many more of those a broken command may have been meant to set.
    pub hidden_names: usize,
    pub ahead: Ahead,
    /// For each loop around this point, the first thing that a round reads.
    pub round_starts: Vec<Option<Reader>>,
    /// How many of the innermost loops have read nothing yet, and have not branched.
    pub unstarted_loops: usize,
    pub eof: Option<Span>,
    /// By their text, the patterns in which nothing was found.
    pub sound_patterns: FxHashMap<&'a str, Summary>,
    /// The places of the others, which variables can lead to many times.
    pub doubted_patterns: FxHashSet<Span>,
    pub first_fit_searches: usize,
    /// The value that is being worked out is a bound of a float.
    pub wants_float: bool,
    pub has_told_of_constants: bool,
    pub probe: Option<Probe>,
}

/// What holds of the way to this point.
#[derive(Clone, Copy, Default)]
pub struct Path {
    /// No run gets here, so values that would stop it do no harm.
    pub is_dead: bool,
    /// It passes a condition that may keep any value from its ends.
    pub is_obscure: bool,
    pub is_in_branch: bool,
}

/// All that has been stored under one name so far, on any path.
#[derive(Clone, Default)]
pub struct Array {
    /// How many of the name's changes the walk has passed.
    pub changes_seen: usize,
    pub filled: Option<Box<Filled>>,
}

#[derive(Clone, Default)]
pub struct Filled {
    pub elements: Known,
    /// Bounds on the first two indices.
    pub extents: [Ends; 2],
    pub first_store: Span,
}

pub struct Store {
    /// None if they cannot be told from other indices.
    pub indices: Option<[Option<Form>; 2]>,
    pub value: Known,
}

/// What can come next in the data, and why nothing else can.
#[derive(Clone, Copy)]
pub struct Ahead {
    pub next: Next,
    pub cause: Option<(Cause, Span)>,
    /// The `END` that has been passed since.
    pub block_end: Option<Span>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Number,
    Pattern,
    Test,
}

/// A command, and what it must find first.
#[derive(Clone, Copy)]
pub struct Reader {
    pub span: Span,
    pub first: Next,
    pub is_number: bool,
}

/// What is known at one place.
#[derive(Default)]
pub struct Probe {
    pub offset: usize,
    /// The variables that may have a value.
    pub variables: Option<Vec<(NameId, Fact)>>,
    /// The values that touch the place, innermost first.
    pub values: Vec<(Span, Known)>,
}

impl Ahead {
    pub const ANY: Self = Self { next: Next::ANY, cause: None, block_end: None };
}

impl<'a, 'r> Checker<'a, 'r> {
    pub fn new(document: &'a Document, uses: &'a Uses<'a>, report: &'r mut Report) -> Self {
        let script = document.effective();
        let names = script.program.names.len();
        Self {
            text: &script.text,
            program: &script.program,
            constants: &document.constants,
            uses,
            report,
            first_fits: None,
            facts: Facts::new(uses, names),
            path: Path::default(),
            arrays: vec![Array::default(); names],
            stores: Vec::new(),
            written: Vec::new(),
            missing: FxHashSet::default(),
            hidden_names: 0,
            ahead: Ahead::ANY,
            round_starts: Vec::new(),
            unstarted_loops: 0,
            eof: None,
            sound_patterns: FxHashMap::default(),
            doubted_patterns: FxHashSet::default(),
            first_fit_searches: 0,
            wants_float: false,
            has_told_of_constants: false,
            probe: None,
        }
    }

    /// Checks what a run may pass by.
    pub fn guarded(&mut self, opening: Opening, check: impl FnOnce(&mut Self)) -> ScopeId {
        let (path, eof) = (self.path, self.eof);
        let scope = self.facts.open(opening);
        check(self);
        self.facts.close();
        (self.path, self.eof) = (path, eof.and(self.eof));
        scope
    }

    /// Reports a fault that matters only if a run gets here.
    pub fn doubt(&mut self, fault: Diagnostic) {
        if !self.path.is_dead {
            self.report.push(fault);
        }
    }

    /// Reports what follows from the paths that lead here, if those are the ones that were meant.
    pub fn infer(&mut self, fault: Diagnostic) {
        if self.program.is_paired {
            self.doubt(fault);
        }
    }

    #[inline(always)]
    pub fn note(&mut self, span: Span, known: &Known) {
        if let Some(probe) = self.probe.as_mut().filter(|probe| span.touches(probe.offset)) {
            probe.values.push((span, known.clone()));
        }
    }

    /// Tells the probe of the variables, once the walk has come to its place.
    #[inline(always)]
    pub fn reach(&mut self, offset: usize) {
        if self.probe.as_ref().is_some_and(|it| it.offset <= offset && it.variables.is_none()) {
            self.tell_of_variables();
        }
    }

    #[cold]
    fn tell_of_variables(&mut self) {
        let all = NameId::all(self.arrays.len()).map(|name| (name, self.facts.get(name).clone()));
        let set = all.filter(|(_, fact)| fact.is_set()).collect();
        self.probe.get_or_insert_default().variables = Some(set);
    }
}
