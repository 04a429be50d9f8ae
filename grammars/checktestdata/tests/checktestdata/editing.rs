use pentaglot_core::Kind;
use pentaglot_core::picture::{Picture, Track};

use crate::program;

#[test]
fn hover_shows_types_values_and_owners() {
    assert!(program("SET(n = 10^5) INT(1, $0n)").hover().starts_with("n: integer = 100000"));
    assert_eq!(program("FLOAT(0, 1$0/8.)").hover(), "1/8.: float = 0.125");
    assert!(program("REP(3)\nE$0ND").hover().contains("REP(3)"));
    assert!(program("FLOA$0TP").hover().contains("Example"));
    assert!(program("INT(1, {{max$0_n}})").hover().contains("= 1000"));
}

#[test]
fn hover_shows_ranges() {
    let hover = |end: &str| {
        program(&format!("INT(1, {{{{max_n}}}}, n) {end}"))
            .hover()
            .lines()
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(hover("REP($0n) END"), "n: integer, from 1 to 1000");
    assert_eq!(hover("REP(2 * n $0- 1) END"), "2 * n - 1: integer, from 1 to 1999");
    assert_eq!(hover("REPI(i, n) IF(i > 5) SET(a = $0i) END END"), "i: integer, from 6 to 999");
    assert_eq!(
        hover("REPI(i, n) FLOAT(0, n, a[i]) END ASSERT($0a[0] > 1)"),
        "a[0]: float, from 0 to 1000"
    );
    assert_eq!(hover("REGEX(\"a{2,5}\", $0s)"), "s: string, of length from 2 to 5");
}

#[test]
fn a_broken_program_is_drawn_as_far_as_it_is_known() {
    let picture =
        format!("{:?}", program("INT(1, , n) NEWLNE FOO(1) REP(n").analysis.picture().unwrap());
    for part in ["integer 1 … ?", "line end", "FOO(1)", "n times"] {
        assert!(picture.contains(part), "{part}: {picture}");
    }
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
        "INT(1, {{max_n}}«is 1000», n)\nREP(n)\n  IF(ISEOF) SET(a = 1 + 2) END\nEND«closes REP(n)»"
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
