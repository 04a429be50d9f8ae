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
fn a_faulty_file_is_drawn_with_its_fault_marked() {
    let project = examples::project();
    for example in &EXAMPLES {
        project.write(example.file, example.with(example.slip.0));
        let ran = project.run(&["draw", example.file]);
        let heading = format!("Error on line {}", example.place().0 + 1);
        assert!(ran.status == 1 && ran.stdout.contains(&heading), "{ran:?}");
        let document = roxmltree::Document::parse(&ran.stdout).unwrap();
        assert!(
            document.descendants().filter(|node| node.has_attribute("data-line")).count() > 1,
            "{ran:?}"
        );
    }
}

#[test]
fn a_large_file_says_so() {
    let project = examples::project();
    project.write("large.ctd", "SPACE ".repeat(10_000));
    let large = project.run(&["draw", "large.ctd"]);
    assert!(large.status == 2 && large.stderr.contains("too large"), "{large:?}");
}

#[test]
fn a_name_that_ends_in_png_gets_pixels_with_text_among_them() {
    let project = examples::project();
    let pictures = ["abc", "xyz"].map(|text| {
        project.write("a.ctd", format!("STRING(\"{text}\")"));
        assert_eq!(project.run(&["draw", "a.ctd", "-o", "a.PNG"]).status, 0);
        std::fs::read(project.path("a.PNG")).unwrap()
    });
    assert!(pictures[0].starts_with(b"\x89PNG\r\n") && pictures[0] != pictures[1]);
}

#[test]
fn the_editor_exports_a_picture() {
    let project = examples::project();
    let (mut client, uri) = project.editor("a.ctd", "SPACE");
    let export = |name| serde_json::json!({ "command": "pentaglot.exportPicture", "arguments": [uri, project.uri(name)] });
    client.request("workspace/executeCommand", export("a.svg"));
    assert!(project.read("a.svg").starts_with("<svg"));
    let refused = client.ask("workspace/executeCommand", export("reagents.csv"));
    assert!(
        client.response(refused)["error"]["message"].as_str().unwrap().contains("not a picture")
    );
}
