//! Walks the tree with a stack of its own and counts its steps, so no pattern or text can overflow
//! the thread's stack or run without end.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::collections::Collection;
use super::sets::Memory;
use super::{Match, MatchError};
use crate::Program;
use crate::syntax::{Count, Definition, NodeId, NodeKind};

/// The most open rules, and the most collected pieces.
const MOST_HELD: usize = 1 << 22;
/// How many bytes are compared or copied for the price of one step.
pub const BYTES_PER_STEP: usize = 8;

static NO_VARIABLES: BTreeMap<String, String> = BTreeMap::new();

pub struct Machine<'a> {
    pub(super) program: &'a Program,
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) sets: Memory<'a>,
    root: Option<NodeId>,
    pub(super) variables: &'a BTreeMap<String, String>,
    steps_left: u64,
    stack: Vec<Frame>,
    /// By the name's id.
    pub(super) collections: Vec<Collection>,
    /// The id of each collected piece's name, in order, for taking pieces back.
    pub(super) trail: Vec<u32>,
    /// The last long run of each repeated set, which a search would otherwise read from each start.
    runs: FxHashMap<NodeId, Range<usize>>,
    start: usize,
    /// How many `not` are open. A failure under one stops nothing.
    negations: usize,
    stop: Option<Stop>,
}

/// The rule at which the try that got furthest failed.
#[derive(Clone, Copy)]
pub struct Stop {
    pub node: NodeId,
    pub start: usize,
    pub at: usize,
}

/// An open node, and the state to go back to if its child fails.
#[derive(Clone, Copy)]
struct Frame {
    node: NodeId,
    /// The child that is running; in a repetition, the rounds that are done.
    progress: u32,
    is_in_separator: bool,
    trail: u32,
    at: usize,
}

