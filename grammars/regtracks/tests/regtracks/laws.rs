use pentaglot_core::fixture::{for_damaged, laws};
use pentaglot_regtracks::RegTracks;

const SAMPLES: &[&str] = &[
    "@word\na to z, _, é, (\\#x), digit\n\n# matches: \"k=1.2\"\n@pair # note\n||\nstart\nany word as key\n  times forever\n(=)\n\
        {\n  any digit\n    times 1 to 3\n      after (.)\n} as value\nor ($key)\nend\n||\n",
    "# rejects: \"<\" with {\"v\": \"\"}\n@nest\n||\n(<)\noptionally { not (>)\nnest }\nnone \\n, \\u00e9, ($v)\n  times 2\n    \
        optionally after {\n(,)\n}\n||\n",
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
fn formatting_changes_only_the_layout() {
    let fixture = crate::schema("");
    for_damaged(SAMPLES, 1000, |text| laws::assert_formatting(&fixture.with_text(text)));
}
