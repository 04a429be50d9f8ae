//! `pentaglot check`

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::project::{INVENTORIES, Project, pentaglot};

fn lab(files: &[(&str, &str)]) -> Project {
    Project::new(&[&INVENTORIES, files].concat())
}

#[test]
fn each_format_tells_the_same_fault() {
    let project = lab(&[("a,b.plate", "V 1\nP 1\nA Tä% 1 A 1 x\n")]);
    let printed = |format: &str| project.run(&["check", "--format", format, "a,b.plate"]).stdout;
    let message = "no reagent is called `Tä%`; check the spelling, or add it to reagents.csv";
    assert_eq!(
        printed("concise"),
        format!("a,b.plate:3:3: error: {message} [plate/unknown-reagent]\n")
    );
    assert_eq!(
        printed("github"),
        format!(
            "::error file=a%2Cb.plate,line=3,endLine=3,col=3,endColumn=6,title=plate/unknown-reagent::{}\n",
            message.replace('%', "%25")
        )
    );
    assert_eq!(
        serde_json::from_str::<Value>(&printed("json")).unwrap(),
        json!([{ "path": "a,b.plate", "line": 3, "column": 3, "end_line": 3, "end_column": 6, "severity": "error", "code": "plate/unknown-reagent", "message": message }])
    );
    assert!(printed("human").contains("3 | A Tä% 1 A 1 x\n  |   ^^^ not in reagents.csv\n"));
}

#[test]
fn the_status_tells_errors_from_warnings_and_from_failures() {
    let project = lab(&[
        ("odd.plate", "V 1\nP 1\nA Taq 3-1 A 1 x\n"),
        ("bad.plate", "P 1\n"),
        ("notes.txt", ""),
    ]);
    assert_eq!(project.run(&["check", "odd.plate"]).status, 0);
    assert_eq!(project.run(&["check", "odd.plate", "--deny-warnings"]).status, 1);
    assert_eq!(project.run(&["check"]).status, 1);
    let ran = project.run(&["check", "gone.plate", "notes.txt", "bad.plate"]);
    assert_eq!(ran.status, 2);
    assert!(
        ran.stderr.contains("gone.plate does not exist")
            && ran.stderr.contains("language of notes.txt")
    );
    assert!(ran.stdout.contains("plate/missing-version"));
}

#[test]
fn a_folder_is_walked_minding_gitignore() {
    let project = lab(&[
        ("new/a.plate", "X"),
        ("old/b.plate", "X"),
        (".gitignore", "old/\n"),
        ("pentaglot.toml", "[plate"),
    ]);
    let found = project.run(&["check", "--format=concise"]).stdout.replace('\\', "/");
    let places: Vec<&str> = found.lines().filter_map(|line| line.split(':').next()).collect();
    assert_eq!(places, ["pentaglot.toml", "new/a.plate"]);
}

#[test]
fn standard_input_needs_its_language() {
    let project = lab(&[]);
    assert_eq!(project.run_on(&["check", "-"], "V 1\n").status, 2);
    assert!(
        project
            .run_on(&["check", "-", "--language=plate", "--format=concise"], "V 2\n")
            .stdout
            .starts_with("<stdin>:1:3: error")
    );
    assert_eq!(
        project.run_on(&["check", "-", "--language=plate", "--fix"], "v 1\n").stdout,
        "V 1\n"
    );
}

#[test]
fn a_flood_is_cut_short_but_hides_no_error() {
    let project =
        lab(&[("a.plate", &format!("V 1\nP 1\n{}X\n", "A Taq 3-1 A 1 x\n".repeat(1500)))]);
    let ran = project.run(&["check", "--format=concise"]);
    assert_eq!((ran.status, ran.stdout.lines().count()), (1, 1001));
    assert!(ran.stdout.contains("pentaglot/too-many-diagnostics"));
}

#[test]
fn a_reader_that_leaves_ends_it_quietly() {
    let project = lab(&[("a.plate", &"X\n".repeat(1000))]);
    let mut process = pentaglot(project.root())
        .args(["check", "--format=json"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(process.stdout.take());
    let output = process.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()));
}

#[test]
fn watching_follows_scripts_and_inventories() {
    let project = lab(&[("a.plate", "V 1\nP 1\nA Dye 1 A 1 x\n")]);
    let mut process = pentaglot(project.root())
        .args(["check", "--watch"])
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut summaries = BufReader::new(process.stderr.take().unwrap()).lines().map(Result::unwrap);
    let mut wait_for = |summary: &str| assert!(summaries.any(|line| line == summary));
    wait_for("Checked 1 file: 1 error, 0 warnings");
    project.write("reagents.csv", "Dye\n");
    wait_for("Checked 1 file: 0 errors, 0 warnings");
    project.write("b.plate", "X\n");
    wait_for("Checked 2 files: 1 error, 0 warnings");
    process.kill().unwrap();
    process.wait().unwrap();
}

#[test]
fn wells_are_safe_to_open_in_a_spreadsheet() {
    let project =
        Project::new(&[("a.plate", "V 1\nP 1\nA =1+2,3 7 C 5 uM\n"), ("bad.plate", "V 1\nX\n")]);
    assert_eq!(
        project.run(&["wells", "a.plate"]).stdout,
        "plate,well,reagent,concentration,unit,via\n1,C7,\"'=1+2,3\",5,uM,\n"
    );
    assert_eq!(
        ["bad.plate", "gone.plate"].map(|name| project.run(&["wells", name]).status),
        [1, 2]
    );
}
