//! Warnings that need the data, and those about where mpilot departs from its manual.

use crate::sites::{COLUMNS, Ran, files, on_grid, on_table, ran};

fn column(table: &[u8], arguments: &str) -> Ran {
    let text = format!(
        "a = EEMSRead(InFileName = u.csv, InFieldName = a{arguments})\nr = CvtToFuzzy(InFieldName = a)"
    );
    ran(&text, files().with("u.csv", table))
}

fn write(fields: &str, grid: &str) -> String {
    format!(
        "\nw = EEMSWrite(OutFileName = o.nc, OutFieldNames = [{fields}], DimensionFileName = g.nc, DimensionFieldName = {grid})"
    )
}

#[test]
fn a_fault_in_a_column_is_said_once_at_its_read() {
    for (table, arguments, fault, words) in [
        (&b"\xef\xbb\xbfa\n1\n2\n"[..], "", "table-encoding: u.csv", "byte-order mark"),
        (b"a\n1\nNaN\ninf\n", "", "not-finite: a", "in 2 cells"),
        (b"a\n-9999\n-9999\n", "", "undeclared-no-data: a", "MissingVal = -9999"),
        (b"a\n0.25\n0.5\n", ", DataType = Integer", "lost-fractions: Integer", "0.25 becomes 0"),
        (b"a\n7\n7\n", ", MissingVal = 7", "empty-result: a", "no data in any cell"),
        (b"a\n", "", "empty-result: a", "no cells"),
    ] {
        let ran = column(table, arguments);
        assert_eq!(ran.faults(), [fault]);
        assert!(ran.message().contains(words), "{}", ran.message());
    }
}

#[test]
fn what_mpilot_reads_well_is_not_warned_of() {
    for table in ["\u{feff}b,a\n1,2\n3,4\n", "a\n-999\n-870\n12\n", "a,é\n1_000,x\n\n 2 ,y\n"] {
        assert_eq!(column(table.as_bytes(), "").message(), "");
    }
}

#[test]
fn a_marker_is_declared_by_its_fix() {
    column(b"a\n1\n-9999\n3\n", "").fixed().assert_figures("a", [1.0, 1.0, 3.0, 2.0]);
}

#[test]
fn a_result_that_means_nothing_is_blamed_on_its_argument_and_what_follows_is_quiet() {
    for (command, fault) in [
        (
            "CvtToFuzzy(InFieldName = a, FalseThreshold = 0.1, TrueThreshold = 1.5)",
            "constant-result: 1.5",
        ),
        (
            "CvtToFuzzy(InFieldName = a, FalseThreshold = 100, TrueThreshold = 900)",
            "constant-result: 100",
        ),
        (
            "CvtToBinary(InFieldName = a, Threshold = 5, Direction = LowToHigh)",
            "constant-result: 5",
        ),
        ("CvtToFuzzy(InFieldName = flat)", "flat-data: flat"),
        ("CvtToFuzzy(InFieldName = a, FalseThreshold = 90)", "flat-data: 90"),
        (
            "CvtToFuzzyMeanToMid(InFieldName = flat, IgnoreZeros = False, FuzzyValues = [-1, 0, 0, 0, 1])",
            "flat-data: flat",
        ),
        ("CvtToFuzzyZScore(InFieldName = a, TrueThresholdZScore = -1)", "empty-result: -1"),
        (
            "CvtToFuzzyCat(InFieldName = kind, RawValues = [8], FuzzyValues = [1], DefaultFuzzyValue = 0)",
            "absent-categories: [8]",
        ),
    ] {
        let after = "n = FuzzyNot(InFieldName = r)\nraw = CvtFromFuzzy(InFieldName = n, TrueThreshold = 1, FalseThreshold = 0)\nagain = CvtToFuzzy(InFieldName = raw)";
        assert_eq!(on_table(&format!("r = {command}\n{after}")).faults(), [fault]);
    }
}

#[test]
fn a_silenced_result_hides_no_stop() {
    let files = files().with("pentaglot.toml", b"[severity]\n\"mpilot/constant-result\" = \"off\"");
    let ran = ran(
        &format!("{COLUMNS}zero = AMinusB(A = a, B = a)\nr = CvtToFuzzy(InFieldName = zero)"),
        files,
    );
    assert!(ran.faults().contains(&"flat-data: zero".to_owned()));
}

