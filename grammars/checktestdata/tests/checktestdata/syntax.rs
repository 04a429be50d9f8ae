use crate::{assert_clean, faults, program};

#[test]
fn the_reference_s_liberties_are_accepted() {
    assert_clean("FLOAT(1., 2e3) STRING(\"a\n\\f\\\nb\") REP(2)SPACENEWLINEEND");
    assert_clean("INT(0, 9, a[0]) ASSERT(INARRAY(1 + 1, a) && (!ISEOF))");
}

#[test]
fn an_unclosed_bracket_or_string_spoils_nothing_after_it() {
    assert_eq!(faults("INT(1, 9, n NEWLINE\nINT(n, m)"), ["unclosed: (", "unset-variable: m"]);
    assert_eq!(
        faults("STRING(\"a) NEWLINE\nSTRING(\"b\") INT(0, m)"),
        ["unclosed: \"a) NEWLINE", "unset-variable: m"]
    );
}

#[test]
fn a_misspelt_command_still_sets_its_variable_and_opens_its_block() {
    assert_eq!(faults("INTEGER(1, 9, n) REP(n) END"), ["unknown-command: INTEGER"]);
    assert_eq!(faults("REP(3) IT(0, 1) END"), ["unknown-command: IT"]);
    assert_eq!(faults("rep(3) SPACE END"), ["unknown-command: rep"]);
    assert_eq!(faults("INT(1, SPACE, n) INT(1, n)"), ["wrong-form: SPACE"]);
}

#[test]
fn other_languages_habits_get_fixes() {
    for (faulty, fixed) in [
        ("int(1, 2); SPACE // two", "INT(1, 2) SPACE # two"),
        ("INT(1, 9, max_n) INT(1, max_n)", "INT(1, 9, maxn) INT(1, maxn)"),
        ("STRING(“a”) STRING('b') INT(–1, 1)", "STRING(\"a\") STRING(\"b\") INT(-1, 1)"),
        ("INT(0, 1, a) IF(a = 1) SPACE() END", "INT(0, 1, a) IF(a == 1) SPACE END"),
    ] {
        assert_eq!(program(faulty).safely_fixed(), fixed);
    }
    assert_eq!(program("FLOAT(0, 1, FIXED)").fixes(), ["FLOAT(0, 1, unused, FIXED)"]);
    assert_eq!(program("ASSERT(1 < 2 < 3)").fixes(), ["ASSERT(1 < 2 && 2 < 3)"]);
}

#[test]
fn a_name_is_not_renamed_unasked_into_another() {
    let text = "INT(1, 9, n) INT(1, 9, N)";
    assert_eq!(program(text).safely_fixed(), text);
}

#[test]
fn a_name_that_looks_like_a_keyword_is_illegal_too() {
    assert_eq!(faults("REP(nSPACE) END"), ["illegal-name: nSPACE"]);
    assert_eq!(program("REP(2, SPCE) END").fixes(), ["REP(2, SPACE) END"]);
}

#[test]
fn indentation_shows_which_block_lost_its_end() {
    let text = "REP(2)\n  IF(ISEOF)\n    SPACE\nEND\n";
    assert_eq!(faults(text), ["unpaired-block: IF"]);
    assert_eq!(program(text).fixes(), ["REP(2)\n  IF(ISEOF)\n    SPACE\n  END\nEND\n"]);
}

#[test]
fn depth_is_limited_but_length_is_not() {
    for deep in ["(", "-", "!", "a[", "2^-"] {
        assert!(faults(&format!("ASSERT({}", deep.repeat(100_000)))[0].starts_with("too-deep"));
    }
    assert_eq!(faults(&"REP(1) ".repeat(100_000)), ["too-deep: REP"]);
    assert_clean(&format!("INT(0, 1{})", " + -1 * -1".repeat(30_000)));
}

#[test]
fn a_broken_command_is_still_checked_around_its_hole() {
    assert_eq!(faults("INT(lo, 9 +, n) INT(1, n)"), ["unset-variable: lo", "unexpected-text: ,"]);
    assert_eq!(
        faults("SET(a = 1 ** 2, b = c, d = ) INT(a, b + d)"),
        ["unexpected-text: **", "unset-variable: c", "unexpected-text: )"]
    );
    assert_eq!(
        faults("INT(1, 1e9 + m NEWLINE"),
        ["unclosed: (", "integer-expected: 1e9 + m", "unset-variable: m"]
    );
}

#[test]
fn a_shifted_argument_causes_no_second_fault() {
    for broken in
        ["INT(1 9, n)", "INT(1, 9 n)", "INT(1,, 9, n)", "INT(1, (9, n)", "FLOAT(0, n, FIXED)"]
    {
        assert_eq!(faults(&format!("{broken} SPACE INT(1, n)")).len(), 1, "{broken}");
    }
}

#[test]
fn a_fix_that_guesses_or_would_lose_a_comment_is_not_applied() {
    for text in [r"STRING('it\'s')", "SPACE( # keep\n)", "INT(1, 10e9)", r#"REGEX("\s")"#] {
        assert_eq!(program(text).safely_fixed(), text);
    }
    assert_eq!(program(r"STRING('it\'s')").fixes(), ["STRING(\"it's\")"]);
    assert_eq!(program("SET(a[1] # keep\n[2] = 1)").safely_fixed(), "SET(a[1, # keep\n 2] = 1)");
}
