//! The command line, in a shell that expands nothing.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::sync::mpsc::channel;

use crate::client::PATIENCE;
use crate::project::{INVENTORIES, Project, pentaglot, repository};

const FAULTY: &str = "V 1\r\nP 1\r\nA Watr 1 A 1 x\r\n";

/// The samples under `Données 1`, with CRLF in all but the data that is read as exact bytes.
fn samples() -> Project {
    let (project, samples) = (Project::new(&[]), repository().join("tests/samples"));
    for entry in ignore::Walk::new(&samples).map(Result::unwrap) {
        let name = entry.path().strip_prefix(&samples).unwrap().to_str().unwrap();
        let Ok(content) = fs::read(entry.path()) else { continue };
        let is_exact = name.ends_with(".in") || name.ends_with(".ans");
        let content = match String::from_utf8(content.clone()) {
            Ok(text) if !is_exact => text.replace('\n', "\r\n").into_bytes(),
            _ => content,
        };
        project.write(&format!(r"Données 1\{name}"), content);
    }
    project
}

#[test]
fn every_command_runs_on_the_samples() {
    let project = samples();
    project.write("word.track", "@word\r\n||\r\nany a to z\r\n  times forever\r\n||\r\n");
    project.write("un mot é.txt", "abc");
    project.write("seven.ctd", "INT(7, 7) NEWLINE\r\n");
    let commands: [(&[&str], &str); 11] = [
        (&["check", "Données 1"], "0 errors, 0 warnings"),
        (&["fmt", "--check", "DONNÉES 1"], ""),
        (&["explain", "plate/unknown-reagent"], "reagent"),
        (&["match", "word.track", "un mot é.txt"], "abc"),
        (&["validate", r"Données 1\checktestdata"], "valid"),
        (&["generate", "seven.ctd"], "7\n"),
        (&["layers", r"Données 1\mpilot\salamander.mpt"], "mean"),
        (&["wells", r"Données 1\plate\SCREEN.PLATE"], "Primer-16S"),
        (&["draw", "Données 1/ngless/gut.ngl"], "<svg"),
        (&["setup", "helix", "--folder", "Mes réglages"], "languages.toml"),
        (&["completions", "powershell"], "Register-ArgumentCompleter"),
    ];
    for (arguments, expected) in commands {
        let ran = project.run(arguments);
        let said = format!("{}{}", ran.stdout, ran.stderr).to_lowercase();
        assert!(
            ran.status == 0 && said.contains(&expected.to_lowercase()),
            "{arguments:?}: {ran:?}"
        );
    }

    let help = project.run(&["--help"]).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let untried: Vec<_> = listed
        .map_while(|line| line.split_whitespace().next())
        .filter(|name| commands.iter().all(|(arguments, _)| arguments[0] != *name))
        .collect();
    assert_eq!(untried, ["lsp", "help"]);
}

#[test]
fn wildcards_are_expanded() {
    let project = Project::new(&INVENTORIES);
    for name in ["a.plate", "B.PLATE", r"week 1\c.plate", "a.txt"] {
        project.write(name, FAULTY);
    }
    for (pattern, files) in [("*.plate", 2), ("?.Plate", 2), (r"week*\*.plate", 1), ("a.*te", 1)] {
        let ran = project.run(&["check", "--format", "concise", pattern]);
        assert_eq!((ran.status, ran.stdout.lines().count()), (1, files), "{pattern}: {ran:?}");
    }
    let ran = project.run(&["check", "*.ctd"]);
    assert!(ran.status == 2 && ran.stderr.contains("*.ctd"), "{ran:?}");
}

#[test]
fn wildcards_are_expanded_for_every_command_that_takes_several_files() {
    let project = Project::new(&[
        ("[v2] a.plate", "V  1\r\n"),
        ("small.ctd", "INT(1, 9) NEWLINE\r\n"),
        ("1.in", "5\n"),
        ("2.in", "50\n"),
    ]);
    assert_eq!(project.run(&["fmt", "[v2] *.plate"]).status, 0);
    assert_eq!(project.read("[v2] a.plate"), "V 1\r\n");
    let ran = project.run(&["validate", "small.ctd", "*.in"]);
    assert!(ran.status == 1 && (ran.stdout + &ran.stderr).contains("2.in"));
}

#[test]
fn names_in_another_letter_case_are_the_same_files() {
    let project = Project::new(&[
        ("Reagents.CSV", "Water\r\n"),
        ("UNITS.csv", "x\r\n"),
        ("Pentaglot.TOML", "[severity]\r\n\"plate/unknown-reagent\" = \"warning\"\r\n"),
        ("Écran.plate", FAULTY),
    ]);
    let ran = project.run(&["check", "--format", "concise", "écran.plate", "ÉCRAN.PLATE", "."]);
    assert_eq!((ran.status, ran.stdout.lines().count()), (0, 1), "{ran:?}");
    assert!(ran.stdout.contains(":3:3: warning"), "{ran:?}");
}

#[test]
fn watching_sees_new_files_and_inventories_and_holds_none_open() {
    let project = Project::new(&INVENTORIES);
    project.write("a.plate", FAULTY);
    let mut command = pentaglot(project.root());
    command.args(["check", "--watch", "*.plate"]).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut process = command.spawn().unwrap();
    let (sender, lines) = channel();
    let output = BufReader::new(process.stderr.take().unwrap());
    std::thread::spawn(move || {
        output.lines().map_while(Result::ok).try_for_each(|it| sender.send(it))
    });
    let says = |summary: &str| {
        std::iter::from_fn(|| lines.recv_timeout(PATIENCE).ok()).any(|line| line.contains(summary))
    };

    let saw_all = says("1 file: 1 error") && {
        // As a spreadsheet saves: a new file takes the old one's name.
        project.write("new", "Watr\r\n");
        fs::rename(project.path("new"), project.path("reagents.csv")).is_ok()
            && says("1 file: 0 errors")
    };
    project.write("b.plate", "V 1\r\n");
    let saw_new_file = saw_all && says("2 files");
    process.kill().unwrap();
    process.wait().unwrap();
    assert_eq!((saw_all, saw_new_file), (true, true));
}
