//! `pentaglot wells`, and the lab's workbooks around an open script.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use serde_json::json;

use crate::project::{Project, codes};

const SERIES: &str =
    "V ver-1\nP D1\nA Cpd 1 A 10 mM\nA -RT 2 A 1 x\nP D2\nT D1 1 A 3 B 3 dilution\n";

fn workbook(names: &[&str]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write_column(0, 0, names.iter().copied()).unwrap();
    workbook.save_to_buffer().unwrap()
}

#[test]
fn the_wide_layout_has_final_concentrations_and_the_long_one_the_routes() {
    let project = Project::new(&[("a.plate", SERIES)]);
    let wide = project.run(&["wells", "--layout", "wide", "a.plate"]);
    assert_eq!(
        (&*wide.stdout, &*wide.stderr),
        (
            "plate,well,row,column,Cpd (mM),'-RT (x)\nD1,A1,A,1,10,\nD1,A2,A,2,,1\nD2,B3,B,3,3.33333,\n",
            ""
        )
    );
    assert!(
        project
            .run(&["wells", "a.plate"])
            .stdout
            .ends_with("\nD2,B3,Cpd,10,mM,D1 A1 (3 dilution)\n")
    );
}

#[test]
fn warnings_go_to_standard_error() {
    let ran = Project::new(&[]).run_on(&["wells", "-"], "V 1\nP 1\nP 2\nT P1 5 B 10 dilution\n");
    assert_eq!((ran.status, &*ran.stdout), (0, "plate,well,reagent,concentration,unit,via\n"));
    assert!(ran.stderr.contains("plate/empty-source"), "{ran:?}");
}

#[test]
fn a_workbook_has_both_tables_and_a_grid_for_each_plate_with_names_as_text() {
    let script = "V ver-1\nP 1/2\nA SEPT2 1 A 5 uM\nA =x 2 A 1 x\nA 007 1-2 A 2 x\nP 1:2\n";
    let project = Project::new(&[("a.plate", script)]);
    assert_eq!(project.run(&["wells", "a.plate", "-o", "out.xlsx"]).status, 0);
    let mut written =
        Xlsx::new(Cursor::new(std::fs::read(project.path("out.xlsx")).unwrap())).unwrap();
    assert_eq!(written.sheet_names(), ["Wells", "Routes", "Plate 1_2", "Plate 1_2 (2)"]);
    let mut cell =
        |sheet: &str, at| written.worksheet_range(sheet).unwrap().get_value(at).cloned().unwrap();
    let text = |text: &str| Data::String(text.to_owned());
    assert_eq!([cell("Wells", (0, 5)), cell("Wells", (1, 4))], [text("=x (x)"), Data::Float(5.0)]);
    assert_eq!([1, 2, 3].map(|row| cell("Routes", (row, 2))), ["SEPT2", "007", "=x"].map(text));
    assert_eq!(cell("Plate 1_2", (1, 0)), text("In every filled well: 007 2 x"));
    assert_eq!(cell("Plate 1_2", (3, 2)), text("=x 1 x"));
}

#[test]
fn only_an_untouched_earlier_output_is_replaced() {
    let project = Project::new(&[("a.plate", SERIES), ("units.csv", "mM\nx\n")]);
    let write = |name: &str| project.run(&["wells", "a.plate", "--layout=wide", "-o", name]).status;
    assert_eq!(["out.xlsx", "out.xlsx", "out.csv", "out.csv"].map(write), [0; 4]);
    project.write("reagents.xlsx", workbook(&["Cpd", "-RT"]));
    project.write("joined.csv", "plate,well,row,column,Cpd (mM),Ct\nD1,A1,A,1,10,21.5\n");
    for name in ["reagents.xlsx", "units.csv", "joined.csv", "a.plate"] {
        let before = std::fs::read(project.path(name)).unwrap();
        assert_eq!(
            (write(name), std::fs::read(project.path(name)).unwrap()),
            (2, before),
            "{name}"
        );
    }
    assert!(write("out.ods") == 2 && !project.path("out.ods").exists());
}

#[test]
fn saving_a_workbook_checks_the_open_script_again() {
    let project = Project::new(&[("units.csv", "x\n")]);
    project.write("Reagents.xlsx", workbook(&["Taq"]));
    let (mut client, uri) = project.editor("a.plate", "V 1\nP 1\nA Dye 1 A 1 x\n");
    assert_eq!(codes(&client.diagnostics(&uri, Some(1))), ["plate/unknown-reagent"]);
    project.write("Reagents.xlsx", workbook(&["Taq", "Dye"]));
    while !client.diagnostics(&uri, Some(1)).is_empty() {}
}

#[test]
fn the_editor_exports_the_wells() {
    let project = Project::new(&[]);
    let (mut client, uri) = project.editor("a.plate", SERIES);
    let export =
        json!({ "command": "pentaglot.exportWells", "arguments": [uri, project.uri("a.csv")] });
    client.request("workspace/executeCommand", export);
    assert!(project.read("a.csv").ends_with("D2,B3,B,3,3.33333,\n"));
}

#[test]
fn a_plate_with_its_legend_has_the_shape_of_one_page() {
    let rows = ('A'..='P').flat_map(|row| (1..=24).map(move |column| (row, column)));
    let (mut doses, mut library) = ("V 1\nP 1\n".to_owned(), "V 1\nP 1\n".to_owned());
    for (row, column) in rows {
        doses += &format!("A Compound-{row} {column} {row} {} nM\n", 1 << (column % 12));
        library += &format!("A Library-compound-{row}{column} {column} {row} 10 uM\n");
    }
    let size = |script: &str| {
        let svg = Project::new(&[("a.plate", script)]).run(&["draw", "a.plate"]).stdout;
        let document = roxmltree::Document::parse(&svg).unwrap();
        ["width", "height"]
            .map(|side| document.root_element().attribute(side).unwrap().parse::<f64>().unwrap())
    };
    let [width, height] = size(&doses);
    assert!(width <= 794.0 && height <= 1056.0, "{width} by {height}");
    let [width, height] = size(&library);
    assert!(width < 1400.0 && height / width < 1.42, "{width} by {height}");
}
