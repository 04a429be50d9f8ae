use pentaglot_core::Kind;

use crate::{rules, script};

#[test]
fn hover_shows_the_inventorys_row_and_the_wells() {
    let hover = rules("A Wa$0ter 2-3 B 1 x\n").hover();
    assert!(
        hover.starts_with("Water\n\nA reagent in reagents.csv.\n\n- category: buffer"),
        "{hover}"
    );
    assert!(hover.contains("\nB   ·  ●  ●  ·"), "{hover}");
}

#[test]
fn hover_on_a_plate_sums_it_up() {
    assert_eq!(
        rules("A Mix 1-4 A 1 x\nP 2$0\nT P1 1-2 A 1 dilution\n").hover(),
        "Plate 2: 2 of 96 wells filled.\n\n- Taq-Hot: 2 uM in 2 wells\n- Water: 1 x in 2 wells"
    );
}

#[test]
fn names_lead_to_their_definitions() {
    assert_eq!(rules("P 2\nT $0P01 1 A 1 dilution\n").definitions(), ["2:3"]);
    assert_eq!(rules("A Wa$0ter 1 A 1 x\n").definitions(), ["reagents.csv:4:1"]);
    assert_eq!(
        script("V 1\nP $01\nP 2\nT P1 1 A 1 x\n").references(),
        "V 1\nP «1»\nP 2\nT «P1» 1 A 1 x\n"
    );
}

#[test]
fn a_plate_is_renamed_to_a_free_and_legal_name() {
    let fixture = rules("P 2\nT P1$0 1 A 1 dilution\n");
    assert_eq!(fixture.renamed("P7").unwrap(), "V 1\nP 7\nP 2\nT P7 1 A 1 dilution\n");
    assert!(fixture.renamed("02").unwrap_err().contains("taken"));
    assert!(fixture.renamed("Stock").is_err());
    assert!(rules("A DNA$0 1 A 1 x\n").renamed("RNA").is_err());
}

#[test]
fn plates_hold_their_rules() {
    let fixture = rules("A DNA$0 1 A-H 1 x\n# next\nP 2\nT P1 1 A 1 dilution\n");
    assert_eq!(fixture.outline(), ["Plate 1", "  DNA", "Plate 2", "  from P1"]);
    assert_eq!(fixture.folds(), [(2, 3), (5, 6)]);
    assert_eq!(fixture.selections()[..3], ["DNA", "A DNA 1 A-H 1 x", "P 1\nA DNA 1 A-H 1 x"]);
    assert!(fixture.hinted().contains("1 x«→ 8 wells»\n"));
    assert_eq!(fixture.highlights()[4..6], [("A", Kind::Keyword), ("DNA", Kind::Choice)]);
}

#[test]
fn formatting_aligns_the_rules_and_keeps_line_ends() {
    assert_eq!(
        script(
            "V  1\r\n\r\n\r\n P 1\r\n# a  note \r\nA DNA 1-12 A 1   x\r\nA Taq-Hot 3 A-H 0.25 uM"
        )
        .formatted()
        .unwrap(),
        "V 1\r\n\r\nP 1\r\n# a  note\r\nA DNA     1-12 A   1 x\r\nA Taq-Hot 3    A-H 0.25 uM\r\n"
    );
    assert!(rules("A  DNA 1\n").formatted().is_err());
}

#[test]
fn hover_on_a_transfer_says_how_it_is_read_and_what_it_gives() {
    let hover = |amount: &str| {
        rules(&format!("A DNA 1 A 1 uM\nA DNA 2-3 A 3 uM\nP 2\nT P1 1-3 A $0{amount} dilution"))
            .hover()
    };
    assert!(hover("20").starts_with("Read as a fold, since it is above 1: a 20-fold dilution."));
    assert!(
        hover("0.05").starts_with("Read as a fraction, since it is below 1: a 20-fold dilution.")
    );
    assert!(hover("20").contains("- DNA: 0.15 uM in 2 wells, 50 nM in A1"), "{}", hover("20"));
}
