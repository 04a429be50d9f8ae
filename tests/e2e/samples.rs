//! The sample projects, which the README has newcomers check first.

use crate::project::{repository, run_in};

#[test]
fn each_language_has_a_clean_and_formatted_sample() {
    for language in pentaglot::LANGUAGES {
        let folder = repository().join("tests/samples").join(language.id());
        let checked = run_in(&folder, &["check", "--deny-warnings"], "");
        assert!(
            checked.status == 0 && checked.stdout.is_empty() && !checked.stderr.contains("0 files"),
            "{checked:?}"
        );
        let formatted = run_in(&folder, &["fmt", "--check"], "");
        assert_eq!(formatted.status, 0, "{formatted:?}");
    }
}
