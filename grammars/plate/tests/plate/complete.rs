use crate::{rules, script};

#[test]
fn a_line_starts_with_the_letters_that_fit_there() {
    assert_eq!(script("$0").completions(), ["V"]);
    assert_eq!(rules("$0").completions(), ["A", "P"]);
    assert_eq!(script("V ver-1\nP a\nP b\n$0").completions(), ["A", "T", "P", "C"]);
    assert!(rules("# A $0").completions().is_empty());
}

#[test]
fn a_transfer_offers_only_earlier_plates() {
    assert_eq!(rules("P 2\nT $0\nP 3\n").completions(), ["P1"]);
}

#[test]
fn completion_replaces_the_whole_field() {
    let fixture = rules("A Taq-$0Ho 1 A");
    assert_eq!(&fixture.text()[fixture.complete().span], "Taq-Ho");
    assert_eq!(fixture.completions(), ["Mix", "DNA", "Taq-Fast", "Taq-Hot", "Water"]);
    assert_eq!(rules("A DNA $0").completions(), ["1-12", "1", "1,2,3"]);
    assert_eq!(rules("A DNA 1 A 1 $0").completions(), ["copies/ul", "uM", "x"]);
}

#[test]
fn the_signature_marks_the_field_at_the_cursor() {
    assert_eq!(rules("A $0").signature(), "A «reagent» columns rows concentration unit");
    assert_eq!(rules("A DNA 1-$0 A").signature(), "A reagent «columns» rows concentration unit");
    assert_eq!(
        script("V ver-1\nP a\nP b\nT a 1 A $0").signature(),
        "T source-plate from-columns from-rows «to-columns» to-rows amount dilution"
    );
    for elsewhere in ["A$0", "A DNA 1 A 1 x $0", "# A $0", "$0"] {
        assert_eq!(rules(elsewhere).signature(), "");
    }
}
