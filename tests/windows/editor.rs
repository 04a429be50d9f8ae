//! The server, given one file under the several URIs that editors make for it.

use serde_json::json;

use crate::project::{INVENTORIES, Project, capable, codes, edited};

const FAULTY: &str = "V 1\r\n# µl\r\nP  1\r\nA Watr 13 A 1 x\r\n";

/// As Neovim writes it, as VS Code does, and as a user typed it.
fn spellings(project: &Project, name: &str) -> [String; 3] {
    let uri = project.uri(name);
    let (drive, path) = uri.strip_prefix("file:///").unwrap().split_once(':').unwrap();
    [
        format!("file:///{}:{path}", drive.to_uppercase()),
        format!("file:///{}%3A{path}", drive.to_lowercase()),
        format!("file:///{}:{}", drive.to_lowercase(), path.to_uppercase()),
    ]
}

#[test]
fn a_file_with_crlf_is_checked_and_edited_under_each_uri() {
    let project = Project::new(&INVENTORIES);
    project.write(r"week 1\écran.plate", FAULTY);
    for uri in spellings(&project, r"week 1\écran.plate") {
        let mut client = project.server(capable());
        client.open(&uri, "plate", FAULTY);
        let found = client.diagnostics(&uri, Some(1));
        assert_eq!(codes(&found)[0], "plate/unknown-reagent", "{uri}");
        assert_eq!(found[0]["range"]["start"], json!({ "line": 3, "character": 2 }));

        let options = json!({ "tabSize": 4, "insertSpaces": true });
        let params = json!({ "textDocument": { "uri": uri }, "options": options });
        let edits = client.request("textDocument/formatting", params);
        assert_eq!(edited(FAULTY, &edits), FAULTY.replace("P  1", "P 1"));

        client.edit(&uri, 2, [(3, 2), (3, 9)], "Water 1");
        assert_eq!(codes(&client.diagnostics(&uri, Some(2))), [""; 0]);
        let definition = client.request_at("textDocument/definition", &uri, (3, 3)).to_string();
        assert!(definition.to_lowercase().contains("%20%c3%a9%20"), "{definition}");
        assert!(
            definition.contains("/reagents.csv") && !definition.contains("%3F"),
            "{definition}"
        );
    }
}

#[test]
fn an_unsaved_inventory_counts_under_each_uri() {
    let project = Project::new(&INVENTORIES);
    for inventory in spellings(&project, "reagents.csv") {
        let (mut client, uri) = project.editor("a.plate", "V 1\r\nP 1\r\nA Dye 1 A 1 x\r\n");
        assert_eq!(codes(&client.diagnostics(&uri, Some(1))), ["plate/unknown-reagent"]);
        client.open(&inventory, "csv", "Dye\r\n");
        while !client.diagnostics(&uri, Some(1)).is_empty() {}
    }
}

#[test]
fn an_inventory_that_is_saved_in_another_letter_case_is_seen() {
    let project = Project::new(&[("Units.csv", "x\r\n")]);
    let (mut client, uri) = project.editor("a.plate", "V 1\r\nP 1\r\nA Dye 1 A 1 x\r\n");
    client.diagnostics(&uri, Some(1));
    project.write("REAGENTS.CSV", "Taq\r\n");
    while codes(&client.diagnostics(&uri, Some(1))) != ["plate/unknown-reagent"] {}
}
