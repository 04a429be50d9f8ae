use pentaglot_core::FileChange;
use pentaglot_core::fixture::Fixture;
use pentaglot_mpilot::Mpilot;

use crate::{FILES, LAYERS, assert_clean};

const SLOPE: &str = r#"[mpilot.commands.Slope]
description = "Steepness."
fuzzy = false
parameters = { InFieldName = "raw" }
optional = { Scales = "[number]" }
"#;

fn declared(settings: &str, text: &str) -> Fixture {
    Fixture::new(&Mpilot, &format!("{LAYERS}{text}"), &[FILES[0], ("pentaglot.toml", settings)])
}

#[test]
fn a_listed_command_takes_anything_and_its_uses_are_renamed() {
    let fixture =
        declared("[mpilot]\ncommands = [\"Draw\"]", "x = Draw(Layer = $0white, Size = 2)");
    assert!(
        fixture
            .renamed("pale")
            .unwrap()
            .ends_with("pale = CvtToFuzzy(InFieldName = snow)\nx = Draw(Layer = pale, Size = 2)")
    );
    assert_clean(fixture);
}

#[test]
fn a_declared_command_is_checked_like_a_built_in_one() {
    assert_clean(declared(SLOPE, "x = Slope(InFieldName = rain, Scales = [1], Metadata = [])"));
    let fixture = declared(
        SLOPE,
        "x = Slope(InFieldName = wet, Scales = 1)\ny = FuzzyNot(InFieldName = x)\nz = Slope()",
    );
    assert_eq!(
        fixture.faults(),
        ["raw-expected: wet", "wrong-type: 1", "fuzzy-expected: x", "missing-parameter: Slope"]
    );
    assert!(declared(SLOPE, "x = $0Slope()").hover().contains("Steepness."));
}

#[test]
fn parameters_may_be_names_alone() {
    let settings = "[mpilot.commands]\nDraw = { parameters = [\"Layer\"] }";
    assert_eq!(
        declared(settings, "x = Draw(Layer = [1], Size = 2)").faults(),
        ["unknown-parameter: Size"]
    );
}

#[test]
fn a_faulty_declaration_is_not_used() {
    assert_eq!(
        declared(&SLOPE.replace("raw", "rare"), "x = Slope()").faults(),
        ["unknown-command: Slope"]
    );
}

#[test]
fn an_unknown_command_is_declared_by_an_action() {
    let change =
        |files| Some(Fixture::new(&Mpilot, "x = $0Draw()", files).actions().pop()?.files.remove(0));
    let Some(FileChange::Create { text, .. }) = change(&[]) else { panic!("no new file") };
    assert_clean(declared(&text, "x = Draw(Size = 2)"));
    let Some(FileChange::Append { text, .. }) = change(&[("pentaglot.toml", SLOPE)]) else {
        panic!("no addition")
    };
    assert_clean(declared(&format!("{SLOPE}{text}"), "x = Draw()\ny = Slope(InFieldName = rain)"));
    assert_eq!(change(&[("pentaglot.toml", "[mpilot]\ncommands = []")]), None);
}
