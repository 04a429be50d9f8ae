mod check;
mod editing;
mod laws;
mod live;
mod syntax;
mod validate;

use pentaglot_checktestdata::Checktestdata;
use pentaglot_core::fixture::Fixture;

const PROBLEM: &str = "constants:\n  max_n: 1_000\n  limit:\n    value: 10^9\n    small: 50\n";

/// A program beside the `problem.yaml` above.
fn program(text: &str) -> Fixture {
    Fixture::new(&Checktestdata, text, &[("problem.yaml", PROBLEM)])
}

fn faults(text: &str) -> Vec<String> {
    program(text).faults()
}

#[track_caller]
fn assert_clean(text: &str) {
    assert_eq!(program(text).messages(), [""; 0], "{text}");
}
