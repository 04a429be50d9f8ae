use pentaglot_checktestdata::{Checktestdata, Failure, Survey, Verdict, Whitespace};
use pentaglot_core::fixture::Fixture;

use crate::{program, validator};

fn run_with(text: &str, data: &str, whitespace: Whitespace) -> Option<Failure> {
    validator(&program(text)).validate(data.as_bytes(), whitespace).err().map(|failure| *failure)
}

fn failure(text: &str, data: &str) -> Failure {
    run_with(text, data, Whitespace::Exact).unwrap()
}

#[track_caller]
fn assert_sorts(text: &str, valid: &[&str], invalid: &[&str]) {
    for data in valid {
        assert_eq!(run_with(text, data, Whitespace::Exact), None, "{data:?}");
    }
    for data in invalid {
        assert_eq!(failure(text, data).verdict, Verdict::InvalidData, "{data:?}");
    }
}

#[test]
fn numbers_have_one_spelling() {
    assert_sorts("INT(-9, 9)", &["0", "-9"], &["", "-0", "+1", "01", "10", "1.0", "-"]);
    assert_sorts(
        "FLOAT(-9, 9)",
        &["-0", "0.5", "1e0", "10E-1", "1e+0"],
        &[".5", "5.", "01", "1e", "1e01"],
    );
    assert_sorts("FLOAT(0, 9, x, FIXED)", &["1.5"], &["1e0"]);
    assert_sorts(
        "FLOATP(0, 99, 1, 2, x, SCIENTIFIC)",
        &["1.5e1"],
        &["1.5", "15.0e0", "0.5e1", "1.555e1"],
    );
}

#[test]
fn an_integer_is_read_alike_with_much_data_after_it() {
    let padding = "x".repeat(20);
    let text =
        |value: &str| format!("INT(-10^17, 10^17, n) ASSERT(n == {value}) REGEX(\"[^0-9]*\")");
    for length in 1..=17 {
        for (sign, next) in [("", "/"), ("-", ":"), ("", "é")] {
            let value = format!("{sign}{}", &"98765432109876543"[..length]);
            assert_sorts(&text(&value), &[&format!("{value}{next}{padding}")], &[]);
        }
    }
    let [zero, invalid @ ..] =
        ["0", "-0", "00", "-", "+0"].map(|start| format!("{start}{padding}"));
    assert_sorts(&text("0"), &[&zero], &invalid.each_ref().map(String::as_str));
}

#[test]
fn bounds_are_exact_at_any_size() {
    assert_sorts(
        "FLOAT(0.1, 1/3.)",
        &["0.1", "0.33333333333333333333333333"],
        &["0.09999999999999999999999", "0.33333333333333333333333334"],
    );
    assert_sorts("FLOAT(0, 1)", &["1e-99999999999999999999"], &["1e99999999999999999999"]);
    assert_sorts(
        "INT(-2^63, 2^64)",
        &["-9223372036854775808", "18446744073709551616"],
        &["18446744073709551617", &"9".repeat(1_000_000)],
    );
}

#[test]
fn arithmetic_follows_the_reference() {
    let truths = [
        "-7 / 2 == -3",
        "-7 % 2 == -1",
        "2^3^2 == 64",
        "-2^2 == -4",
        "010 == 8",
        "0.1 + 0.2 == 0.3",
        "-2^63 / -1 == 2^63",
        "(-1)^(2^63 + 1) == -1",
    ];
    for truth in truths {
        assert_sorts(&format!("ASSERT({truth})"), &[""], &[]);
    }
    assert_sorts("ASSERT(1 < 2 || 1 < 2 && 2 < 1)", &[], &[""]);
}

