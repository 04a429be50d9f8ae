//! `pentaglot fmt` and `check --fix`, on files as people save them.

use std::fs;

use crate::project::{INVENTORIES, Project};

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn formatting_keeps_the_encoding_and_the_line_ends() {
    let project = Project::new(&[]);
    for (before, after) in [
        (utf16("\u{feff}V  1\r\n# µ\r\nP 1"), utf16("\u{feff}V 1\r\n# µ\r\nP 1\r\n")),
        (b"V  1\r# \xB5\r".to_vec(), b"V 1\r# \xB5\r".to_vec()),
        (b"\xEF\xBB\xBF V 1\n".to_vec(), b"\xEF\xBB\xBFV 1\n".to_vec()),
    ] {
        project.write("a.plate", before);
        assert_eq!(project.run(&["fmt"]).status, 0);
        assert_eq!(fs::read(project.path("a.plate")).unwrap(), after);
    }
}

#[test]
fn a_dry_run_and_a_syntax_error_change_nothing() {
    let project = Project::new(&[("a.plate", "V  1\n"), ("broken.plate", "V  1\nP\n")]);
    assert_eq!(project.run(&["fmt", "--check", "a.plate"]).status, 1);
    assert!(project.run(&["fmt", "--diff", "a.plate"]).stdout.ends_with("-V  1\n+V 1\n"));
    assert_eq!(project.run(&["fmt", "broken.plate"]).status, 1);
    assert_eq!([project.read("a.plate"), project.read("broken.plate")], ["V  1\n", "V  1\nP\n"]);
    assert_eq!(project.run_on(&["fmt", "-", "--language=plate"], "V  1\nP\n").stdout, "V  1\nP\n");
}

#[test]
fn only_safe_fixes_are_applied() {
    let project = Project::new(&INVENTORIES);
    project.write("a.plate", b"V 1\r\nP 1\r\nA Taq 1\x9612 a 1 x\r\nA Watre 1 A 1 x\r\n");
    assert_eq!(project.run(&["check", "--fix"]).status, 1);
    assert_eq!(project.read("a.plate"), "V 1\r\nP 1\r\nA Taq 1-12 A 1 x\r\nA Watre 1 A 1 x\r\n");
}

#[cfg(unix)]
#[test]
fn permissions_and_links_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let project = Project::new(&[("real.txt", "V  1\n"), ("hard.plate", "V  1\n")]);
    fs::set_permissions(project.path("real.txt"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.txt", project.path("soft.plate")).unwrap();
    fs::hard_link(project.path("hard.plate"), project.path("twin.txt")).unwrap();
    assert_eq!(project.run(&["fmt"]).status, 0);
    assert!(project.path("soft.plate").is_symlink());
    assert_eq!([project.read("real.txt"), project.read("twin.txt")], ["V 1\n", "V 1\n"]);
    assert_eq!(fs::metadata(project.path("real.txt")).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(project.root()).unwrap().count(), 4);
}
