//! Inventories and settings, as they change around an open script.

use serde_json::json;

use crate::project::{INVENTORIES, Project, codes};

const SCRIPT: &str = "V 1\nP 1\nA Dye 14 A 1 x\n";

#[test]
fn a_changed_inventory_is_seen_without_a_word_from_the_editor() {
    let project = Project::new(&[]);
    let (mut client, uri) = project.editor("week/a.plate", SCRIPT);
    assert_eq!(codes(&client.diagnostics(&uri, Some(1))), ["plate/no-inventory"]);
    project.write("units.csv", "x\n");
    project.write("reagents.csv", "Taq\n");
    while codes(&client.diagnostics(&uri, Some(1))) != ["plate/unknown-reagent"] {}
    project.write("reagents.csv", "Dye\n");
    while !client.diagnostics(&uri, Some(1)).is_empty() {}
}

#[test]
fn an_unsaved_inventory_lies_over_the_disk() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) = project.editor("a.plate", SCRIPT);
    assert_eq!(client.diagnostics(&uri, Some(1)).len(), 1);
    client.open(&project.uri("reagents.csv"), "csv", "Dye\n");
    assert_eq!(client.diagnostics(&uri, Some(1)).len(), 0);
    client.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": project.uri("reagents.csv") } }),
    );
    assert_eq!(client.diagnostics(&uri, Some(1)).len(), 1);
}

#[test]
fn the_settings_file_wins_over_the_editor_key_by_key() {
    let project = Project::new(&[("stock/list.csv", "Dye\n"), ("units.csv", "x\n")]);
    let mut client = project.bare_server();
    client.settings = json!({ "server": { "path": "" }, "plate": { "size": 96, "reagents": ["stock/list.csv"] } });
    client.initialize(project.root(), json!({ "workspace": { "configuration": true } }));
    let uri = project.uri("a.plate");
    client.open(&uri, "plate", SCRIPT);
    while codes(&client.diagnostics(&uri, Some(1))) != ["plate/off-plate"] {}
    project.write("pentaglot.toml", "[plate]\nsize = 384\n");
    assert_eq!(client.diagnostics(&uri, Some(1)).len(), 0);
    assert!(client.unread.iter().all(|message| message["method"] != "window/showMessage"));
}

#[test]
fn the_editors_settings_change_severities_and_their_faults_are_told() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) = project.editor("a.plate", SCRIPT);
    assert_eq!(client.diagnostics(&uri, Some(1))[0]["severity"], 1);
    let settings = json!({ "pentaglot": { "severity": { "plate/unknown-reagent": "hint" }, "plate": { "size": 7 } } });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
    assert_eq!(client.diagnostics(&uri, Some(1))[0]["severity"], 4);
    let shown = client.wait(|message| message["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().contains("`size`"));
}

#[test]
fn a_faulty_settings_file_has_diagnostics_of_its_own() {
    let project = Project::new(&[(
        "pentaglot.toml",
        "[plate]\nsise = 96\n[severity]\n\"plate/no-inventory\" = \"off\"\n",
    )]);
    let (mut client, uri) = project.editor("a.plate", SCRIPT);
    assert_eq!(client.diagnostics(&uri, Some(1)).len(), 0);
    let faults = client.diagnostics(&project.uri("pentaglot.toml"), None);
    assert_eq!(
        (codes(&faults), &faults[0]["range"]["start"]["line"]),
        (vec!["settings/unknown-key"], &json!(1))
    );
    project.write("pentaglot.toml", "[plate]\nsize = 96\n");
    assert_eq!(client.diagnostics(&project.uri("pentaglot.toml"), None).len(), 0);
}

#[cfg(unix)]
#[test]
fn a_device_a_pipe_or_a_loop_of_links_is_refused() {
    let project = Project::new(&[
        ("a.plate", SCRIPT),
        ("pentaglot.toml", "plate.reagents = ['/dev/zero', 'pipe', 'loop', 'huge']"),
    ]);
    assert!(
        std::process::Command::new("mkfifo").arg(project.path("pipe")).status().unwrap().success()
    );
    std::os::unix::fs::symlink("loop", project.path("loop")).unwrap();
    std::fs::File::create(project.path("huge")).unwrap().set_len(1 << 30).unwrap();
    let ran = project.run(&["check", "--format=concise", "a.plate"]);
    assert_eq!(
        (ran.status, ran.stdout.matches("plate/faulty-inventory").count()),
        (0, 4),
        "{ran:?}"
    );
}
