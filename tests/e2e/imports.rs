//! No two source files import each other, directly or through others.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::project::repository;

/// The paths that each file of a crate names, by the file's own module path. All start at the root.
type Imports = BTreeMap<String, Vec<Import>>;

struct Import {
    path: String,
    /// `pub use`, which passes an item on and does not depend on it.
    is_export: bool,
}

/// `a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`.
fn expand(tree: &str) -> Vec<String> {
    let (mut prefixes, mut current, mut paths) = (vec![String::new()], String::new(), Vec::new());
    for character in tree.chars().chain([',']) {
        let whole =
            || prefixes.last().unwrap().clone() + current.split_whitespace().next().unwrap_or("");
        match character {
            '{' => prefixes.push(whole()),
            ',' | '}' if !current.trim().is_empty() => paths.push(whole().replace("::self", "")),
            ',' | '}' => {}
            _ => {
                current.push(character);
                continue;
            }
        }
        current.clear();
        if character == '}' {
            prefixes.pop();
        }
    }
    paths
}

fn from_root(module: &str, path: &str) -> String {
    match path.split_once("::") {
        Some(("crate", _)) => path.to_owned(),
        Some(("super", rest)) => from_root(module.rsplit_once("::").unwrap().0, rest),
        Some(("self", rest)) => from_root(module, rest),
        _ => format!("{module}::{path}"),
    }
}

fn read(source: &Path) -> Imports {
    let files = ignore::Walk::new(source).map(|entry| entry.unwrap().into_path());
    let scripts = files
        .filter(|path| path.extension().is_some_and(|it| it == "rs") && !path.ends_with("main.rs"));
    let of_file = |path: &Path| {
        let name = path.strip_prefix(source).unwrap().with_extension("");
        let parts = name
            .iter()
            .map(|part| part.to_str().unwrap())
            .filter(|part| !["mod", "lib"].contains(part));
        let module = ["crate"].into_iter().chain(parts).collect::<Vec<_>>().join("::");
        let text = fs::read_to_string(path).unwrap();
        let code = text.split("#[cfg(test)]").next().unwrap();
        let mut imports = Vec::new();
        for (start, is_export) in [
            ("\nuse ", false),
            ("\npub use ", true),
            ("\npub(crate) use ", true),
            ("\npub(super) use ", true),
        ] {
            let paths =
                code.split(start).skip(1).flat_map(|rest| expand(rest.split(';').next().unwrap()));
            imports.extend(paths.map(|path| Import { path: from_root(&module, &path), is_export }));
        }
        (module, imports)
    };
    scripts.map(|path| of_file(&path)).collect()
}

/// The file that defines `path`.
fn home<'a>(files: &'a Imports, path: &str) -> &'a str {
    let holds = |module: &str| path == module || path.starts_with(&format!("{module}::"));
    let (module, imports) = files.iter().rfind(|(module, _)| holds(module)).unwrap();
    let name = format!("::{}", path[module.len()..].split("::").nth(1).unwrap_or("self"));
    let passed_on =
        imports.iter().find(|import| import.path.ends_with(&name) && import.path != path);
    passed_on.map_or(module, |import| home(files, &import.path))
}

fn in_circles(files: &Imports) -> Vec<String> {
    let needs = |module: &str| -> BTreeSet<&str> {
        let used = files[module].iter().filter(|import| !import.is_export);
        used.map(|import| home(files, &import.path)).filter(|&found| found != module).collect()
    };
    let mut left: BTreeMap<&str, BTreeSet<&str>> =
        files.keys().map(|module| (module.as_str(), needs(module))).collect();
    for _ in 0..files.len() {
        let before = left.clone();
        left.retain(|module, needed| {
            needed.retain(|other| before.contains_key(other));
            !needed.is_empty() && before.values().any(|needed| needed.contains(module))
        });
    }
    left.iter().map(|(module, needed)| format!("{module} imports {needed:?}")).collect()
}

#[test]
fn a_circle_is_found_through_an_export() {
    let import = |path: &str, is_export| Import { path: path.to_owned(), is_export };
    let files = Imports::from([
        ("crate".to_owned(), vec![import("crate::a::A", true)]),
        (
            "crate::a".to_owned(),
            vec![import(&from_root("crate::a", &expand("super::{b::{self}}")[0]), false)],
        ),
        ("crate::b".to_owned(), vec![import("crate::A", false)]),
    ]);
    assert_eq!(in_circles(&files).len(), 2);
}

#[test]
fn no_files_import_each_other() {
    let crates =
        fs::read_dir(repository().join("grammars")).unwrap().map(|entry| entry.unwrap().path());
    let mut circles = Vec::new();
    for folder in crates.chain([repository().join("server")]) {
        circles.extend(
            in_circles(&read(&folder.join("src")))
                .into_iter()
                .map(|line| format!("{}: {line}", folder.display())),
        );
    }
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}
