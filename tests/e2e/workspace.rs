//! The workspace's unopened files, and its folders' settings.

use serde_json::{Value, json};

use crate::client::Client;
use crate::project::{INVENTORIES, Project, capable, codes};

const SCRIPT: &str = "V 1\nP 1\nA Taq 14 A 1 x\n";

fn current(client: &mut Client, uri: &str) -> Vec<String> {
    let report =
        client.request("textDocument/diagnostic", json!({ "textDocument": { "uri": uri } }));
    codes(report["items"].as_array().unwrap()).into_iter().map(str::to_owned).collect()
}

fn small_plates() -> Value {
    json!({ "plate": { "size": 24 } })
}

#[test]
fn a_broken_file_is_shown_unopened_until_it_or_its_inventory_is_mended() {
    let project = Project::new(&INVENTORIES);
    project.write("week/a.plate", "V 1\nP 1\nA Dye 1 A 1 x\n");
    let (mut client, uri) = (project.server(capable()), project.uri("week/a.plate"));
    assert_eq!(codes(&client.diagnostics(&uri, None)), ["plate/unknown-reagent"]);
    project.write("reagents.csv", "Dye\n");
    assert_eq!(client.diagnostics(&uri, None).len(), 0);
}

#[test]
fn an_editor_that_pulls_loses_the_pushed_problems_when_it_opens_the_file() {
    let project = Project::new(&[("a.ctd", "INT(")]);
    let (mut client, uri) =
        (project.server(json!({ "textDocument": { "diagnostic": {} } })), project.uri("a.ctd"));
    assert_eq!(client.diagnostics(&uri, None).len(), 1);
    client.open(&uri, "", "INT(");
    assert_eq!(client.diagnostics(&uri, None).len(), 0);
}

#[test]
fn symbols_follow_the_files_on_the_disk() {
    let project = Project::new(&[("a.track", "@vowel\na\n")]);
    let mut client = project.server(capable());
    let mut names = || {
        client
            .request("workspace/symbol", json!({ "query": "vw" }))
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["name"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(names(), ["vowel"]);
    project.write("a.track", "@vowels\na\n");
    assert_eq!(names(), ["vowels"]);
    std::fs::remove_file(project.path("a.track")).unwrap();
    assert_eq!(names(), [Value::Null; 0]);
}

#[test]
fn settings_that_are_not_ours_change_nothing() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) = project.editor("a.plate", SCRIPT);
    for settings in [
        json!({ "pentaglot": small_plates() }),
        json!({}),
        json!({ "python": { "x": 1 } }),
        Value::Null,
    ] {
        client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
        assert_eq!(current(&mut client, &uri), ["plate/off-plate"]);
    }
    assert!(client.unread.iter().all(|message| message["method"] != "window/showMessage"));
}

#[test]
fn each_folder_has_its_own_settings_and_a_null_reply_removes_them() {
    let project = Project::new(&INVENTORIES);
    let mut client = project.bare_server();
    client.folder_settings = json!({ project.uri("small"): small_plates() });
    let folders = ["large", "small"].map(|name| json!({ "uri": project.uri(name), "name": name }));
    client.request("initialize", json!({ "capabilities": { "workspace": { "configuration": true } }, "workspaceFolders": folders }));
    client.notify("initialized", json!({}));
    let [large, small] = ["large/a.plate", "small/a.plate"].map(|name| project.uri(name));
    let script = "V 1\nP 1\nA Taq 9 A 1 x\n";
    client.open(&large, "", script);
    client.open(&small, "", script);
    while codes(&client.diagnostics(&small, Some(1))) != ["plate/off-plate"] {}
    assert_eq!(current(&mut client, &large), [""; 0]);
    client.folder_settings = Value::Null;
    client.notify("workspace/didChangeConfiguration", json!({ "settings": null }));
    while !client.diagnostics(&small, Some(1)).is_empty() {}
}

#[test]
fn a_saved_buffer_does_not_outlive_its_file() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) = project.editor("a.plate", "V 1\nP 1\nA Dye 1 A 1 x\n");
    client.open(&project.uri("reagents.csv"), "csv", "Dye\n");
    assert_eq!(current(&mut client, &uri), [""; 0]);
    std::fs::remove_file(project.path("reagents.csv")).unwrap();
    while codes(&client.diagnostics(&uri, Some(1))) != ["plate/no-inventory"] {}
}
