use pentaglot_core::fixture::Fixture;
use pentaglot_core::{Severity, Target};

use crate::{pattern, schema};

fn above(comments: &str, rules: &str) -> Fixture {
    schema(&format!("{comments}\n{}", pattern("code", rules)))
}

#[test]
fn an_example_that_holds_shows_its_match() {
    let fixture = above(
        "# matches: \"-ab12\"\n# rejects: \"\\n\"",
        "any a to z as word\ntimes forever\nany digit",
    );
    assert_eq!(fixture.faults(), [""; 0]);
    assert!(fixture.hinted().starts_with(
        "# matches: \"-ab12\"«✓ \"ab1\" with word = \"ab\"»\n# rejects: \"\\n\"«✓ no match»\n"
    ));
}

#[test]
fn a_failed_example_points_at_the_rule_where_matching_stopped() {
    let fixture = above("# matches: \"x12:3\"", "any digit\ntimes forever\n(-)\nany digit");
    assert_eq!(
        fixture.messages(),
        ["`code` does not match \"x12:3\"; after \"12\", the rule `(-)` fails at \":\""]
    );
    let Target::Here(stop) = fixture.diagnostics()[0].related[0].target else {
        panic!("in another file")
    };
    assert_eq!(&fixture.text()[stop], "(-)");
    assert_eq!(above("# rejects: \"ab\"", "(a)").faults(), ["example-fails: # rejects: \"ab\""]);
}

#[test]
fn an_example_may_give_variables() {
    assert_eq!(above("# matches: \"a\"", "($x)").faults(), ["example-not-run: # matches: \"a\""]);
    assert!(above("# matches: \"a\" with {\"x\": \"a\"}", "($x)").hinted().contains("«✓ \"a\"»"));
}

#[test]
fn an_unreadable_or_misplaced_example_is_named() {
    assert!(above("# matches: “a”", "(a)").safely_fixed().starts_with("# matches: \"a\"\n"));
    assert_eq!(
        above("", "# matches: \"a\"\n(a)").faults(),
        ["malformed-example: # matches: \"a\""]
    );
}

#[test]
fn examples_are_quiet_while_a_pattern_that_they_need_is_faulty() {
    let text = format!("# matches: \"b\"\n{}{}", pattern("main", "part"), pattern("part", "(a"));
    assert_eq!(schema(&text).faults(), ["unclosed-literal: (a"]);
}

#[test]
fn an_example_with_exponential_work_says_that_it_was_cut_short() {
    let comments = format!("# rejects: \"{}\"\n# matches: \"ax\"", "a".repeat(60));
    let fixture = above(&comments, "{ (a)\ncode\n(b) }\nor { (a)\ncode }\nor (x)");
    assert_eq!(fixture.messages().len(), 1);
    assert!(fixture.messages()[0].starts_with("this example was cut short"));
    assert!(fixture.hinted().contains("«✓ \"ax\"»"));
}

const WORD: &str = "any a to z as word\ntimes forever\noptionally any digit as number";

#[test]
fn an_example_may_state_its_collections() {
    for holds in [r#""ab1" gives {"word": "ab"}"#, r#""ab" gives {"number": ""} with {} # why"#] {
        assert_eq!(above(&format!("# matches: {holds}"), WORD).faults(), [""; 0], "{holds}");
    }
    for (stated, told) in [
        (r#"{"word": "a"}"#, r#"`code` collects "ab" as `word`, not "a""#),
        (r#"{"wrod": ""}"#, "`code` collects nothing as `wrod`; did you mean `word`?"),
        ("{}", r#"`code` should collect nothing, but gives number = "1" and word = "ab""#),
    ] {
        let fixture = above(&format!("# matches: \"ab1\" gives {stated}"), WORD);
        assert_eq!(fixture.faults(), [format!("example-fails: {stated}")]);
        assert!(fixture.messages()[0].starts_with(told), "{:?}", fixture.messages());
        assert!(
            fixture.fixes()[0]
                .starts_with(r#"# matches: "ab1" gives {"number": "1", "word": "ab"}"#)
        );
    }
}

#[test]
fn a_faulty_clause_is_marked_at_its_place() {
    for (comment, place) in [
        (r#"# matches: "a" give {}"#, "give"),
        (r#"# rejects: "1" gives {}"#, "gives"),
        (r#"# matches: "a", "b""#, r#", "b""#),
        (r#"# matches: "a1" gives {"number": 1}"#, r#"gives {"number": 1}"#),
    ] {
        assert_eq!(above(comment, WORD).faults(), [format!("malformed-example: {place}")]);
    }
}

#[test]
fn a_near_miss_is_a_warning_and_a_remark_is_none() {
    for (near, meant) in [
        ("match:", "matches:"),
        ("Matches :", "matches:"),
        ("matches", "matches:"),
        ("rejcts:", "rejects:"),
        ("no match:", "rejects:"),
    ] {
        let fixture = above(&format!("# {near} \"a\""), "(b)");
        assert_eq!(fixture.diagnostics()[0].severity, Severity::Warning, "{near}");
        assert!(fixture.fixes()[0].starts_with(&format!("# {meant} \"a\"\n")), "{near}");
    }
    for remark in ["# Matches \"a\" or \"b\".", "# note: \"a\"", "# matches a letter"] {
        assert_eq!(above(remark, "(b)").faults(), [""; 0], "{remark}");
    }
}
