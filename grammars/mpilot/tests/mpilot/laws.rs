use pentaglot_core::fixture::{for_damaged, laws};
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
    for_damaged(SAMPLES, 60, |text| laws::assert_requests(&fixture.with_text(text)));
}

#[test]
fn formatting_changes_only_the_layout() {
    let fixture = crate::model("");
    for_damaged(SAMPLES, 1000, |text| laws::assert_formatting(&fixture.with_text(text)));
}
