//! Each code's example as the terminal prints it, so that a change of wording is seen and read.

use pentaglot::LANGUAGES;

use crate::project::{Project, repository};

#[test]
fn each_code_reads_as_its_snapshot() {
    for language in LANGUAGES {
        let name = format!("example.{}", language.extensions()[0]);
        let mut page = String::new();
        for code in language.codes().iter().filter(|code| !code.faulty.is_empty()) {
            let project = Project::new(&[code.files, &[(&name, code.faulty)]].concat());
            let printed = project.run(&["check", "--hints", &name]).stdout;
            let mark = format!("[{}]", code.id);
            let own: Vec<&str> =
                printed.split("\n\n").filter(|block| block.contains(&mark)).collect();
            assert!(!own.is_empty(), "the example of {} gives {printed}", code.id);
            page +=
                &(own.join("\n\n").replace(project.root().to_str().unwrap(), "/project") + "\n\n");
        }
        insta::with_settings!({ snapshot_path => repository().join("tests/e2e/snapshots"), prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(language.id(), page);
        });
    }
}
