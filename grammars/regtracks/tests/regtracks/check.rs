use crate::{assert_clean, assert_faults, pattern, rules, schema};

#[test]
fn a_name_must_be_defined_and_of_the_right_kind() {
    assert_faults(&[
        ("any vowel", "undefined-symbol: vowel"),
        ("any main", "pattern-in-set: main"),
        ("whitespace", "set-as-rule: whitespace"),
    ]);
    assert_eq!(rules("any digt").messages(), ["no set is called `digt`; did you mean `digit`?"]);
    let defined = rules("any vowel").fixes().pop().unwrap();
    assert_eq!(schema(&defined).faults(), [""; 0]);
}

#[test]
fn a_circle_is_told_once_with_its_way() {
    let text = pattern("one", "optionally (a)\ntwo") + &pattern("two", "(b)\nor one");
    let messages = schema(&text).messages();
    assert_eq!(messages.len(), 1);
    assert!(
        messages[0].starts_with("`one` calls itself before it has matched any text, through `two`")
    );
    assert_eq!(schema("@aa\na, bb\n@bb\nb, aa\n").faults(), ["circular-set: bb"]);
}

#[test]
fn left_recursion_is_seen_through_patterns_that_can_match_nothing() {
    let text = pattern("main", "gap\nmain") + &pattern("gap", "optionally { (a)\nmain }");
    assert_eq!(schema(&text).faults(), ["left-recursion: main"]);
    assert_faults(&[("not main\n(a)", "left-recursion: main")]);
    assert_clean(&["(<)\noptionally main\n(>)", "(a)\ntimes forever\nafter main"]);
}

#[test]
fn a_pattern_that_always_calls_itself_never_matches() {
    assert_faults(&[("(a)\nmain", "never-matches: main")]);
}

#[test]
fn a_repetition_starves_the_rule_after_it() {
    assert_faults(&[
        ("any a to z\ntimes forever\n(s)\n(t)", "never-matches: (s)"),
        ("optionally any digit\ntimes forever\nany 0 to 5 as x", "never-matches: any 0 to 5"),
        ("none (,)\ntimes forever\n(,)\nor (.)", "never-matches: (.)"),
        ("(ab)\ntimes forever\n{ (abc) }", "never-matches: (abc)"),
        ("any а to я\ntimes forever\n(я)", "never-matches: (я)"),
        ("{\nany digit\ntimes forever\noptionally (0)\n(;)\n}\ntimes 2", "never-matches: (0)"),
    ]);
}

#[test]
fn a_repetition_that_may_stop_early_starves_nothing() {
    assert_clean(&[
        "any a to z\ntimes 1 to 3\n(s)",
        "any a to z\ntimes forever\nafter (,)\n(s)",
        "any a to z\ntimes forever\nany s, 1",
        "any a to z\ntimes forever\noptionally (-)\n(s)",
        "{ not (s)\nany a to z }\ntimes forever\n(s)",
        "(a)\ntimes forever\n{ optionally (a)\n(b) }\ntimes 2",
        "any a to z\ntimes forever\n($ending)",
    ]);
}

#[test]
fn nothing_follows_the_end_or_precedes_the_start() {
    assert_faults(&[
        ("end\n(a)\n(b)", "never-matches: (a)"),
        ("(a)\nstart", "never-matches: start"),
    ]);
    assert_clean(&["end\nor (;)\noptionally (a)", "optionally (a)\nstart"]);
}

#[test]
fn an_earlier_alternative_shadows_a_later_one() {
    assert_faults(&[
        ("(cat)\nor (dog)\nor (cats)", "never-matches: (cats)"),
        ("any a to z\nor (if)", "never-matches: (if)"),
        ("optionally (a)\nor (b)", "never-matches: (b)"),
        ("any <, (<=)", "shadowed-item: (<=)"),
    ]);
    assert_clean(&["(cats)\nor (cat)", "(a)\ntimes 2\nor (a)", "{ (a)\n(b) }\nor (a)"]);
}

#[test]
fn a_round_must_take_text() {
    assert_faults(&[("{ optionally (a) }\ntimes forever", "empty-repetition: times forever")]);
    assert_clean(&[
        "optionally (a)\ntimes forever",
        "{ optionally (a) }\ntimes forever\nafter (,)",
    ]);
}
