//! Faults in the shape of the whole model.

use pentaglot_core::Diagnostic;
use pentaglot_core::wording::{quote, shorten};

use super::Checker;
use crate::codes;
use crate::library::READ;
use crate::model::Use;

const MOST_SHOWN: usize = 8;

#[derive(Clone, Copy)]
enum Visit {
    New,
    /// On the path, at this depth.
    Open(usize),
    Done,
}

struct Frame<'a> {
    command: usize,
    inputs: &'a [Use],
    next: usize,
    /// Up to this depth the path runs through a cycle that was reported.
    reported: usize,
}

impl Checker<'_> {
    /// Depth first, without recursion. Cycles that share a command count as one mistake.
    pub(super) fn cycles(&mut self) {
        let mut visits = vec![Visit::New; self.model.steps.len()];
        let mut path: Vec<Frame> = Vec::new();
        let frame = |command, reported| Frame {
            command,
            inputs: self.model.uses_by(command),
            next: 0,
            reported,
        };
        for root in 0..visits.len() {
            if matches!(visits[root], Visit::New) {
                visits[root] = Visit::Open(0);
                path.push(frame(root, 0));
            }
            while let Some(top) = path.len().checked_sub(1) {
                let Frame { command, inputs, next, reported } = path[top];
                path[top].next += 1;
                match inputs.get(next).map(|input| (input, visits[input.source])) {
                    None => {
                        visits[command] = Visit::Done;
                        path.pop();
                        path.last_mut()
                            .into_iter()
                            .for_each(|below| below.reported = reported.min(top));
                    }
                    Some((input, _)) if input.is_guess => {}
                    Some((input, Visit::New)) => {
                        visits[input.source] = Visit::Open(path.len());
                        path.push(frame(input.source, reported));
                    }
                    Some((_, Visit::Open(depth))) if depth >= reported => {
                        self.report.push(self.cycle(&path[depth..]));
                        path[top].reported = path.len();
                    }
                    Some(_) => {}
                }
            }
        }
    }

    fn cycle(&self, frames: &[Frame]) -> Diagnostic {
        let name = |frame: &Frame| &self.text[self.result_span(frame.command)];
        let step = |frame: &Frame| frame.inputs[frame.next - 1].span;
        let mut names: Vec<String> =
            frames.iter().take(MOST_SHOWN).map(|frame| shorten(name(frame), 40)).collect();
        names.extend(
            (frames.len() > MOST_SHOWN).then(|| format!("({} more)", frames.len() - MOST_SHOWN)),
        );
        names.push(names[0].clone());
        let message =
            format!("{} is computed from itself: {}", quote(name(&frames[0])), names.join(" → "));
        let fault = Diagnostic::new(&codes::CYCLE, step(&frames[0]), message)
            .help("one of these must start from another result");
        frames[1..].iter().take(MOST_SHOWN).fold(fault, |fault, frame| {
            fault.related(
                step(frame),
                format!("{} uses {}", quote(name(frame)), quote(&self.text[step(frame)])),
            )
        })
    }

    /// Any other result that nothing uses may be what the model is for.
    pub(super) fn unused_data(&mut self) {
        if self.has_lost_uses || self.model.uses.is_empty() {
            return;
        }
        let mut is_used = vec![false; self.model.steps.len()];
        self.model.uses.iter().for_each(|found| is_used[found.source] = true);
        for command in (0..is_used.len()).filter(|&command| !is_used[command]) {
            let (span, is_read) = (
                self.result_span(command),
                self.definition(command).is_some_and(|definition| definition.name == READ),
            );
            if is_read && self.results.get(&self.text[span]) == Some(&command) {
                let message = format!("{} is read, but nothing uses it", quote(&self.text[span]));
                self.report.push(Diagnostic::new(&codes::UNUSED_DATA, span, message));
            }
        }
    }
}
