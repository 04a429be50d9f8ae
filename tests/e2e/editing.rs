//! Each feature of the editor, in each language, over stdio.

use serde_json::{Value, json};

use crate::actions::action;
use crate::client::{Client, position};
use crate::examples::{self, EXAMPLES, Example};
use crate::project::{codes, edited};

/// Runs `check` on each example, open as `text` gives it.
fn in_each_language(
    text: impl Fn(&Example) -> String,
    check: impl Fn(&Example, &mut Client, &str),
) {
    let project = examples::project();
    for example in &EXAMPLES {
        println!("in {}", example.language);
        let (mut client, uri) = project.editor(example.file, &text(example));
        check(example, &mut client, &uri);
    }
}

fn valid(example: &Example) -> String {
    example.text.to_owned()
}

fn ask(client: &mut Client, method: &str, uri: &str, mut params: Value) -> Value {
    params["textDocument"] = json!({ "uri": uri });
    client.request(&format!("textDocument/{method}"), params)
}

fn faults(client: &mut Client, uri: &str, version: i64) -> Vec<Value> {
    let mut diagnostics = client.diagnostics(uri, Some(version));
    diagnostics.retain(|found| found["severity"] == 1);
    diagnostics
}

#[test]
fn a_slip_is_marked_at_its_place_and_fixed() {
    in_each_language(
        |example| example.with(example.slip.0),
        |example, client, uri| {
            let found = faults(client, uri, 1);
            assert_eq!(codes(&found), [example.slip.1]);
            assert_eq!(found[0]["range"]["start"], position(example.place()));
            let fix =
                action(client, uri, example.place(), &format!("Change to `{}`", example.name));
            assert_eq!(
                edited(&example.with(example.slip.0), &fix["edit"]["changes"][uri]),
                example.text
            );
        },
    );
}

#[test]
fn a_half_typed_name_is_completed() {
    let cut = |example: &Example| {
        example.text.rsplit_once(example.name).unwrap().0.to_owned() + &example.name[..2]
    };
    in_each_language(cut, |example, client, uri| {
        let (line, column) = example.place();
        let list = client.request_at("textDocument/completion", uri, (line, column + 2));
        let item =
            list["items"].as_array().unwrap().iter().find(|item| item["label"] == example.name);
        assert_eq!(item.unwrap()["textEdit"]["range"]["start"], position(example.place()));
    });
}

#[test]
fn a_name_has_a_hover_a_definition_and_references() {
    in_each_language(valid, |example, client, uri| {
        let hover = client.request_at("textDocument/hover", uri, example.place());
        assert!(hover["contents"]["value"].as_str().unwrap().contains(example.name), "{hover}");
        let defined = example.text.lines().position(|line| line.contains(example.name)).unwrap();
        let definitions = client.request_at("textDocument/definition", uri, example.place());
        assert_eq!(definitions[0]["range"]["start"]["line"], defined);
        let params = json!({ "position": position(example.place()), "context": { "includeDeclaration": true } });
        for method in ["references", "documentHighlight"] {
            assert_eq!(ask(client, method, uri, params.clone()).as_array().unwrap().len(), 2);
        }
    });
}

#[test]
fn rename_changes_every_place_and_refuses_an_illegal_name() {
    in_each_language(valid, |example, client, uri| {
        let params = |name: &str| json!({ "textDocument": { "uri": uri }, "position": position(example.place()), "newName": name });
        assert!(client.request_at("textDocument/prepareRename", uri, example.place()).is_object());
        let renamed = client.request("textDocument/rename", params(example.new_name));
        assert_eq!(
            edited(example.text, &renamed["changes"][uri]),
            example.text.replace(example.name, example.new_name)
        );
        let refused = client.ask("textDocument/rename", params("two words"));
        assert!(client.response(refused)["error"]["message"].is_string());
    });
}

#[test]
fn a_file_has_symbols_folds_selections_and_colours() {
    in_each_language(valid, |example, client, uri| {
        assert!(ask(client, "documentSymbol", uri, json!({})).to_string().contains(example.name));
        let found = client.request("workspace/symbol", json!({ "query": example.name }));
        assert_eq!(found[0]["location"]["uri"], uri);
        assert!(ask(client, "foldingRange", uri, json!({}))[0]["endLine"].is_u64());
        let selections =
            ask(client, "selectionRange", uri, json!({ "positions": [position(example.place())] }));
        assert_eq!(selections[0]["range"]["start"], position(example.place()));
        assert!(selections[0]["parent"].is_object());
        let range = json!({ "range": { "start": position((0, 0)), "end": position((1, 0)) } });
        let [whole, part] = [("semanticTokens/full", json!({})), ("semanticTokens/range", range)]
            .map(|(method, params)| {
                ask(client, method, uri, params)["data"].as_array().unwrap().clone()
            });
        assert!(!part.is_empty() && part.len() < whole.len() && whole.starts_with(&part));
    });
}

#[test]
fn the_outline_nests_and_keeps_odd_names_as_text() {
    let text = "ngless '1.6'\nif 'é' == \"\\\"\":\n    if True:\n        a = 1\n    b = 2\nc = 3\n";
    let (mut client, uri) = examples::project().editor("a.ngl", text);
    let outline = ask(&mut client, "documentSymbol", &uri, json!({}));
    let names = ["/0", "/0/children/0", "/0/children/0/children/0", "/0/children/1", "/1"]
        .map(|path| outline.pointer(&format!("{path}/name")).unwrap().clone());
    assert_eq!(names, ["if 'é' == \"\\\"\"", "if True", "a", "b", "c"]);
    let range = |start, end| json!({ "start": position(start), "end": position(end) });
    assert_eq!(outline[0]["range"], range((1, 0), (4, 9)));
    assert_eq!(outline[0]["selectionRange"], range((1, 0), (1, 15)));
    assert_eq!((&outline[1]["detail"], &outline[2]), (&json!("Integer"), &Value::Null));
}

#[test]
fn the_editor_formats_as_the_terminal_does() {
    in_each_language(valid, |example, client, uri| {
        let edits = ask(
            client,
            "formatting",
            uri,
            json!({ "options": { "tabSize": 4, "insertSpaces": true } }),
        );
        let printed = examples::project()
            .run_on(&["fmt", "-", "--language", example.language], example.text)
            .stdout;
        assert_ne!(printed, example.text);
        assert_eq!(edited(example.text, &edits), printed);
    });
}

#[test]
fn an_untitled_buffer_is_checked_by_its_language_id() {
    let project = examples::project();
    let mut client = project.server(json!({}));
    for example in &EXAMPLES {
        let uri = format!("untitled:{}", example.language);
        client.open(&uri, example.language, &example.with(example.slip.0));
        assert_eq!(codes(&faults(&mut client, &uri, 1)), [example.slip.1]);
    }
}

#[test]
fn a_comment_silences_the_next_line() {
    let silenced = |example: &Example| {
        let text = example.with(example.slip.0);
        let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
        lines.insert(example.place().0, format!("# pentaglot: ignore {}", example.slip.1));
        lines.join("\n")
    };
    in_each_language(silenced, |_, client, uri| {
        assert_eq!(faults(client, uri, 1), [Value::Null; 0])
    });
}
