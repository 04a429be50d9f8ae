//! `pentaglot match`

use std::path::PathBuf;

use pentaglot_core::wording::shorten;
use pentaglot_regtracks::{Match, MatchError, MatchOptions, Matches, RegTracks, Track};

use super::inputs::Input;
use super::{Outcome, Status, output, report};
use crate::languages;

/// Output is written in pieces of about this size.
const BUFFER_BYTES: usize = 64 << 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// A RegTracks schema; `-` is standard input
    schema: PathBuf,
    /// The text to search; standard input by default
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
    /// Search this text instead of a file
    #[arg(long, conflicts_with = "file", allow_hyphen_values = true)]
    text: Option<String>,
    /// The pattern to run; by default `main`, else the first that no other pattern calls
    #[arg(long, value_name = "NAME")]
    pattern: Option<String>,
    /// The value of `($NAME)`; may be given several times
    #[arg(long = "var", value_name = "NAME=VALUE", value_parser = variable)]
    variables: Vec<(String, String)>,
    /// Find or replace every match, not only the first
    #[arg(long)]
    global: bool,
    /// Print the text with the match replaced; `$(name)` is collected text
    #[arg(long, value_name = "REPLACEMENT", allow_hyphen_values = true)]
    replace: Option<String>,
    /// Print the match as a JSON object, or `null`; with `--global`, an array of them
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments) -> Outcome {
    let Arguments { schema, file, text, pattern, variables, global, replace, json } = arguments;
    let schema = Input {
        language: Some(languages::by_extension(&schema).unwrap_or(&RegTracks)),
        path: schema,
    };
    let file = Input { path: file, language: None };
    if schema.is_stdin() && file.is_stdin() && text.is_none() {
        return Err("the schema and the text cannot both come from standard input".to_owned());
    }
    let loaded = schema.load_alone()?;
    if loaded.checked.place.language.id() != "regtracks" {
        return Err(format!("{} is not a RegTracks schema", loaded.input.name()));
    }
    if report::tell_errors(&loaded) {
        return Ok(Status::CouldNotRun);
    }
    let track = Track::new(loaded.checked.source.text()).map_err(|error| error.to_string())?;
    let is_argument = text.is_some();
    let whole = text.map_or_else(|| file.read_text().map(|(text, _)| text), Ok)?;
    let (mark, text) =
        whole.split_at(if whole.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 });
    let options = MatchOptions { pattern, global, variables: variables.into_iter().collect() };
    let count = match replace {
        Some(replacement) => {
            let (replaced, count) = track.replace(text, &replacement, &options).map_err(explain)?;
            output::print(match json {
                true => format!("{}\n", serde_json::Value::from(replaced)),
                false => format!("{mark}{replaced}{}", if is_argument { "\n" } else { "" }),
            })?;
            count
        }
        None => print_matches(track.matches(text, &options).map_err(explain)?, text, json, global)?,
    };
    let is_match = |line: &str| {
        track
            .matches(line, &options)
            .is_ok_and(|mut all| all.next().is_some_and(|found| found.is_ok()))
    };
    let is_one_line = text.ends_with('\n') && text.lines().nth(1).is_none();
    if count == 0 && is_one_line && is_match(text.trim_end_matches(['\r', '\n'])) {
        output::tell("note: it would match without the last line end; `--text` adds none\n");
    }
    Ok(if count > 0 { Status::Success } else { Status::Negative })
}

/// Returns how many there were.
fn print_matches(matches: Matches, text: &str, json: bool, global: bool) -> Result<usize, String> {
    let (mut printed, mut count) = (String::new(), 0);
    let mut cursor = Cursor { offset: 0, line: 1, column: 1 };
    for found in matches {
        let found = found.map_err(explain)?;
        if json {
            if global {
                printed.push_str(if count == 0 { "[\n" } else { ",\n" });
            }
            printed += &serde_json::to_string(&found).map_err(|error| error.to_string())?;
        } else {
            cursor.advance(text, found.offset);
            printed += &plain(&found, &cursor);
        }
        count += 1;
        if printed.len() > BUFFER_BYTES {
            output::print(std::mem::take(&mut printed))?;
        }
    }
    printed += match (json, global, count) {
        (false, _, _) => "",
        (true, false, 0) => "null\n",
        (true, false, _) => "\n",
        (true, true, 0) => "[]\n",
        (true, true, _) => "\n]\n",
    };
    output::print(printed).map(|()| count)
}

/// A place in the text. Lines and columns count from 1.
struct Cursor {
    offset: usize,
    line: usize,
    column: usize,
}

impl Cursor {
    fn advance(&mut self, text: &str, offset: usize) {
        for character in text[self.offset..offset].chars() {
            (self.line, self.column) =
                if character == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        }
        self.offset = offset;
    }
}

/// Control characters are spelt out, so that each value takes one line.
fn plain(found: &Match, at: &Cursor) -> String {
    let shown = |text: &str| shorten(text, usize::MAX);
    let collected =
        found.collected.iter().map(|(name, value)| format!("  {name}: {}\n", shown(value)));
    format!("{}:{}: {}\n{}", at.line, at.column, shown(&found.text), collected.collect::<String>())
}

fn explain(error: MatchError) -> String {
    match &error {
        MatchError::MissingVariable(name) => format!("{error}; give it with `--var {name}=VALUE`"),
        _ => error.to_string(),
    }
}

fn variable(written: &str) -> Result<(String, String), &'static str> {
    let (name, value) = written.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}
