//! `pentaglot setup`, in a home folder of its own. `tests/editors` tries the result in the editors.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use crate::project::{Project, Ran, pentaglot, repository, repository_file};

const PROGRAM: &str = env!("CARGO_BIN_EXE_pentaglot");
const HELIX: &str = if cfg!(windows) { "roaming/helix" } else { ".config/helix" };
const NEOVIM: &str = if cfg!(windows) { "local/nvim-data/site" } else { ".local/share/nvim/site" };

/// There is no C compiler, and Pentaglot is not on the PATH, unless `variables` say so.
fn setup_with(home: &Project, editor: &str, variables: &[(&str, &Path)]) -> Ran {
    let mut command = pentaglot(home.root());
    for variable in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "NVIM_APPNAME", "CC"] {
        command.env_remove(variable);
    }
    command.env("HOME", home.root()).env("PATH", home.path("bin"));
    command.env("APPDATA", home.path("roaming")).env("LOCALAPPDATA", home.path("local"));
    let output = command.envs(variables.iter().copied()).args(["setup", editor]).output().unwrap();
    Ran {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn setup(home: &Project, editor: &str) -> String {
    let ran = setup_with(home, editor, &[]);
    assert_eq!(ran.status, 0, "{ran:?}");
    ran.stdout
}

fn languages_file() -> String {
    format!("{HELIX}/languages.toml")
}

/// A `languages.toml` after two runs, of which the second must change nothing.
fn merged(before: &str) -> (String, Table) {
    let home = Project::new(&[(&languages_file(), before)]);
    setup(&home, "helix");
    assert!(setup(&home, "helix").contains("Nothing changed"));
    let text = home.read(&languages_file());
    let table: Table = text.trim_start_matches('\u{feff}').parse().unwrap();
    let ours: Table = repository_file("editors/helix/languages.toml").parse().unwrap();
    for wanted in ours["language"].as_array().unwrap() {
        let found = language(&table, wanted["name"].as_str().unwrap());
        assert!(wanted.as_table().unwrap().keys().all(|key| found.get(key).is_some()), "{text}");
    }
    (text, table)
}

fn language<'a>(table: &'a Table, name: &str) -> &'a Value {
    let languages = table["language"].as_array().unwrap().iter();
    let found: Vec<_> = languages.filter(|entry| entry["name"].as_str() == Some(name)).collect();
    assert_eq!(found.len(), 1, "{name} in {table}");
    found[0]
}

fn command(table: &Table) -> &str {
    table["language-server"]["pentaglot"]["command"].as_str().unwrap()
}

fn is_this_program(command: &str) -> bool {
    fs::canonicalize(command).unwrap() == fs::canonicalize(PROGRAM).unwrap()
}

fn files_under(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let entries = ignore::WalkBuilder::new(folder).standard_filters(false).build();
    let paths = entries.map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file());
    paths
        .map(|path| (path.strip_prefix(folder).unwrap().into(), fs::read(&path).unwrap()))
        .collect()
}

#[test]
fn every_file_is_installed_and_named_and_a_second_run_changes_nothing() {
    let queries = format!("{HELIX}/runtime/queries");
    for (editor, source, target) in
        [("helix", "editors/helix/queries", &*queries), ("neovim", "editors/neovim", NEOVIM)]
    {
        let home = Project::new(&[]);
        let said = setup(&home, editor);
        let installed = files_under(&home.path(target));
        for (name, content) in files_under(&repository().join(source)) {
            assert_eq!(installed.get(&name), Some(&content), "{name:?}");
            assert!(said.contains(&name.to_str().unwrap().replace('\\', "/")), "{said}");
        }
        let before = files_under(home.root());
        assert!(setup(&home, editor).contains("Nothing changed"));
        assert_eq!(files_under(home.root()), before);
    }
}

#[test]
fn without_a_compiler_helix_gets_the_server_and_is_told_of_the_colours() {
    let home = Project::new(&[]);
    let said = setup(&home, "helix");
    assert!(said.contains("no colours") && said.contains("no C compiler"), "{said}");
    assert!(is_this_program(command(&home.read(&languages_file()).parse().unwrap())));

    let said = setup_with(&home, "helix", &[("CC", Path::new(PROGRAM))]).stdout;
    assert!(said.contains("no colours") && said.contains("failed (error: "), "{said}");
}

/// Rust links with `cc` there, so it is present.
#[cfg(unix)]
#[test]
fn a_compiler_builds_each_grammar_once_and_spares_the_user_s_own() {
    let (own_library, own_queries) = (
        format!("{HELIX}/runtime/grammars/ngless.so"),
        format!("{HELIX}/runtime/queries/ngless/highlights.scm"),
    );
    let home = Project::new(&[(&own_library, "mine"), (&own_queries, "; mine")]);
    let path = PathBuf::from(std::env::var_os("PATH").unwrap());
    let said = setup_with(&home, "helix", &[("PATH", &path)]).stdout;
    assert!(!said.contains("no colours"), "{said}");
    for name in ["plate", "regtracks", "mpilot", "checktestdata"] {
        let library = fs::read(home.path(&format!("{HELIX}/runtime/grammars/{name}.so"))).unwrap();
        assert!(String::from_utf8_lossy(&library).contains(&format!("tree_sitter_{name}")));
    }
    assert_eq!(
        (home.read(&own_library), home.read(&own_queries)),
        ("mine".into(), "; mine".into())
    );
    let said = setup(&home, "helix");
    assert!(said.contains("Nothing changed") && !said.contains("no colours"), "{said}");
}

