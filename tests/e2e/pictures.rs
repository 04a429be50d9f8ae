//! `pentaglot draw`

use crate::examples::{self, EXAMPLES, MARKUP};

#[test]
fn a_picture_is_one_svg_in_which_the_user_s_text_stays_text() {
    let project = examples::project();
    for example in &EXAMPLES {
        let svg = project.run(&["draw", example.file, "-o", "-"]).stdout;
        let document = roxmltree::Document::parse(&svg).unwrap();
        let mut nodes = document.descendants();
        assert!(
            nodes.clone().any(|node| node.text().is_some_and(|text| text.contains(MARKUP))),
            "{svg}"
        );
        assert!(nodes.clone().any(|node| node.has_attribute("data-line")), "{svg}");
        assert!(
            !nodes.any(|node| ["b", "script", "image", "a"].contains(&node.tag_name().name())),
            "{svg}"
        );
        assert!(svg.contains("prefers-color-scheme"));
    }
}

#[test]
fn a_broken_file_is_not_drawn_and_a_large_one_says_so() {
    let project = examples::project();
    project.write("broken.ctd", "INT(");
    project.write("large.ctd", "SPACE ".repeat(10_000));
    let broken = project.run(&["draw", "broken.ctd", "-o", "broken.svg"]);
    assert!(broken.status == 1 && !project.path("broken.svg").exists());
    let large = project.run(&["draw", "large.ctd"]);
    assert!(large.status == 2 && large.stderr.contains("too large"), "{large:?}");
}