#[test]
fn a_pattern_takes_the_longest_match() {
    assert_sorts("REGEX(\"no|none\")", &["no", "none"], &["non"]);
    assert_sorts("REGEX(\"(a|ab)(c|bcd)?.\", s) ASSERT(STRLEN(s) == 5)", &["abcd\n"], &["abc\n"]);
    assert_sorts("REGEX(\"(a*)*b\")", &["aab"], &[&"a".repeat(100_000)]);
    assert_sorts("REGEX(\"[a-z]{2,3}\")", &["ab", "abc"], &["a", "abcd"]);
}

#[test]
fn arrays_compare_values_and_not_their_spelling() {
    let pairs =
        "REPI(i, 2) FLOAT(0, 1e30, x[i]) SPACE INT(0, 9, y[i]) NEWLINE END ASSERT(UNIQUE(x, y))";
    assert_sorts(
        pairs,
        &["1 1\n1 2\n"],
        &["1.50 1\n15e-1 1\n", "1e20 1\n100000000000000000000.0 1\n"],
    );
    assert_sorts(
        "SET(a[-1] = 1, a[500] = 2) INT(0, 9, v) ASSERT(INARRAY(1.0, a)) SET(a[-1] = 3) ASSERT(INARRAY(v, a))",
        &["2", "3"],
        &["1"],
    );
}

#[test]
fn a_counter_ends_on_the_number_of_rounds() {
    assert_sorts("WHILEI(i, !ISEOF, SPACE) INT(i, i) END ASSERT(i == 2)", &["0 1"], &["0", "0 1 "]);
}

#[test]
fn lenient_whitespace_skips_blanks_but_not_lines() {
    let run = |data: &str| {
        run_with("INT(0, 9) SPACE INT(0, 9) NEWLINE", data, Whitespace::Lenient).is_none()
    };
    assert_eq!([" 1 \t2 \r\n ", "12\n", "1\n2\n"].map(run), [true, false, false]);
}

#[test]
fn a_failure_tells_what_where_and_in_which_round() {
    let found = failure("REP(2) REPI(i, 2, SPACE) INT(0, 9) END NEWLINE END", "1 2\n3 44\n");
    assert_eq!(found.message, "expected an integer from 0 to 9, found `44`");
    assert_eq!(
        (found.data, found.counters),
        (6..8, vec!["round 2 of 2".to_owned(), "i = 1".to_owned()])
    );
    assert!(failure("INT(0, 9) NEWLINE", "1\r\n").message.contains("CRLF"));
    assert!(failure("INT(0, 9)", "\u{feff}1").message.contains("byte-order mark"));
    assert_eq!(failure("INT(0, 9, a) ASSERT(a < 3)", "5").message, "expected `a < 3`, but a = 5");
    assert!(
        failure("SET(a[0] = 7, a[1] = 7) ASSERT(UNIQUE(a))", "")
            .message
            .ends_with("7 is both at a[0] and at a[1]")
    );
}

#[test]
fn a_fault_counts_only_when_it_is_reached() {
    assert_sorts("IF(!ISEOF) INT(0, 1e9) REGEX(\"[\") END", &[""], &[]);
    for faulty in [
        "INT(0, n)",
        "SET(a = 1 / 0)",
        "REP(-1) END",
        "SET(a = 1.5 % 2)",
        "REGEX(\"[\")",
        "WHILE(1 < 2) END",
    ] {
        assert_eq!(failure(faulty, "1").verdict, Verdict::FaultyProgram, "{faulty}");
    }
    assert_eq!(failure("INT(0, 1.5)", "").verdict, Verdict::FaultyProgram);
    assert_eq!(failure("SET(a = 9^999999999999)", "").verdict, Verdict::CutShort);
}

