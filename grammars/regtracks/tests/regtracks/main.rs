mod check;
mod editing;
mod examples;
mod large;
mod laws;
mod matching;
mod syntax;

use pentaglot_core::fixture::Fixture;
use pentaglot_regtracks::RegTracks;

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
