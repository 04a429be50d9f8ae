//! `pentaglot draw`

use std::path::PathBuf;

use super::inputs::{Input, LanguageFlag};
use super::{Outcome, Status, output, report};
use crate::picture;

#[derive(clap::Args)]
pub struct Arguments {
    /// The file to draw; `-` is standard input
    file: PathBuf,
    /// Write the picture to this file
    #[arg(short, long, value_name = "SVG")]
    output: Option<PathBuf>,
    #[command(flatten)]
    language: LanguageFlag,
}

pub fn run(arguments: Arguments) -> Outcome {
    let loaded =
        Input { path: arguments.file, language: arguments.language.language }.load_alone()?;
    if report::tell_errors(&loaded) {
        return Ok(Status::Negative);
    }
    let svg = picture::draw(loaded.checked.analysis()?)
        .map_err(|reason| format!("{}: {reason}", loaded.input.name()))?;
    match arguments.output.filter(|path| path.as_os_str() != "-") {
        Some(path)
            if path.canonicalize().is_ok_and(|path| {
                loaded.input.path.canonicalize().is_ok_and(|file| file == path)
            }) =>
        {
            return Err(format!(
                "{} is the file being drawn; name another for the picture",
                path.display()
            ));
        }
        Some(path) => std::fs::write(&path, svg)
            .map_err(|error| format!("{} cannot be written: {error}", path.display()))?,
        None => output::print(svg)?,
    }
    Ok(Status::Success)
}
