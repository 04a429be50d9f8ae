use pentaglot_core::fixture::Fixture;
use pentaglot_mpilot::Mpilot;

use crate::{assert_clean, commands, model, sites};

fn read(arguments: &str) -> Fixture {
    model(&format!("x = EEMSRead({arguments})"))
}

fn rain_from(table: &str) -> Vec<String> {
    Fixture::new(
        &Mpilot,
        "x = EEMSRead(InFileName = t.csv, InFieldName = rain)",
        &[("t.csv", table)],
    )
    .messages()
}

#[test]
fn the_extension_decides_the_parameters() {
    let grid = |arguments| {
        sites::on_grid(&format!("x = EEMSRead(InFileName = g.nc, InFieldName = a, {arguments})"))
            .faults()
    };
    assert_eq!(
        grid("MissingValue = 0, DataType = \"Positive Float\""),
        ["broken-missing-value: MissingValue"]
    );
    assert_eq!(grid("MissingVal = 0, DataType = Float"), ["unknown-parameter: MissingVal"]);
    assert_eq!(
        read("InFileName = data.csv, InFieldName = rain, DataType = Fuzzy").faults(),
        ["unknown-choice: Fuzzy"]
    );
    assert_eq!(
        commands("x = EEMSWrite(OutFileName = o.nc, OutFieldNames = [wet])").faults(),
        ["missing-parameter: EEMSWrite"]
    );
}

#[test]
fn an_unclear_extension_takes_either_form() {
    assert_clean(commands("x = EEMSWrite(OutFileName = o.dat, OutFieldNames = [wet])"));
    assert_clean(commands(
        "x = EEMSWrite(OutFileName = o.dat, OutFieldNames = [wet], DimensionFieldName = a)",
    ));
}

#[test]
fn a_missing_file_is_reported_once_with_its_neighbour() {
    let fixture = model(
        "a = EEMSRead(InFileName = dta.csv, InFieldName = a)\nb = EEMSRead(InFileName = dta.csv, InFieldName = b)",
    );
    assert_eq!(
        fixture.messages(),
        ["the input file `dta.csv` is not on this machine; did you mean `data.csv`?"]
    );
}

#[test]
fn an_absent_folder_is_one_warning_and_a_geodatabase_is_not_entered() {
    let reads = |folder: &str| -> String {
        (0..3)
            .map(|at| format!("x{at} = EEMSRead(InFileName = {folder}/t{at}, InFieldName = a)\n"))
            .collect()
    };
    assert_eq!(model(&reads("away/data")).faults(), ["missing-file: away/data/t0"]);
    assert_clean(Fixture::new(&Mpilot, &reads("in.gdb"), &[("in.gdb/gdb", "")]));
}

#[test]
fn a_column_is_suggested_with_the_quotes_it_needs() {
    assert_eq!(
        read("InFileName = data.csv, InFieldName = soiltype").fixes(),
        ["x = EEMSRead(InFileName = data.csv, InFieldName = \"soil type\")"]
    );
    assert_eq!(
        read("InFileName = data.csv, InFieldName = soil typ").faults(),
        ["misread-text: soil typ"]
    );
}

#[test]
fn a_table_that_mpilot_cannot_read_names_the_cause() {
    assert!(rain_from("rain;snow\n1;2\n")[0].contains("semicolons"));
    assert!(rain_from("snow,rain\n1,2\n3,\n")[0].contains("an empty cell on line 3"));
    assert!(rain_from("")[0].contains("empty"));
    assert!(rain_from("site,\"rain\"\r\nNorth, 2\r\n\r\n").is_empty());
}

#[test]
fn a_space_after_a_path_is_removed_safely() {
    let fixture = read("InFieldName = rain, InFileName = data.csv # mm\n");
    assert_eq!(
        fixture.safely_fixed(),
        "x = EEMSRead(InFieldName = rain, InFileName = data.csv# mm\n)"
    );
}

#[test]
fn an_output_needs_its_folder() {
    assert_eq!(
        commands("x = EEMSWrite(OutFileName = out/o.csv, OutFieldNames = [wet])").faults(),
        ["missing-file: out/o.csv"]
    );
}

#[test]
fn files_that_exist_are_links() {
    assert_eq!(
        model("READ(InFileName = 'data.csv', InFieldName = rain, OutFileName = o.csv)").links(),
        ["data.csv -> data.csv"]
    );
}
