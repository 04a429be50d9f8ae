use pentaglot_core::fixture::Fixture;
use pentaglot_plate::Plate;

use crate::{INVENTORIES, NONE, rules, rules_with, script};

#[test]
fn a_line_gets_its_first_fault_and_extra_fields_come_last() {
    assert_eq!(rules("A Nope 1- a x y z\n").faults(), ["unknown-reagent: Nope"]);
    assert_eq!(rules("A DNA 1- a x y z\n").faults(), ["bad-columns: 1-"]);
    assert_eq!(rules("A DNA 1 a x y z\n").faults(), ["bad-rows: a"]);
    assert_eq!(rules("A DNA 1 A 1 y z\n").faults(), ["unknown-unit: y"]);
    assert_eq!(rules("A DNA 1 A 1 x y z\n").faults(), ["extra-fields: y z"]);
    assert_eq!(rules("A DNA 1 A\n").faults(), ["missing-field: A"]);
}

#[test]
fn the_start_of_a_name_tells_its_completions() {
    assert_eq!(
        rules("A Taq 1 A 1 x\n").messages(),
        [
            "`Taq` is only the start of a reagent: it has 2 completions; did you mean `Taq-Fast` or `Taq-Hot`?"
        ]
    );
}

#[test]
fn one_mistake_gives_one_diagnostic() {
    assert_eq!(
        script("V 1\nP one\nA DNA 1 A 1 x\nP 2\nT P1 1 A 1 dilution\n").faults(),
        ["bad-plate: one"]
    );
    assert_eq!(
        script("V 1\nA DNA 1 A 1 x\nA DNA 2 A 1 x\n").faults(),
        ["rule-before-plate: A DNA 1 A 1 x"]
    );
    assert_eq!(rules("A DNA 1-x A 1 x\nP 2\nT P1 1 A 1 dilution\n").faults(), ["bad-columns: 1-x"]);
    assert_eq!(script("P 1\nV 1\n").faults(), ["missing-version: P 1"]);
}

#[test]
fn a_misspelt_plate_is_told_of_once_for_all_its_transfers() {
    let transfers = "T Stock 1 A 1 A 2 dilution\nT Stock 1 A 2 A 2 dilution\n";
    let fixture = script(&format!("V ver-1\nP Stokc\nA DNA 1 A 1 x\nP Work\n{transfers}"));
    assert_eq!(fixture.faults(), ["unknown-plate: Stock"]);
}

#[test]
fn a_mistyped_plate_line_makes_no_transfer_draw_on_its_own_plate() {
    let transfers = "T P1 1 A 0.1 dilution\nT P1 2 A 0.1 dilution\n";
    for (line, fault) in [("Q 2", "unknown-letter: Q"), (" 2", "unknown-letter: 2")] {
        assert_eq!(rules(&format!("A Water 1-2 A 1 x\n{line}\n{transfers}")).faults(), [fault]);
    }
}

#[test]
fn odd_wells_are_warnings() {
    assert_eq!(rules("A DNA 0-3 A 1 x\n").faults(), ["off-plate: 0-3"]);
    assert_eq!(rules("A DNA 1-99999999999999999999999 A 1 x\n").faults().len(), 1);
    assert_eq!(rules("A DNA 1 H-A 1 x\n").faults(), ["reversed-range: H-A"]);
    assert_eq!(rules("A DNA 1,2,1 A 1 x\n").fixes(), ["V 1\nP 1\nA DNA 1,2 A 1 x\n"]);
    assert_eq!(rules("A DNA 48 Z 1 x\n").faults(), NONE);
}

#[test]
fn the_settings_fix_the_size_of_plates() {
    let files = [INVENTORIES, &[("pentaglot.toml", "plate.size = 96")]].concat();
    let fixture =
        Fixture::new(&Plate, "V 1\nP 1\nA DNA 13 A 1 x\nA DNA 1 I 1 x\nA DNA 12 H 1 x\n", &files);
    assert_eq!(fixture.faults(), ["off-plate: 13", "off-plate: I"]);
}

#[test]
fn a_comment_silences_the_next_line_alone() {
    let fixture = rules(
        "# pentaglot: ignore plate/off-plate -- a long strip\n# why\nA DNA 99 A 1 x\nA DNA 98 B 1 x\n",
    );
    assert_eq!(fixture.faults(), ["off-plate: 98"]);
    assert_eq!(rules("# pentaglot: ignore of-plate\n").faults(), ["unknown-directive: of-plate"]);
}

