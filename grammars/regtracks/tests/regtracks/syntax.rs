use crate::{assert_clean, assert_faults, pattern, rules, schema};

#[test]
fn every_form_of_the_specification_is_accepted() {
    assert_clean(&[
        r"(\#\{\}\(\)\\\@\$\[\]\n\u00e9\ud83d\ude00 é|,)",
        r"any (mouse), a to z,0 to 9 , \n, |, (,), ($name), space as x",
        "{ optionally (a) as x\n(b) } as y",
        "{{(a)}}\noptionally or\n{\n(b)\n}\n{ (c) }\ntimes 2 to forever # why",
        "(a)\ntimes 2\noptionally after (b)\ntimes 2\nafter { (c) }",
        "START\nNot (a)\nANY b AS any\nTimes 2\nEnd",
        "any \u{a0}, “",
    ]);
    assert_eq!(schema("@main\r\n||\r\n(a)\r\n||").faults(), [""; 0]);
    assert_eq!(schema("").faults(), [""; 0]);
}

#[test]
fn a_faulty_literal_is_marked_at_its_place() {
    assert_faults(&[
        ("(cat as pet\n  times 2", "unclosed-literal: (cat"),
        ("{ (cat }", "unclosed-literal: (cat"),
        ("()", "empty-literal: ()"),
        ("(a#b@c)", "unescaped-character: #"),
        (r"(a\d)", r"unknown-escape: \d"),
        (r"(\u12)", r"unknown-escape: \u12"),
        (r"(\ud83d)", r"unknown-escape: \ud83d"),
        ("($a b)", "illegal-name: ($a b)"),
    ]);
}

#[test]
fn a_faulty_set_is_marked_at_its_place() {
    assert_faults(&[
        ("any", "missing-item: any"),
        ("any a,", "missing-item: ,"),
        ("any a b", "malformed-item: b"),
        ("any a to", "malformed-item: a to"),
        ("any 0 to 10", "malformed-item: 10"),
        ("any a–z", "dash-range: a–z"),
        ("any {, }", "unescaped-character: {"),
        ("any(a)", "missing-space: any(a)"),
    ]);
    assert_eq!(schema("@vowel\nany a, e\n").faults(), ["keyword-in-set: any"]);
}

#[test]
fn a_faulty_repetition_is_marked_at_its_place() {
    assert_faults(&[
        ("(a)\ntimes", "malformed-count: times"),
        ("(a)\ntimes 0 to 2", "impossible-count: 0 to 2"),
        ("(a)\ntimes 10 to 9", "impossible-count: 10 to 9"),
        ("(a)\ntimes 2\ntimes 3", "misplaced-times: times 3"),
        ("(a)\ntimes 2 as x", "misplaced-times: as x"),
        ("(a)\ntimes 2\nafter (b)\nafter (c)", "misplaced-after: after"),
        ("(a)\ntimes 2\nor after (b)", "misplaced-or: or after"),
    ]);
}

#[test]
fn a_negated_rule_is_not_optional_repeated_or_collected() {
    assert_faults(&[
        ("optionally not (a)", "misused-not: optionally not"),
        ("not (a)\ntimes 2", "misused-not: times 2"),
        ("not { (a) } as x", "misused-not: as x"),
    ]);
}

#[test]
fn one_slip_gives_one_error() {
    assert_faults(&[
        ("(a)\n  tims 2\n    after (b)\nor (c)", "unknown-rule: tims"),
        ("{\n(a)\ntimes 2\ntimes 3", "unclosed-block: {"),
        ("{\n(a)\nas x", "unclosed-block: {"),
        ("(a)\ntimes 2\n} as x\ntimes 3", "unopened-block: }"),
        ("after\n(a)\n}", "lone-prefix: after"),
        ("or {\n(a)", "unclosed-block: {"),
        ("{\n(a)\n]", "unknown-rule: ]"),
        ("(a) } (b)", "unopened-block: }"),
        ("(a)\n@other\n(b)", "symbol-in-pattern: @other"),
        ("(a) (b)\ntimes 2", "shared-line: (b)"),
        ("(a)\n||\n(b)", "outside-pattern: (b)"),
    ]);
    let user = pattern("main", "word");
    assert_eq!(schema(&format!("word\n||\n(a)\n||\n{user}")).faults(), ["outside-pattern: word"]);
    assert_eq!(schema(&format!("@\n||\n(a)\n||\n{user}")).faults(), ["illegal-name: @"]);
    assert_eq!(schema(&format!("@word\n(a)\n||\n{user}")).faults(), ["outside-pattern: (a)"]);
    assert_eq!(schema(&format!("@word ||\n(a)\n||\n{user}")).faults(), ["shared-line: @word"]);
}

