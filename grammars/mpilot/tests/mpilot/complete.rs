use crate::{commands, model};

#[test]
fn only_results_that_fit_are_offered() {
    assert_eq!(commands("x = FuzzyNot(InFieldName = $0").completions(), ["wet", "white"]);
    assert_eq!(
        commands("x = Sum(InFieldNames = [rain, $0\ny = Copy(InFieldName = x)").completions(),
        ["snow"]
    );
}

#[test]
fn parameters_not_yet_given_come_required_first() {
    assert_eq!(
        commands("x = CvtToBinary(Direction = LowToHigh, $0)").completions(),
        ["InFieldName", "Threshold", "Metadata"]
    );
    assert_eq!(
        commands("x = FuzzyNot(\n  InFieldName = wet\n  Me$0\n)").completions(),
        ["Metadata"]
    );
}

#[test]
fn a_command_brings_its_required_parameters() {
    let items = model("x = Fuzz$0").complete().items;
    let snippet = items.into_iter().find(|item| item.label == "FuzzyOr").unwrap().snippet.unwrap();
    assert_eq!(snippet.with_tab_stops(), "FuzzyOr(\n    InFieldNames = [${1:wet, warm}]\n)");
}

#[test]
fn an_eems2_file_is_offered_its_own_names() {
    assert!(
        model("READ(InFileName = data.csv, InFieldName = rain)\n$0")
            .completions()
            .contains(&"UNION".to_owned())
    );
}

#[test]
fn values_are_completed_by_their_parameter() {
    assert_eq!(model("x = EEMSRead(InFileName = \"$0").completions(), ["data.csv", "grid.nc"]);
    assert_eq!(
        model("x = EEMSRead(InFileName = data.csv, InFieldName = $0)").completions(),
        ["rain", "snow", "soil type"]
    );
    assert_eq!(model("x = CvtToFuzzy(Direction = L$0)").completions(), ["LowToHigh", "HighToLow"]);
    assert_eq!(
        model("x = Copy(Metadata = [ColorMap: Blues, $0])").completions(),
        ["DisplayName", "Description"]
    );
}

#[test]
fn comments_and_notes_get_no_completions() {
    assert!(commands("x = FuzzyNot( # $0").completions().is_empty());
    assert!(commands("x = FuzzyNot(Metadata = [Note: w$0").completions().is_empty());
}

#[test]
fn the_signature_follows_the_arguments_name() {
    assert_eq!(
        model("x = WeightedSum(Weights = [1, $0").signature(),
        "WeightedSum(InFieldNames: [raw result], «Weights: [number]», Metadata?: [key: value])"
    );
    assert!(model("x = AMinusB(A = a, $0)").signature().contains("«B: raw result»"));
    assert_eq!(model("x = AMinusB()$0").signature(), "");
}

#[test]
fn a_results_hover_decodes_its_metadata() {
    let note = "Metadata = [DisplayName:Dry&nbsp;&lpar;mm&rpar;,Description:a&sbquo;&nbsp;<b>b</b><br>c&lt;d]";
    let hover =
        commands(&format!("x = FuzzyNot(InFieldName = wet, {note})\ny = Copy(InFieldName = $0x)"))
            .hover();
    assert!(hover.ends_with("(true).\n\nDry (mm)\n\na, b c<d\n\nUsed by `y`."), "{hover}");
}

#[test]
fn parameters_and_their_words_are_explained() {
    assert!(model("x = Normalize($0EndVal = 2)").hover().contains("If left out: 1."));
    assert!(model("x = NormalizeMeanToMid(IgnoreZeros = $0True)").hover().contains("`True`: Yes."));
    assert!(model("x = $0UNION()").hover().starts_with("FuzzyUnion("));
    assert!(
        model("x = EEMSRead(InFileName = $0data.csv)").hover().contains("`snow` and `soil type`")
    );
}
