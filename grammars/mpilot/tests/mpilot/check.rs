use pentaglot_core::fixture::Fixture;
use pentaglot_mpilot::Mpilot;

use crate::{assert_clean, assert_repair, commands, fixes, model};

#[test]
fn every_command_accepts_the_example_of_its_hover() {
    let names = model("x = $0").completions();
    assert_eq!(names.len(), 34);
    for name in names {
        let hover = model(&format!("x = $0{name}()")).hover();
        let example = hover.lines().last().unwrap();
        assert_clean(commands(&format!(
            "warm = FuzzyNot(InFieldName = white)\ncopy = Copy(InFieldName = rain)\n{example}\nall = PrintVars(InFieldNames = [result])"
        )));
    }
}

#[test]
fn a_slip_in_a_name_gets_the_nearest() {
    let repaired = "x = FuzzyNot(InFieldName = white)";
    assert_repair("x = FuzyNot(InFieldName = white)", "unknown-command: FuzyNot", repaired);
    assert_repair("x = FUZZYNOT(InFieldName = white)", "command-case: FUZZYNOT", repaired);
    assert_repair(
        "x = FuzzyNot(InFieldNames = white)",
        "unknown-parameter: InFieldNames",
        repaired,
    );
    assert_repair("x = FuzzyNot(Input = white)", "unknown-parameter: Input", repaired);
    assert_repair("x = FuzzyNot(InFieldName = whiet)", "unknown-result: whiet", repaired);
}

#[test]
fn a_slip_in_a_results_own_name_is_one_mistake() {
    let users = "\ny = FuzzyNot(InFieldName = dry)\nz = FuzzyNot(InFieldName = dry)";
    for (name, fault) in [
        ("dyr", "unknown-result: dry"),
        ("", "malformed-command: ="),
        ("dry dry", "illegal-name: dry dry"),
    ] {
        assert_eq!(
            commands(&format!("{name} = FuzzyNot(InFieldName = wet){users}")).faults(),
            [fault]
        );
    }
    assert_eq!(commands(users).faults(), ["unknown-result: dry"; 2]);
}

#[test]
fn the_result_of_an_unknown_command_fits_anywhere() {
    let fixture = commands("x = Own()\ny = FuzzyNot(InFieldName = x)\nz = Sum(InFieldNames = [x])");
    assert_eq!(fixture.faults(), ["unknown-command: Own"]);
}

#[test]
fn missing_parameters_are_added_in_the_commands_layout() {
    assert_repair(
        "x = CvtToBinary(\n  InFieldName = rain\n)",
        "missing-parameter: CvtToBinary",
        "x = CvtToBinary(\n  InFieldName = rain,\n  Threshold = ,\n  Direction = \n)",
    );
}

#[test]
fn of_two_arguments_only_the_last_is_checked() {
    let text = "x = FuzzyNot(InFieldName = nope, InFieldName = wet)";
    assert_repair(text, "duplicate-argument: InFieldName", "x = FuzzyNot(InFieldName = wet)");
}

#[test]
fn raw_for_fuzzy_offers_the_conversion_that_exists_or_a_new_one() {
    assert_eq!(
        fixes("x = FuzzyNot(InFieldName = rain)"),
        [
            "rain_fuzzy = CvtToFuzzy(\n    InFieldName = rain\n)\nx = FuzzyNot(InFieldName = rain_fuzzy)",
            "x = FuzzyNot(InFieldName = wet)",
        ]
    );
    assert_repair(
        "x = Sum(InFieldNames = [wet])",
        "raw-expected: wet",
        "x = Sum(InFieldNames = [rain])",
    );
}

#[test]
fn a_copy_is_raw_and_a_written_file_is_no_layer() {
    assert_eq!(
        commands("c = Copy(InFieldName = wet)\nx = FuzzyNot(InFieldName = c)").faults(),
        ["fuzzy-expected: c"]
    );
    assert_eq!(
        commands("p = PrintVars(InFieldNames = [])\nx = Copy(InFieldName = p)").faults(),
        ["wrong-type: p"]
    );
}

