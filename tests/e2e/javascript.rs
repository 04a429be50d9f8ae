//! RegTracks schemas inside JavaScript and TypeScript.

use serde_json::{Value, json};

use crate::client::position;
use crate::project::{Project, codes};

const PROGRAM: &str = "import Track from 'regtracks';\r\nconst é = new Track(String.raw`\r\n  @code\r\n  ||\r\n  any a-z\r\n  ||\r\n`);\r\n";

#[test]
fn check_finds_schemas_in_named_files_and_in_folders() {
    let project = Project::new(&[
        ("src/a.tsx", PROGRAM),
        ("src/other.js", "x = `@a\n||`"),
        ("node_modules/b/c.js", PROGRAM),
    ]);
    for path in [".", "src/a.tsx"] {
        let ran = project.run(&["check", "--format", "json", path]);
        let found: Vec<Value> = serde_json::from_str(&ran.stdout).unwrap();
        assert_eq!((ran.status, found.len()), (1, 1), "{ran:?}");
        assert_eq!((&found[0]["line"], &found[0]["column"]), (&json!(5), &json!(7)));
    }
    assert_eq!(project.run(&["check", "src/other.js"]).status, 0);
}

#[test]
fn fixing_changes_only_the_schema_and_formatting_nothing() {
    let project = Project::new(&[("a.js", PROGRAM)]);
    project.run(&["fmt", "."]);
    assert_eq!(project.read("a.js"), PROGRAM);
    assert_eq!(project.run(&["check", "--fix", "a.js"]).status, 0);
    assert_eq!(project.read("a.js"), PROGRAM.replace("a-z", "a to z"));
}

#[test]
fn the_editor_gets_diagnostics_and_hover_in_the_schema_alone() {
    let (mut client, uri) = Project::new(&[]).editor("a.ts", PROGRAM);
    let found = client.diagnostics(&uri, Some(1));
    assert_eq!(codes(&found), ["regtracks/dash-range"]);
    assert_eq!(found[0]["range"]["start"], position((4, 6)));
    assert_eq!(
        client.request_at("textDocument/hover", &uri, (4, 3))["range"]["start"],
        position((4, 2))
    );
    assert_eq!(client.request_at("textDocument/hover", &uri, (0, 8)), Value::Null);
}
