use pentaglot_regtracks::{MatchError, MatchOptions, Track};

use crate::pattern;

fn track(rules: &str) -> Track {
    Track::new(&pattern("main", rules)).unwrap()
}

fn global() -> MatchOptions {
    MatchOptions { global: true, ..MatchOptions::default() }
}

/// Each match as `index:text`, and then what it collected.
fn found(rules: &str, text: &str) -> Vec<String> {
    let (track, options) = (track(rules), global());
    let shown = track.matches(text, &options).unwrap().map(Result::unwrap).map(|found| {
        let collected = found.collected.iter().map(|(name, value)| format!(" {name}={value}"));
        format!("{}:{}{}", found.index, found.text, collected.collect::<String>())
    });
    shown.collect()
}

#[test]
fn the_index_counts_characters() {
    assert_eq!(found("any digit", "é😀1 2"), ["2:1", "4:2"]);
}

#[test]
fn nothing_is_given_back() {
    assert_eq!(found("any a to z\ntimes forever\n(s)", "cats"), [""; 0]);
    assert_eq!(found("any a, (ab)\n(c)", "abc"), [""; 0]);
    assert_eq!(found("(a)\nor (ab)\n(c)", "abc ac"), ["4:ac"]);
}

#[test]
fn a_failure_leaves_position_and_collections_as_they_were() {
    assert_eq!(found("(a) as x\ntimes 2\nor (ab) as y", "ab"), ["0:ab y=ab"]);
    assert_eq!(found("optionally { (a) as x\n(b) }\n(ac)", "ac"), ["0:ac"]);
    assert_eq!(found("not { (a) as x\n(b) }\nany a to z", "abac"), ["1:b", "2:a", "3:c"]);
}

#[test]
fn a_separator_is_taken_only_before_another_round() {
    assert_eq!(
        found("any digit as n\ntimes forever\nafter (,)", "1,2,x3"),
        ["0:1,2 n=12", "5:3 n=3"]
    );
    assert_eq!(found("any digit\ntimes 3\noptionally after (-)", "12-3-4"), ["0:12-3"]);
}

#[test]
fn none_takes_one_character_where_no_item_fits() {
    assert_eq!(found("none (cat), x\ntimes forever", "a\ncat"), ["0:a\n", "3:at"]);
    assert_eq!(found("(a)\nnone b", "a"), [""; 0]);
}

#[test]
fn built_in_sets_are_those_of_the_specification() {
    assert_eq!(found("any anything\ntimes forever", "a\r\né"), ["0:a", "3:é"]);
    assert_eq!(found("any whitespace", "a\u{a0}\t"), ["1:\u{a0}", "2:\t"]);
}

#[test]
fn a_name_inside_itself_stores_each_character_once() {
    assert_eq!(found("{ (a) as x\n(b) as y } as x", "ab"), ["0:ab x=ab y=b"]);
}

#[test]
fn empty_text_never_matches_and_empty_matches_move_on() {
    assert_eq!(found("optionally (a)", ""), [""; 0]);
    assert_eq!(found("optionally (a)", "éab"), ["0:", "1:a", "2:"]);
    assert_eq!(found("{ optionally (a) }\ntimes forever\n(b)", "aab"), ["0:aab"]);
}

#[test]
fn a_variable_is_the_collected_text_or_else_what_was_passed_in() {
    let mut track = track("optionally any digit as x\n(=)\n($x)");
    let missing = MatchError::MissingVariable("x".to_owned());
    assert_eq!(track.test("=a", &MatchOptions::default()), Err(missing));
    let options =
        MatchOptions { variables: [("x".into(), "a".into())].into(), ..MatchOptions::default() };
    assert_eq!(track.find("=a", &options).unwrap().unwrap().text, "=a");
    assert_eq!(track.find("1=1", &options).unwrap().unwrap().text, "1=1");
}

#[test]
fn a_global_search_goes_on_from_the_last_match() {
    let mut track = track("any digit");
    let mut index =
        |options: &MatchOptions| track.find("é1 2", options).unwrap().map(|found| found.index);
    assert_eq!([(); 4].map(|()| index(&global())), [Some(1), Some(3), None, Some(1)]);
    assert_eq!(index(&MatchOptions::default()), Some(1));
}

#[test]
fn a_replacement_holds_collected_text_and_keeps_unknown_names() {
    let track = track("any digit as n");
    let replaced = track.replace("a1b2", "<$(n)$(m)$(>", &global());
    assert_eq!(replaced, Ok(("a<1$(m)$(>b<2$(m)$(>".to_owned(), 2)));
    assert_eq!(track.replace("a1b2", "", &MatchOptions::default()), Ok(("ab2".to_owned(), 1)));
}

#[test]
fn the_default_pattern_is_the_first_that_no_other_calls() {
    let mut track =
        Track::new(&(pattern("inner", "(a)") + &pattern("outer", "inner\n(b)"))).unwrap();
    assert_eq!(track.find("ab", &MatchOptions::default()).unwrap().unwrap().text, "ab");
    let options = MatchOptions { pattern: Some("iner".into()), ..MatchOptions::default() };
    let error = track.test("ab", &options).unwrap_err();
    assert_eq!(error.to_string(), "no pattern is called `iner`; did you mean `inner`?");
}

#[test]
fn a_faulty_schema_makes_no_track() {
    let error = Track::new(&pattern("main", "absent")).err().unwrap();
    assert_eq!(error.to_string(), "the schema is faulty: no pattern is called `absent`");
}
