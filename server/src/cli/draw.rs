//! `pentaglot draw`

use std::path::PathBuf;

use pentaglot_core::picture::Shown;

use super::inputs::{Input, LanguageFlag};
use super::status::{Outcome, Status};
use super::{output, report};
use crate::files::{Disk, Reader};
use crate::picture;

#[derive(clap::Args)]
pub struct Arguments {
    /// The file to draw; `-` is standard input
    file: PathBuf,
    /// Write the picture to this file: a PNG if its name ends in .png, else an SVG
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Of a plate script, show only this reagent
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    reagent: Option<String>,
    /// Of a plate script, show only this plate
    #[arg(long, value_name = "NAME")]
    plate: Option<String>,
    #[command(flatten)]
    language: LanguageFlag,
}

pub fn run(arguments: Arguments) -> Outcome {
    let disk = Disk::default();
    let files = Reader::new(&disk);
    let loaded =
        Input { path: arguments.file, language: arguments.language.language }.load(&files)?;
    let status = if report::tell_errors(&loaded) { Status::Negative } else { Status::Success };
    if loaded.checked.analysis().is_ok_and(|analysis| analysis.runs_on_edit()) {
        loaded.checked.run_samples(&files);
    }
    let choices = [("reagent", arguments.reagent), ("plate", arguments.plate)].into_iter();
    let shown: Shown =
        choices.filter_map(|(facet, choice)| Some((facet.to_owned(), choice?))).collect();
    let svg = match picture::draw(&loaded.checked, &shown) {
        Ok(svg) => svg,
        Err(reason) => {
            let refused = output::refuse(&format!("{}: {reason}", loaded.input.name()));
            return Ok(if status == Status::Negative { status } else { refused });
        }
    };
    match arguments.output.filter(|path| path.as_os_str() != "-") {
        Some(path) => picture::save(&svg, &path)?,
        None => output::print(svg)?,
    }
    Ok(status)
}
