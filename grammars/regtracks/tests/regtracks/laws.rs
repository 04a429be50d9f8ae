use pentaglot_core::Language;
use pentaglot_core::fixture::{for_damaged, laws, replay};
use pentaglot_regtracks::{MatchError, MatchOptions, RegTracks, Track};

const SAMPLES: &[&str] = &[
    "@word\na to z, _, é, (\\#x), digit\n\n# matches: \"k=1.2\"\n@pair # note\n||\nstart\nany word as key\n  times forever\n(=)\n\
        {\n  any digit\n    times 1 to 3\n      after (.)\n} as value\nor ($key)\nend\n||\n",
    "# rejects: \"<\" with {\"v\": \"\"}\n@nest\n||\n(<)\noptionally { not (>)\nnest }\nnone \\n, \\u00e9, ($v)\n  times 2\n    \
        optionally after {\n(,)\n}\n||\n",
    "# matches: \"é😀\" gives {\"x\": \"é\"}\n@log\n||\n{ any anything as x # all\n  times forever\n(.) # dot\n} as x\n\
        optionally any (ab), (abc) # short\n  times 2\n||\n@spare # why\na\n",
];

#[test]
fn every_code_has_a_true_example() {
    laws::assert_examples(&RegTracks);
}

#[test]
fn no_request_fails_on_a_damaged_schema() {
    let fixture = crate::schema("");
    for_damaged(SAMPLES, 100, |text| laws::assert_requests(&fixture.with_text(text)));
}

#[test]
fn no_fix_drops_a_comment_and_no_safe_one_adds_an_error() {
    let fixture = crate::schema("");
    for code in RegTracks.codes() {
        laws::assert_fixes(&fixture.with_text(code.faulty));
    }
    for_damaged(SAMPLES, 600, |text| laws::assert_fixes(&fixture.with_text(text)));
}

#[test]
fn a_schema_without_errors_has_no_hole() {
    for_damaged(SAMPLES, 2000, |text| {
        let Ok(mut track) = Track::new(text) else { return };
        for name in ["pair", "nest", "log"] {
            let options =
                MatchOptions { pattern: Some(name.to_owned()), ..MatchOptions::default() };
            assert_ne!(track.test("<k=1.2", &options), Err(MatchError::FaultyRule), "{text}");
        }
    });
}

#[test]
fn typing_and_slips_stay_calm() {
    let fixture = crate::schema(include_str!("../../../../tests/samples/regtracks/labels.track"));
    let (keys, slips) = (replay::keystrokes(&fixture, 2_000), replay::slips(&fixture, 1_000));
    assert!(keys.noisy.len() * 200 < keys.tried, "{keys:#?}");
    assert!(slips.noisy.len() * 100 < slips.tried, "{slips:#?}");
}

#[test]
fn formatting_changes_only_the_layout() {
    let fixture = crate::schema("");
    for_damaged(SAMPLES, 1000, |text| laws::assert_formatting(&fixture.with_text(text)));
}
