//! `pentaglot layers`, and an MPilot model on its data in the editor.

use serde_json::{Value, json};

use crate::project::{Project, codes, repository, repository_file};

/// The sample whose NetCDF-4 file is compressed, packed and has cells without data.
fn valley() -> (Project, String) {
    let model = repository_file("tests/samples/mpilot/valley.mpt");
    let project = Project::new(&[("valley.mpt", &model)]);
    project.write(
        "valley.nc",
        std::fs::read(repository().join("tests/samples/mpilot/valley.nc")).unwrap(),
    );
    (project, model)
}

#[test]
fn the_figures_are_those_of_mpilot_and_nothing_is_written() {
    let (project, _) = valley();
    let ran = project.run(&["layers", "--format", "json", "valley.mpt"]);
    assert_eq!((ran.status, &*ran.stderr), (0, ""));
    let rows: Vec<Value> = serde_json::from_str(&ran.stdout).unwrap();
    for (row, result, figures) in [
        (&rows[1], "rain", [1728.0, 69.0, 434.0, 1407.0, 930.627_486, 213.666_968]),
        (&rows[7], "suitable", [1728.0, 69.0, -0.9, 0.9825, -0.343_019, 0.442_960]),
    ] {
        assert_eq!(row["result"], result);
        for (name, wanted) in ["cells", "missing", "min", "max", "mean", "sd"].iter().zip(figures) {
            assert!((row[name].as_f64().unwrap() - wanted).abs() < 1e-6, "{name} in {row}");
        }
    }
    assert_eq!(std::fs::read_dir(project.root()).unwrap().count(), 2);
}

#[test]
fn a_table_is_rounded_and_csv_is_not() {
    let project = Project::new(&[
        ("t.csv", "=a\n0\n0\n1\n"),
        ("m.eem", "READ(InFileName = t.csv, InFieldName = \"=a\")"),
    ]);
    assert_eq!(
        project.run(&["layers", "m.eem"]).stdout,
        "result  cells  missing  min  max      mean        sd  histogram\n\
         =a          3        0    0    1  0.333333  0.471405  │█                  ▄│\n"
    );
    let csv = project.run(&["layers", "--format", "csv", "m.eem"]).stdout;
    assert!(
        csv.starts_with("result,cells,missing,min,max,mean,sd\n'=a,3,0,0,1,0.3333333333333333,"),
        "{csv}"
    );
}

#[test]
fn the_status_tells_errors_from_data_that_cannot_be_read() {
    let (project, model) = valley();
    project.write("broken.mpt", model.replace("[low, wet]", "[low, wte]"));
    assert_eq!(project.run(&["layers", "broken.mpt"]).status, 1);
    let grid = std::fs::read(project.path("valley.nc")).unwrap();
    project.write("valley.nc", &grid[..grid.len() - 2_000]);
    let ran = project.run(&["layers", "valley.mpt"]);
    assert!(ran.status == 2 && ran.stderr.contains("mpilot/unreadable-data"), "{ran:?}");
}

#[test]
fn check_reads_all_of_a_table_as_it_is_saved() {
    let project = Project::new(&[("m.mpt", "a = EEMSRead(InFileName = t.csv, InFieldName = a)")]);
    let long = format!("a\n{}NA\n", "1.25\n".repeat(60_000));
    for (table, words) in [
        (long.as_bytes(), "`NA` on line 60002"),
        (b"a,b\n1,caf\xe9\n", "not UTF-8 on line 2"),
        (b"\xff\xfea\0\n\x001\0\n\0", "UTF-16"),
    ] {
        project.write("t.csv", table);
        let said = project.run(&["check", "--format", "concise"]).stdout;
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn the_editor_follows_a_threshold() {
    let (project, model) = valley();
    let (mut client, uri) = project.editor("valley.mpt", &model);
    let line = model.lines().position(|line| line.ends_with("TrueThreshold = 1100")).unwrap();
    client.edit(&uri, 2, [(line - 1, 21), (line, 24)], "6,\n    TrueThreshold = 11");
    let warned = client.wait(|message| {
        message["params"]["version"] == 2 && message["params"]["diagnostics"] != json!([])
    });
    assert_eq!(
        codes(warned["params"]["diagnostics"].as_array().unwrap()),
        ["mpilot/constant-result"]
    );
    let hover = client.request_at("textDocument/hover", &uri, (line, 21)).to_string();
    assert!(hover.contains("100% of the cells (1659 of 1659) fully true"), "{hover}");
}

#[test]
fn every_layer_of_a_grid_is_drawn_with_a_map() {
    let svg = valley().0.run(&["draw", "valley.mpt"]).stdout;
    assert_eq!(svg.matches("class=\"map\"").count(), 8);
}
