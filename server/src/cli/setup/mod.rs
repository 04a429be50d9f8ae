//! `pentaglot setup`

mod compiler;
mod embedded;
mod folder;
mod helix;
mod helix_languages;
mod neovim;
mod system;

use std::path::PathBuf;

use super::output;
use super::status::{Outcome, Status};
use folder::Folder;

#[derive(clap::Args)]
pub struct Arguments {
    editor: Editor,
    /// Helix's configuration folder, or a folder on Neovim's 'runtimepath', if not the usual one
    #[arg(long)]
    folder: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Editor {
    #[value(alias = "hx")]
    Helix,
    #[value(alias = "nvim")]
    Neovim,
}

pub fn run(arguments: Arguments) -> Outcome {
    let (name, usual_root) = match arguments.editor {
        Editor::Helix => ("Helix", helix::usual_folder()),
        Editor::Neovim => ("Neovim", neovim::usual_folder()),
    };
    let no_home = || format!("cannot find your home folder: give {name}'s with `--folder`");
    let root = arguments.folder.or(usual_root).ok_or_else(no_home)?;
    let command = system::own_command()?;
    let mut folder = Folder::open(&root)?;
    let installed = match arguments.editor {
        Editor::Helix => helix::install(&mut folder, &command),
        Editor::Neovim => neovim::install(&mut folder, &command),
    };
    let finished = installed.and_then(|()| folder.remove_outdated());
    // What was done before a failure is recorded and told too.
    let recorded = folder.save_record();
    if !folder.changes().is_empty() {
        let changes: String = folder.changes().iter().map(|line| format!("  {line}\n")).collect();
        output::print(format!("In {}:\n{changes}", root.display()))?;
    }
    finished.and(recorded)?;
    let summary = match folder.changes() {
        [] => format!("{name} is set up already, in {}. Nothing changed.\n", root.display()),
        _ => format!("{name} is set up. Restart it if it is open.\n"),
    };
    let notes: String = folder.notes().iter().map(|note| format!("{note}\n")).collect();
    output::print(summary + &notes).map(|()| Status::Success)
}