#[test]
fn the_user_s_languages_stay_as_they_were_written() {
    for before in [
        "# Only a comment",
        "[[language]]\nname  =  'rust' # mine\n\n[language-server.ra]\ncommand = 'ra'\n# the end\n",
        "\u{feff}[language-server]\r\nra = { command = 'ra' }\r\n",
        "language-server.ra.command = 'ra'\n",
    ] {
        let (text, _) = merged(before);
        assert!(text.starts_with(before), "{text}");
        assert_eq!(text.replace("\r\n", "").contains('\n'), !before.contains('\r'));
    }
}

#[test]
fn the_user_s_entry_for_a_language_is_completed() {
    for before in [
        "[[language]]\nname = 'plate'\nroots = ['lab'] # ours\nlanguage-servers = ['typos']\n",
        "language = [{ name = 'plate', roots = ['lab'], language-servers = ['typos'] }] # ours\n\
         language-server = { typos = { command = 'typos' } }\n",
    ] {
        let (text, table) = merged(before);
        let plate = language(&table, "plate");
        assert_eq!(plate["roots"], Value::from(vec!["lab"]));
        assert_eq!(plate["language-servers"], Value::from(vec!["typos", "pentaglot"]));
        assert!(text.contains("# ours") && is_this_program(command(&table)), "{text}");
    }
}

#[test]
fn settings_for_the_server_stay() {
    let (_, table) = merged("[language-server.pentaglot.config.plate]\nsize = 384\n");
    assert_eq!(table["language-server"]["pentaglot"]["config"]["plate"]["size"], 384.into());
    assert!(is_this_program(command(&table)));
}

#[test]
fn a_command_is_replaced_only_if_it_is_gone() {
    let own = std::env::current_exe().unwrap();
    let server =
        |command: &str| format!("[language-server.pentaglot]\ncommand = '{command}' # c\n");
    assert_eq!(Path::new(command(&merged(&server(own.to_str().unwrap())).1)), own);
    let (text, table) = merged(&server("moved/pentaglot"));
    assert!(is_this_program(command(&table)) && text.contains("# c"), "{text}");
}

#[test]
fn a_program_on_the_path_is_started_by_its_name() {
    let home = Project::new(&[]);
    let folder = fs::canonicalize(Path::new(PROGRAM).parent().unwrap()).unwrap();
    setup_with(&home, "helix", &[("PATH", &folder)]);
    assert_eq!(command(&home.read(&languages_file()).parse().unwrap()), "pentaglot");
}

#[test]
fn a_broken_languages_file_is_named_and_nothing_changes() {
    for before in ["[[language]\n", "language = 3\n", "language-server = 'x'\n"] {
        let home = Project::new(&[(&languages_file(), before)]);
        let ran = setup_with(&home, "helix", &[]);
        assert!(ran.status == 2 && ran.stderr.contains("languages.toml"), "{ran:?}");
        assert_eq!(files_under(home.root()).into_values().collect::<Vec<_>>(), [before.as_bytes()]);
    }
}

#[test]
fn an_earlier_version_s_files_are_renewed_and_changed_ones_are_kept() {
    // The checksum is that of "a".
    let record =
        ["lsp/pentaglot.lua", "ftplugin/plate.vim", "gone.lua", "changed.lua", "../out.lua"]
            .map(|name| format!("af63dc4c8601ec8c {name}\n"));
    let home = Project::new(&[(&format!("{NEOVIM}/.pentaglot-setup"), &record.concat())]);
    let file = |name: &str| format!("{NEOVIM}/{name}");
    let (renewed, kept) =
        (["lsp/pentaglot.lua", "gone.lua"], ["ftplugin/plate.vim", "changed.lua"]);
    renewed.iter().for_each(|name| home.write(&file(name), "a"));
    kept.iter().for_each(|name| home.write(&file(name), "mine"));
    home.write(&file("../out.lua"), "a");

    let said = setup(&home, "neovim");
    assert_eq!(home.read(&file(renewed[0])), repository_file("editors/neovim/lsp/pentaglot.lua"));
    assert!(!home.path(&file("gone.lua")).exists() && home.path(&file("../out.lua")).exists());
    assert!(kept.iter().all(|name| home.read(&file(name)) == "mine"));
    assert!(said.contains("removed gone.lua") && said.contains("Your own ftplugin/plate.vim"));
}

#[test]
fn neovim_s_variables_choose_its_folder() {
    let home = Project::new(&[]);
    let variables = [("XDG_DATA_HOME", &*home.path("data")), ("NVIM_APPNAME", Path::new("work"))];
    setup_with(&home, "neovim", &variables);
    let site = if cfg!(windows) { "data/work-data/site" } else { "data/work/site" };
    let switch = home.read(&format!("{site}/plugin/pentaglot-setup.lua"));
    assert!(switch.contains("vim.lsp.enable('pentaglot')"), "{switch}");
}
