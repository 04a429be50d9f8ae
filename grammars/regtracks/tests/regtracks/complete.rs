use crate::{pattern, rules, schema};

#[test]
fn a_line_starts_with_the_keywords_that_fit_there() {
    let offered = |text: &str| rules(text).completions().join(" ");
    assert_eq!(offered("$0"), "any none optionally not start end main { }");
    assert_eq!(offered("(a)\n  ti$0"), "any none times optionally or not start end main { }");
    assert!(offered("(a)\ntimes 2\n$0").starts_with("after any none optionally or"));
    assert_eq!(offered("(a)\nor not $0"), "any none start end main { }");
    assert_eq!(schema("@main\n||\n(a)\n||\n$0").completions()[..2], ["@pattern", "@set"]);
}

#[test]
fn the_rest_of_a_line_offers_what_may_follow() {
    assert_eq!(rules("(a) $0").completions(), ["as"]);
    assert_eq!(rules("{ (a) } $0").completions(), ["as"]);
    assert_eq!(rules("any a $0").completions(), ["to", "as"]);
    assert_eq!(rules("(a)\ntimes 2 to $0").completions(), ["forever"]);
    assert_eq!(rules("(a) as first\n($$0").completions(), ["first"]);
    assert_eq!(rules("(a$0)").completions(), [""; 0]);
    assert_eq!(rules("(a) # any $0").completions(), [""; 0]);
}

#[test]
fn a_set_offers_sets_but_no_pattern_and_not_itself() {
    let offered = schema("@vowel\na, e\n@main\n||\nany a, v$0").completions();
    assert_eq!(offered[..2], ["vowel", "digit"]);
    assert_eq!(schema("@vowel\na, $0").completions()[0], "digit");
    assert_eq!(schema(&(pattern("main", "absent") + "@$0")).completions(), ["absent"]);
}

#[test]
fn faults_before_the_cursor_change_nothing() {
    let offered = |text: &str| rules(text).completions().join(" ");
    assert_eq!(offered("any a b, , dig$0"), offered("any dig$0"));
    assert_eq!(offered("(a\n{\n  { (b) }\n  or {$0"), offered("$0"));
    assert!(offered("{\n(a)\ntimes 1-\n$0").starts_with("after"));
}

#[test]
fn an_example_offers_the_clauses_that_it_lacks() {
    let offered =
        |comment: &str| schema(&format!("{comment}\n{}", pattern("main", "(a)"))).completions();
    assert_eq!(offered("# matches: \"a\" g$0"), ["gives", "with"]);
    assert_eq!(offered("# matches: \"a\" with {} $0"), ["gives"]);
    assert_eq!(offered("# rejects: \"a\" $0"), ["with"]);
    assert_eq!(offered("# matches: \"a g$0\""), [""; 0]);
}
