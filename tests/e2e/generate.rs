//! Generating data, and standing in for checktestdata.

use std::process::Command;

use crate::project::Project;

const LIST: &str = "INT(1, 99, n) NEWLINE REP(n, SPACE) INT(1, 10^9) END NEWLINE\n";

#[test]
fn generated_data_follows_its_seed_and_presets_and_validates() {
    let project = Project::new(&[("list.ctd", LIST)]);
    let generate =
        || project.run(&["generate", "list.ctd", "--seed", "5", "--preset", "n=40"]).stdout;
    let data = generate();
    assert!(data.starts_with("40\n") && data == generate(), "{data}");
    assert_eq!(project.run_on(&["validate", "list.ctd"], &data).status, 0);
    let misspelt = project.run(&["generate", "list.ctd", "--preset", "m=1"]);
    assert!(misspelt.status == 2 && misspelt.stderr.contains("no variable `m`"), "{misspelt:?}");
}

#[test]
fn an_assertion_that_cannot_be_met_is_shown_and_no_data() {
    let ran = Project::new(&[("odd.ctd", "INT(1, 9, n)\nASSERT(n * n == 5)")])
        .run(&["generate", "odd.ctd"]);
    assert_eq!((ran.status, &*ran.stdout), (1, ""));
    assert!(ran.stderr.contains("odd.ctd:2:1"), "{ran:?}");
}

#[test]
fn under_the_other_name_it_takes_the_other_tool_s_arguments() {
    let project = Project::new(&[("list", LIST), ("spaced.in", "1\n 5\n"), ("broken", "INT(")]);
    // Beside the binary, since a hard link cannot leave its disk.
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let tool = folder.path().join(format!("checktestdata{}", std::env::consts::EXE_SUFFIX));
    std::fs::hard_link(env!("CARGO_BIN_EXE_pentaglot"), &tool).unwrap();
    let run = |arguments: &str| {
        let output = Command::new(&tool)
            .current_dir(project.root())
            .args(arguments.split(' '))
            .output()
            .unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    assert_eq!(run("-g -s 1 -p n=3,other=\"x\" list made.in").0, 0);
    assert!(project.read("made.in").starts_with("3\n"));
    assert_eq!(run("list made.in"), (0, "testdata ok!\n".to_owned()));
    assert_eq!(run("-dq --white list spaced.in"), (0, String::new()));
    assert_eq!(run("list spaced.in").0, 1);
    assert_eq!(run("--package-status list spaced.in").0, 43);
    for faulty in
        ["broken made.in", "list absent.in", "list .", "-x list", "-g -p n=0 list", "-g list list"]
    {
        assert_eq!(run(faulty).0, 2, "{faulty}");
    }
    assert_eq!(project.read("list"), LIST);
}
