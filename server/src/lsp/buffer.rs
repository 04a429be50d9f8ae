//! A buffer's text, kept right when changes come out of order or cannot be read.

use std::collections::VecDeque;

use ropey::Rope;
use serde_json::Value;
use tower_lsp::lsp_types::{Position, Range, TextDocumentContentChangeEvent as Change};

use crate::positions::Unit;

/// How far a change may be overtaken and still be put in its place.
const STEPS_KEPT: usize = 256;
const BYTES_KEPT: usize = 4 << 20;

pub struct Buffer {
    pub version: i32,
    state: State,
    unit: Unit,
    /// The state before the steps, and its version.
    base: (i32, State),
    /// The latest changes, by version. Helix 25.01 can send them out of order.
    steps: VecDeque<(i32, Vec<Change>)>,
}

#[derive(Clone)]
enum State {
    Known(Rope),
    /// A change was too long to read. Undoing it makes the text known again.
    Gapped {
        before: Rope,
        replaced: Range,
        inserted_end: Position,
    },
    Lost,
}

impl Buffer {
    pub fn new(version: i32, text: Option<Rope>, unit: Unit) -> Self {
        let state = text.map_or(State::Lost, State::Known);
        Self { version, base: (version, state.clone()), state, unit, steps: VecDeque::new() }
    }

    /// None while the server cannot know it.
    pub fn text(&self) -> Option<Rope> {
        if let State::Known(text) = &self.state { Some(text.clone()) } else { None }
    }

    pub fn change(&mut self, version: i32, changes: Vec<Change>) {
        let place = self.steps.partition_point(|(kept, _)| *kept < version);
        let overtaker =
            self.steps.get(place).filter(|(kept, _)| self.base.0 < version && version < *kept);
        if overtaker.is_some() {
            tracing::info!(
                "version {version} came after {}, and is put in its place",
                self.version
            );
            self.steps.insert(place, (version, changes));
            self.state = self.base.1.clone();
            self.steps.iter().for_each(|(_, changes)| self.state.apply(changes, self.unit));
            return;
        }
        self.state.apply(&changes, self.unit);
        let is_renumbered = version <= std::mem::replace(&mut self.version, version);
        let bytes =
            |changes: &[Change]| changes.iter().map(|change| change.text.len()).sum::<usize>();
        if is_renumbered {
            return self.start_from_here();
        }
        self.steps.push_back((version, changes));
        let mut kept: usize = self.steps.iter().map(|(_, changes)| bytes(changes)).sum();
        while (self.steps.len() > STEPS_KEPT || kept > BYTES_KEPT)
            && let Some((oldest, changes)) = self.steps.pop_front()
        {
            kept -= bytes(&changes);
            self.base.0 = oldest;
            self.base.1.apply(&changes, self.unit);
        }
    }

    /// Notes `changes` that were too long to read, in which a shape stands for the text.
    pub fn miss(&mut self, version: i32, changes: &Value) {
        self.state = self.gap(changes).unwrap_or(State::Lost);
        self.version = version;
        self.start_from_here();
    }

    fn start_from_here(&mut self) {
        self.base = (self.version, self.state.clone());
        self.steps.clear();
    }

    fn gap(&self, changes: &Value) -> Option<State> {
        let [change] = &changes.as_array()?[..] else { return None };
        let replaced: Range = serde_json::from_value(change["range"].clone()).ok()?;
        let number = |value: &Value| u32::try_from(value.as_u64()?).ok();
        let lines = number(&change["text"]["lines"])?;
        let last_line = number(&change["text"]["lastLine"][self.unit as usize])?;
        let line_start = if lines == 0 { replaced.start.character } else { 0 };
        let inserted_end = Position::new(
            replaced.start.line.checked_add(lines)?,
            line_start.checked_add(last_line)?,
        );
        Some(State::Gapped { before: self.text()?, replaced, inserted_end })
    }
}

impl State {
    fn apply(&mut self, changes: &[Change], unit: Unit) {
        for change in changes {
            *self = match (std::mem::replace(self, Self::Lost), change.range) {
                (_, None) => Self::Known(Rope::from_str(&change.text)),
                (Self::Known(text), Some(range)) => {
                    Self::Known(spliced(text, range, &change.text, unit))
                }
                (Self::Gapped { before, replaced, inserted_end }, Some(Range { start, end }))
                    if start <= replaced.start && inserted_end <= end =>
                {
                    let end = match end.line - inserted_end.line {
                        0 => Position::new(
                            replaced.end.line,
                            replaced
                                .end
                                .character
                                .saturating_add(end.character - inserted_end.character),
                        ),
                        below => {
                            Position::new(replaced.end.line.saturating_add(below), end.character)
                        }
                    };
                    Self::Known(spliced(before, Range { start, end }, &change.text, unit))
                }
                _ => Self::Lost,
            };
        }
    }
}

fn spliced(mut text: Rope, range: Range, inserted: &str, unit: Unit) -> Rope {
    let (start, end) = (char_index(&text, range.start, unit), char_index(&text, range.end, unit));
    text.remove(start.min(end)..start.max(end));
    text.insert(start.min(end), inserted);
    text
}

/// A place past the end of a line or of the text is that end.
fn char_index(text: &Rope, position: Position, unit: Unit) -> usize {
    let Some(line) = text.get_line(position.line as usize) else { return text.len_chars() };
    let line_end = line
        .chars_at(line.len_chars())
        .reversed()
        .take_while(|&last| matches!(last, '\n' | '\r'))
        .count();
    let (line, column) = (line.slice(..line.len_chars() - line_end), position.character as usize);
    text.line_to_char(position.line as usize)
        + match unit {
            Unit::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            Unit::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            Unit::Utf32 => column.min(line.len_chars()),
        }
}