#[test]
fn a_silenced_or_milder_fault_uncovers_the_next() {
    let line = "A Watr 1 ZZ9 lots\n";
    assert_eq!(
        rules(&format!("# pentaglot: ignore unknown-reagent\n{line}")).faults(),
        ["bad-rows: ZZ9"]
    );
    let milder = "severity = { 'plate/unknown-reagent' = 'warning', 'plate/bad-rows' = 'off' }";
    assert_eq!(
        rules_with(line, &[("pentaglot.toml", milder)]).faults(),
        ["unknown-reagent: Watr", "bad-number: lots"]
    );
    for (code, lines, uncovered) in [
        ("reversed-range", "A DNA 99-1 A 1 x", "off-plate: 99-1"),
        ("unknown-reagent", "A New 1 A 1 x\nA New 1 A 1 x", "doubled-reagent: New"),
        ("lookalike-character", "A DNA 1–2 A 1 x", "bad-columns: 1–2"),
        ("empty-source", "P 2\nT P1 1 A 0 dilution", "zero-dilution: 0"),
        ("extra-fields", "A DNA 0 A 1 x y", "off-plate: 0"),
    ] {
        let off = format!("severity.'plate/{code}' = 'off'");
        assert_eq!(rules_with(lines, &[("pentaglot.toml", &off)]).faults(), [uncovered]);
    }
}

#[test]
fn a_comment_gives_one_plate_its_size_before_the_settings() {
    let text = "A DNA 13 A 1 x\n# size: 384\n\n# assay\nP 2\nA DNA 24 P 1 x\n# Size: 24 wells\nP 3\nA DNA 7 A 1 x\n";
    let fixture = rules_with(text, &[("pentaglot.toml", "plate.size = 96")]);
    assert_eq!(fixture.faults(), ["off-plate: 13", "off-plate: 7"]);
    assert_eq!(rules("# size: 348\nP 2\n").faults(), ["bad-size: # size: 348"]);
    assert_eq!(rules("# size: 384\nA DNA 1 A 1 x\n").faults(), ["bad-size: # size: 384"]);
    assert_eq!(rules("# size: 200 bp\nA DNA 1 A 1 x\n").faults(), NONE);
}

#[test]
fn one_row_or_column_too_many_is_doubted_unless_the_plate_is_clearly_larger() {
    assert_eq!(
        rules("A DNA 1-13 A-H 1 x\n").fixes(),
        ["V 1\nP 1\nA DNA 1-12 A-H 1 x\n", "V 1\n# size: 384\nP 1\nA DNA 1-13 A-H 1 x\n"]
    );
    assert_eq!(rules("A DNA 1 A-I 1 x\n").faults(), ["one-too-far: A-I"]);
    assert_eq!(rules("A DNA 1-25 A-P 1 x\n").faults(), ["one-too-far: 1-25"]);
    assert_eq!(rules("A DNA 1-13 A 1 x\nA Water 1 P 1 x\n").faults(), NONE);
    assert_eq!(rules("A DNA 13 A 1 x\nP 2\nT P1 13 A 2 dilution\n").faults(), ["one-too-far: 13"]);
}

#[test]
fn rows_go_to_af_on_the_largest_plate() {
    assert_eq!(rules("A DNA 1-48 A-AF 1 x\nA Water 1 Z,AA,AC 1 x\n").faults(), NONE);
    assert!(rules("A DNA 1-48 A-AF 1 x").hinted().contains("1536 wells"));
    assert_eq!(rules("A DNA 1 AG 1 x\n").faults(), ["bad-rows: AG"]);
    assert_eq!(rules("# size: 384\nP 2\nA DNA 1 AA 1 x\n").faults(), ["off-plate: AA"]);
    assert_eq!(rules("A Water 1-12 A-H 1 x\nA DNA 1 AB 1 x\n").faults(), ["one-too-far: AB"]);
}

#[test]
fn impossible_cycling_is_a_warning() {
    let cycling = |line: &str| script(&format!("V ver-1\nP a\n{line}"));
    assert_eq!(
        cycling("C 95@600,30@60,72@300 1 x").fixes(),
        ["V ver-1\nP a\nC 600@95,30@60,300@72 1 x"]
    );
    assert_eq!(cycling("C 600@950 1 x").faults(), ["too-hot: 600@950"]);
    assert_eq!(cycling("C 600@950 1 x").fixes(), NONE);
    assert_eq!(cycling("C 600@120 00 x").faults(), ["no-cycles: 00"]);
}

#[test]
fn a_unit_of_another_prefix_is_converted_and_never_suggested() {
    assert_eq!(rules("A DNA 1 A 5 mM").fixes(), ["V 1\nP 1\nA DNA 1 A 5000 uM"]);
    assert_eq!(rules("A DNA 1 A 5 um").fixes(), ["V 1\nP 1\nA DNA 1 A 5 uM"]);
    assert_eq!(rules("A DNA 1 A 5 nm").fixes(), NONE);
    assert_eq!(rules("A DNA 1 A 5 copies/ml").fixes(), ["V 1\nP 1\nA DNA 1 A 0.005 copies/ul"]);
}
