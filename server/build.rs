//! Lists the files that `pentaglot setup` installs, so that the binary carries whole folders.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// Each is a folder of `editors`, and becomes a slice of names and contents.
const FOLDERS: [&str; 3] = ["helix/grammars", "helix/queries", "neovim"];

fn main() -> io::Result<()> {
    let variable = |name| PathBuf::from(env::var_os(name).expect("Cargo sets it"));
    let editors = variable("CARGO_MANIFEST_DIR").join("../editors");
    for folder in FOLDERS {
        println!("cargo::rerun-if-changed=../editors/{folder}");
        let entry = |name: &String| {
            let path = format!("/../editors/{folder}/{name}");
            format!(
                "({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n"
            )
        };
        let entries: String = files_under(&editors.join(folder))?.iter().map(entry).collect();
        let list = variable("OUT_DIR").join(folder.replace('/', "_")).with_extension("rs");
        fs::write(list, format!("&[\n{entries}]"))?;
    }
    Ok(())
}

/// In order, with `/` on every system, and without hidden files.
fn files_under(folder: &Path) -> io::Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') {
            continue;
        }
        if entry.path().is_dir() {
            files.extend(files_under(&entry.path())?.iter().map(|file| format!("{name}/{file}")));
        } else {
            files.push(name);
        }
    }
    files.sort();
    Ok(files)
}
