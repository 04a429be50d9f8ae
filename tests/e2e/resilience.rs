//! Editors that are unusual, out of order or gone.

use std::io::Write;

use serde_json::{Value, json};

use crate::client::Client;
use crate::project::{INVENTORIES, Project, capable, codes};

fn plates(client: &mut Client, uri: &str) -> Vec<String> {
    let symbols =
        client.request("textDocument/documentSymbol", json!({ "textDocument": { "uri": uri } }));
    symbols
        .as_array()
        .into_iter()
        .flatten()
        .map(|symbol| symbol["name"].as_str().unwrap().to_owned())
        .collect()
}

/// The header alone decides, so the test need not send 65 MiB.
fn send_as_too_long(client: &mut Client, body: &str) {
    write!(client.process.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", 70 << 20)
        .unwrap();
}

#[test]
fn changes_in_any_order_give_the_text_that_was_typed() {
    let keys = ["P", " ", "1", "2", "3"];
    let (mut client, uri) = Project::new(&[]).editor("a.plate", "");
    for order in [[0, 2, 1, 3, 4], [4, 3, 2, 1, 0], [1, 0, 4, 2, 3]] {
        client.open(&uri, "plate", "V 1\n");
        for key in order {
            client.edit(&uri, 2 + 3 * key as i64, [(1, key); 2], keys[key]);
        }
        assert_eq!(plates(&mut client, &uri), ["Plate 123"]);
    }
}

#[test]
fn a_change_past_the_limit_is_told_of_and_its_undo_or_a_save_recovers() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) = project.editor("a.plate", "V 1\nP 1\nP 2\n");
    let length = 100_000;
    let change = r#"{"range":{"start":{"line":2,"character":0},"end":{"line":2,"character":0}},"text":"\nPASTE"}"#;
    let change = change.replace("PASTE", &"x".repeat(length));
    let paste = |version| {
        format!(
            r#"{{"jsonrpc":"2.0","params":{{"contentChanges":[{change}],"textDocument":{{"uri":"{uri}","version":{version}}}}},"method":"textDocument/didChange"}}"#
        )
    };
    send_as_too_long(&mut client, &paste(2));
    assert_eq!(codes(&client.diagnostics(&uri, Some(2))), ["pentaglot/file-too-large"]);
    client.wait(|message| message["method"] == "window/showMessage");
    client.edit(&uri, 3, [(2, 0), (3, length)], "");
    assert_eq!(plates(&mut client, &uri), ["Plate 1", "Plate 2"]);

    send_as_too_long(&mut client, &paste(4));
    client.edit(&uri, 5, [(3, 0), (3, 5)], "");
    assert_eq!(plates(&mut client, &uri), [""; 0]);
    project.write("a.plate", "V 1\nP 7\n");
    client.notify("textDocument/didSave", json!({ "textDocument": { "uri": uri } }));
    assert_eq!(plates(&mut client, &uri), ["Plate 7"]);
}

#[test]
fn any_valid_initialize_is_taken_and_every_request_is_answered() {
    let mut client = Project::new(&[]).bare_server();
    let mut capabilities = capable();
    capabilities["textDocument"]["semanticTokens"] = json!({ "requests": { "range": {} }, "tokenTypes": [], "tokenModifiers": [], "formats": [] });
    capabilities["textDocument"]["foldingRange"] =
        json!({ "foldingRangeKind": { "valueSet": ["own"] } });
    let (root, uri) = ("file://srv%40SSL/x", "file://srv%40SSL/x/a.plate");
    let params = json!({ "capabilities": capabilities, "rootUri": root, "workspaceFolders": [{ "uri": root, "name": "x" }], "trace": "compact" });
    // Windows would contact that computer.
    if cfg!(unix) {
        client.request("initialize", params);
        client.open(uri, "", "V 1\nP 1\n");
        assert_eq!(codes(&client.diagnostics(uri, Some(1))), ["plate/no-inventory"]);
    } else {
        client.request("initialize", json!({ "capabilities": params["capabilities"] }));
    }
    let unknown = client.ask("$/unknown", Value::Null);
    assert_eq!(client.response(unknown)["error"]["code"], -32601);
}

#[test]
fn the_server_ends_with_its_editor() {
    let project = Project::new(&[]);
    let (editor, mut client) = (project.bare_server(), project.bare_server());
    client.request("initialize", json!({ "capabilities": {}, "processId": editor.process.id() }));
    let _input = client.process.stdin.take();
    drop(editor);
    assert_eq!(client.process.wait().unwrap().code(), Some(1));
}

#[test]
fn pictures_that_wait_hold_up_no_answer_and_can_be_cancelled() {
    let step = |at: usize| {
        format!("a{at} = Sum(InFieldNames = [a{}, a{}])\n", at - 1, at.saturating_sub(3))
    };
    let model: String = ["a0 = EEMSRead(InFileName = a.csv, InFieldName = x)\n".to_owned()]
        .into_iter()
        .chain((1..300).map(step))
        .collect();
    let (mut client, uri) = Project::new(&[]).editor("a.mpt", &model);
    let document = json!({ "textDocument": { "uri": uri } });
    let pictures: Vec<i64> =
        (0..12).map(|_| client.ask("pentaglot/picture", document.clone())).collect();
    pictures.iter().for_each(|id| client.notify("$/cancelRequest", json!({ "id": id })));
    assert!(client.request_at("textDocument/hover", &uri, (0, 1)).is_object());
    assert_eq!(client.response(pictures[11])["error"]["code"], -32800);
    assert!(client.request("pentaglot/picture", document)["svg"].is_string());
}
