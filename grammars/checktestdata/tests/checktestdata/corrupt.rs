use pentaglot_checktestdata::{Whitespace, corrupt};

use crate::{program, validator};

fn accepted(text: &str, samples: &[&str]) -> Vec<String> {
    let samples: Vec<Vec<u8>> = samples.iter().map(|sample| sample.as_bytes().to_owned()).collect();
    let found = corrupt(&[&validator(&program(text))], &samples, Whitespace::Exact);
    assert!(found.tried > 0, "{text} refuses its samples");
    found
        .accepted
        .into_iter()
        .map(|it| format!("{}: {}", it.damage, it.data.escape_ascii()))
        .collect()
}

#[test]
fn the_smallest_damaged_sample_is_shown() {
    assert_eq!(accepted("REGEX(\"[0-9]+\") NEWLINE", &["123\n", "7\n"]), [r"a leading zero: 07\n"]);
    assert_eq!(
        accepted("INT(1, 9) REGEX(\" +\") INT(1, 9)", &["1 2"]),
        ["two spaces in a row: 1  2"]
    );
    assert_eq!(
        accepted("INT(1, 9) IF(!ISEOF) NEWLINE END", &["1\n"]),
        ["a missing line end at the end: 1"]
    );
    assert!(
        accepted("REGEX(\"[^\\n]+\") NEWLINE", &["a b\n"])
            .contains(&r"a Windows line end: a b\r\n".to_owned())
    );
}

#[test]
fn a_count_that_nothing_enforces_is_found() {
    assert_eq!(
        accepted("INT(1, 9) NEWLINE WHILE(!ISEOF) INT(1, 9) NEWLINE END", &["2\n5\n6\n"]),
        [
            r"one line more than the count before it says: 2\n5\n6\n6\n",
            r"one line fewer than the count before it says: 2\n5\n"
        ]
    );
    assert_eq!(accepted("INT(1, 9) WHILE(MATCH(\" \")) SPACE INT(1, 9) END", &["2 5 6"]).len(), 2);
}

#[test]
fn a_value_past_the_problem_s_own_bound_is_found() {
    assert_eq!(
        accepted("INT(1, 10 * {{max_n}}, n)", &["5"]),
        ["a value above the problem's `max_n`: 1001"]
    );
}

#[test]
fn damage_that_may_be_meant_is_not_reported() {
    let meant: [(&str, &[&str]); 8] = [
        ("REGEX(\"[0-9]{1,6}\") NEWLINE", &["12\n"]),
        ("INT(1, {{max_n}}, n) NEWLINE REP(n, SPACE) FLOAT(0, 9) END NEWLINE", &["2\n1.5 2\n"]),
        ("REGEX(\"[01]+\") NEWLINE", &["101\n"]),
        ("REGEX(\"[0-9]+\") NEWLINE", &["15\n", "007\n"]),
        ("REGEX(\"[a-z0-9]+\") NEWLINE", &["42\n"]),
        ("WHILE(!ISEOF) REGEX(\"[a-z ]*\") NEWLINE END", &["to be\n"]),
        ("WHILE(!ISEOF) INT(1, 9) NEWLINE END", &["2\n5\n6\n"]),
        ("INT(1, 9) NEWLINE WHILE(!ISEOF) INT(1, 9) NEWLINE END", &["2\n5\n6\n", "7\n1\n"]),
    ];
    for (text, samples) in meant {
        assert_eq!(accepted(text, samples), [""; 0], "{text}");
    }
}
