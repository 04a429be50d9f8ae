//! Code actions that reach beyond one fix.

use serde_json::{Value, json};

use crate::client::{Client, position};
use crate::project::{INVENTORIES, Project, capable, edited};

const SCRIPT: &str = "V 1\nP 1\nA Dye 1 A 1 x\n";

/// The action at `place` whose title starts with `title`.
pub fn action(client: &mut Client, uri: &str, place: (usize, usize), title: &str) -> Value {
    let range = json!({ "start": position(place), "end": position(place) });
    let actions = client.request(
        "textDocument/codeAction",
        json!({ "textDocument": { "uri": uri }, "range": range, "context": { "diagnostics": [] } }),
    );
    let found = actions
        .as_array()
        .unwrap()
        .iter()
        .find(|action| action["title"].as_str().unwrap().starts_with(title));
    found.unwrap_or_else(|| panic!("no `{title}` among {actions}")).clone()
}

#[test]
fn fix_all_reaches_faults_that_others_hid() {
    let text = "V 1\r\nP 1\r\na Taq 1 b .5 x\r\nA Watre 1 A 1 x\r\n";
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) = project.editor("a.plate", text);
    let edits = &action(&mut client, &uri, (0, 0), "Fix all")["edit"]["changes"][&uri];
    assert_eq!(edited(text, edits), "V 1\r\nP 1\r\nA Taq 1 B 0.5 x\r\nA Watre 1 A 1 x\r\n");
}

#[test]
fn a_reagent_is_appended_with_the_inventorys_line_ends() {
    let project = Project::new(&[("reagents.csv", "name,kind\r\nTaq,enzyme\r\n")]);
    let (mut client, uri) = project.editor("a.plate", SCRIPT);
    let edits = &action(&mut client, &uri, (2, 3), "Add `Dye`")["edit"]["changes"]
        [project.uri("reagents.csv")];
    assert_eq!(edited(&project.read("reagents.csv"), edits), "name,kind\r\nTaq,enzyme\r\nDye,\r\n");
}

#[test]
fn inventories_are_created_by_the_editor_if_it_can_and_else_by_the_server() {
    let project = Project::new(&[]);
    let mut capabilities = capable();
    capabilities["workspace"] =
        json!({ "workspaceEdit": { "documentChanges": true, "resourceOperations": ["create"] } });
    let (mut able, uri) = (project.server(capabilities), project.uri("a.plate"));
    able.open(&uri, "plate", SCRIPT);
    let changes = &action(&mut able, &uri, (0, 0), "Create")["edit"]["documentChanges"];
    assert_eq!(changes[0], json!({ "kind": "create", "uri": project.uri("reagents.csv") }));
    assert_eq!(changes[2]["edits"][0]["newText"], "name\nDye\n");

    let (mut unable, uri) = project.editor("a.plate", SCRIPT);
    let command = action(&mut unable, &uri, (0, 0), "Create")["command"].take();
    unable.request("workspace/executeCommand", command);
    assert_eq!(project.read("reagents.csv"), "name\nDye\n");
    while !unable.diagnostics(&uri, Some(1)).is_empty() {}
}

#[test]
fn an_editor_without_action_literals_gets_commands() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) =
        (project.server(json!({ "workspace": { "applyEdit": true } })), project.uri("a.plate"));
    client.open(&uri, "plate", "V 1\np 1\n");
    let command = action(&mut client, &uri, (1, 0), "Change to `P`");
    client.request("workspace/executeCommand", command);
    let applied = client.wait(|message| message["method"] == "workspace/applyEdit");
    assert_eq!(edited("V 1\np 1\n", &applied["params"]["edit"]["changes"][&uri]), "V 1\nP 1\n");
}

#[test]
fn the_picture_is_written_and_shown() {
    let project = Project::new(&[]);
    let (mut client, uri) = project.editor("a.plate", SCRIPT);
    let command = action(&mut client, &uri, (0, 0), "Show the picture")["command"].take();
    let path = client.request("workspace/executeCommand", command);
    let svg = std::fs::read_to_string(path.as_str().unwrap()).unwrap();
    std::fs::remove_file(path.as_str().unwrap()).unwrap();
    assert_eq!(
        client.request("pentaglot/picture", json!({ "textDocument": { "uri": uri } })),
        json!({ "svg": svg })
    );
    assert_eq!(
        client.wait(|message| message["method"] == "window/showDocument")["params"]["external"],
        true
    );
}
