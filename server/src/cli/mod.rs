//! The command line. Each command is a module with its `Arguments` and a `run`.

mod check;
mod cores;
mod draw;
mod explain;
mod findings;
mod fmt;
mod generate;
mod inputs;
mod layers;
mod matching;
mod output;
mod report;
mod setup;
mod stand_in;
mod status;
mod validate;
mod watch;
mod wells;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use pentaglot_core::limits;
use status::{Outcome, Status};

use crate::log;

/// Checks, formats, runs and draws plate scripts, RegTracks, NGLess, MPilot and checktestdata.
#[derive(Parser)]
#[command(name = "pentaglot", version, arg_required_else_help = true)]
struct Cli {
    /// The same as `pentaglot lsp`
    #[arg(long)]
    stdio: bool,
    /// Log what is read and what is slow, on standard error
    #[arg(long, global = true)]
    verbose: bool,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Serve an editor over the Language Server Protocol
    Lsp {
        /// Accepted because some editors pass it: standard input and output are always used
        #[arg(long)]
        stdio: bool,
    },
    /// Find the mistakes in files and folders
    Check(check::Arguments),
    /// Lay files out in the usual way
    Fmt(fmt::Arguments),
    /// Explain a diagnostic's code, or list them all
    Explain(explain::Arguments),
    /// Run a RegTracks pattern on a text
    Match(matching::Arguments),
    /// Run a checktestdata program on test data
    Validate(validate::Arguments),
    /// Print random data that a checktestdata program accepts
    Generate(generate::Arguments),
    /// Compute an MPilot model on its data, and print each result's figures
    Layers(layers::Arguments),
    /// Print what every well of a plate script holds, as CSV
    Wells(wells::Arguments),
    /// Print a picture of a file as SVG, or write it as SVG or PNG
    Draw(draw::Arguments),
    /// Make Helix or Neovim use Pentaglot
    Setup(setup::Arguments),
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

pub fn main() -> ExitCode {
    let work = || match stand_in::is_called() {
        true => stand_in::run(),
        false => run(Cli::parse()),
    };
    // The main thread's stack is small on Windows.
    let worker = std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(work);
    let outcome = match worker.map(std::thread::JoinHandle::join) {
        Ok(Ok(outcome)) => outcome,
        Ok(Err(_)) => Err("stopped by a fault in Pentaglot; please report it".to_owned()),
        Err(error) => Err(format!("cannot start a thread: {error}")),
    };
    let status = outcome.unwrap_or_else(|reason| output::refuse(&reason));
    ExitCode::from(status as u8)
}

fn run(cli: Cli) -> Outcome {
    let command = match (cli.command, cli.stdio) {
        (None, true) => Command::Lsp { stdio: true },
        (Some(command), false) => command,
        _ => return Err("give either a command or `--stdio`; `--help` lists them".to_owned()),
    };
    match command {
        Command::Lsp { .. } => log::to_editor(),
        _ if cli.verbose => log::to_terminal(),
        _ => {}
    }
    crate::heap::prepare();
    // A command may be run in a folder on the network.
    crate::files::paths::trust(&std::env::current_dir().unwrap_or_default());
    match command {
        Command::Lsp { .. } => match crate::lsp::serve() {
            Ok(was_shut_down) => Ok(if was_shut_down { Status::Success } else { Status::Negative }),
            Err(error) => Err(format!("cannot start the server: {error}")),
        },
        Command::Check(arguments) => check::run(arguments),
        Command::Fmt(arguments) => fmt::run(arguments),
        Command::Explain(arguments) => explain::run(arguments),
        Command::Match(arguments) => matching::run(arguments),
        Command::Validate(arguments) => validate::run(arguments),
        Command::Generate(arguments) => generate::run(arguments),
        Command::Layers(arguments) => layers::run(arguments),
        Command::Setup(arguments) => setup::run(arguments),
        Command::Wells(arguments) => wells::run(arguments),
        Command::Draw(arguments) => draw::run(arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "pentaglot", &mut script);
            output::print(script).map(|()| Status::Success)
        }
    }
}
