//! `pentaglot explain`, and the manual's page that is made from it.

use crate::project::{Project, repository_file};

#[test]
fn a_code_is_explained_with_its_repair() {
    let ran = Project::new(&[]).run(&["explain", "plate/unknown-reagent"]);
    assert!(
        ran.status == 0 && ran.stdout.contains("Faulty:") && ran.stdout.contains("Repaired:"),
        "{ran:?}"
    );
}

#[test]
fn a_misspelt_code_gets_a_suggestion() {
    let ran = Project::new(&[]).run(&["explain", "unknown-reagnet"]);
    assert!(ran.status == 2 && ran.stderr.contains("did you mean `unknown-reagent`"), "{ran:?}");
}

#[test]
fn the_manual_lists_today_s_codes() {
    let languages = pentaglot::LANGUAGES.iter().map(|language| (language.id(), language.id()));
    for (groups, name) in languages.chain([("pentaglot,settings", "general")]) {
        let page = Project::new(&[]).run(&["explain", "--markdown", "--of", groups]).stdout;
        let path = format!("docs/codes/{name}.md");
        assert!(page == repository_file(&path), "{path} is out of date: run docs/generate");
    }
}
