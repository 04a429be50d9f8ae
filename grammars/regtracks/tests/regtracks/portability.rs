//! The package's results here are those of regtracks 1.0.1.

use crate::{assert_clean, assert_faults, pattern, rules, schema};

#[test]
fn a_repetition_that_can_fail_part_way_differs_where_something_is_tried_next() {
    assert_faults(&[
        ("optionally any digit as x\ntimes 2", "package-differs: times 2"),
        ("(a)\ntimes 2 to forever\nafter (,)\nor (b)", "package-differs: times 2 to forever"),
    ]);
    assert_clean(&[
        "any digit\ntimes 2\n(a)",
        "(b)\nor (a)\ntimes 2",
        "optionally any digit\ntimes 1 to 3",
        "optionally {\nany digit\ntimes 2\n}",
        "(a)\ntimes forever\noptionally after (,)\ntimes 2",
    ]);
}

#[test]
fn a_block_mends_such_a_repetition() {
    let fixed = pattern(
        "main",
        "optionally {\n  any digit as x # why\n    times 2 to 3\n      after (,) # how\n}",
    );
    assert_eq!(
        rules("optionally any digit as x # why\n  times 2 to 3\n    after (,) # how").fixes(),
        [fixed]
    );
}

#[test]
fn a_name_inside_itself_differs_also_through_a_call() {
    assert_eq!(rules("{ (a) as x\n(b) } as x").fixes(), [pattern("main", "{ (a)\n(b) } as x")]);
    assert_faults(&[
        ("(a)\noptionally main as x", "package-differs: x"),
        ("(a) as valueOf", "package-differs: valueOf"),
    ]);
    let called = pattern("main", "part as x") + &pattern("part", "(a) as x");
    assert_eq!(schema(&called).faults(), ["package-differs: x"]);
    assert_clean(&["(a) as x\ntimes 2\nafter (,) as x", "{ (a) as x } as y\n(b) as x"]);
}

#[test]
fn an_example_differs_only_if_the_packages_characters_change_its_result() {
    let told = |example: &str, rules: &str| {
        schema(&format!("# {example}\n{}", pattern("main", rules))).messages()
    };
    for (example, rules, difference) in [
        (r#"matches: "<😀>""#, "(<)\nany anything\n(>)", "finds no match"),
        (r#"matches: "a\r""#, "any anything\ntimes forever", r#"matches "a\r""#),
        (r#"rejects: "\u0001""#, "any whitespace", "matches"),
        (r#"matches: "\u00a0""#, "any whitespace", "finds no match"),
        (r#"matches: "a" with {"x": ""}"#, "($x)\n(a)", "stops with an error"),
    ] {
        let messages = told(example, rules);
        assert!(
            messages[0].starts_with(&format!("the regtracks package {difference}")),
            "{messages:?}"
        );
    }
    assert_eq!(
        told(r#"matches: "<😀😁>""#, "(<)\nany (😀)\nnone > as x\ntimes forever\n(>)"),
        [""; 0]
    );
}

#[test]
fn a_collected_block_differs_as_a_separator() {
    let fixture = rules("(a)\ntimes forever\noptionally after { (,) } as x\ntimes 1 to 2");
    assert_eq!(fixture.faults(), ["package-differs: x"]);
    let fixed = "(a)\ntimes forever\noptionally after {\n  { (,) } as x\n}\ntimes 1 to 2";
    assert_eq!(fixture.fixes(), [pattern("main", fixed)]);
    assert_clean(&[fixed, "(a)\ntimes forever\nafter (,) as x"]);
}
