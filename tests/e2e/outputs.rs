//! What a command writes, and what it must leave alone.

use std::fs;

use serde_json::{Value, json};

use crate::actions::action;
use crate::project::{INVENTORIES, Project};

const SCRIPT: &str = "V 1\n# <svg>\nP 1\nA Taq 1 A 1 x\n";

#[test]
fn a_picture_replaces_only_a_picture() {
    let project = Project::new(&[INVENTORIES[0], ("a.plate", SCRIPT), ("b.plate", SCRIPT)]);
    fs::hard_link(project.path("a.plate"), project.path("twin.svg")).unwrap();
    for name in ["reagents.csv", "a.plate", "b.plate", "twin.svg"] {
        let before = project.read(name);
        let ran = project.run(&["draw", "a.plate", "-o", name]);
        assert!(ran.status == 2 && ran.stderr.contains("not a picture"), "{ran:?}");
        assert_eq!(project.read(name), before);
    }
    project.write("old.svg", "<?xml version=\"1.0\"?>\n<svg/>");
    assert_eq!(project.run(&["draw", "a.plate", "-o", "old.svg"]).status, 0);
    assert!(project.read("old.svg").contains("Taq"));
}

#[test]
fn formatting_cuts_no_character_of_another_code_page() {
    let project = Project::new(&[]);
    // UTF-8's `à` with a stray `µ`, and Shift-JIS's first kana: each ends in the byte A0.
    for comment in [&b"# \xB5 voil\xC3\xA0"[..], b"# \x82\xA0"] {
        for (name, code) in [
            ("a.plate", "V 1"),
            ("a.track", "@ab\nb, c"),
            ("a.ngl", "ngless \"1.6\""),
            ("a.ctd", "SPACE"),
        ] {
            project.write(name, [comment, b"  \n", code.as_bytes(), b"\n"].concat());
            assert_eq!(project.run(&["fmt", name]).status, 0, "{name}");
            assert!(
                fs::read(project.path(name)).unwrap().starts_with(&[comment, b"\n"].concat()),
                "{name}"
            );
        }
    }
}

#[test]
fn a_fix_cuts_no_character_either() {
    let project = Project::new(&[]);
    let text = b"V 1\n# \xB5\nP 1\nA voil\xC3\xA0 1 a 1 x\n";
    project.write("a.plate", text);
    project.run(&["check", "--fix"]);
    assert!(
        fs::read(project.path("a.plate")).unwrap().windows(2).any(|pair| pair == "à".as_bytes())
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_leaves_the_old_file_and_no_other() {
    let project = Project::new(&[("a.plate", SCRIPT), ("a.svg", "<svg/>"), ("b.svg", "<svg/>")]);
    fs::hard_link(project.path("b.svg"), project.path("twin")).unwrap();
    for (picture, signal) in [("a.svg", ""), ("b.svg", "trap '' XFSZ;"), ("new.svg", "")] {
        let script =
            format!("{signal} ulimit -c 0; ulimit -f 1; exec \"$0\" draw a.plate -o {picture}");
        let mut shell = std::process::Command::new("sh");
        let ran = shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_pentaglot")])
            .current_dir(project.root())
            .output();
        assert!(!ran.unwrap().status.success());
    }
    assert_eq!([project.read("a.svg"), project.read("b.svg")], ["<svg/>"; 2]);
    assert_eq!(fs::read_dir(project.root()).unwrap().count(), 4);
}

#[cfg(target_os = "linux")]
#[test]
fn attributes_stay_and_the_folder_need_not_be_writable() {
    use std::os::unix::fs::PermissionsExt;
    let project = Project::new(&[("a.plate", "V  1\n"), ("locked/b.plate", "V  1\n")]);
    // Some file systems have none.
    let tag = xattr::set(project.path("a.plate"), "user.lab", b"7").ok().map(|()| b"7".to_vec());
    let allow = |mode| {
        fs::set_permissions(project.path("locked"), fs::Permissions::from_mode(mode)).unwrap()
    };
    allow(0o555);
    let ran = project.run(&["fmt"]);
    allow(0o755);
    assert_eq!(
        (ran.status, project.read("a.plate"), project.read("locked/b.plate")),
        (0, "V 1\n".into(), "V 1\n".into())
    );
    assert_eq!(xattr::get(project.path("a.plate"), "user.lab").ok().flatten(), tag);
}

#[test]
fn helix_gets_a_row_added_once_however_often_it_asks() {
    let project = Project::new(&[("units.csv", "x\n")]);
    project.write("reagents.csv", b"name\r\n\xB5Dye\r\n");
    let (mut client, uri) = (project.bare_server(), project.uri("a.plate"));
    let capabilities = crate::project::capable();
    client.request(
        "initialize",
        json!({ "capabilities": capabilities, "clientInfo": { "name": "helix" } }),
    );
    client.open(&uri, "plate", SCRIPT);
    let command = action(&mut client, &uri, (3, 3), "Add `Taq`")["command"].take();
    client.request("workspace/executeCommand", command.clone());
    client.request("workspace/executeCommand", command);
    assert_eq!(fs::read(project.path("reagents.csv")).unwrap(), b"name\r\n\xB5Dye\r\nTaq\r\n");
}

#[test]
fn edits_are_in_order_and_never_touch() {
    let project = Project::new(&[("a.csv", "x\n1\n")]);
    let (mut client, uri) = project.editor("a.eem", "READ(InFileName = a.csv, InFieldName = x)\n");
    let edits = action(&mut client, &uri, (0, 0), "Convert")["edit"]["changes"][&uri].take();
    let place = |at: &Value| (at["line"].as_u64(), at["character"].as_u64());
    assert!(
        edits
            .as_array()
            .unwrap()
            .is_sorted_by(|a, b| place(&a["range"]["end"]) < place(&b["range"]["start"]))
    );
    assert!(edits[0]["newText"].as_str().unwrap().starts_with("x = EEMSRead"), "{edits}");
}

#[test]
fn an_explanation_is_shown_from_a_file_that_goes_with_the_server() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) = project.editor("a.plate", "V 1\nP 1\nA Tak 1 A 1 x\n");
    let command =
        action(&mut client, &uri, (2, 3), "Explain plate/unknown-reagent")["command"].take();
    let path = client.request("workspace/executeCommand", command);
    let shown = fs::read_to_string(path.as_str().unwrap()).unwrap();
    assert!(shown.contains("Repaired"));
    assert_eq!(
        client.request("pentaglot/explain", json!({ "code": "plate/unknown-reagent" }))["markdown"],
        shown
    );
    client.notify("exit", Value::Null);
    client.process.wait().unwrap();
    assert!(!fs::exists(path.as_str().unwrap()).unwrap());
}
