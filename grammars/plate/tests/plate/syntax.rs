use pentaglot_core::Kind;
use pentaglot_core::fixture::Fixture;
use pentaglot_plate::Plate;

use crate::{NONE, rules, script};

#[test]
fn every_form_of_a_field_is_accepted() {
    let text = "# plan\n\nV 1.0\nP 01\nA\tWater 1-12 A-H 2.00E+04 x\nA DNA 1,5 A,C 1e4 uM\nP 2\nT P1 3 C 0.5 dilution";
    assert_eq!(script(text).faults(), NONE);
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
fn a_comma_that_may_mark_thousands_offers_both_readings() {
    let fixed = |number: &str| -> Vec<String> {
        let fixes = rules(&format!("A DNA 1 A {number} x")).fixes();
        fixes.iter().map(|text| text.rsplit(' ').nth(1).unwrap().to_owned()).collect()
    };
    assert_eq!(fixed("20,000"), ["20000", "20.000"]);
    assert_eq!(fixed("1,000,000.5"), ["1000000.5"]);
    assert_eq!(fixed("0,025"), ["0.025"]);
}

#[test]
fn a_joined_unit_and_a_spreadsheets_range_are_repaired() {
    for (faulty, fixed) in [
        ("A DNA 1 A 5uM", "A DNA 1 A 5 uM"),
        ("A DNA 1 A 2e4copies/ul", "A DNA 1 A 2e4 copies/ul"),
        ("A DNA A1:H12 1 x", "A DNA 1-12 A-H 1 x"),
        ("A DNA c03:a2 1 x", "A DNA 2-3 A-C 1 x"),
        ("A DNA B7 1 x", "A DNA 7 B 1 x"),
    ] {
        assert_eq!(rules(faulty).faults().len(), 1);
        assert_eq!(rules(faulty).safely_fixed(), format!("V 1\nP 1\n{fixed}"));
    }
    assert_eq!(script("V ver-1\nP a\nC 9@95 40x").safely_fixed(), "V ver-1\nP a\nC 9@95 40 x");
}

#[test]
fn the_fields_after_a_spreadsheets_range_keep_their_roles() {
    let fixture = rules("A DNA A1:H12 5 uM");
    assert_eq!(fixture.highlights()[7..], [("5", Kind::Number), ("uM", Kind::Type)]);
}

#[test]
fn a_fix_that_could_mean_something_else_is_not_safe() {
    for line in [
        "A DNA A-H 1 x",
        "A DNA 1 x",
        "a note",
        "A DNA A1-B3 1 x",
        "A DNA 1 ab 1 x",
        "A DNA 1 A 5k",
    ] {
        assert_eq!(rules(line).safely_fixed(), rules(line).text());
    }
    let ambiguous = "P 1\nP 2\nT 1 1 A 1 A 2 dilution\n";
    assert_eq!(script(ambiguous).safely_fixed(), ambiguous);
    assert_eq!(rules("V 1 # again").fixes(), ["V 1\nP 1\n# again"]);
}

#[test]
fn a_field_that_is_left_out_is_named() {
    assert!(rules("A DNA A-H 1 x").messages()[0].contains("lacks its columns before this"));
    assert!(rules("A 1-12 A-H 1 x").messages()[0].contains("lacks its reagent before this"));
}
