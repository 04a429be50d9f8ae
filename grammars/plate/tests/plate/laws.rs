use pentaglot_core::fixture::{for_damaged, laws};
use pentaglot_plate::Plate;

const SAMPLES: &[&str] = &[
    "# plan\nV 1\n\nP 1\nA Mix 1-12 A-H 0.5 x\nA DNA 1,5 A,C 2e4 uM\nP 2\nT P1 1-4 B 0.1 dilution\n",
    "V ver-1\nP Stock\nA Water 1-4 A-B 1 x\nP Work\nT Stock 1-4 B 7-10 A-D 20 dilution\nC 10@95,12@60 5 x\n",
];

#[test]
fn every_code_has_a_true_example() {
    laws::assert_examples(&Plate);
}

#[test]
fn no_request_fails_on_a_damaged_script() {
    let fixture = crate::script("");
    for_damaged(SAMPLES, 100, |text| laws::assert_requests(&fixture.with_text(text)));
}

#[test]
fn formatting_changes_only_the_layout() {
    let fixture = crate::script("");
    for_damaged(SAMPLES, 1000, |text| laws::assert_formatting(&fixture.with_text(text)));
}
