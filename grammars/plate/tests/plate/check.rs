use pentaglot_core::fixture::Fixture;
use pentaglot_plate::Plate;

use crate::{INVENTORIES, rules, script};

const NONE: [&str; 0] = [];

#[test]
fn every_form_of_a_field_is_accepted() {
    let text = "# plan\n\nV 1.0\nP 01\nA\tWater 1-12 A-H 2.00E+04 x\nA DNA 1,5 A,C 1e4 uM\nP 2\nT P1 3 C 0.5 dilution";
    assert_eq!(script(text).faults(), NONE);
}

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
fn only_plain_numbers_are_numbers() {
    for number in ["-3", ".5", "3.", "0,5", "nan", "3.16a", "1e"] {
        assert_eq!(
            rules(&format!("A DNA 1 A {number} x\n")).faults(),
            [format!("bad-number: {number}")]
        );
    }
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
fn a_mistyped_plate_line_makes_no_transfer_draw_on_its_own_plate() {
    let transfers = "T P1 1 A 0.1 dilution\nT P1 2 A 0.1 dilution\n";
    for (line, fault) in [("Q 2", "unknown-letter: Q"), (" 2", "unknown-letter: 2")] {
        assert_eq!(rules(&format!("A Water 1-2 A 1 x\n{line}\n{transfers}")).faults(), [fault]);
    }
}

#[test]
fn safe_fixes_keep_the_meaning() {
    let faulty = "p 1\n  # note\nA DNA A-H 1-3 .5 x\nA Water 1-3,7 a 1 x # wet\nP2\nT P 1 1–2 A 1 dilution\n";
    let mut fixture = script(faulty);
    for _ in 0..3 {
        fixture = fixture.with_text(&fixture.safely_fixed());
    }
    assert_eq!(
        fixture.text(),
        "V 1\nP 1\n# note\nA DNA 1-3 A-H 0.5 x\n# wet\nA Water 1,2,3,7 A 1 x\nP 2\nT P1 1-2 A 1 dilution\n"
    );
}

#[test]
fn a_guess_is_offered_but_not_safe() {
    let fixture = rules("A Watre 1 A 1 x\nA DNA 1 A 0,5 x\nA DNA 9-3 B 1 x\n");
    assert_eq!(fixture.fixes().len(), 3);
    assert_eq!(fixture.safely_fixed(), fixture.text());
}

#[test]
fn typeset_characters_are_named() {
    assert!(rules("A Taq–Hot 1 A 1 x\n").messages()[0].starts_with("this is an en dash"));
    assert_eq!(rules("A DNA\u{a0}1 A 1 x\n").safely_fixed(), "V 1\nP 1\nA DNA 1 A 1 x\n");
    assert_eq!(rules("# a\u{a0}note\n").faults(), NONE);
    let micro = Fixture::new(
        &Plate,
        "V 1\nP 1\nA a 1 A 1 \u{3bc}M\n",
        &[("reagents.csv", "a"), ("units.csv", "\u{b5}M")],
    );
    assert!(
        micro.messages()[0]
            .contains("the Greek letter mu (U+03BC) where the inventory has the micro sign")
    );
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
fn a_reagent_is_doubled_through_pools_and_transfers() {
    assert_eq!(
        rules("A Water 1-2 A 1 x\nA Mix 2-3 A 1 x\n").messages(),
        ["`Water` goes into A2 a second time in the pool `Mix`; check the wells of both rules"]
    );
    assert_eq!(
        rules("A Mix 1 A 1 x\nP 2\nT P1 1 A 1 dilution\nA Water 1 A 1 x\n").faults(),
        ["carried-reagent: Water"]
    );
    assert_eq!(rules("A DNA 1 A 1 x\nP 2\nA DNA 1 A 1 x\n").faults(), NONE);
}

#[test]
fn ver_1_transfers_must_fit() {
    let faults = |wells: &str| {
        script(&format!("V ver-1\nP S\nA DNA 1-12 A-H 1 x\nP W\nT S {wells} 2 dilution\n")).faults()
    };
    for fitting in ["1 A 1,5 A,H", "1-4 B 7-10 A-D", "3 A-C 1-9 D-F", "1-2 A-B 5,6 G-H"] {
        assert_eq!(faults(fitting), NONE);
    }
    for misfit in ["1-4 B 1-5 A", "3 A-C 3 A-D", "1-2 A-B 1-3 A-B", "1,3 A 1,3 A", "1-2 A 1-2 A,C"]
    {
        assert_eq!(faults(misfit), [format!("transfer-shape: {misfit}")]);
    }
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
fn a_comma_that_may_mark_thousands_offers_both_readings() {
    let fixed = |number: &str| -> Vec<String> {
        let fixes = rules(&format!("A DNA 1 A {number} x")).fixes();
        fixes.iter().map(|text| text.rsplit(' ').nth(1).unwrap().to_owned()).collect()
    };
    assert_eq!(fixed("20,000"), ["20000", "20.000"]);
    assert_eq!(fixed("1,000,000.5"), ["1000000.5"]);
    assert_eq!(fixed("0,025"), ["0.025"]);
}
