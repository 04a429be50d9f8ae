use fastrand::Rng;
use pentaglot_checktestdata::{Presets, Whitespace};
use pentaglot_core::{Severity, Unwatched};

use crate::{program, validator};

/// The data, or the command that could not be met.
fn generated(text: &str, seed: u64, presets: &str) -> Result<String, String> {
    let presets = if presets.is_empty() { Presets::default() } else { presets.parse().unwrap() };
    match validator(&program(text)).generate(seed, &presets) {
        Ok(data) => Ok(String::from_utf8(data).unwrap()),
        Err(failure) => Err(text[failure.command].to_owned()),
    }
}

/// Lines of data that can all be had, whatever comes before them. `§` keeps their names apart.
const PARTS: &[&str] = &[
    "INT(-10^30, 10^30) SPACE FLOAT(-1, 1e-3) SPACE FLOATP(1, 1e9, 2, 4, x§, SCIENTIFIC) NEWLINE",
    "INT(1, 10^5, n§) NEWLINE REPI(i, n§, SPACE) INT(1, n§, p§[i]) END NEWLINE ASSERT(UNIQUE(p§)) UNSET(p§)",
    "INT(2, 99, n§) NEWLINE REPI(i, n§, SPACE) INT(1, 10^9, a§[i]) IF(i > 0) ASSERT(a§[i-1] < a§[i]) END END NEWLINE",
    "INT(1, 10^9, a§) SPACE INT(1, 10^9, b§) SPACE INT(1, 10^9, c§) NEWLINE ASSERT(a§ + b§ == c§)",
    "SET(s§ = 0) REP(5, SPACE) INT(0, 10^6, v) SET(s§ = s§ + v) END NEWLINE ASSERT(s§ == 1000)",
    "INT(1, 10^5, w§) NEWLINE REGEX(\"[.#]+\", r§) NEWLINE ASSERT(STRLEN(r§) == w§)",
    "INT(3, 50, n§) NEWLINE REPI(i, n§) INT(1, n§, u§[i]) SPACE INT(1, n§, v§[i]) NEWLINE ASSERT(u§[i] < v§[i]) END ASSERT(UNIQUE(u§, v§)) UNSET(u§, v§)",
    "INT(1, 9) WHILE(MATCH(\" \")) SPACE IF(MATCH(\"-\")) INT(-9, 9) ELSE REGEX(\"yes|no?|[A-C]{2,3}\") END END NEWLINE",
    "SET(e§ = 1) WHILE(e§ != 0) INT(0, 10^9, e§) NEWLINE END",
    "SET(l§ = 0) REP(6) INT(l§ + 1, 10, l§) NEWLINE END",
    "INT(1, 10^5, h§) SPACE INT(1, 10^5, w§) NEWLINE ASSERT(h§ * w§ <= 10^5 && h§ % 2 == 0)",
    "FLOAT(0, 1, f§) SPACE FLOAT(0, 1, g§) NEWLINE ASSERT(f§ + g§ == 1)",
];

fn random_program(random: &mut Rng) -> String {
    let part = |number: u8| {
        let part = random.choice(PARTS).unwrap().replace('§', &number.to_string());
        match random.u8(..4) {
            0 => format!("REP(2) {part} END\n"),
            1 => format!("INT(0, 1, k{number}) NEWLINE IF(k{number} == 1) {part} END\n"),
            _ => part + "\n",
        }
    };
    (0..3).map(part).collect()
}

#[test]
fn whatever_is_generated_validates() {
    let mut random = Rng::with_seed(1);
    for seed in 0..60 {
        let text = random_program(&mut random);
        let data =
            generated(&text, seed, "").unwrap_or_else(|command| panic!("{command} of\n{text}"));
        let fixture = program(&text);
        assert_eq!(
            validator(&fixture).validate(data.as_bytes(), Whitespace::Exact),
            Ok(()),
            "{text}{data}"
        );
        // Data passes, so no warning may say that none can.
        let warnings =
            fixture.diagnostics().into_iter().filter(|it| it.severity <= Severity::Warning);
        assert_eq!(warnings.map(|it| it.message).collect::<Vec<_>>(), [""; 0], "{text}");
    }
}

#[test]
fn the_seed_decides_the_data() {
    let with = |seed| generated("INT(1, 10^9) SPACE REGEX(\"[a-z]{9}\")", seed, "");
    assert!(with(1) == with(1) && with(1) != with(2));
}

#[test]
fn a_preset_overrules_what_is_read_or_set() {
    assert_eq!(generated("INT(1, 99, n) REP(n) STRING(\"a\") END", 0, "n=3").unwrap(), "3aaa");
    assert_eq!(generated("SET(most = 9) INT(most, most)", 0, "most=10^2").unwrap(), "100");
    assert_eq!(
        generated("FLOAT(0, 9, x) REGEX(\"[a-z]+\", s)", 0, "x=2.5,s=\"ok\"").unwrap(),
        "2.5ok"
    );
    assert!(
        generated("INT(1, 10^6, n) SPACE INT(1, n, k)", 0, "k=999990")
            .unwrap()
            .ends_with(" 999990")
    );
    assert_eq!(generated("INT(1, 9, n)", 0, "n=10"), Err("INT(1, 9, n)".to_owned()));
    assert!("n=".parse::<Presets>().is_err());
}

#[test]
fn large_data_keeps_to_its_assertions() {
    for part in &PARTS[1..3] {
        let data = generated(&part.replace("99", "10^5").replace('§', ""), 0, "n=2000").unwrap();
        assert_eq!(data.split(' ').count(), 2000);
    }
}

#[test]
fn a_constant_that_an_assertion_names_is_tried() {
    assert_eq!(generated("REGEX(\"[a-z]+\", s) ASSERT(s == \"hello\")", 0, "").unwrap(), "hello");
    let counted = generated("WHILEI(i, !ISEOF) SPACE END ASSERT(i == 100)", 0, "");
    assert_eq!(counted.unwrap().len(), 100);
}

#[test]
fn the_assertion_that_cannot_be_met_is_named() {
    let text = "INT(1, 99, n) ASSERT(n > 50) ASSERT(n * n == 3000)";
    assert_eq!(generated(text, 0, ""), Err("ASSERT(n * n == 3000)".to_owned()));
}

#[test]
fn the_editor_s_example_is_small() {
    let example = |text: &str| program(text).analysis.example(&Unwatched);
    let lines =
        example("INT(1, 10^5, n) NEWLINE REP(n) INT(1, 9) NEWLINE END").unwrap().lines().count();
    assert!((2..8).contains(&lines), "{lines}");
    assert!(example("SPACE\nASSERT(1 > 2)").unwrap_err().contains("`ASSERT(1 > 2)` on line 2"));
    assert!(example("WHILEI(i, i >= 0) END").is_err());
}