/// A survey takes none of the short cuts of a plain run.
#[test]
fn long_loops_give_the_verdicts_of_the_interpreter() {
    let readers = [
        "INT(-5, 50)",
        "INT(0, 10^15)",
        "INT(1, 9)",
        "INT(-10, 99)",
        "INT(-1, 10)",
        "INT(2, 10)",
        "FLOAT(-5, 50)",
        "FLOATP(0.5, 9.5, 1, 2)",
        "FLOAT(0, 9, x, FIXED)",
    ];
    let odd = "0 1 10 11 99 100 -1 -10 -11 -0 00 -5 -6 50 51 +1 - 1. 1.0 1.000 .5 0.4 0.5 9.5 9.6 -5.0 -5.1 -0.0 50.0 50.1 1e1 1e2 1.5.5 1.5E0 \
        999999999999999 1000000000000000 1000000000000001 3.14159265358979323846 x";
    for reader in readers {
        let usual = if reader.starts_with("INT") { "7 " } else { "7.5 " };
        for head in ["REP(41, SPACE)", "REPI(i, 41, SPACE)", "WHILE(!ISEOF, SPACE)"] {
            let fixture = program(&format!("{head} {reader} END"));
            let validator = validator(&fixture);
            for word in odd.split(' ') {
                let data = format!("{0}{word} {0}", usual.repeat(20));
                let data = data.trim_end().as_bytes();
                let slow = validator.survey(data, Whitespace::Exact).map(drop);
                assert_eq!(
                    validator.validate(data, Whitespace::Exact),
                    slow,
                    "{head} {reader} {word}"
                );
            }
        }
    }
}

#[test]
fn a_huge_bound_is_exact_at_its_edge() {
    let (nines, power) = ("9".repeat(2000), format!("1{}", "0".repeat(2000)));
    let above = format!("{}1", &power[..2000]);
    assert_sorts(
        "INT(-10^2000, 10^2000)",
        &[&nines, &power, &format!("-{power}"), "0"],
        &[&above, "07"],
    );
    assert_sorts("INT(1, 10^2000 - 1)", &[&nines, "1"], &[&power, "-1", "0"]);
    assert_sorts("INT(1, 10^2000 - 2)", &[], &[&nines]);
    assert_sorts("INT(10^2000, 2 * 10^2000)", &[&power, &above], &[&nines, &format!("3{nines}")]);
}

#[test]
fn constants_are_pasted_in_as_text() {
    let constants =
        "constants:\n  big: 10^9+7\n  m: 2\n  pair: 1, 5\n  hex: 0x10\n  quoted: \"1_0\"\n";
    let accepts = |text: &str, data: &str| {
        let fixture = Fixture::new(&Checktestdata, text, &[("problem.yaml", constants)]);
        validator(&fixture)
            .validate(data.as_bytes(), Whitespace::Exact)
            .map_err(|it| text[it.command].to_owned())
    };
    assert_eq!(accepts("INT(-{{big}}, 0)", "-999999993"), Ok(()));
    assert_eq!(accepts("INT(-{{big}}, 0)", "-999999994"), Err("INT(-{{big}}, 0)".to_owned()));
    assert_eq!(accepts("FLOAT(1e-{{m}}, 1e{{m}}) SPACE INT({{pair}})", "100 5"), Ok(()));
    assert_eq!(accepts("INT({{hex}}, {{hex}}) SPACE STRING(\"{{quoted}}\")", "16 1_0"), Ok(()));
}

#[test]
fn bounds_show_the_extremes_of_all_files() {
    let fixture = program("INT(1, {{max_n}}, n) SPACE INT(0, n, k) ASSERT(n + k < 9)");
    let (validator, mut survey) = (validator(&fixture), Survey::default());
    for data in ["1 1", "6 2"] {
        survey.merge(validator.survey(data.as_bytes(), Whitespace::Exact).unwrap());
    }
    let bounds = validator.bounds(&survey).into_iter();
    assert_eq!(
        bounds
            .map(|it| format!("{}: {} {}", it.rule, it.extreme.unwrap(), it.is_reached))
            .collect::<Vec<_>>(),
        [
            "n >= 1: 1 true",
            "n <= 1000: 6 false",
            "k >= 0: 1 false",
            "k <= n: 2 true",
            "n + k < 9: 8 true"
        ]
    );
}
