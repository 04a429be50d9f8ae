//! Searches texts one after another, and prints what it finds.

use pentaglot_regtracks::{Match, MatchError, MatchOptions, Track};
use serde::Serialize;
use serde_json::{Value, json};

use super::explanation::Explainer;
use super::place::Place;
use crate::cli::output::{self, shown};

/// Output is written in pieces of about this size.
const BUFFER_BYTES: usize = 64 << 10;
const BYTE_ORDER_MARK: &str = "\u{feff}";

pub struct Style {
    pub by_lines: bool,
    pub is_json: bool,
    pub has_several_files: bool,
    pub replacement: Option<String>,
}

pub struct Search<'a> {
    track: &'a Track,
    options: &'a MatchOptions,
    style: Style,
    explainer: Option<Explainer<'a>>,
    unprinted: String,
    matches: usize,
    json_values: usize,
}

/// The specification's object, and which of several texts it is about.
#[derive(Serialize)]
struct Located<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(flatten)]
    found: &'a Match,
}

impl<'a> Search<'a> {
    pub fn new(
        track: &'a Track,
        options: &'a MatchOptions,
        style: Style,
        explainer: Option<Explainer<'a>>,
    ) -> Result<Self, String> {
        // An unknown pattern is an error even if there is no line to search.
        track.matches("", options).map(drop).map_err(reason)?;
        Ok(Self {
            track,
            options,
            style,
            explainer,
            unprinted: String::new(),
            matches: 0,
            json_values: 0,
        })
    }

    pub fn argument(&mut self, text: &str) -> Result<(), String> {
        self.file("", text)?;
        if self.style.replacement.is_some() && !self.style.is_json {
            self.unprinted.push('\n');
        }
        Ok(())
    }

    pub fn file(&mut self, name: &str, whole: &str) -> Result<(), String> {
        let file = self.style.has_several_files.then_some(name);
        let text = whole.strip_prefix(BYTE_ORDER_MARK).unwrap_or(whole);
        let (mut replaced, matches) = (String::new(), self.matches);
        if self.style.by_lines {
            for (index, line) in text.split_inclusive('\n').enumerate() {
                let bare = without_line_end(line);
                if let Some(new) = self.text(bare, Place::start(file, index + 1))? {
                    replaced.extend([&new, &line[bare.len()..]]);
                }
            }
        } else {
            replaced = self.text(text, Place::start(file, 1))?.unwrap_or_default();
            if self.matches == matches && file.is_none() {
                self.tell_of_line_ends(text)?;
            }
        }
        match (&self.style.replacement, self.style.is_json, file) {
            (None, ..) => {}
            (_, true, Some(path)) => self.json(&json!({ "path": path, "text": replaced }))?,
            (_, true, None) => self.json(&Value::from(replaced))?,
            (_, false, _) => self.unprinted.extend([&whole[..whole.len() - text.len()], &replaced]),
        }
        self.flush()
    }

    /// Returns how many matches there were.
    pub fn finish(mut self) -> Result<usize, String> {
        self.unprinted += match (self.style.is_json, self.is_array(), self.json_values) {
            (false, ..) => "",
            (true, false, 0) => "null\n",
            (true, false, _) => "\n",
            (true, true, 0) => "[]\n",
            (true, true, _) => "\n]\n",
        };
        self.flush().map(|()| self.matches)
    }

    /// Returns the text after replacing, if that is asked for.
    fn text(&mut self, text: &str, start: Place) -> Result<Option<String>, String> {
        let is_one_of_many = self.style.by_lines || self.style.has_several_files;
        let fail = |error| {
            if is_one_of_many { format!("{start}: {}", reason(error)) } else { reason(error) }
        };
        let mut replaced = None;
        if let Some(replacement) = &self.style.replacement {
            let (new, count) = self.track.replace(text, replacement, self.options).map_err(fail)?;
            (replaced, self.matches) = (Some(new), self.matches + count);
        } else {
            let mut place = start;
            for found in self.track.matches(text, self.options).map_err(fail)? {
                let found = found.map_err(fail)?;
                place = place.advanced(text, found.offset);
                self.print(&found, place)?;
            }
        }
        if let Some(explainer) = &self.explainer {
            let words = explainer.explain(
                text,
                start,
                self.track.explain(text, self.options).map_err(fail)?,
            );
            // What a program reads stays as it is.
            if self.style.is_json || replaced.is_some() {
                output::tell(&words)
            } else {
                self.unprinted += &words
            }
        }
        self.flush_if_full().map(|()| replaced)
    }

    fn print(&mut self, found: &Match, place: Place) -> Result<(), String> {
        self.matches += 1;
        if self.style.is_json {
            self.json(&Located {
                path: place.file,
                line: self.style.by_lines.then_some(place.line),
                found,
            })?;
        } else {
            self.unprinted += &format!("{place}: {}\n", shown(&found.text));
            self.unprinted.extend(
                found.collected.iter().map(|(name, value)| format!("  {name}: {}\n", shown(value))),
            );
        }
        self.flush_if_full()
    }

    fn json(&mut self, value: &impl Serialize) -> Result<(), String> {
        if self.is_array() {
            self.unprinted += if self.json_values == 0 { "[\n" } else { ",\n" };
        }
        self.json_values += 1;
        self.unprinted += &serde_json::to_string(value).map_err(|error| error.to_string())?;
        Ok(())
    }

    fn is_array(&self) -> bool {
        let Style { by_lines, has_several_files, ref replacement, .. } = self.style;
        has_several_files || replacement.is_none() && (by_lines || self.options.global)
    }

    /// `text` has no match. Its first line alone may.
    fn tell_of_line_ends(&mut self, text: &str) -> Result<(), String> {
        let Some(line) = text.split_inclusive('\n').next().filter(|line| line.ends_with('\n'))
        else {
            return Ok(());
        };
        let first = self
            .track
            .matches(without_line_end(line), self.options)
            .ok()
            .and_then(|mut all| all.next());
        if matches!(first, Some(Ok(_))) {
            self.flush()?;
            output::tell(match line == text {
                true => {
                    "note: it would match without the last line end; `--text` adds none, and `--lines` leaves it out\n"
                }
                false => {
                    "note: the first line alone would match; `--lines` takes each line as a text\n"
                }
            });
        }
        Ok(())
    }

    fn flush_if_full(&mut self) -> Result<(), String> {
        if self.unprinted.len() > BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<(), String> {
        output::print(std::mem::take(&mut self.unprinted))
    }
}

fn without_line_end(line: &str) -> &str {
    line.strip_suffix('\n').map_or(line, |line| line.strip_suffix('\r').unwrap_or(line))
}

fn reason(error: MatchError) -> String {
    match &error {
        MatchError::MissingVariable(name) => format!("{error}; give it with `--var {name}=VALUE`"),
        _ => error.to_string(),
    }
}
