use crate::{assert_clean, faults, program};

#[test]
fn a_variable_is_unset_only_if_no_path_sets_it() {
    assert_clean("IF(ISEOF) SET(a = 1) END INT(0, a)");
    assert_clean("REPI(i, 2) IF(i > 0) INT(0, last) END SET(last = i) END");
    assert_eq!(faults("IF(ISEOF) SET(a = 1) ELSE INT(0, a) END"), ["unset-variable: a"]);
    assert_eq!(faults("SET(a = 1) UNSET(a) INT(0, a)"), ["unset-variable: a"]);
    assert_eq!(faults("REP(2) SET(sum = sum + 1) END"), ["unset-in-first-round: sum"]);
    assert_eq!(faults("SET(a[0] = 1) INT(0, a[0, 0])"), ["wrong-indices: a"]);
}

#[test]
fn a_name_without_a_value_is_told_once_unless_that_is_silenced() {
    assert_eq!(faults("INT(1, n) SPACE\nINT(1, n)"), ["unset-variable: n"]);
    assert_eq!(
        faults("INT(1, n) SPACE # pentaglot: ignore unset-variable\nINT(1, n)"),
        ["unset-variable: n"]
    );
    assert_eq!(faults("INT(1, 9, ) SPACE INT(n, m)"), ["unexpected-text: )", "unset-variable: m"]);
}

#[test]
fn types_follow_branches_and_loops() {
    assert_clean("IF(ISEOF) SET(a = 1.5) ELSE SET(a = 1) END INT(0, a)");
    assert_clean("SET(a = \"s\") REPI(i, 2) IF(i > 0) INT(0, a) END SET(a = i) END");
    assert_eq!(faults("IF(!ISEOF) FLOAT(0, 1, a) ELSE SET(a = .1e1) END").len(), 1);
    assert_eq!(
        faults("REP(2) FLOAT(0, 1, a[0]) SPACE ASSERT(a[0] > 0) END REP(a[0] + 1) END"),
        ["integer-expected: a[0] + 1"]
    );
    assert_eq!(
        faults("REGEX(\"a\", s) ASSERT(s == 1) STRING(2)"),
        ["wrong-type: s == 1", "wrong-type: 2"]
    );
}

#[test]
fn whole_floats_are_fixed_to_integers() {
    assert_eq!(program("INT(-1e9, 2.5e5 + 1.0)").safely_fixed(), "INT(-10^9, 25*10^4 + 1)");
    assert_eq!(program("INT(0, 7 % 1e3)").safely_fixed(), "INT(0, 7 % (10^3))");
    assert_eq!(program("INT(0, 1.5)").fixes(), [""; 0]);
}

#[test]
fn constants_are_folded_through_variables() {
    assert_eq!(faults("SET(n = 3) INT(0, 1 / (n - 3))"), ["impossible-value: (n - 3)"]);
    assert_eq!(
        faults("SET(n = -2^2) REP(n) END INT(0, n)"),
        ["impossible-value: n", "empty-interval: 0, n"]
    );
    assert_clean("SET(n = 0) REP(2) IF(n > 0) INT(1, 1 / n) END SET(n = n + 1) END");
    assert_clean("INT(0, 9^999999999999)");
}

#[test]
fn a_guarded_division_is_no_fault() {
    assert_clean("SET(d = 0) IF(d != 0) INT(0, 1 / d) END ASSERT(d != 0 && 1 / d > 0 || ISEOF)");
}

#[test]
fn precedence_traps_offer_both_readings() {
    assert_eq!(
        program("ASSERT(ISEOF || 1 < 2 && ISEOF)").fixes(),
        ["ASSERT(ISEOF || (1 < 2 && ISEOF))", "ASSERT((ISEOF || 1 < 2) && ISEOF)"]
    );
    assert_eq!(
        program("ASSERT(!ISEOF && 1 < 2)").fixes(),
        ["ASSERT((!ISEOF) && 1 < 2)", "ASSERT(!(ISEOF && 1 < 2))"]
    );
    assert_eq!(program("INT(0, 2^3^2)").fixes(), ["INT(0, 2^(3^2))", "INT(0, (2^3)^2)"]);
    assert_clean("ASSERT(1 < 2 && ISEOF || !ISEOF)");
}

