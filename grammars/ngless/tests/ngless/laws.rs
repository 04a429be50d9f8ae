use pentaglot_core::fixture::{for_damaged, laws};
use pentaglot_ngless::Ngless;

const SAMPLES: &[&str] = &[
    "ngless \"1.6\"\nimport 'parallel' version '1.6'\n/* é */\nN = 2 * 3 + -1\nr = fastq('a.fq')\nr = preprocess(r) using |x|:\n    # cut\n    x = x[N:]\n    if not len(x) < 4:\n        discard\nwrite(r,\n  ofile='data' </> ARGV[1]) // end\n",
    "ngless '0.0'; local import 'profiler' version '1.0'\nif 1 < 2:\n  m = samfile('a.sam')\nelse:\n  m = map(fastq('a.fq'), reference='markers')\nm = select(m) using |mr|:\n  mr = mr.filter(action={drop})\nwrite(count(m, features=['a',\n'b'], strand=True), ofile='c')\n",
];

#[test]
fn every_code_has_a_true_example() {
    laws::assert_examples(&Ngless);
}

#[test]
fn no_request_fails_on_a_damaged_script() {
    let fixture = crate::script("");
    for_damaged(SAMPLES, 60, |text| laws::assert_requests(&fixture.with_text(text)));
}

#[test]
fn formatting_changes_only_the_layout() {
    let fixture = crate::script("");
    for_damaged(SAMPLES, 1000, |text| laws::assert_formatting(&fixture.with_text(text)));
}
