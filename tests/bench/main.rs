//! Times the release binary as an editor and a shell use it, beside other tools in the same run.
//! `docs/performance.md` has the method and the figures.

#[path = "../support/client.rs"]
mod client;
mod latency;
mod layers;
mod picture;
mod replay;
mod round;
mod scaling;
mod server;
mod table;
mod texts;
mod validate;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

const PENTAGLOT: &str = env!("CARGO_BIN_EXE_pentaglot");

#[derive(Parser)]
struct Arguments {
    /// Which parts to run; all of them if none is named
    parts: Vec<Part>,
    #[arg(long, default_value = "ruff")]
    ruff: PathBuf,
    #[arg(long, default_value = "pyctd")]
    pyctd: PathBuf,
    #[arg(long, default_value = "mpilot")]
    mpilot: PathBuf,
    /// The C++ tool
    #[arg(long)]
    checktestdata: Option<PathBuf>,
    /// The folder whose scripts are typed key by key
    #[arg(long, default_value = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/samples"))]
    files: PathBuf,
    /// Name each keystroke and slip that gets too many diagnostics
    #[arg(long)]
    list_noisy: bool,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Latency,
    Round,
    Replay,
    Picture,
    Scaling,
    Session,
    Validate,
    Layers,
}

fn main() {
    let arguments = Arguments::parse();
    let parts = if arguments.parts.is_empty() { Part::value_variants() } else { &arguments.parts };
    for part in parts {
        match part {
            Part::Latency => latency::run(&arguments.ruff),
            Part::Layers => layers::run(&arguments.mpilot),
            Part::Round => round::run(),
            Part::Replay => replay::run(&arguments.files, arguments.list_noisy),
            Part::Picture => picture::run(),
            Part::Scaling => scaling::run(),
            Part::Session => scaling::long_session(),
            Part::Validate => validate::run(&arguments.pyctd, arguments.checktestdata.as_deref()),
        }
    }
}
