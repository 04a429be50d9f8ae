use crate::{assert_clean, assert_faults, first_match, pattern, rules, rules_without, schema};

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
    assert_clean(&["(cats)\nor (cat)", "{ (a)\ntimes 2}\nor (a)", "{ (a)\n(b) }\nor (a)"]);
}

#[test]
fn a_round_must_take_text() {
    assert_faults(&[("{ optionally (a) }\ntimes forever", "empty-repetition: times forever")]);
    assert_clean(&[
        "optionally (a)\ntimes forever",
        "{ optionally (a) }\ntimes forever\nafter (,)",
    ]);
}

#[test]
fn an_earlier_item_shadows_a_longer_text() {
    assert_faults(&[
        ("any (WARN), (WARNING)", "shadowed-item: (WARNING)"),
        ("any (ab), (cd), (ab)", "shadowed-item: (ab)"),
        ("any а to я, é, (да)", "shadowed-item: (да)"),
    ]);
    assert_clean(&["any (WARNING), (WARN), W", "any a to z, e", "any (ab), (ac), ($x)"]);
    assert_eq!(
        rules("any a, (ab),_, (abc) as x").fixes()[0],
        pattern("main", "any (abc), (ab),a, _ as x")
    );
    assert_eq!(rules("any (ab), c, (ab)").fixes(), [pattern("main", "any (ab), c")]);
}

#[test]
fn shadows_are_seen_through_named_sets_and_told_once() {
    let text = |items: &str| {
        format!("@short\n(WARN), (ERR)\n@long\n(ERROR), (ERR)\n{}", pattern("main", items))
    };
    let fixture = schema(&text("any short, long"));
    assert!(
        fixture.messages()[0]
            .starts_with("`(ERROR)` of `long` is never taken: `(ERR)` of `short` comes first")
    );
    assert_eq!(fixture.fixes(), [text("any long, short")]);
    assert_eq!(schema(&text("any long, short")).faults(), [""; 0]);
    let inner = format!("@level\n(ERR), (ERROR)\n{}", pattern("main", "any level, x"));
    assert_eq!(schema(&inner).faults(), ["shadowed-item: (ERROR)"]);
}

#[test]
fn a_starved_address_is_mended_by_looking_ahead_for_the_rest() {
    let host = "any a to z, . as host # why\n  times forever\n(.)\nany a to z as top\n  times forever\nend";
    let fixes = rules(&format!("(\\@)\n{host}")).fixes();
    assert_eq!(
        fixes[0],
        pattern(
            "main",
            "(\\@)\n{\n  not {\n    (.)\n    any a to z\n      times forever\n    end\n  }\n  any a to z, . as host # why\n}\n  \
             times forever\n(.)\nany a to z as top\n  times forever\nend"
        )
    );
    assert_eq!(first_match(&fixes[0], "@mail.example.org").as_deref(), Some("@mail.example.org"));
    assert_eq!(first_match(&fixes[1], "@example.org").as_deref(), Some("@example.org"));
    fixes.iter().for_each(|fixed| assert_eq!(schema(fixed).faults(), [""; 0]));
}

#[test]
fn each_starved_rule_of_a_log_line_is_mended_in_turn() {
    let mut text = pattern(
        "main",
        "any anything as time\ntimes forever\n( )\noptionally any anything\ntimes forever\n(: )\nany digit",
    );
    for _ in 0..2 {
        text = schema(&text).fixes().remove(0);
    }
    assert_eq!(schema(&text).faults(), [""; 0]);
    assert_eq!(first_match(&text, "12:30 a: b: 7").as_deref(), Some("12:30 a: b: 7"));
}

#[test]
fn a_pattern_with_a_hole_is_still_checked() {
    assert_eq!(
        rules("any digt, a b, (@)\nany a to z\ntimes forever\n(s)").faults(),
        [
            "undefined-symbol: digt",
            "malformed-item: b",
            "unescaped-character: @",
            "never-matches: (s)"
        ]
    );
    assert_faults(&[
        ("any a to z\ntimes forever\n?\n(s)", "unknown-rule: ?"),
        ("(a)\ntimes\nor (a)", "malformed-count: times"),
    ]);
}

#[test]
fn a_misspelt_definition_is_one_mistake() {
    let text = |name: &str| format!("@{name}\na\n{}", pattern("main", "any vowel\nnone vowel"));
    assert_eq!(schema(&text("vowle")).faults(), ["undefined-symbol: vowel"]);
    assert_eq!(schema(&text("vowle")).fixes()[1], text("vowel"));
}

#[test]
fn a_code_that_is_turned_off_hides_no_other() {
    assert_eq!(
        rules_without("shared-line", "{ (a) } any digt").faults(),
        ["undefined-symbol: digt"]
    );
    assert_eq!(rules_without("dash-range", "any a-z as x y").faults(), ["malformed-name: x y"]);
    assert_eq!(rules_without("unclosed-block", "{\nor (a)").faults(), ["misplaced-or: or"]);
    let silenced = "end\n(a) # pentaglot: ignore never-matches\nstart";
    assert_eq!(rules(silenced).faults(), ["never-matches: start"]);
}

#[test]
fn the_rules_after_a_plain_block_count_among_the_rest() {
    let host = "{\n  any a to z, .\n    times forever\n  (.)\n  any a to z\n    times forever\n} as host\nend";
    let fixed = rules(host).fixes().remove(0);
    assert_eq!(first_match(&fixed, "mail.example.org").as_deref(), Some("mail.example.org"));
}
