//! Building a tree-sitter grammar with this computer's C compiler.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

use super::embedded::HELIX_GRAMMARS;
use super::system::find_program;

const USUAL_NAMES: [&str; 3] = ["cc", "gcc", "clang"];
const LIBRARY: &str = "grammar.library";

/// The shared library of a language's grammar, or why there can be none.
pub fn build_grammar(language: &str) -> Result<Vec<u8>, String> {
    let (program, options) = find_compiler()?;
    let failed = |error: io::Error| format!("{} could not be used ({error})", program.display());
    let sources = unpack_sources().map_err(failed)?;
    let is_source = |name: &&str| name.starts_with(&format!("{language}/")) && name.ends_with(".c");
    let mut command = Command::new(&program);
    command.current_dir(&sources).args(options).args(["-shared", "-O2", "-I.", "-o", LIBRARY]);
    command.args(cfg!(unix).then_some("-fPIC"));
    command.args(HELIX_GRAMMARS.iter().map(|(name, _)| *name).filter(is_source));
    let ran = command.output().map_err(failed)?;
    if !ran.status.success() {
        let complaint = String::from_utf8_lossy(&ran.stderr);
        let cause = complaint.lines().find(|line| line.contains("error"));
        let cause = cause.or(complaint.lines().next()).map_or(ran.status.to_string(), Into::into);
        return Err(format!("{} failed ({cause})", program.display()));
    }
    fs::read(sources.path().join(LIBRARY)).map_err(failed)
}

/// `CC` may hold options too, as in `zig cc`.
fn find_compiler() -> Result<(PathBuf, Vec<String>), String> {
    let find = |name: &str| std::path::absolute(find_program(name)?).ok();
    let chosen = env::var("CC").unwrap_or_default();
    let mut words = chosen.split_whitespace();
    let Some(first) = words.next() else {
        let found = USUAL_NAMES.into_iter().find_map(find);
        return Ok((found.ok_or("this computer has no C compiler")?, Vec::new()));
    };
    let whole = find(&chosen).map(|program| (program, Vec::new()));
    whole
        .or_else(|| Some((find(first)?, words.map(str::to_owned).collect())))
        .ok_or_else(|| format!("CC names `{chosen}`, and this computer has no such C compiler"))
}

fn unpack_sources() -> io::Result<tempfile::TempDir> {
    let folder = tempfile::TempDir::with_prefix("pentaglot-")?;
    for (name, content) in HELIX_GRAMMARS {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder.path()))?;
        fs::write(path, content)?;
    }
    Ok(folder)
}