#[test]
fn a_grid_that_cannot_be_combined_or_written_says_why() {
    let line = "line = EEMSRead(InFileName = g.nc, InFieldName = line, DataType = Float)";
    for (commands, fault) in [
        (format!("{line}\nr = Sum(InFieldNames = [a, line])"), "mixed-shapes: line"),
        (format!("{line}{}", write("a, line", "a")), "mixed-shapes: line"),
        (format!("{line}{}", write("line", "a")), "unwritable-grid: a"),
        (format!("{line}{}", write("line", "line")), "unwritable-grid: line"),
        (format!("x = FuzzyNot(InFieldName = fa){}", write("x", "a")), "unwritable-grid: x"),
        (write("fa, fa", "a"), "unwritable-grid: fa"),
        (write("fa", "aa"), "unknown-column: aa"),
        (line.replace("Float", "\"Positive Float\""), "outside-data-type: \"Positive Float\""),
        (
            "w = EEMSWrite(OutFileName = o.csv, OutFieldNames = [a])".to_owned(),
            "mixed-formats: o.csv",
        ),
    ] {
        assert_eq!(on_grid(&commands).faults(), [fault]);
    }
    assert_eq!(on_grid(&write("fa, fg", "b")).message(), "");
}

#[test]
fn a_write_must_start_with_a_layer_that_has_room_for_gaps() {
    let with =
        |inputs| on_grid(&format!("r = FuzzyOr(InFieldNames = [{inputs}]){}", write("r, a", "a")));
    assert_eq!(with("fa, fb").faults(), ["unwritable-grid: r"]);
    assert_eq!(with("fa, fb").fixed().message() + &with("fa, fg").message(), "");
}

#[test]
fn every_read_gets_its_data_type_from_one_warning() {
    let untyped = crate::sites::GRIDS.replace(", DataType = Float", "");
    let ran = ran(&untyped, files());
    assert_eq!(ran.faults(), ["missing-data-type: EEMSRead"]);
    assert_eq!(ran.fixture.safely_fixed(), crate::sites::GRIDS);
}

#[test]
fn whole_numbers_fail_only_where_they_come_first() {
    for (command, fails) in [
        ("Sum(InFieldNames = [kind, a])", true),
        ("Sum(InFieldNames = [a, kind])", false),
        ("Multiply(InFieldNames = [kind, kind])", false),
        ("Mean(InFieldNames = [kind, a])", false),
        ("WeightedMean(InFieldNames = [kind, kind], Weights = [1, 2.0])", true),
        ("WeightedSum(InFieldNames = [kind, a], Weights = [1.0, 2])", false),
        ("NormalizeZScore(InFieldName = kind)", true),
        ("Maximum(InFieldNames = [kind])\ns = CvtToFuzzyZScore(InFieldName = r)", true),
    ] {
        let ran = on_table(&format!("r = {command}"));
        assert_eq!(ran.found.len(), usize::from(fails), "{command}");
        assert!(!fails || ran.fixed().found.is_empty(), "{command}");
    }
}

#[test]
fn each_way_round_is_clean_and_keeps_the_values_and_the_comments() {
    let curve =
        "\ns = CvtToFuzzyCurve(InFieldName = r, RawValues = [-1, 99], FuzzyValues = [-1, 1])";
    let selected = |end, count| {
        format!(
            "FuzzySelectedUnion(InFieldNames = [fa, fb, fg], TruestOrFalsest = {end}, NumberToConsider = {count})"
        )
    };
    for (command, code) in [
        (format!("Copy(InFieldName = a){curve}"), "lost-no-data"),
        (format!("Copy(InFieldName = fa){}", write("r", "a")), "lost-no-data"),
        ("Copy(InFieldName = gap)".to_owned(), "lost-no-data"),
        ("Multiply(InFieldNames = [a, gap])".to_owned(), "lost-no-data"),
        (format!("Multiply(InFieldNames = [a, gap]){curve}"), "lost-no-data"),
        ("FuzzyXOr(InFieldNames = [fa, fb])".to_owned(), "flattened-grid"),
        ("FuzzyXOr(InFieldNames = [fa, fb, fg])".to_owned(), "flattened-grid"),
        (selected("Truest", 1), "flattened-grid"),
        (selected("Falsest", 2), "flattened-grid"),
        (selected("Truest", 3), "flattened-grid"),
    ] {
        let before = on_grid(&format!("r = {}", command.replacen(" = ", " = # kept\n", 1)));
        assert_eq!(
            Vec::from_iter(before.found.iter().map(|found| found.code.short_id())),
            [code],
            "{command}"
        );
        let after = before.fixed();
        after.assert_figures("r", before.numbers("r"));
        assert!(
            after.found.is_empty() && after.fixture.text().contains("# kept"),
            "{}",
            after.message()
        );
    }
}

#[test]
fn a_product_without_gaps_and_an_operator_on_a_table_are_left_alone() {
    assert_eq!(on_grid("r = Multiply(InFieldNames = [a, b])").message(), "");
    assert_eq!(on_table("r = FuzzyXOr(InFieldNames = [fa, fg])").message(), "");
}
