use pentaglot_core::Kind;
use pentaglot_core::picture::{Picture, Track};

use crate::{pattern, rules, schema};

const VOWEL: &str = "@vowel\na, e\n";

#[test]
fn hover_says_in_plain_words_what_a_rule_matches() {
    assert_eq!(
        rules("optionally any a t$0o f, _ as id\n  times 2 to 4\n    after ( )")
            .hover()
            .lines()
            .next(),
        Some(
            "This rule matches optionally a character from `a` to `f` or `_`, collected as `id`, 2 to 4 times, separated by a space."
        )
    );
    assert!(rules("(a)\nti$0mes 2").hover().contains("Example:\n\nany digit"));
    assert!(rules("any dig$0it").hover().contains("a built-in set"));
    assert!(rules("($na$0me)").hover().contains("--var name=VALUE"));
}

#[test]
fn hover_on_a_pattern_shows_its_comment_and_steps() {
    let text =
        format!("# A price.\n{}{}", pattern("price", "(€)\nany digit"), pattern("main", "pri$0ce"));
    assert!(schema(&text).hover().starts_with(
        "A price.\n\nThe pattern `price` matches, in order:\n\n- `€`\n- a digit, 0 to 9\n\nIt matches, for instance:\n\n\"€"
    ));
}

#[test]
fn renaming_a_symbol_touches_nothing_that_only_looks_the_same() {
    let text = |name: &str, cursor: &str| {
        format!(
            "@{name}\na\n{}",
            pattern("main", &format!("any {cursor}{name}, (vowel) as vowel # vowel"))
        )
    };
    let fixture = schema(&text("vowel", "$0"));
    assert_eq!(fixture.definitions(), ["1:2"]);
    assert_eq!(fixture.renamed("letter"), Ok(text("letter", "")));
    for refused in ["main", "x", "2nd", "digit", "End", "a b"] {
        assert!(fixture.renamed(refused).is_err(), "{refused}");
    }
}

#[test]
fn a_variable_leads_to_where_its_name_is_collected() {
    let fixture = rules("(a) as x\n(b) as x\nany ($$0x), c");
    assert_eq!(fixture.definitions(), ["3:8", "4:8"]);
    assert_eq!(fixture.renamed("1"), Ok(pattern("main", "(a) as 1\n(b) as 1\nany ($1), c")));
}

#[test]
fn the_outline_folds_and_selections_follow_the_tree() {
    let fixture =
        schema(&format!("{VOWEL}{}", pattern("main", "{\n  any vow$0el, y as v\n  (b)\n}")));
    assert_eq!(fixture.outline(), ["vowel", "main", "  v"]);
    assert_eq!(fixture.folds(), [(1, 2), (3, 9), (5, 8)]);
    assert_eq!(fixture.selections()[..3], ["vowel", "any vowel, y", "any vowel, y as v"]);
}

#[test]
fn a_word_is_coloured_by_its_place() {
    assert_eq!(
        rules("any 1, digit as end # note\ntimes 2").highlights()[3..11],
        [
            ("any", Kind::Keyword),
            ("1", Kind::String),
            ("digit", Kind::Type),
            ("as", Kind::Keyword),
            ("end", Kind::Variable),
            ("# note", Kind::Comment),
            ("times", Kind::Keyword),
            ("2", Kind::Number),
        ]
    );
}

#[test]
fn a_long_pattern_is_named_at_its_end() {
    assert!(rules(&"(a)\n".repeat(20)).hinted().ends_with("||«← end of main»\n"));
    assert!(!rules("(a)").hinted().contains('«'));
}

#[test]
fn actions_name_a_set_and_add_an_example() {
    let fixture = rules("none a,$0 b as x");
    assert_eq!(
        fixture.edited(&fixture.actions()[0].edits),
        pattern("main", "none set_1 as x") + "\n@set_1\na, b\n"
    );
    let fixture = schema(&pattern("ma$0in", "(a)"));
    assert!(fixture.edited(&fixture.actions()[0].edits).starts_with("# matches: \"a\"\n@main"));
}

#[test]
fn formatting_indents_blocks_repetitions_and_separators() {
    let messy = "  @main\n ||\n\n\nor_else\n{\nany a ,b   as x#c\n# why\ntimes 2\nafter {\n( , )\n}\n}as y\ntimes forever\n||\n@or_else\n||\n{(a)}\n||";
    let tidy = "@main\n||\n\nor_else\n{\n  any a, b as x #c\n    # why\n    times 2\n      after {\n        ( , )\n      }\n} as y\n  times forever\n||\n\n@or_else\n||\n{ (a) }\n||\n";
    assert_eq!(schema(messy).formatted().as_deref(), Ok(tidy));
    assert!(rules("  (a").formatted().is_err());
}

#[test]
fn the_picture_has_a_railroad_for_each_pattern_and_then_each_set() {
    let fixture = schema(&format!("{VOWEL}{}", pattern("main", "any vowel\ntimes 2 to 3")));
    let Ok(Picture::Railroads(railroads)) = fixture.analysis.picture() else {
        panic!("no railroads")
    };
    assert_eq!(
        railroads.iter().map(|railroad| &railroad.title).collect::<Vec<_>>(),
        ["main", "vowel"]
    );
    let Track::Sequence(steps) = &railroads[0].track else { panic!("no sequence") };
    assert!(matches!(&steps[0], Track::Repeat { label, .. } if label == "2 to 3 times"));
    assert!(rules(&"(a)\n".repeat(1000)).analysis.picture().is_err());
}

#[test]
fn a_faulty_pattern_is_drawn_with_its_holes() {
    let Ok(Picture::Railroads(railroads)) = rules("(a)\n\"b\"\n{\nany c,").analysis.picture()
    else {
        panic!("no railroads")
    };
    let Track::Sequence(steps) = &railroads[0].track else { panic!("no sequence") };
    assert!(
        matches!(&steps[..], [Track::Literal(..), Track::Class(hole, _), Track::Sequence(_)] if hole == "\"b\"")
    );
}
