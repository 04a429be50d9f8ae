//! What a validator lets through, or can never let through. Each fault has its sound neighbours.

use pentaglot_checktestdata::Checktestdata;
use pentaglot_core::fixture::Fixture;

use crate::{faults, program};

const HEAD: &str = "INT(1, 9, n) NEWLINE ";
const LIST: &str = "REPI(i, n) INT(1, 9, a[i]) NEWLINE END ";

/// Each program follows `HEAD`, and may ask for `LIST` with `§`.
#[track_caller]
fn assert_finds(code: &str, faulty: &[(&str, &str)], sound: &[&str]) {
    let found = |text: &str| {
        let mut found = faults(&format!("{HEAD}{}", text.replace('§', LIST)));
        found
            .retain(|fault| code == "implied-condition" || !fault.starts_with("implied-condition"));
        found
    };
    let wanted = faulty.iter().map(|(text, marked)| (*text, vec![format!("{code}: {marked}")]));
    let all = wanted.chain(sound.iter().map(|text| (*text, Vec::new())));
    let wrong: Vec<_> = all
        .filter(|(text, wanted)| found(text) != *wanted)
        .map(|(text, _)| (text, found(text)))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_command_that_finds_nothing_to_read() {
    assert_finds(
        "nothing-to-read",
        &[
            ("INT(1, 9) SET(k = 1) FLOAT(-1, 1)", "INT(1, 9)"),
            ("REP(n) INT(1, 9) END", "INT(1, 9)"),
            ("REP(n, SPACE) INT(1, 9) END INT(1, 9)", "END"),
            ("REP(n) INT(1, 9) SPACE INT(2, 9) END", "INT(2, 9)"),
            ("WHILE(!ISEOF) INT(1, 9) END", "INT(1, 9)"),
            ("REGEX(\"[^ ]+\") NEWLINE", "REGEX(\"[^ ]+\")"),
            ("REGEX(\".{1,80}\") NEWLINE", "REGEX(\".{1,80}\")"),
            ("REGEX(\"[a-z0-9]+\") INT(1, 9)", "REGEX(\"[a-z0-9]+\")"),
            ("REP(n) REGEX(\"[a-z]+\") END", "REGEX(\"[a-z]+\")"),
            ("WHILE(!ISEOF, SPACE) INT(1, 9) END NEWLINE", "NEWLINE"),
            ("WHILE(MATCH(\" \")) INT(1, 9) END", "INT(1, 9)"),
        ],
        &[
            "INT(1, 9) INT(-9, -1)",
            "REP(1) INT(1, 9) END",
            "REPI(i, n) IF(i > 0) SPACE END INT(1, 9) END",
            "INT(1, 9) REPI(i, n) REP(i) INT(1, 9) SPACE END NEWLINE END",
            "REGEX(\"[a-z]+( [a-z]+)*\") SPACE INT(1, 9)",
            "REGEX(\".{3}\") NEWLINE REP(n) REGEX(\"[a-z]\") END",
            "INT(1, 9) WHILE(MATCH(\" \")) SPACE INT(1, 9) END NEWLINE",
            "WHILE(!MATCH(\"\\n\"), SPACE) INT(1, 9) END NEWLINE",
        ],
    );
}

#[test]
fn an_assertion_that_is_ruled_out() {
    assert_finds(
        "impossible-assertion",
        &[
            ("ASSERT(2 * n + 1 > 19)", "2 * n + 1 > 19"),
            ("INT(1, n, k) ASSERT(k > n)", "k > n"),
            ("ASSERT(n > 5) ASSERT(n < 3)", "n < 3"),
            ("§ ASSERT(a[0] == 0)", "a[0] == 0"),
            ("SET(seen[n] = 1) ASSERT(seen[n] == 0)", "seen[n] == 0"),
            ("REGEX(\"a{1,5}\", s) ASSERT(STRLEN(s) > 5)", "STRLEN(s) > 5"),
        ],
        &[
            "IF(n == 3) ASSERT(0 == 1) END",
            "FLOAT(0, 1, x) ASSERT(x / 2 > 0.4)",
            "SET(k = 0) REP(n) ASSERT(k < 5) SET(k = k + 1) END ASSERT(k > 2)",
            "IF(n > 5) SET(k = 1) ELSE SET(k = 7) END ASSERT(k > 5)",
            "SET(c[0] = 0) REP(n) ASSERT(c[0] < 5) SET(c[0] = c[0] + 1) END ASSERT(c[0] > 2)",
        ],
    );
    assert_finds(
        "implied-condition",
        &[("ASSERT(n <= 9)", "n <= 9"), ("IF(n > 9) SPACE END", "n > 9")],
        &["ASSERT(n < 9)"],
    );
}

#[test]
fn an_index_outside_what_is_filled() {
    assert_finds(
        "index-outside",
        &[
            ("§ ASSERT(a[n] > 1)", "n"),
            ("§ REPI(j, n) ASSERT(a[j] < a[j + 1]) END", "j + 1"),
            ("§ INT(1, n, u) ASSERT(a[u] > 1)", "u"),
            ("REPI(i, n) INT(1, 9, a[i + 1]) NEWLINE END ASSERT(a[0] > 1)", "0"),
            ("REPI(i, n) REPI(j, 3) INT(1, 9, g[i, j]) SPACE END END ASSERT(g[0, 3] > 1)", "3"),
        ],
        &[
            "§ ASSERT(a[n - 1] > 1) INT(1, n, u) ASSERT(a[u - 1] > 1)",
            "§ REPI(j, n - 1) ASSERT(a[j] < a[j + 1]) END",
            "§ REPI(j, n) IF(j + 1 < n) ASSERT(a[j] < a[j + 1]) END END",
            "§ REPI(j, n) ASSERT(j == n - 1 || a[j] < a[j + 1]) END",
            "§ REPI(j, n) REP(j) ASSERT(a[j - 1] > 1) END END",
            "§ SET(first = 1) REPI(j, n) IF(first == 0) ASSERT(a[j - 1] > 1) END SET(first = 0) END",
            "§ SET(a[n] = 5) REPI(j, n) ASSERT(a[j] < a[j + 1]) END",
            "SET(a[-1] = 0) REPI(i, n) INT(1, 9, a[i]) NEWLINE ASSERT(a[i - 1] < a[i]) END",
            "§ INT(0, n, u) IF(u != n) ASSERT(a[u] > 1) END",
        ],
    );
}

#[test]
fn a_count_that_can_be_negative() {
    assert_finds(
        "negative-count",
        &[
            ("REP(2 * n - 3) SPACE END", "2 * n - 3"),
            ("INT(1, 9, k) REP(n - k) SPACE END", "n - k"),
            ("INT(0, n, k) REP(k - 1) SPACE END", "k - 1"),
        ],
        &[
            "INT(1, n, k) REP(n - k) SPACE END",
            "INT(1, 9, k) ASSERT(k <= n) REP(n - k) SPACE END",
            "IF(n > 1) REP(n - 2) SPACE END END",
            "INT(2, n) REP(n - 2) SPACE END",
            "REPI(i, n) REP(n - i - 1) SPACE END END",
            "ASSERT(n % 2 == 0) REP(n - 2) SPACE END",
            "INT(0, n - 1, k) IF(k > 0) REP(n - 2) SPACE END END",
        ],
    );
}

#[test]
fn a_condition_with_one_outcome() {
    assert_finds(
        "constant-condition",
        &[
            ("ASSERT(n >= 2 || n <= 5)", "n >= 2 || n <= 5"),
            ("ASSERT(n < 3 && n > 5)", "n < 3 && n > 5"),
            ("INT(1, 9, k) ASSERT(k > 1 && (k < n || n <= k))", "k < n || n <= k"),
            ("§ ASSERT(a[0] != a[0])", "a[0] != a[0]"),
            ("REGEX(\"[ab]\", s) ASSERT(s != \"a\" || s != \"b\")", "s != \"a\" || s != \"b\""),
            ("REP(n) INT(1, 9, x) SPACE SET(last = x) ASSERT(last <= x) END", "last <= x"),
            (
                "REPI(i, n) INT(1, 9, x) SPACE SET(a[i] = x) ASSERT(!INARRAY(x, a)) END",
                "INARRAY(x, a)",
            ),
        ],
        &[
            "ASSERT(n == 1 || n == 2)",
            "FLOAT(0, 9, x) ASSERT(x <= 1 || x >= 2)",
            "SET(last = 0) REP(n) INT(1, 9, x) SPACE ASSERT(last <= x) SET(last = x) END",
            "SET(a[-1] = 0) REPI(i, n) INT(1, 9, x) SPACE ASSERT(!INARRAY(x, a)) SET(a[i] = x) END",
            "§ REPI(i, n) INT(1, 9, b[i]) SPACE END ASSERT(INARRAY(b[0], a))",
        ],
    );
}

#[test]
fn a_loop_that_loses_its_values() {
    assert_finds(
        "same-index",
        &[
            ("REP(n) INT(1, 9, a[0]) SPACE ASSERT(UNIQUE(a)) END", "a[0]"),
            ("REPI(i, n) REPI(j, n) INT(1, 9, a[i]) SPACE END END ASSERT(UNIQUE(a))", "a[i]"),
            ("REPI(i, n) REPI(j, n) INT(1, 9, a[j]) SPACE END END ASSERT(UNIQUE(a))", "a[j]"),
        ],
        &[
            "REP(n) INT(1, 9, p[0]) SPACE INT(1, 9, p[1]) NEWLINE ASSERT(UNIQUE(p)) END",
            "SET(k = 0) REP(n) INT(1, 9, a[k]) SPACE SET(k = k + 1) END ASSERT(UNIQUE(a))",
            "REPI(i, n) REP(n) INT(0, 1, x) SPACE IF(x == 1) SET(has[i] = 1) END END END ASSERT(has[0] == 1)",
        ],
    );
    assert_finds(
        "finished-counter",
        &[("§ REPI(j, n) INT(1, 9, b[i]) SPACE END", "i")],
        &[
            "§ SET(a[i] = 0) REPI(j, n) INT(1, 9, a[i + j]) SPACE END",
            "§ REPI(i, n) INT(1, a[i]) SPACE END",
        ],
    );
    assert_finds("shared-counter", &[("REPI(i, n) REPI(i, n) SPACE END END", "i")], &["§ §"]);
}

#[test]
fn a_value_that_nothing_looks_at() {
    assert_finds(
        "overwritten-value",
        &[
            ("INT(1, 9, n) REP(n) SPACE END", "n"),
            (
                "REPI(i, n) INT(1, 9, x[i]) SPACE INT(1, 9, x[i]) SPACE END ASSERT(UNIQUE(x))",
                "x[i]",
            ),
        ],
        &[
            "INT(n, 9, n) REP(n) SPACE END",
            "INT(1, 9, x) SPACE INT(1, 9, x)",
            "IF(n > 5) INT(1, 9, x) ELSE INT(2, 9, x) END REP(x) SPACE END",
        ],
    );
    assert_finds(
        "unchecked-total",
        &[("SET(sum = 0) ASSERT(sum < n) REP(n) SET(sum = sum + n) END", "sum")],
        &["SET(left = 20) REP(n) INT(0, left, k) SPACE SET(left = left - k) END"],
    );
}

#[test]
fn known_slips() {
    let fixed = |text: &str| program(text).fixes();
    assert_eq!(fixed("REGEX(\"[A-z]\")"), ["REGEX(\"[A-Za-z]\")"]);
    assert_eq!(fixed("REGEX(\"[N,S]\")"), ["REGEX(\"[NS]\")"]);
    assert_eq!(fixed("REGEX(\"[yes|no]\")"), ["REGEX(\"(yes|no)\")"]);
    assert_eq!(fixed("STRING(\"yes|no\")"), ["REGEX(\"yes|no\")"]);
    assert_eq!(fixed("ASSERT(MATCH(\"[0-3]\"))"), ["ASSERT(MATCH(\"0123\"))"]);
    assert_eq!(fixed("FLOAT(0, 10e9)"), ["FLOAT(0, 1e9)"]);
    assert_eq!(fixed("FLOAT(0.1, 1/2)"), ["FLOAT(0.1, 1/2.0)"]);
    assert_finds(
        "bracket-slip",
        &[("REGEX(\"[1-12]\")", "[1-12]")],
        &[
            "REGEX(\"[a-z, ][.,!][-|+][!-~]\") STRING(\"[1]\") ASSERT(MATCH(\"+-*\")) STRING(\"+\") FLOAT(0, 4/2)",
        ],
    );
}

#[test]
fn a_first_fit_that_is_not_the_longest() {
    assert_finds(
        "shadowed-alternative",
        &[
            ("REGEX(\"1?[0-9]|2[0-3]\")", "2[0-3]"),
            ("REGEX(\"(a|ab)+\")", "ab"),
            ("REGEX(\"a*(ab)?\")", "a*(ab)?"),
        ],
        &["REGEX(\"(no|none)!\")", "REGEX(\"2[0-3]|1?[0-9]\")", "REGEX(\"[a-z]*[a-z]\")"],
    );
}

#[test]
fn advice_on_brackets_leads_to_what_both_tools_read_alike() {
    for (written, advised) in [
        (r"[()\[\]]", r"([()]|\\[|])"),
        (r"[][a]", r"([a]|\\[|])"),
        (r"[0-9\.\-]", "[.0-9-]"),
        (r"[^\\n]", r"[^\n]"),
        (r"[[:punct:]]", r"([!-,./:-@_`{-~\\\\^-]|\\[|])"),
        (r"\\$", "[$]"),
    ] {
        let advised = format!("REGEX(\"{advised}\")");
        assert_eq!(program(&format!("REGEX(\"{written}\")")).fixes(), [&*advised]);
        assert_eq!(faults(&advised), [""; 0]);
    }
}

#[test]
fn an_operator_that_takes_a_constant_apart() {
    let constants = [("problem.yaml", "constants:\n  sum: 10^9+7\n  product: 2*10^5\n  m: 3\n")];
    let fixture = |text: &str| Fixture::new(&Checktestdata, text, &constants);
    assert_eq!(fixture("INT(0, 2*{{sum}})").fixes(), ["INT(0, 2*({{sum}}))"]);
    assert_eq!(fixture("INT(0, 10^9/{{product}})").faults(), ["regrouped-constant: {{product}}"]);
    assert_eq!(
        fixture("FLOAT(-{{product}}, 1 + {{sum}} - 1e{{m}} * {{product}} / 9^9)").faults(),
        [""; 0]
    );
}

#[test]
fn a_variable_catches_up_through_any_depth_of_blocks() {
    let nest = |inner: &str| {
        "IF(MATCH(\"a\")) REP(n) ".repeat(60) + inner + &" END ELSE SPACE END".repeat(60)
    };
    let range = |middle: &str| {
        let hover = program(&format!("{HEAD}SET(k = 1) {middle} SET(z = $0k)")).hover();
        hover.lines().next().unwrap().to_owned()
    };
    let five = nest("SET(k = 5)");
    assert_eq!(range(&nest("SET(j = 5)")), "k: integer = 1");
    assert_eq!(
        range(&format!("IF(n > 1) {} END", five.replace("REP(n)", "IF(n > 2)"))),
        "k: integer, from 1 to 5"
    );
    assert_eq!(
        range("IF(n > 1) IF(n > 2) SET(k = 4) ELSE SET(k = 5) END ELSE SET(k = 6) END"),
        "k: integer, from 4 to 6"
    );
    assert_eq!(
        range("IF(n > 1) IF(n > 2) SET(k = 4) END ELSE SET(k = k + 1) END"),
        "k: integer, from 1 to 4"
    );
    assert_eq!(range(&nest("SET(k = k + 1)")), "k: integer");
}
