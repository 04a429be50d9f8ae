//! Writing a file that another program has open, or that has a second name.

use std::fs::{self, File};
use std::os::windows::fs::OpenOptionsExt;

use crate::project::Project;

const UNTIDY: &str = "V  1\r\n";
const TIDY: &str = "V 1\r\n";

const OTHERS_MAY_READ: u32 = 1;
const OTHERS_MAY_WRITE: u32 = 2;

fn hold(project: &Project, name: &str, sharing: u32) -> File {
    File::options().read(true).share_mode(sharing).open(project.path(name)).unwrap()
}

fn number_of_files(project: &Project) -> usize {
    fs::read_dir(project.root()).unwrap().count()
}

#[test]
fn a_file_that_is_open_but_not_locked_is_formatted() {
    let project = Project::new(&[("a.plate", UNTIDY)]);
    let _held = hold(&project, "a.plate", OTHERS_MAY_READ | OTHERS_MAY_WRITE);
    let ran = project.run(&["fmt"]);
    assert_eq!((ran.status, &*project.read("a.plate")), (0, TIDY), "{ran:?}");
    assert_eq!(number_of_files(&project), 1);
}

#[test]
fn a_locked_file_is_named_and_left_whole() {
    let project = Project::new(&[("a.plate", UNTIDY), ("b.plate", UNTIDY)]);
    let _held = hold(&project, "a.plate", OTHERS_MAY_READ);
    let ran = project.run(&["fmt"]);
    assert!(ran.status == 2 && ran.stderr.contains("a.plate"), "{ran:?}");
    assert_eq!([project.read("a.plate"), project.read("b.plate")], [UNTIDY, TIDY]);
    assert_eq!(number_of_files(&project), 2);
}

#[test]
fn an_inventory_that_a_spreadsheet_has_open_is_read() {
    let script = "V 1\r\nP 1\r\nA Watr 1 A 1 x\r\n";
    let project =
        Project::new(&[("reagents.csv", "Water\r\n"), ("units.csv", "x\r\n"), ("a.plate", script)]);
    let mut options = File::options();
    options.read(true).write(true).share_mode(OTHERS_MAY_READ);
    let _held = options.open(project.path("reagents.csv")).unwrap();
    assert!(project.run(&["check"]).stdout.contains("`Water`"));
}

#[test]
fn both_names_of_a_hard_linked_file_get_the_new_text() {
    let project = Project::new(&[("a.plate", UNTIDY)]);
    fs::hard_link(project.path("a.plate"), project.path("link.txt")).unwrap();
    assert_eq!(project.run(&["fmt", "a.plate"]).status, 0);
    assert_eq!([project.read("a.plate"), project.read("link.txt")], [TIDY, TIDY]);
}

#[test]
fn formatting_keeps_the_letter_case_of_the_name() {
    let project = Project::new(&[("Screen.plate", UNTIDY)]);
    assert_eq!(project.run(&["fmt", "SCREEN.PLATE"]).status, 0);
    let entry = fs::read_dir(project.root()).unwrap().next().unwrap().unwrap();
    assert_eq!(entry.file_name(), "Screen.plate");
    assert_eq!(project.read("Screen.plate"), TIDY);
}

#[test]
fn a_picture_does_not_replace_its_source_under_another_letter_case() {
    let project = Project::new(&[("a.plate", "V 1\r\nP 1\r\n")]);
    assert_eq!(project.run(&["draw", "a.plate", "-o", "A.PLATE"]).status, 2);
    assert_eq!(project.read("a.plate"), "V 1\r\nP 1\r\n");
}
