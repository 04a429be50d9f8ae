use pentaglot_regtracks::{MatchError, MatchOptions, Track};

use crate::{pattern, rules, schema};

const MANY: usize = 20_000;

fn matched(schema: &str, text: &str) -> Result<Option<usize>, MatchError> {
    let found = Track::new(schema).unwrap().find(text, &MatchOptions::default())?;
    Ok(found.map(|found| found.text.len()))
}

#[test]
fn deep_nesting_is_refused_once() {
    assert_eq!(rules(&"{".repeat(100_000)).faults(), ["too-deep: {"]);
    assert_eq!(
        rules(&format!("(a){}", "\ntimes 2\nafter (a)".repeat(MANY))).faults(),
        ["too-deep: (a)"]
    );
    assert_eq!(rules(&format!("{}(a){}", "{".repeat(128), "}".repeat(128))).faults(), [""; 0]);
}

#[test]
fn a_long_chain_of_patterns_is_checked_and_run() {
    let chain: String =
        (0..MANY).map(|at| pattern(&format!("p{at}"), &format!("p{}", at + 1))).collect();
    let last = |rules| chain.clone() + &pattern(&format!("p{MANY}"), rules);
    assert_eq!(matched(&last("(a)"), "a"), Ok(Some(1)));
    assert_eq!(schema(&last("p0")).faults(), ["left-recursion: p1"]);
}

#[test]
fn a_set_that_doubles_200_times_is_tried_once() {
    let sets: String = (0..200).map(|at| format!("@s{at}\ns{0}, s{0}\n", at + 1)).collect();
    assert_eq!(
        matched(&format!("{sets}@s200\n(ab)\n{}", pattern("main", "any s0")), "aab"),
        Ok(Some(2))
    );
}

#[test]
fn many_misspelt_names_are_all_found() {
    let text: String =
        (0..MANY).map(|at| pattern(&format!("name{at}"), &format!("naem{at}"))).collect();
    assert_eq!(schema(&text).faults()[999], "undefined-symbol: naem999");
}

#[test]
fn recursion_is_as_deep_as_the_text() {
    let text = "<".repeat(100_000) + &">".repeat(100_000);
    assert_eq!(matched(&pattern("main", "(<)\noptionally main\n(>)"), &text), Ok(Some(200_000)));
}

#[test]
fn a_long_run_is_not_read_again_from_each_start() {
    assert_eq!(
        matched(&pattern("main", "any a to z\ntimes forever\n(!)"), &"a".repeat(50_000)),
        Ok(None)
    );
}

#[test]
fn recursion_through_an_empty_variable_is_stopped() {
    let options =
        MatchOptions { variables: [("x".into(), String::new())].into(), ..MatchOptions::default() };
    let found = Track::new(&pattern("main", "($x)\noptionally main")).unwrap().find("a", &options);
    assert_eq!(found, Err(MatchError::TooMuchMemory));
}

#[test]
fn a_long_literal_or_comment_is_one_token() {
    let long = "\\né".repeat(100_000);
    assert_eq!(rules(&format!("({long}) # {long}")).faults(), [""; 0]);
}

#[test]
fn a_line_of_many_symbols_is_one_fault() {
    assert_eq!(schema(&"@a ".repeat(100_000)).faults(), ["illegal-name: a"]);
}
