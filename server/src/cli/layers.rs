//! `pentaglot layers`

use std::any::Any;
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};
use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Analysis, RunControl, RunScope, Severity};
use pentaglot_mpilot::{Figures, Mpilot, MpilotAnalysis, Uncomputed, shown_number};
use unicode_width::UnicodeWidthStr;

use super::inputs::Input;
use super::output;
use super::report::{self, FileReport};
use super::status::{Outcome, Status};
use crate::files::{Disk, Reader};
use crate::languages;

const HEADER: [&str; 7] = ["result", "cells", "missing", "min", "max", "mean", "sd"];

#[derive(clap::Args)]
pub struct Arguments {
    /// An MPilot or EEMS 2 model; `-` is standard input
    model: PathBuf,
    /// How to print the figures
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Rounded, with a histogram of each result
    Table,
    Csv,
    Json,
}

/// Drawn only on a terminal, and only once a run tells of its progress.
struct Progress(ProgressBar);

pub fn run(arguments: Arguments) -> Outcome {
    let disk = Disk::default();
    let files = Reader::new(&disk);
    let language = languages::by_extension(&arguments.model).unwrap_or(&Mpilot);
    let loaded = Input { path: arguments.model, language: Some(language) }.load(&files)?;
    let (checked, name) = (&loaded.checked, loaded.input.name());
    let Some(model) = (checked.analysis()? as &dyn Any).downcast_ref::<MpilotAnalysis>() else {
        return Err(format!("{name} is not an MPilot model"));
    };
    if report::tell_errors(&loaded) {
        return Ok(Status::Negative);
    }
    let ran = model.run(RunScope::Everything, &checked.context(&files), &Progress::new());
    let mut diagnostics = checked.diagnostics(&ran.diagnostics);
    diagnostics.retain(|found| found.severity < Severity::Hint);
    let has_errors = diagnostics.iter().any(|found| found.severity == Severity::Error);
    let told = FileReport::new(name.clone(), &checked.source, diagnostics);
    output::tell(&report::render(&[told], report::Format::Concise));

    let (mut computed, mut uncomputed) = (Vec::new(), Vec::new());
    for figures in model.figures() {
        match figures {
            Ok(figures) => computed.push(figures),
            Err(lacking) => uncomputed.push(lacking),
        }
    }
    output::print(match arguments.format {
        Format::Table => table(&computed),
        Format::Csv => csv(&computed).map_err(|error| error.to_string())?,
        Format::Json => {
            serde_json::to_string_pretty(&computed).map_err(|it| it.to_string())? + "\n"
        }
    })?;
    let status = tell_uncomputed(&name, &uncomputed);
    Ok(if has_errors { Status::Negative } else { status })
}

/// What follows from a command of the user's own is unknown, and no failure.
fn tell_uncomputed(model: &str, uncomputed: &[Uncomputed]) -> Status {
    let names = list(uncomputed.iter().map(|lacking| quote(&lacking.result)), "and");
    if uncomputed.iter().any(|lacking| lacking.is_at_fault) {
        return output::refuse(&format!("{model}: could not compute {names}"));
    }
    if !uncomputed.is_empty() {
        output::tell(&format!("not computed, for want of a command of your own: {names}\n"));
    }
    Status::Success
}

fn cells(figures: &Figures, number: impl Fn(Option<f64>) -> String) -> Vec<String> {
    let counts = [figures.cells, figures.missing].map(|count| count.to_string());
    let numbers = [figures.min, figures.max, figures.mean, figures.sd].map(number);
    [output::shown(&figures.result)].into_iter().chain(counts).chain(numbers).collect()
}

fn table(computed: &[Figures]) -> String {
    let number = |value: Option<f64>| value.map_or("-".to_owned(), |it| shown_number(it, 6));
    let header = (HEADER.map(str::to_owned).to_vec(), "histogram".to_owned());
    let row = |figures: &Figures| (cells(figures, number), format!("│{}│", figures.histogram));
    let rows: Vec<_> = [header].into_iter().chain(computed.iter().map(row)).collect();
    let widths: [usize; HEADER.len()] = std::array::from_fn(|column| {
        rows.iter().map(|row| row.0[column].width()).max().unwrap_or(0)
    });
    let mut table = String::new();
    for (cells, histogram) in rows.iter().filter(|_| !computed.is_empty()) {
        for (column, (cell, width)) in cells.iter().zip(widths).enumerate() {
            let padding = " ".repeat(width - cell.width());
            table.extend(if column == 0 {
                [cell, &*padding, "  "]
            } else {
                [&*padding, cell, "  "]
            });
        }
        table.extend([histogram, "\n"]);
    }
    table
}

fn csv(computed: &[Figures]) -> csv::Result<String> {
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record(HEADER)?;
    for figures in computed {
        let mut row = cells(figures, |value| value.map(|it| it.to_string()).unwrap_or_default());
        // In EEMS 2 a column's name is a result's.
        row[0] = pentaglot_core::wording::inert_cell(&row[0]);
        table.write_record(row)?;
    }
    table.flush()?;
    Ok(String::from_utf8_lossy(table.get_ref()).into_owned())
}

impl Progress {
    fn new() -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {pos} of {len} layers");
        let bar = ProgressBar::no_length().with_finish(indicatif::ProgressFinish::AndClear);
        Self(bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())))
    }
}

impl RunControl for Progress {
    fn is_cancelled(&self) -> bool {
        false
    }

    fn progress(&self, done: usize, total: usize) {
        self.0.set_length(total as u64);
        self.0.set_position(done as u64);
    }
}
