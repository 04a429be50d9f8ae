mod check;
mod complete;
mod corrupt;
mod editing;
mod generate;
mod laws;
mod live;
mod meaning;
mod syntax;
mod validate;

use std::any::Any;

use pentaglot_checktestdata::{Checktestdata, ChecktestdataAnalysis, Validator};
use pentaglot_core::fixture::Fixture;

const PROBLEM: &str = "constants:\n  max_n: 1_000\n  limit:\n    value: 10^9\n    small: 50\n";

/// A program beside the `problem.yaml` above.
fn program(text: &str) -> Fixture {
    Fixture::new(&Checktestdata, text, &[("problem.yaml", PROBLEM)])
}

fn validator(fixture: &Fixture) -> Validator<'_> {
    let analysis: &ChecktestdataAnalysis = (&*fixture.analysis as &dyn Any).downcast_ref().unwrap();
    analysis.validator().unwrap()
}

fn faults(text: &str) -> Vec<String> {
    program(text).faults()
}

#[track_caller]
fn assert_clean(text: &str) {
    assert_eq!(program(text).messages(), [""; 0], "{text}");
}