#[test]
fn only_a_certain_eof_forbids_reading() {
    assert_eq!(faults("EOF ASSERT(ISEOF) SPACE SPACE"), ["read-after-eof: SPACE"]);
    assert_clean("IF(!MATCH(\"a\")) EOF END SPACE");
}

#[test]
fn a_while_must_change_its_condition() {
    assert_eq!(faults("WHILE(!ISEOF) SET(a = 1) END"), ["unchanging-condition: !ISEOF"]);
    assert_clean("WHILE(!ISEOF, SPACE) END WHILEI(i, i < 3) END");
}

#[test]
fn an_array_is_stale_only_if_a_shorter_round_can_follow() {
    let cases = |count: &str, end: &str| {
        format!(
            "REP(2) INT(1, 9, n) SPACE REPI(i, {count}) INT(0, 9, a[i]) SPACE END ASSERT(UNIQUE(a)) {end} END"
        )
    };
    assert_eq!(faults(&cases("n", "")), ["stale-array: a"]);
    assert!(program(&cases("n", "")).fixes()[0].starts_with("REP(2) UNSET(a) INT"));
    assert_clean(&cases("n", "UNSET(a)"));
    assert_clean(&cases("3", ""));
    assert_clean("REPI(i, 5) INT(0, 9, a[i]) SPACE ASSERT(UNIQUE(a)) END");
}

#[test]
fn a_pattern_s_fault_is_marked_inside_its_string() {
    assert_eq!(faults(r#"REGEX("\t\101é(a")"#), ["bad-regex: ("]);
    assert_eq!(faults(r#"SET(p = "a{3,1}") REGEX(p) REGEX(p)"#), ["bad-regex: {3,1}"]);
    assert_eq!(faults(r#"REGEX("(?:a)") REGEX("[z-a]")"#), ["bad-regex: (?:", "bad-regex: z-a"]);
    assert_eq!(
        program(r#"REGEX("\\d+") REGEX("[[:upper:]_]")"#).safely_fixed(),
        r#"REGEX("[0-9]+") REGEX("[A-Z_]")"#
    );
    assert_eq!(faults(r#"REGEX("(no|yes|none)")"#), ["shadowed-alternative: none"]);
    assert_eq!(faults(r#"REGEX("[1-9]|1[0-9]")"#), ["shadowed-alternative: 1[0-9]"]);
    assert_clean(r#"REGEX("([1-9]|10)\n") REGEX("0|[1-9][0-9]*")"#);
    assert_eq!(faults(r#"REGEX("^[^a]$")"#), ["unportable-regex: ^", "unportable-regex: $"]);
    assert_eq!(faults("INT(0, 08)"), ["leading-zero: 08"]);
    assert_clean(r#"REGEX("[!-+--~]") REGEX("[,0-9]+\.(a|)") REGEX("none|no")"#);
}

#[test]
fn a_problem_s_constants_have_values() {
    assert_clean("INT({{limit.small}}, {{limit}}) REGEX(\"a{1,{{max_n}}}\")");
    assert_eq!(faults("INT({{max_n}}, 999)"), ["empty-interval: {{max_n}}, 999"]);
    assert_eq!(program("INT(1, {{max_m}})").fixes(), ["INT(1, {{max_n}})"]);
}

#[test]
fn thousands_of_unset_names_stay_cheap() {
    let text: String = (0..20_000).map(|n| format!("INT(0, cuont{n}, count{n})\n")).collect();
    assert_eq!(faults(&text).len(), 1001);
}
