//! All that a run of a pattern holds, and what it has left to spend.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::dialect::{Dialect, in_units};
use super::outcome::{MatchError, Trace};
use crate::ids::{NameId, NodeId};
use crate::program::Program;
use crate::syntax::{Definition, Item, NodeKind};

/// How many bytes are compared or copied for the price of one step.
pub const BYTES_PER_STEP: usize = 8;

pub type Variables = BTreeMap<String, String>;

static NO_VARIABLES: Variables = BTreeMap::new();

pub struct Machine<'a> {
    pub(super) program: &'a Program,
    pub(super) dialect: Dialect,
    pub(super) root: Option<NodeId>,
    pub(super) text: &'a str,
    pub(super) variables: &'a Variables,
    /// Where this try started, and where it stands.
    pub(super) start: usize,
    pub(super) at: usize,
    pub(super) stack: Vec<Frame>,
    pub(super) sets: OpenSets<'a>,
    /// By the name's id.
    pub(super) collections: Vec<Collection>,
    /// The name of each collected piece, in order, for taking pieces back.
    pub(super) trail: Vec<NameId>,
    /// The last long run of each repeated set, which a search would otherwise read from each start.
    pub(super) runs: FxHashMap<NodeId, Range<usize>>,
    /// How many `not` are open. A failure under one stops nothing.
    pub(super) negations: usize,
    pub(super) stop: Option<Stop>,
    pub(super) trace: Option<Box<Trace>>,
    steps_left: u64,
}

/// The last rule to fail at the furthest place of the try that got furthest.
#[derive(Clone, Copy)]
pub struct Stop {
    pub node: NodeId,
    pub start: usize,
    pub at: usize,
    /// How many bytes fitted, with those at the start of a literal that did not.
    pub reach: usize,
}

/// An open node, and the state to go back to if its child fails.
#[derive(Clone, Copy)]
pub struct Frame {
    pub node: NodeId,
    /// The child that is running; in a repetition, the rounds that are done.
    pub progress: u32,
    pub is_in_separator: bool,
    pub trail: u32,
    pub at: usize,
}

#[derive(Clone, Default)]
pub struct Collection {
    pub pieces: Vec<Range<usize>>,
    /// Where the outermost open rule with this name started.
    pub open_since: Option<usize>,
}

/// What a search through sets that include other sets needs.
pub struct OpenSets<'a> {
    /// The items that are left of each open set.
    pub open: Vec<&'a [Item]>,
    /// The search that last opened each set. One that is included twice is tried once.
    pub opened_in: Vec<u64>,
    pub search: u64,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            dialect: Dialect::Specification,
            root: None,
            text: "",
            variables: &NO_VARIABLES,
            start: 0,
            at: 0,
            stack: Vec::new(),
            sets: OpenSets {
                open: Vec::new(),
                opened_in: vec![0; program.schema.sets.len()],
                search: 0,
            },
            collections: vec![Collection::default(); program.schema.names.len()],
            trail: Vec::new(),
            runs: FxHashMap::default(),
            negations: 0,
            stop: None,
            trace: None,
            steps_left: 0,
        }
    }

    /// One that reads characters as the regtracks package does. Its texts are [`in_units`].
    pub fn like_package(program: &'a Program) -> Self {
        Self { dialect: Dialect::Package, ..Self::new(program) }
    }

    pub fn load(
        &mut self,
        pattern: &Definition,
        text: &'a str,
        variables: &'a Variables,
        steps: u64,
    ) {
        // An error may have left rules open.
        for frame in self.stack.drain(..) {
            if let NodeKind::Collect(_, name) = self.program.schema[frame.node].kind {
                self.collections[name.id.index()].open_since = None;
            }
        }
        self.runs.clear();
        self.root = pattern.runnable();
        (self.text, self.variables, self.steps_left) = (text, variables, steps);
        (self.negations, self.stop, self.trace) = (0, None, None);
    }

    pub fn steps_left(&self) -> u64 {
        self.steps_left
    }

    pub fn width_at(&self, offset: usize) -> usize {
        self.text.ceil_char_boundary(offset + 1) - offset
    }

    /// How many bytes `wanted` takes at `at`, if it stands there.
    pub(super) fn fit(&mut self, at: usize, wanted: &str) -> Result<Option<usize>, MatchError> {
        let rest = &self.text.as_bytes()[at..];
        if rest.first() == wanted.as_bytes().first() {
            self.spend(wanted.len().min(rest.len()) / BYTES_PER_STEP)?;
        }
        Ok(rest.starts_with(wanted.as_bytes()).then_some(wanted.len()))
    }

    /// Like [`fit`](Self::fit) here, for a text that does not come from the searched one.
    pub(super) fn fit_literal(&mut self, wanted: &str) -> Result<Option<usize>, MatchError> {
        match self.dialect {
            Dialect::Specification => self.fit(self.at, wanted),
            Dialect::Package => {
                self.spend(wanted.len() / BYTES_PER_STEP)?;
                self.fit(self.at, &in_units(wanted))
            }
        }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), MatchError> {
        self.steps_left =
            self.steps_left.checked_sub(steps as u64).ok_or(MatchError::TooMuchWork)?;
        Ok(())
    }
}
