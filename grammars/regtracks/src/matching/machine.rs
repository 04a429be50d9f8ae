//! Walks the tree with a stack of its own and counts its steps, so no pattern or text can overflow
//! the thread's stack or run without end.

use super::outcome::{Match, MatchError};
use super::state::{Frame, Machine, Stop};
use crate::ids::NodeId;
use crate::syntax::{Count, NodeKind};

/// The most open rules, and the most collected pieces.
const MOST_HELD: usize = 1 << 22;

enum Next {
    Enter(NodeId),
    /// A node has ended. After a failure, the node that goes on restores the state.
    Leave(bool),
}

impl Machine<'_> {
    /// The first match from `offset` on, before which there are `index` characters.
    pub fn search(&mut self, offset: usize, index: usize) -> Result<Option<Match>, MatchError> {
        for (passed, (start, _)) in self.text[offset..].char_indices().enumerate() {
            if self.try_at(offset + start)? {
                let (offset, text) = (self.start, self.text[self.start..self.at].to_owned());
                return Ok(Some(Match {
                    text,
                    index: index + passed,
                    collected: self.collected()?,
                    offset,
                }));
            }
        }
        self.root.map(|_| None).ok_or(MatchError::FaultyRule)
    }

    /// Whether the pattern matches from `start`.
    pub(super) fn try_at(&mut self, start: usize) -> Result<bool, MatchError> {
        self.start = start;
        self.restore(start, 0);
        self.run(self.root.ok_or(MatchError::FaultyRule)?)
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
                let length = self.fit_literal(&schema[string])?;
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
                let root = target
                    .and_then(|target| schema[target].runnable())
                    .ok_or(MatchError::FaultyRule)?;
                // Only a trace needs to know of the call once it is made.
                if self.trace.is_none() {
                    return Ok(Next::Enter(root));
                }
                root
            }
            NodeKind::Broken => return Err(MatchError::FaultyRule),
            NodeKind::Sequence(all) | NodeKind::Choice(all) => match schema[all] {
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
                let open_since = &mut self.collections[name.id.index()].open_since;
                // Inside itself, a name collects nothing more.
                if open_since.is_some() {
                    return Ok(Next::Enter(item));
                }
                *open_since = Some(self.at);
                item
            }
            NodeKind::Repeat { item, separator, count } => {
                if separator.is_none()
                    && self.trace.is_none()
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
                let Some(&next) = schema[all].get(frame.progress as usize).filter(|_| goes_on)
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
                let collection = &mut self.collections[name.id.index()];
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
            NodeKind::Call(_) => return Ok(Next::Leave(matched)),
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
        if self.trace.is_some() {
            self.record(node, length);
        }
        match length {
            Some(length) => self.at += length,
            None if self.negations == 0 => self.note_stop(node),
            None => {}
        }
        Next::Leave(length.is_some())
    }

    fn note_stop(&mut self, node: NodeId) {
        let schema = &self.program.schema;
        let mut reach = self.at - self.start;
        if let NodeKind::Text(string) = schema[node].kind {
            let pairs = schema[string].bytes().zip(self.text[self.at..].bytes());
            reach += pairs.take_while(|(wanted, met)| wanted == met).count();
        }
        if self.stop.is_none_or(|best| {
            reach > best.reach || reach == best.reach && best.start == self.start
        }) {
            self.stop = Some(Stop { node, start: self.start, at: self.at, reach });
        }
    }
}
