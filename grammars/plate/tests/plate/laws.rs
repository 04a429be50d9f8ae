use pentaglot_core::fixture::{Fixture, for_damaged, laws, replay};
use pentaglot_plate::Plate;

const SAMPLES: &[&str] = &[
    "# plan\nV 1\n\nP 1\nA Mix 1-12 A-H 0.5 x\nA DNA 1,5 A,C 2e4 uM\nP 2\nT P1 1-4 B 0.1 dilution\n",
    "V ver-1\nP Stock\nA Water 1-4 A-B 1 x\nP Work\nT Stock 1-4 B 7-10 A-D 20 dilution\nC 10@95,12@60 5 x\n",
    "V ver-1\n# size: 24\nP a\nA DNA A1:B3 5uM # c\nP b\nT a 1-2 A,C 1,13 AA-AB 0 dilution\nC 95@600 0 x\n",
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

#[test]
fn no_fix_drops_a_comment_and_no_safe_fix_adds_an_error() {
    let fixture = crate::script("");
    for_damaged(SAMPLES, 1000, |text| laws::assert_fixes(&fixture.with_text(text)));
    for code in pentaglot_core::Language::codes(&Plate) {
        laws::assert_fixes(&Fixture::new(&Plate, code.faulty, code.files));
    }
}

#[test]
fn typing_and_slips_disturb_no_other_line() {
    for sample in &SAMPLES[..2] {
        let file = crate::script(sample);
        let mut noisy = replay::keystrokes(&file, 1000).noisy;
        // A transfer has no source until that plate's name has been typed whole.
        noisy.retain(|it| !(it.starts_with("plate/unknown-plate") && it.contains("after \"P S")));
        assert_eq!(noisy, crate::NONE);
        assert_eq!(replay::slips(&file, 1000).noisy, crate::NONE);
    }
}
