//! Windows signs in to any server that a path names, so opening a script must not follow one.
//!
//! The share is this computer's own drive. Its table lacks the column that the model reads, so a
//! diagnostic that names the column shows that the table was read.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::project::Project;

const TABLE: (&str, &str) = ("sites.csv", "Elevation\r\n1\r\n2\r\n");

/// Not a project's folder, whose accent MPilot would misread in a path.
fn folder_with_table() -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join(TABLE.0), TABLE.1).unwrap();
    folder
}

fn shared(local: &Path) -> String {
    let path = format!(r"\\localhost\{}", local.to_str().unwrap().replacen(':', "$", 1));
    assert!(fs::exists(&path).unwrap(), "{path} must lead to {local:?}");
    path
}

fn model(table: &str) -> String {
    let table = table.replace('\\', r"\\");
    format!("height = EEMSRead(InFileName = \"{table}\", InFieldName = Elevatoin)\r\n")
}

fn shows_the_table(said: &str) -> bool {
    said.contains("`Elevation`")
}

#[test]
fn a_network_path_in_a_script_is_not_followed() {
    let (project, data) = (Project::new(&[]), folder_with_table());
    let table = data.path().join(TABLE.0);
    project.write("local.mpt", model(table.to_str().unwrap()));
    assert!(shows_the_table(&project.run(&["check", "local.mpt"]).stdout));

    let path = shared(&table);
    for path in [path.replace('\\', "/"), format!(r"\\?\UNC{}", &path[1..]), path] {
        project.write("remote.mpt", model(&path));
        let ran = project.run(&["check", "remote.mpt"]);
        assert!(ran.status == 0 && !shows_the_table(&ran.stdout), "{path}: {ran:?}");

        let (mut client, uri) = project.editor("remote.mpt", &model(&path));
        let said = format!("{:?}", client.diagnostics(&uri, Some(1)));
        assert!(!shows_the_table(&said), "{path}: {said}");
    }
}

#[test]
fn a_network_folder_is_not_listed_for_completion() {
    let (project, data) = (Project::new(&[]), folder_with_table());
    let offers_the_table = |folder: &str| {
        let typed = format!("height = EEMSRead(InFileName = \"{}/", folder.replace('\\', "/"));
        let (mut client, uri) = project.editor("a.mpt", &format!("{typed}\")"));
        let cursor = (0, typed.encode_utf16().count());
        client.request_at("textDocument/completion", &uri, cursor).to_string().contains(TABLE.0)
    };
    assert!(offers_the_table(data.path().to_str().unwrap()));
    assert!(!offers_the_table(&shared(data.path())));
}

#[test]
fn a_script_that_lies_on_a_share_reads_the_files_beside_it() {
    let project = Project::new(&[TABLE, ("a.mpt", &model(TABLE.0))]);
    let ran = project.run(&["check", &shared(&project.path("a.mpt"))]);
    assert!(shows_the_table(&ran.stdout), "{ran:?}");
}
