//! A schema that is ready to match.

use std::collections::BTreeMap;

use pentaglot_core::wording::list;
use pentaglot_core::{Diagnostic, Report, Severity, Source, spelling};

use crate::matching::{Explanation, Machine, Match, MatchError, most_bytes};
use crate::parser::Embedding;
use crate::program::Program;
use crate::syntax::Definition;

/// The steps that one call may take, and how many more for each byte of the text.
const STEPS: u64 = 30_000_000;
const STEPS_PER_BYTE: u64 = 100;
/// A long list of alternatives may be tried whole at each byte, so each part adds a step there.
const MOST_PARTS_COUNTED: usize = 2_000;

/// A schema that is ready to match.
///
/// ```
/// use pentaglot_regtracks::{MatchOptions, Track};
///
/// let mut track = Track::new("@year\n||\nany digit as year\n  times 4\n||\n")?;
/// let found = track.find("in 1969", &MatchOptions::default())?.expect("a year");
/// assert_eq!((found.index, &*found.collected["year"]), (3, "1969"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Track {
    program: Program,
    /// The character at which the next global search starts.
    next_index: usize,
}

#[derive(Clone, Debug, Default)]
pub struct MatchOptions {
    /// The pattern to run. By default `main`, else the first that no other pattern calls.
    pub pattern: Option<String>,
    /// Go on to further matches, where otherwise the first is all.
    pub global: bool,
    /// The values of `($name)`, where nothing has been collected under that name.
    pub variables: BTreeMap<String, String>,
}

/// The errors of a schema. There is at least one.
#[derive(Debug, thiserror::Error)]
#[error("the schema is faulty: {}", list(.0.iter().map(|error| &error.message), "and"))]
pub struct SchemaError(pub Vec<Diagnostic>);

/// The matches in a text, in order. An error ends them.
pub struct Matches<'a> {
    machine: Machine<'a>,
    /// In bytes and in characters. None at the end.
    next: Option<(usize, usize)>,
    is_global: bool,
}

impl Track {
    pub fn new(schema: &str) -> Result<Self, SchemaError> {
        let text = Source::new(schema).text().clone();
        let mut report = Report::new(&text);
        let program = Program::new(text, Embedding::default(), &mut report);
        let mut errors = report.finish();
        errors.retain(|diagnostic| diagnostic.severity == Severity::Error);
        if errors.is_empty() {
            Ok(Self { program, next_index: 0 })
        } else {
            Err(SchemaError(errors))
        }
    }

    /// The specification's `match`. With `global`, each call goes on where the last one ended, and
    /// after one that finds nothing the next starts afresh.
    pub fn find(
        &mut self,
        text: &str,
        options: &MatchOptions,
    ) -> Result<Option<Match>, MatchError> {
        let saved = std::mem::take(&mut self.next_index);
        let index = if options.global { saved } else { 0 };
        let mut matches = self.matches(text, options)?;
        matches.next = text.char_indices().nth(index).map(|(offset, _)| (offset, index));
        let found = matches.next().transpose()?;
        self.next_index = matches.next.map_or(0, |(_, index)| index);
        Ok(found)
    }

    /// Whether [`find`](Self::find) finds a match.
    pub fn test(&mut self, text: &str, options: &MatchOptions) -> Result<bool, MatchError> {
        Ok(self.find(text, options)?.is_some())
    }

    /// The first match, or with `global` all of them.
    pub fn matches<'a>(
        &'a self,
        text: &'a str,
        options: &'a MatchOptions,
    ) -> Result<Matches<'a>, MatchError> {
        let pattern = self.entry(options.pattern.as_deref())?;
        let parts = self.program.schema.nodes.len() + self.program.schema.items.len();
        let per_byte = STEPS_PER_BYTE + parts.min(MOST_PARTS_COUNTED) as u64;
        let mut machine = Machine::new(&self.program);
        machine.load(pattern, text, &options.variables, STEPS + per_byte * text.len() as u64);
        Ok(Matches { machine, next: Some((0, 0)), is_global: options.global })
    }

    /// `text` with its first match replaced, or with `global` all of them, and how many were. In
    /// `replacement`, `$(name)` is the text collected under that name, if there is any.
    pub fn replace(
        &self,
        text: &str,
        replacement: &str,
        options: &MatchOptions,
    ) -> Result<(String, usize), MatchError> {
        let (mut result, mut copied, mut count) = (String::new(), 0, 0);
        for found in self.matches(text, options)? {
            let found = found?;
            result.push_str(&text[copied..found.offset]);
            for (index, part) in replacement.split("$(").enumerate() {
                let named = part
                    .split_once(')')
                    .and_then(|(name, rest)| Some([found.collected.get(name)?, rest]));
                result.extend(if index == 0 { ["", part] } else { named.unwrap_or(["$(", part]) });
                if result.len() > most_bytes(text) {
                    return Err(MatchError::TooMuchMemory);
                }
            }
            copied = found.offset + found.text.len();
            count += 1;
        }
        Ok((result + &text[copied..], count))
    }

    /// How the first match comes about or, if there is none, how far the best try gets. None for an
    /// empty text, in which nothing is tried. Its places in the schema count each line end as one byte.
    pub fn explain(
        &self,
        text: &str,
        options: &MatchOptions,
    ) -> Result<Option<Explanation>, MatchError> {
        self.matches(text, options)?.machine.explain()
    }

    fn entry(&self, name: Option<&str>) -> Result<&Definition, MatchError> {
        let Some(name) = name else { return self.program.entry().ok_or(MatchError::NoPattern) };
        self.program.pattern_called(name).ok_or_else(|| {
            let names = self.program.patterns().map(|pattern| pattern.title(&self.program.text));
            MatchError::UnknownPattern {
                name: name.to_owned(),
                nearest: spelling::nearest(name, names).map(str::to_owned),
            }
        })
    }
}

impl Iterator for Matches<'_> {
    type Item = Result<Match, MatchError>;

    fn next(&mut self) -> Option<Self::Item> {
        let (offset, index) = self.next.take()?;
        let found = self.machine.search(offset, index).transpose()?;
        if let Ok(found) = &found
            && self.is_global
        {
            // An empty match would be found again and again.
            let passed = if found.text.is_empty() {
                self.machine.width_at(found.offset)
            } else {
                found.text.len()
            };
            self.next =
                Some((found.offset + passed, found.index + found.text.chars().count().max(1)));
        }
        Some(found)
    }
}
