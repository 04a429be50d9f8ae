use crate::program;

const VARIABLES: &str = "INT(1, 9, n) FLOAT(0, 1, x) REGEX(\"a\", s) SET(a[0] = 1)\n";

fn offered(text: &str) -> Vec<String> {
    program(&format!("{VARIABLES}{text}")).completions()
}

#[test]
fn completion_offers_what_fits_the_argument() {
    assert_eq!(offered("INT(1, $0"), ["a", "n", "STRLEN"]);
    assert_eq!(offered("STRING($0)"), ["s"]);
    assert_eq!(offered("FLOAT(0, 1, y, F$0"), ["FIXED", "SCIENTIFIC"]);
    assert_eq!(offered("ASSERT(INARRAY(1, $0"), ["a"]);
    assert_eq!(offered("STRING(s[$0"), ["a", "n", "STRLEN"]);
    assert!(offered("ASSERT(n > 1 && $0").contains(&"UNIQUE".to_owned()));
    assert!(offered("REP(n, $0").contains(&"SPACE".to_owned()));
    assert_eq!(offered("STRING(\"a$0\") # b"), [""; 0]);
    assert_eq!(offered("# IN$0"), [""; 0]);
    assert_eq!(offered("INT(1, {{$0"), ["limit", "limit.small", "max_n"]);
}

#[test]
fn else_and_end_are_offered_only_in_their_blocks() {
    let closers = |text: &str| {
        offered(text).into_iter().filter(|word| word == "ELSE" || word == "END").count()
    };
    assert_eq!([closers("$0"), closers("REP(n) $0"), closers("IF(ISEOF) $0 END")], [0, 1, 2]);
}

#[test]
fn signature_help_follows_the_innermost_call() {
    assert_eq!(program("INT(a[1, 2], $0").signature(), "INT(min, «max», [variable])");
    assert_eq!(program("REP(2, STRING($0))").signature(), "STRING(«text»)");
    assert_eq!(program("INT(1, 2) $0").signature(), "");
}

#[test]
fn a_broken_command_still_tells_the_argument() {
    assert_eq!(program("INT(1 +, $0, n").signature(), "INT(min, «max», [variable])");
    assert_eq!(program("ASSERT(UNIQUE(a) && $0").signature(), "ASSERT(«condition»)");
    assert_eq!(program("int(1, (2 + $0").signature(), "INT(min, «max», [variable])");
    assert_eq!(offered("SET(b = 1 ** 2, c = $0"), ["a", "b", "c", "n", "s", "x", "STRLEN"]);
}
