use pentaglot_core::Kind;
use pentaglot_core::picture::{Picture, Undrawable};

use crate::{commands, model};

#[test]
fn rename_leaves_columns_notes_and_comments() {
    let text = "$0rain = EEMSRead(InFileName = data.csv, InFieldName = rain) # rain\nx = Copy(InFieldName = 'rain', Metadata = [rain: rain])";
    let renamed = "r = EEMSRead(InFileName = data.csv, InFieldName = rain) # rain\nx = Copy(InFieldName = 'r', Metadata = [rain: rain])";
    assert_eq!(model(text).renamed("r").unwrap(), renamed);
    assert!(model(text).renamed("x").is_err() && model(text).renamed("2r").is_err());
}

#[test]
fn renaming_an_eems2_read_keeps_its_column() {
    let fixture =
        model("READ(InFileName = data.csv, InFieldName = rain)\nx = SUM(InFieldNames = [$0rain])");
    assert_eq!(
        fixture.renamed("r").unwrap(),
        "r = READ(InFileName = data.csv, InFieldName = rain)\nx = SUM(InFieldNames = [r])"
    );
}

#[test]
fn renaming_one_of_many_reads_keeps_its_column() {
    let text = "READMULTI(InFileName = data.csv, InFieldNames = [rain, snow])\nx = SUM(InFieldNames = [$0snow])";
    assert_eq!(
        model(text).renamed("s").unwrap(),
        "READMULTI(InFileName = data.csv, InFieldNames = [rain, snow], NewFieldNames = [rain, s])\nx = SUM(InFieldNames = [s])"
    );
}

#[test]
fn a_name_in_a_half_typed_list_leads_to_its_definition() {
    assert_eq!(commands("x = FuzzyOr(InFieldNames = [$0white, ").definitions(), ["4:1"]);
}

#[test]
fn commands_are_outlined_and_folded_with_their_lists() {
    let fixture = model("a = Sum(\nInFieldNames = [\n$0b\n]\n)\nREAD(InFieldName = b)");
    assert_eq!(fixture.outline(), ["a", "b"]);
    assert_eq!(fixture.folds(), [(1, 5), (2, 4)]);
    assert_eq!(fixture.selections()[..3], ["b", "[\nb\n]", "InFieldNames = [\nb\n]"]);
}

#[test]
fn words_are_coloured_by_their_place() {
    let fixture = model("a = CvtToFuzzy(InFieldName = a, Direction = Up, Metadata = [a: a]) # a");
    let kinds: Vec<Kind> = fixture
        .highlights()
        .into_iter()
        .map(|(_, kind)| kind)
        .filter(|&kind| kind != Kind::Operator)
        .collect();
    use Kind::{Choice, Comment, Function, Parameter, Property, String, Variable};
    assert_eq!(
        kinds,
        [
            Variable, Function, Parameter, Variable, Parameter, Choice, Parameter, Property,
            String, Comment
        ]
    );
}

#[test]
fn hints_show_fuzzy_or_raw_and_the_weights_of_a_long_list() {
    assert_eq!(
        model("a = FuzzyNot()\nb = WeightedSum(InFieldNames = [x, y, z], Weights = [1, 2, .5])")
            .hinted(),
        "a«· fuzzy» = FuzzyNot()\nb«· raw» = WeightedSum(InFieldNames = [x«· weight 1», y«· weight 2», z«· weight 0.5»], Weights = [1, 2, .5])"
    );
}

#[test]
fn the_picture_has_titles_thresholds_and_weights() {
    let fixture = commands(
        "dry = CvtToFuzzy(InFieldName = rain, TrueThreshold = 0.123456789, FalseThreshold = 9.0, Metadata = [DisplayName:Dry&nbsp;land])\n\
        x = FuzzyWeightedUnion(InFieldNames = [dry, white], Weights = [2, 1])",
    );
    let Ok(Picture::Graph(graph)) = fixture.analysis.picture() else { panic!("no graph") };
    assert_eq!(graph.nodes[4].title, "Dry land");
    assert_eq!(graph.nodes[4].details, ["CvtToFuzzy", "false 9, true ≈0.1235"]);
    assert_eq!(graph.legend[graph.nodes[4].class], "fuzzy");
    let into_last = graph
        .edges
        .iter()
        .filter(|edge| edge.to == 5)
        .map(|edge| (edge.from, edge.label.as_deref()));
    assert_eq!(into_last.collect::<Vec<_>>(), [(4, Some("×2")), (3, Some("×1"))]);
    assert_eq!(model("").analysis.picture(), Err(Undrawable::Empty("commands")));
}
