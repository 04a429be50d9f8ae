//! Folders, names and the log, in the terminal.

use crate::project::{INVENTORIES, Project};

const BROKEN: &str = "V 1\nP\n";

fn checked(project: &Project, path: &str) -> Vec<String> {
    let printed = project.run(&["check", "--format=concise", path]).stdout;
    let errors = printed.lines().filter(|line| line.contains(": error: "));
    errors.map(|line| line.split(':').next().unwrap().replace('\\', "/")).collect()
}

#[test]
fn the_innermost_rule_says_what_is_left_out() {
    let names = [
        "a.plate",
        "old/b.plate",
        "lab/c.plate",
        "lab/draft.plate",
        "lab/kept/draft.plate",
        ".hidden/d.plate",
    ];
    let project = Project::new(&names.map(|name| (name, BROKEN)));
    project.write(".gitignore", "\u{feff}/old/\r\ndraft*\r\n");
    project.write("lab/kept/.gitignore", "!draft.plate\n");
    assert_eq!(checked(&project, "."), ["a.plate", "lab/c.plate", "lab/kept/draft.plate"]);
    assert_eq!(checked(&project, "lab"), ["lab/c.plate", "lab/kept/draft.plate"]);
}

#[test]
fn a_star_is_expanded_where_the_shell_has_not() {
    let project = Project::new(&[
        ("[x] y/a.plate", BROKEN),
        ("[x] y/b.plate", BROKEN),
        ("[x] y/c.ctd", "INT("),
    ]);
    assert_eq!(checked(&project, "[x] y/*.plate"), ["[x] y/a.plate", "[x] y/b.plate"]);
    assert_eq!(project.run(&["check", "*.ngl"]).status, 2);
}

#[test]
fn the_log_says_what_was_read() {
    let project = Project::new(&[INVENTORIES[0], ("a.plate", "V 1\n"), ("pentaglot.toml", "")]);
    for arguments in [["--verbose", "check"], ["check", "--verbose"]] {
        let log = project.run(&arguments).stderr;
        assert!(
            [env!("CARGO_PKG_VERSION"), "reagents.csv", "pentaglot.toml"]
                .iter()
                .all(|it| log.contains(it)),
            "{log}"
        );
    }
    assert_eq!(project.run(&["check", "--format=json"]).stderr, "");
}

#[cfg(unix)]
#[test]
fn a_rule_file_that_is_a_pipe_or_huge_is_named_and_the_rest_is_checked() {
    let project = Project::new(&[("a/a.plate", BROKEN), ("b/b.plate", BROKEN)]);
    assert!(
        std::process::Command::new("mkfifo")
            .arg(project.path("a/.gitignore"))
            .status()
            .unwrap()
            .success()
    );
    std::fs::File::create(project.path("b/.gitignore")).unwrap().set_len(1 << 36).unwrap();
    assert_eq!(checked(&project, "."), ["a/a.plate", "b/b.plate"]);
    assert_eq!(project.run(&["check"]).stderr.matches("its rules are not used").count(), 2);
}

#[cfg(unix)]
#[test]
fn no_name_or_cell_controls_the_terminal_or_a_workflow() {
    let project = Project::new(&[
        ("reagents.csv", "Ta\x1b[8mq\n"),
        ("\x1b[8m\u{9b}\n::stop-commands::a.plate", "V  1\nP 1\nA Ta\x1b[8m 1 A 1 x\n"),
    ]);
    project.write("\n::error::##[error]b.plate", [0]);
    for arguments in [
        &["check"][..],
        &["check", "--format=github"],
        &["check", "--format=json"],
        &["check", "--format=concise"],
        &["fmt", "--check"],
    ] {
        let ran = project.run(arguments);
        let all = ran.stdout + &ran.stderr;
        assert!(
            all.contains("a.plate") && !all.contains(|it: char| it.is_control() && it != '\n'),
            "{all:?}"
        );
        assert!(
            !all.contains("\n::stop") && !all.contains("\n::error::") && !all.contains("##["),
            "{all:?}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_path_goes_up_from_where_a_link_leads() {
    let project = Project::new(&[
        ("real/stock.csv", "Taq\n"),
        ("real/week/pentaglot.toml", "plate.reagents = '../stock.csv'"),
        ("real/week/a.plate", "V 1\nP 1\nA Taq 1 A 1 x\n"),
        ("real/week/a.mpt", "a = EEMSRead(InFileName = \"../s.csv\", InFieldName = x)\n"),
        ("real/s.csv", "x\n1\n2\n"),
    ]);
    std::os::unix::fs::symlink("real/week", project.path("week")).unwrap();
    let ran = project.run(&["check", "--deny-warnings", "week/a.plate", "week/a.mpt"]);
    assert_eq!(ran.status, 0, "{ran:?}");
}