#[test]
fn values_must_fit_each_other() {
    for (command, fault) in [
        ("FuzzyOr(InFieldNames = [])", "wrong-length: []"),
        ("FuzzyXOr(InFieldNames = [wet])", "wrong-length: [wet]"),
        ("WeightedSum(InFieldNames = [], Weights = [1])", "wrong-length: []"),
        (
            "CvtToFuzzyMeanToMid(InFieldName = rain, IgnoreZeros = 1, FuzzyValues = [0])",
            "wrong-length: [0]",
        ),
        (
            "NormalizeCurve(InFieldName = rain, RawValues = [1, 1.0], NormalValues = [0, 1])",
            "repeated-value: 1.0",
        ),
        (
            "CvtFromFuzzy(InFieldName = wet, TrueThreshold = 10, FalseThreshold = 1e1)",
            "equal-thresholds: 1e1",
        ),
        ("WeightedMean(InFieldNames = [rain, snow], Weights = [1, -1])", "zero-weights: [1, -1]"),
        (
            "FuzzySelectedUnion(InFieldNames = [wet], TruestOrFalsest = Truest, NumberToConsider = 1.0)",
            "wrong-count: 1.0",
        ),
        ("CvtToFuzzy(InFieldName = rain, Direction = lowtohigh)", "unknown-choice: lowtohigh"),
    ] {
        assert_eq!(commands(&format!("x = {command}")).faults(), [fault]);
    }
}

#[test]
fn numbers_are_read_as_mpilot_reads_them() {
    let with =
        |number: &str| format!("x = CvtToFuzzy(InFieldName = rain, TrueThreshold = {number})");
    ["1e5", "\"5\"", "+.5", "1.5e-3", "1_000"]
        .iter()
        .for_each(|number| assert_clean(commands(&with(number))));
    assert_repair(&with("1e-5"), "misread-text: 1e-5", &with("1.0e-5"));
    assert_eq!(commands(&with("5%")).faults(), ["wrong-type: 5%"]);
}

#[test]
fn text_that_mpilot_changes_says_what_is_read() {
    let message = |value: &str| {
        commands(&format!("x = FuzzyNot(InFieldName = wet, Metadata = [Note: {value}])"))
            .messages()
            .concat()
    };
    assert!(message("my file.nc").contains("as `myfile.nc`"));
    assert!(message("data-2.csv").contains("as `data-2.0csv`"));
    assert!(message("007a").contains("as `7a`"));
    assert!(message("layer 2").contains("refuses"));
    assert!(message("\"C:\\Users\"").contains("refuses"));
    assert!(message("a ColorMap: b").contains("no comma"));
    assert_eq!(message("C:\\my models/v 2"), "");
}

#[test]
fn cycles_that_share_a_command_are_one_error_that_shows_the_way() {
    let fixture = model(
        "a = FuzzyOr(InFieldNames = [b, c])\nb = FuzzyNot(InFieldName = a)\nc = FuzzyNot(InFieldName = a)\nd = Copy(InFieldName = d)",
    );
    assert_eq!(fixture.faults(), ["cycle: b", "cycle: d"]);
    assert!(fixture.messages()[0].contains("a → b → a"));
}

#[test]
fn unread_data_is_a_hint_unless_a_slip_may_mean_it() {
    let read = "soil = EEMSRead(InFileName = data.csv, InFieldName = \"soil type\")";
    assert_eq!(commands(read).faults(), ["unused-data: soil"]);
    assert_eq!(
        commands(&format!("{read}\nx = Copy(InFieldName = soyl)")).faults(),
        ["unknown-result: soyl"]
    );
}

#[test]
fn the_commands_of_eems_online_are_known_and_named_once() {
    let images = "m = RenderLayer(InFieldName = wet, OutFileName = m.png, Origin = lower)\nh = HistoDist(InFieldName = wte)";
    assert_eq!(commands(images).faults(), ["online-command: RenderLayer", "unknown-result: wte"]);
}

#[test]
fn a_silenced_fault_hides_no_other() {
    let without = |code: &str, text: &str| {
        let settings = format!("[severity]\n\"mpilot/{code}\" = \"off\"");
        Fixture::new(&Mpilot, text, &[crate::FILES[0], ("pentaglot.toml", &settings)]).faults()
    };
    assert_eq!(
        without("unknown-parameter", "x = FuzzyNot(Input = 1)"),
        ["missing-parameter: FuzzyNot"]
    );
    assert_eq!(
        without("misread-text", "x = EEMSRead(InFileName = no such.csv, InFieldName = a)"),
        ["missing-file: no such.csv"]
    );
}
