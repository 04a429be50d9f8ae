mod check;
mod complete;
mod editing;
mod examples;
mod explaining;
mod javascript;
mod large;
mod laws;
mod matching;
mod portability;
mod syntax;

use pentaglot_core::fixture::Fixture;
use pentaglot_regtracks::{MatchOptions, RegTracks, Track};

fn schema(text: &str) -> Fixture {
    Fixture::new(&RegTracks, text, &[])
}

/// The rules of a schema's only pattern.
fn rules(text: &str) -> Fixture {
    schema(&pattern("main", text))
}

fn pattern(name: &str, rules: &str) -> String {
    format!("@{name}\n||\n{rules}\n||\n")
}

/// The first match of a schema in a text.
fn first_match(schema: &str, text: &str) -> Option<String> {
    Track::new(schema)
        .unwrap()
        .find(text, &MatchOptions::default())
        .unwrap()
        .map(|found| found.text)
}

/// The rules of a schema's only pattern, where the user has turned `code` off.
fn rules_without(code: &str, text: &str) -> Fixture {
    let settings = format!("[severity]\n\"regtracks/{code}\" = \"off\"");
    Fixture::new(&RegTracks, &pattern("main", text), &[("pentaglot.toml", &settings)])
}

/// Each text of rules gets exactly its fault.
#[track_caller]
fn assert_faults(cases: &[(&str, &str)]) {
    for &(text, fault) in cases {
        assert_eq!(rules(text).faults(), [fault], "{text}");
    }
}

#[track_caller]
fn assert_clean(cases: &[&str]) {
    for text in cases {
        assert_eq!(rules(text).messages(), [""; 0], "{text}");
    }
}
