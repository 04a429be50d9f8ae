//! Where programs and the user's folders are on this computer.

use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};

pub const NAME: &str = "pentaglot";

/// What an editor runs to start this very program: its name if that is enough, else its path.
pub fn own_command() -> Result<String, String> {
    let own = env::current_exe().map_err(|error| format!("cannot find its own file: {error}"))?;
    let is_own = |found: &PathBuf| found.canonicalize().ok() == own.canonicalize().ok();
    if find_program(NAME).filter(is_own).is_some_and(|found| !is_in_environment(&found)) {
        return Ok(NAME.to_owned());
    }
    let refusal = || format!("move it to a folder whose name is Unicode: {}", own.display());
    own.to_str().map(str::to_owned).ok_or_else(refusal)
}

/// A Python or Conda environment is on the PATH only while it is active.
fn is_in_environment(program: &Path) -> bool {
    let is_environment =
        |folder: &Path| ["pyvenv.cfg", "conda-meta"].iter().any(|mark| folder.join(mark).exists());
    program.ancestors().nth(2).is_some_and(is_environment)
}

/// The file that `command` starts. A bare name is never looked for in the current folder.
pub fn find_program(command: &str) -> Option<PathBuf> {
    let folders: Vec<PathBuf> = match command.contains(std::path::is_separator) {
        true => vec![PathBuf::new()],
        false => env::split_paths(&env::var_os("PATH")?).filter(|it| it.is_absolute()).collect(),
    };
    let names = [format!("{command}{EXE_SUFFIX}"), command.to_owned()];
    let paths = folders.iter().flat_map(|folder| names.iter().map(|name| folder.join(name)));
    paths.into_iter().find(|path| path.is_file())
}

/// The folder that an environment variable names. A relative one does not count.
pub fn folder_in(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).map(PathBuf::from).filter(|folder| folder.is_absolute())
}

pub fn in_home(folder: &str) -> Option<PathBuf> {
    env::home_dir().filter(|home| home.is_absolute()).map(|home| home.join(folder))
}
