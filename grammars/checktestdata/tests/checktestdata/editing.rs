use pentaglot_core::Kind;
use pentaglot_core::picture::{Picture, Track};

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
fn hover_shows_types_values_and_owners() {
    assert!(program("SET(n = 10^5) INT(1, $0n)").hover().starts_with("n: integer = 100000"));
    assert_eq!(program("FLOAT(0, 1$0/8.)").hover(), "1/8.: float = 0.125");
    assert!(program("REP(3)\nE$0ND").hover().contains("REP(3)"));
    assert!(program("FLOA$0TP").hover().contains("Example"));
    assert!(program("INT(1, {{max$0_n}})").hover().contains("= 1000"));
}

#[test]
fn signature_help_follows_the_innermost_call() {
    assert_eq!(program("INT(a[1, 2], $0").signature(), "INT(min, «max», [variable])");
    assert_eq!(program("REP(2, STRING($0))").signature(), "STRING(«text»)");
    assert_eq!(program("INT(1, 2) $0").signature(), "");
}

#[test]
fn names_lead_to_where_they_are_set() {
    assert_eq!(program("INT(1, 9, n)\nSET(n = $0n)").definitions(), ["1:11"]);
    assert_eq!(program("INT(1, {{limit.sm$0all}})").definitions(), ["problem.yaml:5:5"]);
}

#[test]
fn rename_touches_only_the_variable() {
    let fixture = program("INT(1, 9, $0n) SET(m = n) STRING(\"n\") # n");
    assert_eq!(fixture.renamed("k2").unwrap(), "INT(1, 9, k2) SET(m = k2) STRING(\"n\") # n");
    assert!(fixture.renamed("m").is_err() && fixture.renamed("max_n").is_err());
}

#[test]
fn blocks_shape_the_outline_the_folds_and_the_hints() {
    let fixture = program("INT(1, {{max_n}}, n)\nREP(n)\n  IF(ISEOF) SET(a = $01 + 2) END\nEND");
    assert_eq!(fixture.outline(), ["n", "REP(n)", "  IF(ISEOF)", "    a"]);
    assert_eq!(fixture.folds(), [(2, 4)]);
    assert_eq!(fixture.selections()[..3], ["1", "1 + 2", "a = 1 + 2"]);
    assert_eq!(
        fixture.hinted(),
        "INT(1, {{max_n}}«= 1000», n)\nREP(n)\n  IF(ISEOF) SET(a = 1 + 2) END\nEND«REP(n)»"
    );
}

#[test]
fn patterns_and_constants_have_their_own_colours() {
    assert_eq!(
        program("REGEX(\"a{{max_n}}\") # b").highlights(),
        [
            ("REGEX", Kind::Function),
            ("\"a", Kind::Regex),
            ("{{max_n}}", Kind::Constant),
            ("\"", Kind::Regex),
            ("# b", Kind::Comment)
        ]
    );
}

#[test]
fn formatting_indents_and_keeps_the_lines() {
    let text = "INT( 1,10^5 ,n )   NEWLINE\n\n\nREP (n)\nIF(n>1)SPACE\n# no\nELSE\n\tSET(a=-n + 1)  # b\nEND END";
    assert_eq!(
        program(text).formatted().unwrap(),
        "INT(1, 10^5, n) NEWLINE\n\nREP(n)\n  IF(n > 1) SPACE\n    # no\n  ELSE\n    SET(a = -n + 1)  # b\n  END END\n"
    );
}

#[test]
fn the_picture_has_a_row_for_each_line_of_data() {
    let picture = program("INT(1, {{max_n}}, n) NEWLINE REP(n) SPACE END").analysis.picture();
    let Ok(Picture::Railroads(railroads)) = picture else { panic!("{picture:?}") };
    let Track::Rows(rows) = &railroads[0].track else { panic!("{railroads:?}") };
    assert_eq!(rows.len(), 2);
    assert!(format!("{:?}", rows[0]).contains("n: integer 1 … 1000"));
}
