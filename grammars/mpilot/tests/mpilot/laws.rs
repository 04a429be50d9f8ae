use pentaglot_core::fixture::{Fixture, for_damaged, laws, replay};
use pentaglot_core::{Language, RunScope};
use pentaglot_mpilot::Mpilot;

const SAMPLES: &[&str] = &[
    "# rain\nr = EEMSRead(InFileName = data.csv, InFieldName = 'rain',)\nw = CvtToFuzzy(\n  InFieldName = r, TrueThreshold = -2.5,\n  \
        Metadata = [DisplayName: \"Wet places\", Note:a&nbsp;b]\n)\nu = FuzzyWeightedUnion(InFieldNames = [w, w], Weights = [1, 2e1])\n",
    "READ(InFileName = C:\\x/data.csv, InFieldName = rain, # mm\n OutFileName = o.nc)\nNOT(InFieldName = rain, NewFieldName = dry)\n\
        c = CVTTOFUZZYCURVE(InFieldName = rain, RawValues = [0, 9] FuzzyValues = [\n-1, 1])\nx = Own(A = [[c], []])\n",
];

#[test]
fn every_code_has_a_true_example() {
    laws::assert_examples(&Mpilot);
}

#[test]
fn no_request_fails_on_a_damaged_model() {
    let fixture = crate::model("");
    for_damaged(SAMPLES, 60, |text| {
        let damaged = fixture.with_text(text);
        damaged.run(RunScope::Samples);
        laws::assert_requests(&damaged);
    });
}

#[test]
fn formatting_changes_only_the_layout() {
    let fixture = crate::model("");
    for_damaged(SAMPLES, 1000, |text| laws::assert_formatting(&fixture.with_text(text)));
}

#[test]
fn no_fix_drops_a_comment_and_no_safe_fix_adds_an_error() {
    let fixture = crate::model("");
    for_damaged(SAMPLES, 1000, |text| laws::assert_fixes(&fixture.with_text(text)));
    for code in Mpilot.codes() {
        laws::assert_fixes(&Fixture::new(&Mpilot, code.faulty, code.files));
    }
}

#[test]
fn typing_and_slips_seldom_cause_a_second_fault() {
    let model = crate::model(SAMPLES[0]);
    let (typed, slipped) = (replay::keystrokes(&model, 2_000), replay::slips(&model, 2_000));
    assert!(typed.noisy.len() * 200 < typed.tried, "{typed:#?}");
    assert!(slipped.noisy.len() * 100 < slipped.tried, "{slipped:#?}");
}
