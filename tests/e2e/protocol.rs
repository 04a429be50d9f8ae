//! The server's life, the order of messages, positions, and input that is broken.

use serde_json::{Value, json};

use crate::client::{Client, position};
use crate::project::{INVENTORIES, Project, capable, codes, pentaglot};

const FAULTY: &str = "V 1\nP 1\nA Tak 1 A 1 x\n";

#[test]
fn exit_ends_the_process_while_its_input_is_open() {
    let project = Project::new(&[]);
    for (arguments, shuts_down, status) in
        [(&["lsp"][..], true, 0), (&["--stdio"], false, 1), (&["lsp", "--stdio"], true, 0)]
    {
        let mut client = Client::spawn(
            pentaglot(project.root()).args(arguments).stderr(std::process::Stdio::null()),
        );
        client.initialize(project.root(), json!({}));
        if shuts_down {
            assert_eq!(client.request("shutdown", Value::Null), Value::Null);
        }
        client.notify("exit", Value::Null);
        // `wait` would close the input.
        let _input = client.process.stdin.take();
        assert_eq!(client.process.wait().unwrap().code(), Some(status));
    }
}

#[test]
fn a_broken_frame_is_refused_and_the_server_goes_on() {
    let project = Project::new(&INVENTORIES);
    let mut client = project.server(capable());
    for (body, code) in
        [("{nope", -32700), (&"[".repeat(100_000), -32700), ("[1]", -32600), ("{\"id\":9}", -32600)]
    {
        client.send_frame(body);
        assert_eq!(client.wait(|message| message.get("error").is_some())["error"]["code"], code);
    }
    client.open(&project.uri("a.plate"), "plate", FAULTY);
    assert_eq!(
        codes(&client.diagnostics(&project.uri("a.plate"), Some(1))),
        ["plate/unknown-reagent"]
    );
}

#[test]
fn half_a_surrogate_pair_keeps_positions_right() {
    let mut client = Project::new(&[]).server(capable());
    let document =
        r#"{"uri":"untitled:1","languageId":"plate","version":1,"text":"V 1\nP 1\nA \ud800 x"}"#;
    client.send_frame(&format!(r#"{{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{{"textDocument":{document}}}}}"#));
    assert_eq!(client.diagnostics("untitled:1", Some(1))[1]["range"]["start"], position((2, 4)));
}

#[test]
fn columns_count_the_unit_that_was_agreed() {
    let project = Project::new(&[]);
    for (encoding, column) in [("utf-8", 9), ("utf-16", 6), ("utf-32", 5)] {
        let mut client = project.bare_server();
        let offered = client
            .initialize(project.root(), json!({ "general": { "positionEncodings": [encoding] } }));
        assert_eq!(offered["positionEncoding"], encoding);
        client.open("untitled:1", "plate", "V 1\r\nP 1\rA é𝄞 x A 1 x");
        assert_eq!(
            client.diagnostics("untitled:1", Some(1))[1]["range"]["start"],
            position((2, column))
        );
        client.edit("untitled:1", 2, [(2, column), (2, column + 1)], "7");
        assert_eq!(codes(&client.diagnostics("untitled:1", Some(2))), ["plate/no-inventory"]);
    }
}

#[test]
fn a_burst_of_edits_and_requests_keeps_its_order() {
    let (mut client, uri) = Project::new(&[]).editor("a.plate", "V 1\n");
    let mut asked = Vec::new();
    for plate in 1..=300 {
        client.edit(&uri, plate as i64 + 1, [(plate, 0); 2], &format!("P {plate}\n"));
        asked.push(
            client.ask("textDocument/documentSymbol", json!({ "textDocument": { "uri": uri } })),
        );
    }
    for (plates, id) in (1..).zip(asked) {
        let symbols = client.response(id)["result"].take();
        assert_eq!(symbols[plates - 1]["name"], format!("Plate {plates}"));
        assert_eq!(symbols[plates], Value::Null);
    }
}

#[test]
fn a_request_is_cancelled_among_many_that_wait() {
    let project = Project::new(&[]);
    let mut client = project.server(capable());
    let plates: String = (1..50_000).map(|plate| format!("P {plate}\n")).collect();
    client.open("untitled:1", "plate", &format!("V 1\n{plates}"));
    let params = json!({ "textDocument": { "uri": "untitled:1" }, "position": position((0, 0)) });
    let asked: Vec<i64> =
        (0..20).map(|_| client.ask("textDocument/hover", params.clone())).collect();
    client.notify("$/cancelRequest", json!({ "id": asked[19] }));
    assert_eq!(client.response(asked[19])["error"]["code"], -32800);
    assert!(client.response(asked[18])["result"].is_object());
}

#[test]
fn diagnostics_come_on_save_and_go_on_close() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) = project.editor("A.PLATE", FAULTY);
    assert_eq!(client.diagnostics(&uri, Some(1)).len(), 1);
    client.notify("textDocument/didSave", json!({ "textDocument": { "uri": uri } }));
    assert_eq!(client.diagnostics(&uri, Some(1)).len(), 1);
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    assert_eq!(client.diagnostics(&uri, None).len(), 0);
    assert_eq!(client.request_at("textDocument/hover", &uri, (0, 0)), Value::Null);
}

