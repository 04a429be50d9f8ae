use pentaglot_checktestdata::Checktestdata;
use pentaglot_core::fixture::{Fixture, for_damaged, laws};
use pentaglot_core::{Language, RunScope};

const SAMPLES: &[&str] = &[
    "# data: a.in\nINT(1, {{max_n}}, n) NEWLINE\nREPI(i, n, SPACE)\n  FLOATP(-1, 1e3, 0, 2, a[i], FIXED) # one\nEND\nASSERT(UNIQUE(a) && !(n % 2 == 1))\n",
    "SET(p = \"(ab|[^c-e]){1,3}\\\\.\", k = -2^3)\nWHILE(!ISEOF)\n  IF(MATCH(\"a\\n\")) REGEX(p, s) ELSE STRING(\"é\") END\n  UNSET(s)\nEND EOF\n",
    "SET(b[1, # one\n  2] = 10^ # two\n  3, t = 0)\nREPI(j, 3)\n  INT(-{{limit}}, 9, v) SET(t = t + v) # three\n  REGEX(\"[A-Z,]|no\") SPACE\nEND\nASSERT(t < b[1, 2] || t > 5)\n",
];

fn fixture() -> Fixture {
    Fixture::new(&Checktestdata, "", &[("problem.yaml", crate::PROBLEM), ("a.in", "2\n0.5 1")])
}

#[test]
fn every_code_has_a_true_example() {
    laws::assert_examples(&Checktestdata);
}

#[test]
fn no_request_fails_on_a_damaged_program() {
    let fixture = fixture();
    for_damaged(SAMPLES, 100, |text| laws::assert_requests(&fixture.with_text(text)));
}

#[test]
fn no_fix_drops_a_comment_and_no_safe_one_adds_an_error() {
    let fixture = fixture();
    for_damaged(SAMPLES, 1000, |text| laws::assert_fixes(&fixture.with_text(text)));
    for code in Checktestdata.codes() {
        laws::assert_fixes(&Fixture::new(&Checktestdata, code.faulty, code.files));
    }
}

#[test]
fn formatting_changes_only_the_layout_and_not_the_verdict() {
    let fixture = fixture();
    for_damaged(SAMPLES, 1000, |text| {
        let damaged = fixture.with_text(text);
        laws::assert_formatting(&damaged);
        if let Ok(formatted) = damaged.formatted() {
            let summary = |fixture: &Fixture| fixture.run(RunScope::Samples).summary;
            assert_eq!(summary(&damaged), summary(&fixture.with_text(&formatted)));
        }
    });
}
