//! `pentaglot match`

mod explanation;
mod place;
mod search;

use std::path::PathBuf;

use pentaglot_regtracks::{MatchOptions, RegTracks, Track};

use super::inputs::Input;
use super::status::{Outcome, Status};
use super::{output, report};
use crate::files::paths;
use crate::languages;
use explanation::Explainer;
use search::{Search, Style};

#[derive(clap::Args)]
pub struct Arguments {
    /// A RegTracks schema; `-` is standard input
    schema: PathBuf,
    /// The texts to search; standard input by default
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    /// Search this text instead of a file
    #[arg(long, conflicts_with = "files", allow_hyphen_values = true)]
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
    /// Take each line as a text of its own, without its line end
    #[arg(long)]
    lines: bool,
    /// Show how far the best try got, or which rule took which characters of a match
    #[arg(long)]
    explain: bool,
    /// Print the text with the match replaced; `$(name)` is collected text
    #[arg(long, value_name = "REPLACEMENT", allow_hyphen_values = true)]
    replace: Option<String>,
    /// Print the match as a JSON object, or `null`; with `--global`, `--lines` or several files, an array
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments) -> Outcome {
    let Arguments {
        schema,
        files,
        text,
        pattern,
        variables,
        global,
        lines,
        explain,
        replace,
        json,
    } = arguments;
    let files: Vec<Input> = files
        .iter()
        .flat_map(|path| paths::expand(path))
        .map(|path| Input { path, language: None })
        .collect();
    let language = languages::own_or_guest(&schema);
    let schema = Input { language: Some(language.unwrap_or(&RegTracks)), path: schema };
    if schema.is_stdin() && files.iter().any(Input::is_stdin) && text.is_none() {
        return Err("the schema and the text cannot both come from standard input".to_owned());
    }
    let loaded = schema.load_alone()?;
    let (name, language) = (loaded.input.name(), loaded.checked.place.language);
    if language.host().is_some() {
        return Err(format!(
            "{name} is a program: give its schema in a file of its own, or on standard input"
        ));
    }
    if language.id() != "regtracks" {
        return Err(format!("{name} is not a RegTracks schema"));
    }
    if report::tell_errors(&loaded) {
        return Ok(Status::CouldNotRun);
    }
    let source = loaded.checked.source.text();
    let track = Track::new(source).map_err(|error| error.to_string())?;
    let options = MatchOptions { pattern, global, variables: variables.into_iter().collect() };
    let style = Style {
        by_lines: lines,
        is_json: json,
        has_several_files: files.len() > 1,
        replacement: replace,
    };
    let mut search =
        Search::new(&track, &options, style, explain.then(|| Explainer::new(&name, source)))?;
    let mut status = Status::Success;
    if let Some(text) = text {
        search.argument(&text)?;
    } else {
        for file in &files {
            match file.read_text() {
                Ok((text, _)) => search.file(&file.name(), &text)?,
                Err(reason) if files.len() > 1 => status = output::refuse(&reason),
                Err(reason) => return Err(reason),
            }
        }
    }
    Ok(match (search.finish()?, status) {
        (0, Status::Success) => Status::Negative,
        (_, status) => status,
    })
}

fn variable(written: &str) -> Result<(String, String), &'static str> {
    let (name, value) = written.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}