#[test]
fn a_file_is_one_document_whatever_its_uri_and_is_answered_as_it_was_named() {
    let project = Project::new(&INVENTORIES);
    let mut client = project.server(capable());
    client.open("file:///c%3A/lab notes/é.plate", "plate", "V 1\n");
    client.edit("file:///C:/lab%20notes/%C3%A9.plate", 2, [(0, 2), (0, 3)], "2");
    assert!(
        codes(&client.diagnostics("file:///c%3A/lab notes/é.plate", Some(2)))
            .contains(&"plate/unknown-version")
    );
}

#[test]
fn an_old_revision_is_not_the_file() {
    let project = Project::new(&INVENTORIES);
    let mut client = project.server(capable());
    client.open(&project.uri("reagents.csv").replace("file:", "git:"), "csv", "Tak\n");
    client.open(&project.uri("a.plate"), "plate", FAULTY);
    assert_eq!(
        codes(&client.diagnostics(&project.uri("a.plate"), Some(1))),
        ["plate/unknown-reagent"]
    );
}

#[test]
fn an_editor_that_pulls_gets_no_doubles() {
    let project = Project::new(&INVENTORIES);
    let mut client = project.bare_server();
    let pulls = json!({ "textDocument": { "diagnostic": {} }, "workspace": { "diagnostics": { "refreshSupport": true } } });
    assert!(client.initialize(project.root(), pulls)["diagnosticProvider"].is_object());
    client.open(&project.uri("a.plate"), "plate", FAULTY);
    let document = json!({ "textDocument": { "uri": project.uri("a.plate") } });
    assert_eq!(
        client.request("textDocument/diagnostic", document.clone())["items"][0]["code"],
        "plate/unknown-reagent"
    );
    project.write("reagents.csv", "Tak\n");
    client.wait(|message| message["method"] == "workspace/diagnostic/refresh");
    assert_eq!(client.request("textDocument/diagnostic", document)["items"], json!([]));
    assert!(
        client.unread.iter().all(|message| message["method"] != "textDocument/publishDiagnostics")
    );
}

#[test]
fn a_plain_editor_gets_plain_answers() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) = (project.server(json!({})), project.uri("a.plate"));
    client.open(&uri, "plate", FAULTY);
    let hover = client.request_at("textDocument/hover", &uri, (2, 0));
    assert_eq!(hover["contents"]["kind"], "plaintext");
    assert!(!hover["contents"]["value"].as_str().unwrap().contains("```"));
    assert_eq!(
        client.request_at("textDocument/completion", &uri, (3, 0))["items"][0]["textEdit"]["newText"],
        "A "
    );
    let symbols =
        client.request("textDocument/documentSymbol", json!({ "textDocument": { "uri": uri } }));
    assert_eq!(symbols[1]["containerName"], "Plate 1");
}

#[test]
fn a_file_past_the_limit_is_refused_and_others_are_served() {
    let project = Project::new(&INVENTORIES);
    let (mut client, uri) =
        project.editor("huge.plate", &"#".repeat(pentaglot_core::limits::FILE_BYTES + 1));
    assert_eq!(codes(&client.diagnostics(&uri, Some(1))), ["pentaglot/file-too-large"]);
    client.open("untitled:1", "plate", FAULTY);
    assert_eq!(codes(&client.diagnostics("untitled:1", Some(1))), ["plate/unknown-reagent"]);
}
