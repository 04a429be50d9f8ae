//! The program under the name `checktestdata`, with the arguments and statuses of DOMjudge's tool.

use std::path::{Path, PathBuf};

use clap::{ArgAction, Parser};
use pentaglot_checktestdata::Presets;

use super::status::{Outcome, Status};
use super::validate::plan::{Plan, STANDARD_INPUT};
use super::validate::session::{self, Options};
use super::{generate, output};

const NAME: &str = "checktestdata";

/// Checks or generates test data, as a checktestdata program describes it. This is Pentaglot.
#[derive(Parser)]
#[command(name = NAME, version, infer_long_args = true, args_override_self = true)]
struct Arguments {
    /// A checktestdata program
    program: PathBuf,
    /// The file to check or to write; without one, or for `-`, standard input or output
    testdata: Option<PathBuf>,
    /// The C++ tool ignores further words, and judging systems pass some.
    #[arg(hide = true, trailing_var_arg = true, allow_hyphen_values = true)]
    ignored: Vec<String>,
    /// Let SPACE take any run of blanks, and skip blanks around a line
    #[arg(short, long)]
    whitespace_ok: bool,
    /// Write random data that the program accepts
    #[arg(short, long)]
    generate: bool,
    /// The same seed gives the same data
    #[arg(short, long)]
    seed: Option<u64>,
    /// When generating, give variables these values, as in `n=10,name="bob"`
    #[arg(short, long, value_name = "NAME=VALUE,...")]
    preset: Option<String>,
    /// Has no effect
    #[arg(short, long, action = ArgAction::Count)]
    debug: u8,
    /// Print nothing about the data: the exit status tells
    #[arg(short, long)]
    quiet: bool,
    /// Exit with 42 for valid data and 43 for invalid, as the problem package format asks
    #[arg(long)]
    package_status: bool,
}

pub fn is_called() -> bool {
    let called = std::env::args_os().next().map(PathBuf::from).unwrap_or_default();
    called.file_stem().is_some_and(|name| name.eq_ignore_ascii_case(NAME))
}

pub fn run() -> Outcome {
    let arguments = Arguments::parse();
    let testdata = arguments.testdata.filter(|path| path != Path::new(STANDARD_INPUT));
    if let Some(folder) =
        [Some(&arguments.program), testdata.as_ref()].into_iter().flatten().find(|it| it.is_dir())
    {
        return Err(format!("{} is a folder, and a file belongs here", folder.display()));
    }
    let preset = Vec::from_iter(arguments.preset.filter(|list| !list.is_empty()));
    if arguments.generate {
        let request = generate::Arguments {
            validator: arguments.program,
            seed: arguments.seed,
            preset,
            output: testdata,
        };
        // Status 1 means invalid data here, and one list of presets may serve several programs.
        let status = generate::generate(&request, |_, _| Ok(()))?;
        return Ok(if status == Status::Success { status } else { Status::CouldNotRun });
    }
    preset.iter().try_for_each(|list| list.parse::<Presets>().map(drop))?;
    let plan = Plan::of_files(&arguments.program, testdata.as_slice())?;
    let options = Options {
        whitespace_ok: arguments.whitespace_ok,
        quiet: arguments.quiet,
        ..Options::default()
    };
    let status = session::run(&plan, &options)?.status;
    if status == Status::Success && !arguments.quiet {
        output::print("testdata ok!\n")?;
    }
    Ok(if arguments.package_status { session::as_package_status(status) } else { status })
}
