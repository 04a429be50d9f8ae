//! `pentaglot validate`, and the same run in an editor.

use serde_json::json;

use crate::project::{Project, codes};

const VALIDATOR: &str = "input_validators/digit.ctd";

fn problem(more: &[(&str, &str)]) -> Project {
    let files = [
        ("problem.yaml", "constants:\n  most: 9\n"),
        (VALIDATOR, "REPI(i, 2) INT(0, {{most}}) NEWLINE END\n"),
        ("data/sample/1.in", "1\n2\n"),
        ("data/secret/group/2.in", "3\n4\n"),
    ];
    Project::new(&[&files, more].concat())
}

#[test]
fn the_status_tells_valid_invalid_and_faulty_apart() {
    let project = problem(&[("unclosed.ctd", "INT(0, 9"), ("unset.ctd", "INT(0, n)")]);
    let status = |arguments: &[&str], data: &str| {
        project.run_on(&[&["validate"], arguments].concat(), data).status
    };
    assert_eq!(status(&[VALIDATOR], "1\n2\n"), 0);
    assert_eq!(status(&[VALIDATOR], " 1\n2\n"), 1);
    assert_eq!(status(&["-w", VALIDATOR], " 1\n2\n"), 0);
    assert_eq!(status(&["unclosed.ctd"], "1"), 2);
    assert_eq!(status(&["unset.ctd"], "1"), 2);
    assert_eq!(status(&[VALIDATOR, "absent.in"], ""), 2);
}

#[test]
fn a_failure_shows_the_data_the_command_and_the_counters() {
    let project = problem(&[("bad.in", "1\n\u{1b}[2J\n")]);
    let told = project.run(&["validate", VALIDATOR, "bad.in"]).stderr;
    for part in ["expected an integer", "bad.in:2:1", "digit.ctd:1:12", "i = 1"] {
        assert!(told.contains(part), "{part}: {told}");
    }
    assert!(!told.contains("\u{1b}"));
    let quiet = project.run(&["validate", "-q", VALIDATOR, "bad.in"]);
    assert_eq!((quiet.status, quiet.stdout + &quiet.stderr), (1, String::new()));
}

#[test]
fn a_problem_s_folder_is_enough() {
    let project = problem(&[
        ("answer_validators/sum.ctd", "STRING(\"yes\")"),
        ("data/sample/1.ans", "yes"),
        ("data/invalid_input/big.in", "10\n"),
    ]);
    let ran = project.run(&["validate", "."]);
    assert_eq!(
        (ran.status, &*ran.stdout),
        (0, "valid: 3 of 3 files\ninvalid as intended: 1 of 1 file\n")
    );
    project.write("data/invalid_input/fine.in", "1\n1\n");
    assert_eq!(project.run(&["validate", "."]).status, 1);
    project.write("input_validators/more.py", "");
    assert_eq!(project.run(&["validate", "."]).status, 0);
    assert_eq!(project.run(&["validate", VALIDATOR, "data"]).stdout, "valid: 2 of 2 files\n");
}

#[test]
fn an_editor_runs_the_samples_on_open_and_the_rest_on_request() {
    let project = problem(&[("data/secret/3.in", "1\n")]);
    let (mut client, uri) = project.editor(VALIDATOR, "INT(0, 0) NEWLINE");
    let warnings = loop {
        if let found @ [_, ..] = &client.diagnostics(&uri, Some(1))[..] {
            break found.to_vec();
        }
    };
    assert_eq!(codes(&warnings), ["checktestdata/rejected-data"]);
    assert_eq!(
        warnings[0]["relatedInformation"][0]["location"]["uri"],
        project.uri("data/sample/1.in")
    );

    let lenses = client.request("textDocument/codeLens", json!({ "textDocument": { "uri": uri } }));
    let command = &lenses[0]["command"];
    client.request(
        "workspace/executeCommand",
        json!({ "command": command["command"], "arguments": command["arguments"] }),
    );
    let told = client.wait(|message| message["method"] == "window/showMessage");
    assert!(told["params"]["message"].as_str().unwrap().starts_with("Valid: 0 of 3 files"));
}

#[test]
fn an_endless_loop_is_cut_short_while_hover_goes_on() {
    let project = problem(&[]);
    let (mut client, uri) = project.editor(VALIDATOR, "WHILEI(i, i >= 0) END");
    assert!(client.request_at("textDocument/hover", &uri, (0, 1)).is_object());
    while codes(&client.diagnostics(&uri, Some(1))) != ["checktestdata/too-much-to-run"] {}
}
