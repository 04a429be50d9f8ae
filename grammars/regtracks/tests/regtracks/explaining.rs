use pentaglot_regtracks::{Explanation, MatchOptions, Track};

use crate::{first_match, pattern, schema};

fn dated() -> String {
    pattern("main", "any a to z as word\ntimes forever\n(-)\nor (/)\nyear as when")
        + &pattern("year", "any digit\ntimes 4")
}

fn explained(schema: &str, text: &str) -> Explanation {
    Track::new(schema).unwrap().explain(text, &MatchOptions::default()).unwrap().unwrap()
}

#[test]
fn the_best_try_tells_its_rule_and_what_it_had_collected() {
    let (schema, text) = (dated(), "a ab-19x");
    let Explanation { taken, collected, failure, .. } = explained(&schema, text);
    let failure = failure.unwrap();
    assert_eq!((&text[taken], &text[failure.met]), ("ab-19", "x"));
    assert_eq!((&schema[failure.rule], &schema[failure.calls[0]]), ("any digit", "year"));
    assert_eq!(failure.round, Some((3, 4)));
    assert_eq!((&*collected["word"], &*collected["when"]), ("ab", "19"));
}

#[test]
fn all_that_would_have_fitted_is_wanted() {
    assert_eq!(
        explained(&dated(), "ab:").failure.unwrap().wanted,
        ["`/`", "a character from `a` to `z`", "`-`"]
    );
}

#[test]
fn what_was_given_back_is_no_piece_of_a_match() {
    let schema =
        pattern("main", "optionally { (a)\n(x) }\nnot (ax)\nany a, b\ntimes forever\nafter (,)");
    let Explanation { pieces, failure, .. } = explained(&schema, "a,b,");
    let pieces: Vec<_> =
        pieces.into_iter().map(|piece| (&schema[piece.rule], piece.taken)).collect();
    assert_eq!(
        (pieces, failure),
        (vec![("any a, b", 0..1), ("(,)", 1..2), ("any a, b", 2..3)], None)
    );
}

#[test]
fn hover_on_an_example_shows_which_rule_took_which_characters() {
    let hover = |text: &str| schema(&format!("# matches: \"$0{text}\"\n{}", dated())).hover();
    assert_eq!(
        hover("ab/1969"),
        "`main` matches \"ab/1969\".\n\n\"ab\"    any a to z\n\"/\"     (/)\n\"1969\"  any digit  (in year)\n\n\
         Collected: when = \"1969\" and word = \"ab\"."
    );
    assert!(hover("ab/1").contains(
        "It stops at the rule `any digit`: it wants a digit, 0 to 9, and meets the end of the text."
    ));
}

fn samples(rules: &str) -> Vec<String> {
    let hover = schema(&pattern("ma$0in", rules)).hover();
    let listed = hover.split_once("for instance:\n\n").map_or("", |(_, listed)| listed);
    listed.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn hover_on_a_pattern_shows_texts_that_it_matches_whole() {
    for rules in [
        "not (0)\nany digit\ntimes 1 to 4\nafter any whitespace",
        "any ', \" as quote\n{ not ($quote)\nany anything }\ntimes forever\n($quote)",
        "(<)\noptionally main\ntimes forever\nnone <, a to z",
    ] {
        let texts = samples(rules);
        assert_eq!(texts.len(), 3, "{rules}");
        for text in texts {
            assert_eq!(first_match(&pattern("main", rules), &text), Some(text));
        }
    }
}

#[test]
fn a_text_that_the_matcher_refuses_is_never_shown() {
    assert_eq!(samples("(m)\nor (mm)"), ["m"]);
    assert_eq!(samples("any a to z\ntimes forever\n(s)"), [""; 0]);
    assert_eq!(samples("(a)\ntimes 4000000000"), [""; 0]);
    assert_eq!(samples("(a)\nmain"), [""; 0]);
}

#[test]
fn a_literal_that_fits_in_part_makes_the_best_try() {
    let (schema, text) = (pattern("main", "(hello)\nor (bye)"), "say help!");
    let failure = explained(&schema, text).failure.unwrap();
    assert_eq!((&schema[failure.rule], &text[failure.met]), ("(hello)", "help!"));
}