enum Next {
    Enter(NodeId),
    /// A node has ended. After a failure, the node that goes on restores the state.
    Leave(bool),
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            text: "",
            at: 0,
            sets: Memory::new(program),
            root: None,
            variables: &NO_VARIABLES,
            steps_left: 0,
            stack: Vec::new(),
            collections: vec![Collection::default(); program.schema.names.len()],
            trail: Vec::new(),
            runs: FxHashMap::default(),
            start: 0,
            negations: 0,
            stop: None,
        }
    }

    pub fn load(
        &mut self,
        pattern: &Definition,
        text: &'a str,
        variables: &'a BTreeMap<String, String>,
        steps: u64,
    ) {
        // An error may have left rules open.
        for frame in self.stack.drain(..) {
            if let NodeKind::Collect(_, name) = self.program.schema[frame.node].kind {
                self.collections[name.id as usize].open_since = None;
            }
        }
        self.runs.clear();
        self.root = runnable(pattern);
        (self.text, self.variables, self.steps_left) = (text, variables, steps);
        (self.negations, self.stop) = (0, None);
    }

    pub fn steps_left(&self) -> u64 {
        self.steps_left
    }

    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }

    pub fn width_at(&self, offset: usize) -> usize {
        self.text.ceil_char_boundary(offset + 1) - offset
    }

    /// The first match from `offset` on, before which there are `index` characters.
    pub fn search(&mut self, offset: usize, index: usize) -> Result<Option<Match>, MatchError> {
        let root = self.root.ok_or(MatchError::FaultyRule)?;
        for (passed, (start, _)) in self.text[offset..].char_indices().enumerate() {
            self.start = offset + start;
            self.restore(self.start, 0);
            if self.run(root)? {
                let (offset, text) = (self.start, self.text[self.start..self.at].to_owned());
                return Ok(Some(Match {
                    text,
                    index: index + passed,
                    collected: self.collected()?,
                    offset,
                }));
            }
        }
        Ok(None)
    }

    fn run(&mut self, root: NodeId) -> Result<bool, MatchError> {
        let mut next = Next::Enter(root);
        loop {
            next = match next {
                Next::Enter(node) => self.enter(node)?,
                Next::Leave(matched) => match self.stack.pop() {
                    Some(frame) => self.resume(frame, matched)?,
                    None => return Ok(matched),
                },
            };
        }
    }

    fn enter(&mut self, node: NodeId) -> Result<Next, MatchError> {
        self.spend(1)?;
        let schema = &self.program.schema;
        let frame = Frame {
            node,
            progress: 0,
            is_in_separator: false,
            trail: self.trail.len() as u32,
            at: self.at,
        };
        let child = match schema[node].kind {
            NodeKind::Text(string) => {
                let length = self.fit(self.at, &schema.strings[string])?;
                return Ok(self.take(node, length));
            }
            NodeKind::Variable(name) => {
                let length = self.fit_variable(name)?;
                return Ok(self.take(node, length));
            }
            NodeKind::Set { set, is_negated } => {
                let length = self.fit_set(set, is_negated)?;
                return Ok(self.take(node, length));
            }
            NodeKind::Start => return Ok(self.take(node, (self.at == 0).then_some(0))),
            NodeKind::End => return Ok(self.take(node, (self.at == self.text.len()).then_some(0))),
            NodeKind::Call(target) => {
                let root = target.and_then(|target| runnable(&schema.definitions[target as usize]));
                return root.map(Next::Enter).ok_or(MatchError::FaultyRule);
            }
            NodeKind::Broken => return Err(MatchError::FaultyRule),
            NodeKind::Sequence(all) | NodeKind::Choice(all) => match *schema.children(all) {
                [] => return Err(MatchError::FaultyRule),
                [only] => return Ok(Next::Enter(only)),
                [first, ..] => first,
            },
            NodeKind::Optional(item) => item,
            NodeKind::Not(item) => {
                self.negations += 1;
                item
            }
            NodeKind::Collect(item, name) => {
                let open_since = &mut self.collections[name.id as usize].open_since;
                // Inside itself, a name collects nothing more.
                if open_since.is_some() {
                    return Ok(Next::Enter(item));
                }
                *open_since = Some(self.at);
                item
            }
            NodeKind::Repeat { item, separator, count } => {
                if separator.is_none()
                    && let Some(matched) = self.repeat_set(item, count)?
                {
                    return Ok(Next::Leave(matched));
                }
                item
            }
        };
        self.stack.push(frame);
        if self.stack.len() > MOST_HELD {
            Err(MatchError::TooMuchMemory)
        } else {
            Ok(Next::Enter(child))
        }
    }

    fn resume(&mut self, mut frame: Frame, matched: bool) -> Result<Next, MatchError> {
        let schema = &self.program.schema;
        let child = match schema[frame.node].kind {
            kind @ (NodeKind::Sequence(all) | NodeKind::Choice(all)) => {
                frame.progress += 1;
                let goes_on = matched == matches!(kind, NodeKind::Sequence(_));
                let Some(&next) =
                    schema.children(all).get(frame.progress as usize).filter(|_| goes_on)
                else {
                    return Ok(Next::Leave(matched));
                };
                if !matched {
                    self.restore(frame.at, frame.trail);
                }
                next
            }
            NodeKind::Not(_) => {
                self.negations -= 1;
                self.restore(frame.at, frame.trail);
                return Ok(self.take(frame.node, (!matched).then_some(0)));
            }
            NodeKind::Collect(_, name) => {
                let collection = &mut self.collections[name.id as usize];
                collection.open_since = None;
                if matched && frame.at < self.at {
                    collection.pieces.push(frame.at..self.at);
                    self.trail.push(name.id);
                }
                return if self.trail.len() > MOST_HELD {
                    Err(MatchError::TooMuchMemory)
                } else {
                    Ok(Next::Leave(matched))
                };
            }
            NodeKind::Repeat { count, .. } if !matched => {
                self.restore(frame.at, frame.trail);
                return Ok(Next::Leave(frame.progress >= count.least));
            }
            NodeKind::Repeat { item, .. } if frame.is_in_separator => {
                frame.is_in_separator = false;
                item
            }
            NodeKind::Repeat { item, separator, count } => {
                frame.progress = frame.progress.saturating_add(1);
                // A round that takes nothing would go on for ever. The first has had no separator.
                let is_stuck = self.at == frame.at && (separator.is_none() || frame.progress > 1);
                if is_stuck || count.most == Some(frame.progress) {
                    return Ok(Next::Leave(true));
                }
                frame = Frame {
                    is_in_separator: separator.is_some(),
                    trail: self.trail.len() as u32,
                    at: self.at,
                    ..frame
                };
                separator.unwrap_or(item)
            }
            _ => {
                if !matched {
                    self.restore(frame.at, frame.trail);
                }
                return Ok(Next::Leave(true));
            }
        };
        self.stack.push(frame);
        Ok(Next::Enter(child))
    }

    /// Repeats `item` without the stack, if it is a set of single characters.
    fn repeat_set(&mut self, item: NodeId, count: Count) -> Result<Option<bool>, MatchError> {
        const LONG: u32 = 16;
        let NodeKind::Set { set, is_negated } = self.program.schema[item].kind else {
            return Ok(None);
        };
        if !self.program.sets[set.index()].is_plain {
            return Ok(None);
        }
        let (start, mut rounds) = (self.at, 0u32);
        let long = count.most.is_none().then_some(count.least.max(LONG));
        while Some(rounds) != count.most {
            if Some(rounds) == long
                && let Some(run) = self.runs.get(&item).filter(|run| run.contains(&self.at))
            {
                self.at = run.end;
            }
            self.spend(1)?;
            let length = self.fit_set(set, is_negated)?;
            if let Next::Leave(false) = self.take(item, length) {
                break;
            }
            rounds = rounds.saturating_add(1);
        }
        if long.is_some_and(|long| rounds >= long) {
            self.runs.insert(item, start..self.at);
        }
        Ok(Some(rounds >= count.least))
    }

    /// Ends a rule that fits `length` bytes, or that does not fit.
    fn take(&mut self, node: NodeId, length: Option<usize>) -> Next {
        let is_furthest = |stop: Stop| {
            let (best, now) = (stop.at - stop.start, self.at - self.start);
            now > best || now == best && stop.start == self.start
        };
        match length {
            Some(length) => self.at += length,
            None if self.negations == 0 && self.stop.is_none_or(is_furthest) => {
                self.stop = Some(Stop { node, start: self.start, at: self.at });
            }
            None => {}
        }
        Next::Leave(length.is_some())
    }

    pub(super) fn fit(&mut self, at: usize, wanted: &str) -> Result<Option<usize>, MatchError> {
        let rest = &self.text.as_bytes()[at..];
        if rest.first() == wanted.as_bytes().first() {
            self.spend(wanted.len().min(rest.len()) / BYTES_PER_STEP)?;
        }
        Ok(rest.starts_with(wanted.as_bytes()).then_some(wanted.len()))
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), MatchError> {
        match self.steps_left.checked_sub(steps as u64) {
            Some(left) => self.steps_left = left,
            None => return Err(MatchError::TooMuchWork),
        }
        Ok(())
    }
}

fn runnable(definition: &Definition) -> Option<NodeId> {
    definition.pattern().filter(|_| !definition.is_faulty)
}
