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

#[test]
fn each_group_of_a_package_means_what_it_does_to_bapctools() {
    let status = |files: &[(&str, &str)]| {
        let answers = [("answer_validators/yes.ctd", "STRING(\"yes\")")];
        problem(&[&answers, files].concat()).run(&["validate", "."]).status
    };
    let case = |group: &str, input: &str, answer: &str| {
        let [a, b] = ["in", "ans"].map(|extension| format!("data/{group}/x.{extension}"));
        status(&[(&a, input), (&b, answer)])
    };
    assert_eq!(case("invalid_answer", "1\n1\n", "no"), 0);
    assert_eq!(case("invalid_answer", "1\n1\n", "yes"), 1);
    assert_eq!(case("invalid_answer", "bad", "no"), 1);
    for group in ["valid_output", "invalid_output"] {
        assert_eq!(
            [case(group, "1\n1\n", "yes"), case(group, "bad", "yes"), case(group, "1\n1\n", "no")],
            [0, 1, 1]
        );
    }
}

#[test]
fn whatever_is_left_out_is_named() {
    let project = problem(&[
        ("input_validators/tree/main.cpp", ""),
        ("data/secret/test_group.yaml", "input_validator_args: [--small]\n"),
        ("data/invalid_input/cycle.in", "1\n1\n"),
        ("data/extra/1.in", ""),
    ]);
    let ran = project.run(&["validate", "."]);
    assert_eq!(ran.status, 0);
    for part in ["tree", "input_validator_args", "cycle.in", "extra"] {
        assert!(ran.stderr.contains(part), "{part}: {}", ran.stderr);
    }
}

#[cfg(unix)]
#[test]
fn a_link_that_leads_nowhere_is_no_valid_file() {
    let project = problem(&[]);
    std::os::unix::fs::symlink("gone", project.path("data/secret/link.in")).unwrap();
    let ran = project.run(&["validate", "."]);
    assert!(ran.status == 2 && ran.stderr.contains("link.in"), "{ran:?}");
}

#[test]
fn a_contest_has_its_failures_grouped_and_a_summary() {
    let project = Project::new(&[
        ("a/input_validators/v.ctd", "INT(1, 9)"),
        ("a/data/sample/1.in", "5"),
        ("day2/b/input_validators/v.ctd", "INT(1, 3)"),
        ("day2/b/data/secret/1.in", "5"),
        ("day2/b/data/secret/2.in", "6"),
        ("day2/c/input_validators/v.py", ""),
    ]);
    for arguments in [&["validate", "."][..], &["validate", "a", "day2", "a"]] {
        let ran = project.run(arguments);
        assert_eq!((ran.status, ran.stderr.matches("error").count()), (1, 1));
        assert!(
            ran.stderr.contains("fails on 1 more file") && ran.stderr.contains("no .ctd validator")
        );
        assert!(ran.stdout.starts_with("a passes; valid: 1 of 1 file\n"), "{ran:?}");
        assert!(ran.stdout.ends_with(
            "b FAILS; valid: 0 of 2 files\n\nvalid: 1 of 3 files\npassing: 1 of 2 problems\n"
        ));
    }
}

#[test]
fn bounds_are_listed_with_the_extremes() {
    assert!(problem(&[]).run(&["validate", "--bounds", "."]).stdout.contains(
        "  line 1  the number >= 0  smallest 1  not reached\n  line 1  the number <= 9  largest 4   not reached\n"
    ));
}

#[test]
fn accepted_damage_fails_the_run() {
    let project = problem(&[("loose.ctd", "REGEX(\"[0-9]+\") NEWLINE")]);
    assert_eq!(project.run(&["validate", "--corrupt", "."]).status, 0);
    let ran = project.run_on(&["validate", "--corrupt", "loose.ctd"], "5\n");
    assert!(ran.status == 1 && ran.stdout.contains("accepts a leading zero"), "{ran:?}");
}

#[test]
fn the_package_format_has_its_own_statuses() {
    let status =
        |data| problem(&[]).run_on(&["validate", "--package-status", VALIDATOR], data).status;
    assert_eq!([status("1\n2\n"), status("x")], [42, 43]);
}

#[test]
fn check_runs_the_samples() {
    let ran = problem(&[("data/sample/2.in", "77\n")]).run(&["check", "."]);
    assert!(ran.stdout.contains("checktestdata/rejected-data"), "{ran:?}");
}
