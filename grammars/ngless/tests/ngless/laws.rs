use pentaglot_core::Language;
use pentaglot_core::fixture::{Fixture, for_damaged, laws};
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

#[test]
fn no_fix_drops_a_comment_and_no_safe_fix_adds_an_error() {
    const COMMENTED: &str = "ngless '1.6'\nx = /* a */ print(1)\nif 1 < 2: /* b */ print(2)\nn = 1 + # c\n  2\n\
        c = count(file /* d */ = samfile('a.sam'), strand /* e */ = True, # f\n  norm=True, normalization={raw},)\n";
    let fixture = crate::script("");
    for_damaged(&[SAMPLES, &[COMMENTED]].concat(), 400, |text| {
        laws::assert_fixes(&fixture.with_text(text))
    });
    laws::assert_fixes(&fixture.with_text(COMMENTED));
    for code in Ngless.codes() {
        laws::assert_fixes(&Fixture::new(&Ngless, code.faulty, code.files));
    }
}