#[test]
fn an_unclosed_pattern_spoils_nothing_after_it() {
    assert_eq!(
        schema("@one\n||\n(a)\n@two\n||\none\n@three\n||\nabsent\n||\n").faults(),
        ["unclosed-pattern: ||", "unclosed-pattern: ||", "undefined-symbol: absent"]
    );
}

#[test]
fn what_only_the_package_refuses_is_a_warning() {
    assert_faults(&[
        ("(a)\ntimes 2 # twice", "not-portable: # twice"),
        ("any [", "not-portable: ["),
        ("any 😀", "not-portable: 😀"),
        ("any (a) to z", "not-portable: (a)"),
        ("any a TO z", "not-portable: TO"),
        ("{ (a)\ntimes 2 }", "not-portable: }"),
        ("any\ta", "spacing: \t"),
    ]);
}

#[test]
fn safe_fixes_write_what_was_meant() {
    for (faulty, fixed) in [
        ("any a-z, z to a", "any a to z, a to z"),
        ("(a@b#c)", r"(a\@b\#c)"),
        ("\u{a0}\u{a0}any\u{a0}a", "  any a"),
        ("any a，b", "any a,b"),
        ("(a)\n  times 2 to 2", "(a)\n  times 2"),
        ("(a)\n  times 2 # twice", "(a)\n  # twice\n  times 2"),
    ] {
        assert_eq!(rules(faulty).safely_fixed(), pattern("main", fixed));
    }
}

#[test]
fn a_guess_is_offered_but_never_applied_unasked() {
    for (faulty, fixed) in [
        ("optionaly (a)", "optionally (a)"),
        ("“cat”", "(cat)"),
        ("a to z", "any a to z"),
        ("digit", "any digit"),
        ("strat", "start"),
        ("(a) times 2", "(a)\n  times 2"),
        ("(a)\ntimes 1-3", "(a)\ntimes 1 to 3"),
        ("(a)\ntimes forver", "(a)\ntimes forever"),
    ] {
        assert_eq!(rules(faulty).fixes(), [pattern("main", fixed)]);
        assert_eq!(rules(faulty).safely_fixed(), pattern("main", faulty));
    }
}

#[test]
fn a_dash_between_signs_is_not_taken_for_a_range() {
    let fixture = rules("any _-.");
    assert_eq!(fixture.fixes(), [pattern("main", "any _, -, ."), pattern("main", "any _ to .")]);
    for guess in ["any _-.", "any A-z", "any a to Z", "(a{2})", "any ≤ ≥", "any ，。"] {
        assert_eq!(rules(guess).safely_fixed(), pattern("main", guess));
    }
    assert_eq!(rules("any [a-zA-Z_]").fixes(), [pattern("main", "any a to z, A to Z, _")]);
}

#[test]
fn indentation_shows_which_brace_lacks_its_partner() {
    let fixture = rules("{\n  (a)\n  or {\n    (b)\n}\n(c)");
    assert_eq!(fixture.fixes(), [pattern("main", "{\n  (a)\n  or {\n    (b)\n  }\n}\n(c)")]);
    let text = pattern("main", "{\n    (a)\n  }\n  (b)\n}");
    assert_eq!(schema(&text).diagnostics()[0].span.start(), text.find('}').unwrap());
}
