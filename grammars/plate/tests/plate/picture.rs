use pentaglot_core::fixture::Fixture;
use pentaglot_core::picture::plate_style::PlateKey;
use pentaglot_core::picture::{Picture, PlateMap};

use crate::rules;

#[test]
fn the_picture_tells_wells_apart_by_their_contents() {
    let Ok(Picture::Plates(plates)) =
        rules("A Water 1-2 A 1 x\nA DNA 2 A 5 uM\n").analysis.picture()
    else {
        panic!("a picture")
    };
    assert_eq!(plates[0].common, ["Water 1 x"]);
    assert_eq!(plates[0].mixtures, [vec![], vec!["DNA 5 uM"]]);
    assert_eq!(plates[0].wells[1].tooltip, "A2\nWater 1 x\nDNA 5 uM");
}

fn drawn(fixture: &Fixture, shown: &[(&str, &str)]) -> (Vec<PlateMap>, Vec<PlateKey>) {
    let shown = shown.iter().map(|&(facet, choice)| (facet.into(), choice.into())).collect();
    let drawing = fixture.analysis.drawing(&shown).unwrap();
    let Picture::Plates(plates) = drawing.picture else { panic!("plates") };
    (plates, drawing.plates.keys)
}

fn legend(key: &PlateKey) -> Vec<String> {
    let lines = key.legend.iter().flat_map(|part| {
        let entries =
            part.entries.iter().map(|(swatch, text)| format!("[{}] {text}", swatch.label));
        [part.heading.clone()].into_iter().chain(entries)
    });
    lines.filter(|line| !line.is_empty()).collect()
}

#[test]
fn a_mixture_looks_the_same_on_every_plate_and_like_no_other() {
    let fixture =
        rules("A DNA 1 A 1 uM\nA Water 2 A 1 x\nP 2\nA Taq-Hot 1 A 1 x\nA DNA 2 A 1000 nM\n");
    let (plates, keys) = drawn(&fixture, &[]);
    let swatch =
        |plate: usize, well: usize| &keys[plate].wells[plates[plate].wells[well].mixture].0;
    assert_eq!(swatch(0, 0), swatch(1, 1));
    assert_ne!(swatch(0, 0).colour, swatch(1, 0).colour);
    assert_ne!(swatch(0, 1).colour, swatch(1, 0).colour);
    assert_eq!(drawn(&fixture, &[("plate", "2")]).1, keys[1..]);
}

#[test]
fn a_series_fades_with_its_concentration() {
    let fixture = rules("A Water 1-3 A 1 x\nA DNA 1 A 1 uM\nA DNA 2 A 100 uM\nA DNA 3 A 10 uM\n");
    let (_, keys) = drawn(&fixture, &[]);
    assert_eq!(
        legend(&keys[0]),
        ["In every filled well: Water 1 x", "1: DNA", "[1a] 100 uM", "[1b] 10 uM", "[1c] 1 uM"]
    );
    assert!(keys[0].wells.is_sorted_by(|strong, weak| strong.0.colour < weak.0.colour));
}

#[test]
fn reagents_at_the_same_doses_share_one_list_of_them() {
    let doses = |(name, row)| format!("A {name} 1 {row} 9 uM\nA {name} 2 {row} 3 uM\n");
    let (_, keys) = drawn(&rules(&[("DNA", "A"), ("Water", "B")].map(doses).concat()), &[]);
    assert_eq!(legend(&keys[0]), ["[1] DNA", "[2] Water", "Their steps", "[a] 9 uM", "[b] 3 uM"]);
}

#[test]
fn one_reagent_or_one_plate_is_shown_alone() {
    let fixture =
        rules("A DNA 5 A 1 x\nP 2\nA Mix 1-2 A 1 x\nA DNA 3 A 1 x\nP 3\nT P2 1 A 2 dilution\n");
    let facets = fixture.analysis.facets();
    assert_eq!(
        (facets[0].name, facets[0].choices.join(" ")),
        ("reagent", "DNA Taq-Hot Water".into())
    );
    let (plates, keys) = drawn(&fixture, &[("reagent", "Taq-Hot")]);
    assert_eq!(plates.iter().map(|plate| plate.wells.len()).collect::<Vec<_>>(), [2, 1]);
    assert_eq!(
        (plates[1].transfers[0].from, legend(&keys[1])),
        (0, vec!["[1b] Taq-Hot 1 uM".into()])
    );
    let (plates, _) = drawn(&fixture, &[("plate", "3")]);
    assert_eq!(plates[0].notes, ["From Plate 2: 1 A → 1 A, 2 dilution"]);
}

#[test]
fn the_wells_of_a_faulty_rule_are_drawn_and_lead_to_it() {
    let fixture = rules("A Watr 1 A 1\nA DNA 1-2 A 1 x\nA DNA 1- B\n");
    let (plates, _) = drawn(&fixture, &[]);
    let lines: Vec<&str> = plates[0].wells.iter().map(|well| &fixture.text()[well.span]).collect();
    assert_eq!(lines, ["A Watr 1 A 1", "A DNA 1-2 A 1 x"]);
}

#[test]
fn a_rule_that_later_ones_cover_can_still_be_outlined() {
    let fixture = rules("A Water 1,2,5 B-C 1 x\nA DNA 1-12 A-H 1 x\n");
    let reach = &drawn(&fixture, &[]).1[0].reaches[0];
    assert_eq!(&fixture.text()[reach.span], "A Water 1,2,5 B-C 1 x");
    assert_eq!(format!("{:?} {:?}", reach.columns, reach.rows), "[0..2, 4..5] [1..3]");
}
