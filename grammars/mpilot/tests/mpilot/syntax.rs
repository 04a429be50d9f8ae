use crate::{assert_clean, assert_repair, commands, model};

const NOT: &str = "x = FuzzyNot(InFieldName = wet)";
const OR: &str = "x = FuzzyOr(InFieldNames = [wet, white])";

#[test]
fn line_ends_mean_nothing() {
    assert_clean(commands(
        "x\n=\nFuzzyOr\n(\nInFieldNames\n=\n[\nwet\n,\nwhite,\n]\n,\n) y = FuzzyNot(InFieldName = x)",
    ));
    assert_clean(commands(
        "x = FuzzyNot(InFieldName = wet, Metadata = [Description: \"two\nlines (a = b)\"])",
    ));
}

#[test]
fn a_missing_command_is_marked_on_its_own_line() {
    let fixture = commands("x =\n    InFieldName = wet\n)");
    assert_eq!(fixture.faults(), ["malformed-command: ="]);
}

#[test]
fn a_missing_sign_is_put_back() {
    assert_repair("x FuzzyNot(InFieldName = wet)", "malformed-command: x", NOT);
    assert_repair("x = FuzzyNot(InFieldName wet)", "malformed-argument: InFieldName", NOT);
    assert_repair("x = FuzzyNot(InFieldName = wet", "unclosed-bracket: (", NOT);
    assert_repair("x = FuzzyOr(InFieldNames = [wet, white)", "unclosed-bracket: [", OR);
    assert_repair("x = FuzzyOr(InFieldNames = wet, white])", "malformed-argument: ]", OR);
    assert_repair("x = FuzzyOr(InFieldNames = [wet white])", "missing-comma: wet", OR);
}

#[test]
fn a_list_gets_its_square_brackets() {
    assert_repair("x = FuzzyOr(InFieldNames = wet, white)", "malformed-argument: white", OR);
    assert_repair("x = FuzzyOr(InFieldNames = (wet, white))", "malformed-argument: (", OR);
}

#[test]
fn a_stray_sign_is_removed() {
    assert_repair("x = FuzzyOr(InFieldNames = [wet,, white])", "malformed-argument: ,", OR);
    assert_repair("x = FuzzyNot(InFieldName = wet))", "malformed-command: )", NOT);
    assert_repair("x = FuzzyNot()InFieldName = wet)", "malformed-command: )", NOT);
}

#[test]
fn what_is_unclosed_spoils_nothing_after_it() {
    let next = "\ny = FuzzyNot(InFieldName = x)\nz = FuzzyNot(InFieldName = \"nope\")";
    for (broken, fault) in [
        ("x = FuzzyOr(InFieldNames = [wet,", "unclosed-bracket: ["),
        ("x = FuzzyNot(InFieldName = wet", "unclosed-bracket: ("),
        ("x = FuzzyNot(InFieldName = \"wet)", "unclosed-string: \"wet"),
        ("x = Fuzzy", "malformed-command: Fuzzy"),
        ("x =", "malformed-command: ="),
    ] {
        assert_eq!(commands(&format!("{broken}{next}")).faults(), [fault, "unknown-result: nope"]);
    }
}

#[test]
fn a_faulty_argument_leaves_the_others_checked() {
    let fixture = commands("x = CvtToFuzzy(TrueThreshold = , InFieldName = nope)");
    assert_eq!(fixture.faults(), ["malformed-argument: TrueThreshold =", "unknown-result: nope"]);
}

#[test]
fn a_broken_command_or_list_is_still_checked() {
    assert_eq!(
        commands("x = CvtToFuzzy(InFieldName = rian, Drection = LowToHigh").faults(),
        ["unclosed-bracket: (", "unknown-result: rian", "unknown-parameter: Drection"]
    );
    assert_eq!(
        commands("x = FuzzyWeightedUnion(InFieldNames = [nope,, rain], Weights = [1, two").faults(),
        [
            "unknown-result: nope",
            "malformed-argument: ,",
            "fuzzy-expected: rain",
            "unclosed-bracket: [",
            "wrong-type: two"
        ]
    );
}

#[test]
fn text_with_signs_of_the_language_gets_quotes() {
    let note = |value: &str| {
        format!("x = FuzzyNot(InFieldName = wet, Metadata = [Note: {value}, ColorMap: Blues])")
    };
    assert_repair(&note("Rain (mm)"), "malformed-argument: (", &note("\"Rain (mm)\""));
    assert_repair(
        &note("Farmer's land"),
        "malformed-argument: Farmer's",
        &note("\"Farmer's land\""),
    );
    assert_repair(&note("wet, cold"), "wrong-type: cold", &note("\"wet, cold\""));
}

#[test]
fn a_call_is_no_value() {
    let messages =
        commands("x = FuzzyNot(InFieldName = CvtToFuzzy(InFieldName = rain))").messages();
    assert_eq!(messages.len(), 1);
    assert!(messages[0].starts_with("a command cannot stand inside another"));
}

#[test]
fn an_illegal_name_is_reported_where_it_is_defined_alone() {
    let fixture =
        commands("not-wet = FuzzyNot(InFieldName = wet)\nx = FuzzyNot(InFieldName = not-wet)");
    assert_eq!(fixture.faults(), ["illegal-name: not-wet"]);
}

#[test]
fn a_word_processors_characters_are_named() {
    assert_repair("x\u{a0}= FuzzyNot(InFieldName = wet)", "lookalike-character: \u{a0}", NOT);
    assert_repair(
        "x = FuzzyNot(InFieldName = “wet”)",
        "lookalike-character: “",
        "x = FuzzyNot(InFieldName = \"wet\")",
    );
    assert_clean(commands(
        "x = FuzzyNot(InFieldName = wet, Metadata = [Note: Not\u{a0}wet–“dry”])",
    ));
}

#[test]
fn the_colon_format_gets_one_error() {
    assert_eq!(model("a:READ:rain\nb:CVTTOFUZZY:a:1,2\n").faults(), ["other-format: a:READ:rain"]);
    let text = "# roads\nRoads:READ\nFew (km):CVTTOFUZZY:Roads:0,0.5\n";
    assert_eq!(model(text).faults(), ["other-format: Roads:READ"]);
}

#[test]
fn a_stray_sign_inside_a_name_is_one_mistake() {
    for text in [
        "x = Fuzzy-Not(InFieldName = wet)",
        "x = Fuzzy Not(InFieldName = wet)",
        "x = )FuzzyNot(InFieldName = wet)",
        "x = FuzzyNot(InField:Name = wet)",
        "x = FuzzyNot(InFieldName = wet=)",
        "x = FuzzyNot(InFieldName = ,, Metadata = [])",
    ] {
        assert_eq!(commands(text).faults().len(), 1, "{text}");
    }
}

#[test]
fn a_semicolon_becomes_a_comma() {
    assert_repair(
        "x = AMinusB(A = rain; B = snow)",
        "missing-comma: ;",
        "x = AMinusB(A = rain, B = snow)",
    );
}

#[test]
fn a_hash_in_a_plain_value_is_named_as_the_cause() {
    for value in ["#ff0000", " #ff0000", "a&#39;b"] {
        let text = format!("x = FuzzyNot(InFieldName = wet, Metadata = [Colour:{value}])\n");
        assert_eq!(commands(&text).faults(), ["malformed-argument: #"], "{value}");
    }
    assert_clean(commands("x = FuzzyNot(InFieldName = wet# dry (not wet)\n)"));
}
